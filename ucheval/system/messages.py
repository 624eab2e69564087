"""Translates the messages into the user's language. Translations are gettext catalogues in data/locale."""

import gettext
import io
import re
import string
from functools import cache
from pathlib import Path
from typing import Any

MESSAGE_LANGUAGES = ("en", "bg")

# The first of these that is set counts.
_chosen_languages = {"option": "", "settings": "", "system": ""}


def set_message_language(source: str, language: str | None) -> None:
    """Notes the language that one source asks for: "option", "settings" or "system".

    The first of these that names a known language decides.
    """
    _chosen_languages[source] = language if language in MESSAGE_LANGUAGES else ""


def message_language() -> str:
    return next(filter(None, _chosen_languages.values()), "en")


def catalogue_files(language: str) -> list[Path]:
    """Lists the .po files of a language. There is one for each subject."""
    return sorted((Path(__file__).parent.parent / "data" / "locale" / language).glob("*.po"))


@cache
def _load_catalogue(language: str) -> gettext.NullTranslations:
    """Loads a language's translations.

    The .po files are compiled on first use, so that they are the only ones to keep.
    """
    translations = gettext.NullTranslations()
    for path in catalogue_files(language):
        translations.add_fallback(_compile_po_file(path))
    return translations


def _compile_po_file(path: Path) -> gettext.GNUTranslations:
    from babel.messages import mofile, pofile

    compiled = io.BytesIO()
    with path.open("rb") as file:
        mofile.write_mo(compiled, pofile.read_po(file))
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))


class _Formatter(string.Formatter):
    """A formatter that writes numbers as the language of the messages does."""

    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(value, format_spec)
        # In Bulgarian the comma marks decimals.
        is_local_number = format_spec and isinstance(value, int | float) and message_language() == "bg"
        return text.replace(",", "\u00a0").replace(".", ",") if is_local_number else text


def tr(message: str, /, **values: object) -> str:
    """Returns the message in the user's language, with its {blanks} filled in."""
    translated = _load_catalogue(message_language()).gettext(message)
    # Bulgarian has със for с before these sounds.
    for name, value in values.items():
        if re.match("[„“]?[сзꙁꙃѕσζsz]", str(value), re.IGNORECASE):
            translated = translated.replace(f" с {{{name}}}", f" със {{{name}}}")
    return _Formatter().format(translated, **values) if values else translated


def trn(one: str, many: str, n: int, /) -> str:
    """Returns the singular or the plural message in the user's language, with the number in its blank {n}."""
    return _Formatter().format(_load_catalogue(message_language()).ngettext(one, many, n), n=n)


def marked(message: str) -> str:
    """Marks a constant as a message for the catalogue, and returns it unchanged. `tr` is applied where it is used."""
    return message
