"""An index as data for templates/index.typ. Users' text reaches Typst as JSON strings, and so cannot become markup."""

import re
from collections.abc import Iterable
from functools import cache
from itertools import groupby
from typing import Any

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Line, Span
from ucheval.export.legend import sign_spans, wording
from ucheval.model.languages import LANGUAGE_TAGS, LANGUAGES, SLAVONIC
from ucheval.script.font import FAMILY, is_in_font
from ucheval.script.normalise import code_point

Piece = str | list[Any]  # plain text, or a style's name and what it applies to

_STYLES = {
    notation.LABEL: "label",
    notation.QUOTATION: "quotation",
    notation.VARIANT_COUNT: "raised",
    notation.RAISED_SIGLA: "raised",
    notation.RAISED_SIGN: "raised",
    notation.REPETITION: "lowered",
}
_OF_A_CITATION = (notation.RAISED_SIGLA, notation.RAISED_SIGN, notation.REPETITION)
# No line is ever broken within such an address, and a box for each would double Typst's work.
_UNBREAKABLE = re.compile(r"[0-9]+/[0-9]+[a-z]?[0-9]+")


class IndexContent:
    def __init__(self, lexicon: Lexicon, language: str, a_tergo: bool) -> None:
        self._lexicon, self._language, self._a_tergo = lexicon, language, a_tergo
        self._edition, self._words = lexicon.edition, wording(lexicon.edition)
        self._piece = cache(self._styled)
        self._letterforms = self._edition.letterforms

    def data(self, subtitle: str) -> dict[str, Any]:
        edition, words, printable = self._edition, self._words, self._printable
        house = {name: edition.print.fonts[name] for name in LANGUAGES if edition.print.letters(name)}
        return {
            "title": printable(edition.title),
            "subtitle": subtitle,
            "credits": list(map(printable, edition.credits)),
            "interface": edition.interface,
            "page": edition.print.page_millimetres,
            "font": FAMILY,
            "fonts": {LANGUAGE_TAGS[name]: [house.get(name, FAMILY), FAMILY] for name in LANGUAGES},
            "language": LANGUAGE_TAGS[self._language],
            "a_tergo": self._a_tergo,
            "legend_title": words["sigla_and_signs"],
            "legend": self._legend(),
            "letters": [
                {"heading": self._heading(letter), "entries": list(map(self._entry, entries))}
                for letter, entries in self._lexicon.by_letter(self._language, self._a_tergo).items()
            ],
        }

    def _legend(self) -> list[dict[str, Any]]:
        listed = {
            self._words["witnesses_of"][language]: [
                (Span(siglum, notation.SIGLA), text) for siglum, text in self._lexicon.witnesses(language).items()
            ]
            for language in LANGUAGES
        } | {self._words["signs_heading"]: sign_spans(self._lexicon)}
        return [
            {"heading": heading, "items": [[self._piece(sign), self._printable(text)] for sign, text in items]}
            for heading, items in listed.items()
        ]

    def _heading(self, letter: str) -> Piece:
        shown = f"-{letter}" if self._a_tergo else letter.title()
        return (
            self._piece(Span(shown, notation.LEMMA, self._language)) if letter else str(self._words["other_headwords"])
        )

    def _entry(self, entry: IndexEntry) -> dict[str, Any]:
        lines = [notation.a_tergo_line(entry)] if self._a_tergo else notation.index_lines(entry)
        return {
            "id": entry.id,
            "lemma": self._printable(entry.lemma, self._language),
            "lines": list(map(self._line, lines)),
        }

    def _line(self, line: Line) -> list[Any]:
        pieces = list(map(self._piece, line.head))
        for number, reference in enumerate(line.references):
            pieces += ["; " if number else "", *self._reference(reference)]
        return [line.kind, line.depth, line.bullet.text if line.bullet else "", _joined(pieces)]

    def _reference(self, spans: list[Span]) -> list[Piece]:
        """An address stays in one piece, and with its sigla."""
        end = next((at for at in range(1, len(spans)) if spans[at].kind not in _OF_A_CITATION), len(spans))
        citation, others = list(map(self._piece, spans[:end])), list(map(self._piece, spans[end:]))
        is_safe = _UNBREAKABLE.fullmatch(spans[0].text) and all(
            span.kind != notation.RAISED_SIGN for span in spans[:end]
        )
        return [*citation, *others] if is_safe else [["unbroken", citation], *others]

    def _styled(self, span: Span) -> Piece:
        kind, language = span.kind, span.language
        if kind in (notation.HEADWORD, notation.SUBLEMMA):
            return [kind, self._printable(span.text, language)]
        if kind in (notation.LEMMA, notation.WORD):
            word: Piece = ["word", self._printable(span.text, language), LANGUAGE_TAGS[language]]
            entry = self._lexicon.entries(language).get(str(span.target or "")) if language == self._language else None
            return ["link", word, entry.id] if entry else word
        text = self._printable(span.text)
        return [_STYLES[kind], text] if kind in _STYLES else text

    def _printable(self, text: str, language: str = "") -> str:
        """PDF/A allows no box for a letter that the fonts lack, so its number stands in for it."""
        house = (language and self._edition.print.letters(language)) or frozenset()

        def shown(letter: str) -> str:
            form = letter.translate(self._letterforms) if language == SLAVONIC else letter
            if form in house:
                return form
            return letter if is_in_font(letter) or is_in_font(letter, house) else f"‹{code_point(letter)}›"

        return text if text.isascii() else "".join(map(shown, text))


def _joined(pieces: Iterable[Piece]) -> list[Piece]:
    """Neighbouring plain texts as one."""
    joined: list[Piece] = []
    for is_plain, group in groupby(pieces, key=lambda piece: isinstance(piece, str)):
        alike = list(group)
        joined += ["".join(map(str, alike))] if is_plain else alike
    return joined
