"""Reads ucheval.yml into an Edition."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from ucheval.model.address import parse_address
from ucheval.model.edition import Columns, Edition, Group, Print, Witnesses
from ucheval.model.languages import LANGUAGE_ADJECTIVES, LANGUAGE_NAMES, LANGUAGES, SLAVONIC
from ucheval.script.collate import Alphabet
from ucheval.script.font import FontFile, read_font
from ucheval.script.normalise import word_set
from ucheval.settings import schema
from ucheval.settings.text import SettingsText
from ucheval.system import resources
from ucheval.system.messages import message_language, tr, wish
from ucheval.system.problems import Problem, UchevalError

# Its whole title, in Latin or Cyrillic letters and without signs. Учителни слова is another work.
_UCHITELNOE = re.compile("(?:the)?u(?:ch|c)itel(?:noe|no|noto)evangeli[ej]e?|учитель?но(?:е|то)?евангели[еѥ]")


class SettingsFile:
    """The checked contents of a settings file, or the defaults where there is none."""

    def __init__(self, path: Path | None, proposed: bytes | None = None) -> None:
        """`proposed` is checked as if the file held it."""
        self.path = path
        self.folder = path.parent if path else Path()
        self._source = SettingsText(path, proposed)
        self.problems = self._source.problems  # those that do not keep it from being read
        self.problem, typed = self._source.problem, self._source.values
        # Before the rest is checked, so that its faults are told in that language too.
        if proposed is None:
            wish("settings", str(typed.get("messages", "")).lower()[:2] if isinstance(typed, dict) else "")
        try:
            self.values = schema.Settings.model_validate(typed)
        except ValidationError as error:
            raise UchevalError(*(self._explain(found) for found in error.errors())) from None

    def _explain(self, error: Mapping[str, Any]) -> Problem:
        keys = tuple(key for key in error["loc"] if key != "[key]")
        if error["type"] == "extra_forbidden":
            known = schema.keys_under(keys[:-1])
            near = get_close_matches(str(keys[-1]), known, 1)
            remedy = (
                tr("Did you mean {key}?", key=near[0])
                if near
                else tr("The keys here are {known}.", known=", ".join(known))
            )
            return self.problem(keys, tr("There is no such key."), remedy)
        if error["type"] in ("model_type", "dict_type"):
            cause = tr("It should hold lines of the form `key: value`.")
        elif error["type"] == "literal_error":
            cause = tr("It should be {values}.", values=error["ctx"]["expected"].replace(" or ", tr(" or ")))
        elif error["type"] == "value_error" or message_language() == "en":
            cause = error["msg"].removeprefix("Value error, ") + "."
        else:
            cause = tr("The value is not of the right kind.")
        return self.problem(keys, cause, tr("See Settings in the manual."))

    @property
    def tables(self) -> list[Path]:
        return [self.folder / name.replace("\\", "/") for name in self.values.tables]

    def edition(self, source_lists: Mapping[str, dict[str, str]]) -> Edition:
        """`source_lists` holds, by language, the witnesses that are listed beside the tables."""
        given, default = self.values, schema.Settings.model_validate(resources.data("edition"))
        witnesses = {language: self._witnesses(language, source_lists.get(language), default) for language in LANGUAGES}
        if given.title and not _UCHITELNOE.fullmatch(_bare_letters(given.title)):
            witnesses = {language: self._undescribed(language, found) for language, found in witnesses.items()}
        passages = given.passages
        if passages is None and witnesses[SLAVONIC].main == next(iter(default.witnesses.slavonic)):
            passages = default.passages
        return Edition(
            title=given.title or default.title,
            credits=tuple(given.credits),
            url=given.url,
            licence=given.licence,
            edition=given.edition,
            doi=given.doi,
            unit=tuple(filter(None, given.unit)),
            interface=given.language,
            folder=self.folder,
            settings_file=self.path,
            witnesses=witnesses,
            passages={
                sermon.lstrip("0") or "0": parse_address(place) or place for sermon, place in (passages or {}).items()
            },
            alphabets={
                language: Alphabet(getattr(given.alphabets, name) or getattr(default.alphabets, name))
                for language, name in LANGUAGE_NAMES.items()
            },
            private_use=default.private_use | given.private_use,
            columns=_columns(given.columns),
            ignore=frozenset(given.ignore),
            accept=frozenset((code, word_set(words)) for item in given.accept for code, words in item.items()),
            dictionaries={language: getattr(given.dictionaries, name) for language, name in LANGUAGE_NAMES.items()},
            lemma_columns=tuple(dict.fromkeys(filter(None, given.lemma_columns))),
            print=self._print(),
            table_font=given.table_font,
        )

    def _print(self) -> Print:
        given = self.values.print
        files = [self._font("font_files", name) for name in given.font_files]
        fonts = {}
        for language, name in LANGUAGE_NAMES.items():
            fonts[language] = getattr(given, f"{name}_font")
            if fonts[language].lower().endswith((".ttf", ".otf", ".ttc")):
                files.insert(0, self._font(f"{name}_font", fonts[language]))
                fonts[language] = files[0].family
        template = self.folder / given.template.replace("\\", "/") if given.template else None
        return Print(given.page_size, fonts, given.letterforms, template, tuple(files), given.pdf, given.meanings)

    def _font(self, key: str, name: str) -> FontFile:
        try:
            return read_font(self.folder / name.replace("\\", "/"))
        except (OSError, ValueError):
            cause = tr("{file} is not there, or is no TrueType or OpenType font.", file=name)
            raise UchevalError(self.problem(("print", key), cause, tr("Check the path."))) from None

    def _undescribed(self, language: str, witnesses: Witnesses) -> Witnesses:
        """Another edition may borrow the usual sigla, but must not cite the manuscripts that they stand for."""
        if witnesses.own:
            return witnesses
        cause = tr(
            "No {language} witnesses are listed, so the sigla of the Uchitel'noe evangelie are used, undescribed.",
            language=tr(LANGUAGE_ADJECTIVES[language]),
        )
        remedy = tr("List your own under witnesses, the main one first.")
        self.problems.append(self.problem(("witnesses",), cause, remedy)._replace(code="default-witnesses"))
        return replace(witnesses, descriptions=dict.fromkeys(witnesses.descriptions, ""))

    def _witnesses(self, language: str, listed: dict[str, str] | None, default: schema.Settings) -> Witnesses:
        name = LANGUAGE_NAMES[language]
        usual: dict[str, str] = getattr(default.witnesses, name)
        descriptions: dict[str, str] = getattr(self.values.witnesses, name)
        own = descriptions or listed or usual
        others = list(own)[1:]
        spelled_by = Witnesses(own, (), own=True).spelled_by
        typed = getattr(self.values.default_variants, name).replace(",", " ").split()
        variants = tuple(siglum for run in typed for siglum in spelled_by(run) or [run])
        if unknown := [siglum for siglum in variants if siglum not in others]:
            cause = tr("{unknown} is not one of the variant witnesses.", unknown=unknown[0])
            raise UchevalError(self.problem(("default_variants", name), cause, tr("Add it under witnesses.")))
        if not variants:
            variants = spelled_by(getattr(default.default_variants, name))
            if not set(variants) <= set(others):
                variants = tuple(others if language == SLAVONIC else others[:1])
        return Witnesses(own, tuple(siglum for siglum in others if siglum in variants), own is not usual)


def _bare_letters(title: str) -> str:
    decomposed = unicodedata.normalize("NFD", title.lower())
    return "".join(letter for letter in decomposed if unicodedata.category(letter) == "Ll")


def _columns(given: schema.ColumnSettings) -> Columns:
    groups = (
        Group(language, variant, word, lemma, tuple(sublemmas))
        for language, name in LANGUAGE_NAMES.items()
        for variant in (False, True)
        for word, lemma, *sublemmas in [getattr(given, f"{name}_variants" if variant else name)]
    )
    return Columns(given.address, given.line, tuple(groups))
