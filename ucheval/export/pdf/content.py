"""The indices and the book as data for Typst. Users' text reaches it as JSON strings, and so cannot become markup."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import groupby
from typing import Any

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Line, Span
from ucheval.export.address_guide import address_guide
from ucheval.export.font_choice import FontChoice
from ucheval.export.legend import imprint, index_sign_spans, instructive_entry, sign_spans, witnesses_to_list
from ucheval.export.pdf.letters import PrintedLetters, tied
from ucheval.export.wording import wording
from ucheval.script.font import FAMILY

Piece = str | list[Any]  # plain text, or a style's name and what it applies to

_STYLES = {
    notation.LABEL: "label",
    notation.PART_OF_SPEECH: "label",
    notation.QUOTATION: "quotation",
    notation.VARIANT_COUNT: "raised",
    notation.RAISED_SIGLA: "raised",
    notation.RAISED_SIGN: "raised",
    notation.REPETITION: "lowered",
}
_OF_A_CITATION = (notation.RAISED_SIGLA, notation.RAISED_SIGN, notation.REPETITION)
# No line is ever broken within such an address, and a box for each would double Typst's work.
_UNBREAKABLE = re.compile(r"[0-9]+/[0-9]+[a-z]?[0-9]+")
_MOST_SIGLA = 6  # that stay on one line
_MAY_BREAK = Span("", "may break")
_SHORT_ENTRY_LINES, _SHORT_ENTRY_LETTERS = 3, 120


class PdfContent:
    def __init__(self, lexicon: Lexicon, fonts: FontChoice) -> None:
        self._lexicon, self._edition, self._words = lexicon, lexicon.edition, wording(lexicon.edition)
        self._fonts = fonts
        self.letters = PrintedLetters(self._edition, fonts.further)
        self._piece, self._printable = cache(self._styled), self.letters.printable

    def _front(self, subtitle: str, has_addresses: bool) -> dict[str, Any]:
        edition, printable = self._edition, self._printable
        fonts, with_house_font = {}, []
        for key, language in edition.languages.items():
            first = self._fonts.of_alphabet.get(key, FAMILY)
            if edition.print.letters(key):
                first = edition.print.fonts[key]
                with_house_font.append(language.tag)
            fonts[language.tag] = [first, FAMILY]
        return {
            "title": printable(edition.title),
            "subtitle": subtitle,
            "credits": list(map(printable, edition.credits)),
            "imprint": list(map(printable, imprint(edition))),
            "interface": edition.interface,
            "page": edition.print.page_millimetres,
            "font": FAMILY,
            "fonts": fonts,
            "with_house_font": with_house_font,
            "legend_title": self._words["sigla_and_signs"],
            "legend": self._legend(has_addresses),
        }

    def index(self, kind: str, language: str) -> dict[str, Any]:
        part = self._part(kind, language, self._edition.print.meanings)
        return self._front(part["subtitle"], has_addresses=not part["a_tergo"]) | part

    def book(self, preface: list[Any]) -> dict[str, Any]:
        words, example = self._words, instructive_entry(self._lexicon)
        passim = self._edition.print.passim
        parts = [
            self._part(kind, language, True) for kind in ("index", "atergo") for language in self._edition.languages
        ]
        guide = words["guide_text"] | {"addresses": address_guide(self._lexicon)}
        return self._front(words["tagline"], has_addresses=True) | {
            "words": {
                key: words[key]
                for key in ("contents", "preface", "guide_title", "witnesses", "made_with", "font_credit")
            },
            "guide": {key: self._printable(text) for key, text in guide.items()},
            "example": example
            and self._entry(example, list(notation.index_lines(example, with_meaning=True, passim=passim))),
            "example_language": self._edition.translation.tag,
            "url": self._edition.url,
            "preface": preface,
            "parts": [part for part in parts if part["letters"]],
        }

    def _part(self, kind: str, language: str, with_meanings: bool) -> dict[str, Any]:
        a_tergo = kind == "atergo"
        passim = self._edition.print.passim

        def heading(letter: str) -> Piece:
            shown = Span(f"-{letter}" if a_tergo else letter.title(), notation.LEMMA, language)
            return self._piece(shown, language) if letter else str(self._words["other_headwords"])

        def entry(found: IndexEntry) -> dict[str, Any]:
            lines = [notation.a_tergo_line(found)] if a_tergo else notation.index_lines(found, with_meanings, passim)
            return self._entry(found, list(lines))

        return {
            "subtitle": self._words["documents"][f"{kind}-{language}.docx"],
            "language": self._edition.languages[language].tag,
            "a_tergo": a_tergo,
            "letters": [
                {"heading": heading(letter), "entries": list(map(entry, entries))}
                for letter, entries in self._lexicon.by_letter(language, a_tergo).items()
            ],
        }

    def _legend(self, has_addresses: bool) -> list[dict[str, Any]]:
        signs = index_sign_spans(self._lexicon) if has_addresses else sign_spans(self._lexicon)
        listed = {
            self._words["witnesses_of"][language]: [
                (Span(siglum, notation.SIGLA), text) for siglum, text in witnesses.items()
            ]
            for language, witnesses in witnesses_to_list(self._lexicon).items()
        } | {self._words["signs_heading"]: signs}
        return [
            {"heading": heading, "items": [[self._piece(sign, ""), self._printable(text)] for sign, text in items]}
            for heading, items in listed.items()
        ]

    def _entry(self, entry: IndexEntry, lines: Sequence[Line]) -> dict[str, Any]:
        return {
            "id": entry.id,
            "lemma": self._printable(entry.lemma, entry.language),
            "lines": [self._line(line, entry.language) for line in lines],
            "is_short": _is_short(lines),
        }

    def _line(self, line: Line, language: str) -> list[Any]:
        pieces = [self._piece(span, language) for span in line.head]
        for number, reference in enumerate(line.references):
            pieces += ["; " if number else "", *self._reference(reference, language)]
        return [line.kind, line.depth, line.bullet.text if line.bullet else "", _joined(pieces)]

    def _reference(self, whole: list[Span], language: str) -> list[Piece]:
        """An address stays in one piece, and with its first sigla."""
        spans = [part for span in whole for part in self._divided(span)]
        end = next((at for at in range(1, len(spans)) if spans[at].kind not in _OF_A_CITATION), len(spans))
        pieces = [self._piece(span, language) for span in spans]
        is_safe = _UNBREAKABLE.fullmatch(spans[0].text) and all(
            span.kind != notation.RAISED_SIGN for span in spans[:end]
        )
        return pieces if is_safe else [["unbroken", pieces[:end]], *pieces[end:]]

    def _divided(self, span: Span) -> list[Span]:
        """A long run of sigla may be broken between them."""
        if len(span.text) <= _MOST_SIGLA or span.kind not in (notation.SIGLA, notation.RAISED_SIGLA):
            return [span]
        sigla = self._edition.witnesses[span.language].spelled_by(span.text) or (span.text,)
        runs = ("".join(sigla[first : first + _MOST_SIGLA]) for first in range(0, len(sigla), _MOST_SIGLA))
        return notation.joined(([span._replace(text=run)] for run in runs), _MAY_BREAK)

    def _styled(self, span: Span, of_index: str) -> Piece:
        kind, language = span.kind, span.language
        if span == _MAY_BREAK:
            return ["unbroken", [""]]
        if kind in (notation.HEADWORD, notation.SUBLEMMA):
            return [kind, self._printable(span.text, language)]
        if kind in (notation.LEMMA, notation.WORD):
            word: Piece = ["word", self._printable(span.text, language), self._edition.languages[language].tag]
            entry = self._lexicon.entries(language).get(str(span.target or "")) if language == of_index else None
            return ["link", word, entry.id] if entry else word
        text = self._printable(span.text)
        return [_STYLES[kind], text] if kind in _STYLES else text


def _is_short(lines: Sequence[Line]) -> bool:
    """Such an entry is kept in one column, so Typst need not be ready to repeat its headword."""
    if len(lines) > _SHORT_ENTRY_LINES:
        return False
    return sum(len(span.text) for line in lines for span in line.spans) <= _SHORT_ENTRY_LETTERS


def _joined(pieces: Iterable[Piece]) -> list[Piece]:
    """Neighbouring plain texts as one."""
    joined: list[Piece] = []
    for is_plain, group in groupby(pieces, key=lambda piece: isinstance(piece, str)):
        alike = list(group)
        joined += [tied("".join(map(str, alike)))] if is_plain else alike
    return joined
