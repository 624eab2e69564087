"""Loads the wording of the site and of the documents' front matter, with the edition's languages and unit filled in."""

import re
from functools import cache
from typing import Any

from ucheval.model.edition import Edition
from ucheval.model.language import SOURCE, TRANSLATION, Adjective, Language
from ucheval.system import resources

# This matches blanks such as {source}, {Translation:a}, {language:ата} and {source_copies}.
_LANGUAGE = re.compile(r"\{((?i:translation|source|language|other))(_copies)?(?::(\w+))?\}")
_LONG_PREPOSITION = re.compile(r"\bсъс (?![сз])")  # Bulgarian has it only before с and з
_FOR_EACH_LANGUAGE = "{key}"


def wording(edition: Edition) -> dict[str, Any]:
    """Returns the site's and the documents' texts in the edition's language, with the editors' own abbreviations."""
    words = wording_for(edition.interface, edition.unit, edition.translation, edition.source)
    return words | {"signs": words["signs"] | edition.abbreviations}


@cache
def wording_for(interface: str, unit: tuple[str, ...], translation: Language, source: Language) -> dict[str, Any]:
    """Loads the texts in the language `interface`, and fills in the names of the two languages and of the unit."""
    words = resources.data(interface)
    if not source.article or translation.article:
        words["signs"]["ₓ"] = words["nothing_corresponds"]
    filler = _BlankFiller(interface, _unit_names(unit, words))
    filled: dict[str, Any] = filler.filled(words, {TRANSLATION: translation, SOURCE: source})
    return filled


def _unit_names(unit: tuple[str, ...], words: dict[str, Any]) -> dict[str, str]:
    """Returns what fills the blanks {unit}, {units} and {Unit}, such as "sermon", "sermons" and "Sermon"."""
    one, *many = unit or words["unit"]
    plural = many[0] if many else words["known_units"].get(one, one + words["plural_ending"])
    return {"{unit}": one, "{units}": plural, "{Unit}": _capitalised(one)}


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


class _BlankFiller:
    """A filler of the blanks for languages and units in the texts."""

    def __init__(self, interface: str, units: dict[str, str]) -> None:
        self._interface = interface
        self._units = units

    def filled(self, value: Any, languages: dict[str, Language]) -> Any:
        """Fills the blanks in a text, a list or a dict. A key with {key} in it is repeated for each language."""
        if isinstance(value, list):
            return [self.filled(item, languages) for item in value]
        if isinstance(value, str):
            return self._text(value, languages)
        pair = languages[TRANSLATION], languages[SOURCE]
        filled = {}
        for key, inner in value.items():
            if _FOR_EACH_LANGUAGE in key:
                for language, other in (pair, pair[::-1]):
                    with_this_language = languages | {"language": language, "other": other}
                    filled[key.replace(_FOR_EACH_LANGUAGE, language.key)] = self.filled(inner, with_this_language)
            else:
                filled[languages[key].key if key in (TRANSLATION, SOURCE) else key] = self.filled(inner, languages)
        return filled

    def _text(self, text: str, languages: dict[str, Language]) -> str:
        def named(blank: re.Match[str]) -> str:
            names = languages[blank[1].lower()].names
            name = format(Adjective(names[self._interface + (blank[2] or "")]), blank[3] or "")
            return _capitalised(name) if blank[1][0].isupper() else name

        text = _LANGUAGE.sub(named, text)
        text = _LONG_PREPOSITION.sub("с ", text)
        for blank, name in self._units.items():
            text = text.replace(blank, name)
        return text
