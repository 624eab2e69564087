"""Describes the indices and the book as data for Typst.

Users' text reaches it as JSON strings, and so cannot become markup.
"""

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
from ucheval.export.pdf.letters import PrintedLetters, with_non_breaking_spaces
from ucheval.export.wording import wording
from ucheval.script.font import FAMILY

Piece = str | list[Any]  # A piece is plain text, or a style's name and what it applies to.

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
_MOST_SIGLA = 6  # So many sigla stay on one line.
_MAY_BREAK = Span("", "may break")
_SHORT_ENTRY_LINES = 3
_SHORT_ENTRY_LETTERS = 120


class PdfContent:
    """A maker of the JSON data from which Typst sets an index or the book."""

    def __init__(self, lexicon: Lexicon, fonts: FontChoice) -> None:
        self._lexicon = lexicon
        self._edition = lexicon.edition
        self._words = wording(lexicon.edition)
        self._fonts = fonts
        self.letters = PrintedLetters(self._edition, fonts.further)
        self._piece = cache(self._piece_for_span)
        self._printable = self.letters.printable

    def _front_matter(self, subtitle: str, has_addresses: bool) -> dict[str, Any]:
        edition = self._edition
        printable = self._printable
        fonts = {}
        with_house_font = []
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
        part = self._index_part(kind, language, self._edition.print.meanings)
        return self._front_matter(part["subtitle"], has_addresses=not part["a_tergo"]) | part

    def book(self, preface: list[Any]) -> dict[str, Any]:
        words = self._words
        example = instructive_entry(self._lexicon)
        passim = self._edition.print.passim
        parts = [
            self._index_part(kind, language, True)
            for kind in ("index", "atergo")
            for language in self._edition.languages
        ]
        front = self._front_matter(words["tagline"], has_addresses=True)
        word_keys = ("contents", "preface", "guide_title", "witnesses", "made_with", "font_credit")
        book_words = {key: words[key] for key in word_keys}
        guide_texts = words["guide_text"] | {"addresses": address_guide(self._lexicon)}
        guide = {key: self._printable(text) for key, text in guide_texts.items()}
        example_entry = None
        if example:
            example_entry = self._entry(example, list(notation.index_lines(example, with_meaning=True, passim=passim)))
        return front | {
            "words": book_words,
            "guide": guide,
            "example": example_entry,
            "example_language": self._edition.translation.tag,
            "url": self._edition.url,
            "preface": preface,
            "parts": [part for part in parts if part["letters"]],
        }

    def _index_part(self, kind: str, language: str, with_meanings: bool) -> dict[str, Any]:
        """Returns the data of one index: its subtitle, and its entries under their letters."""
        a_tergo = kind == "atergo"
        passim = self._edition.print.passim

        def heading(letter: str) -> Piece:
            span = Span(f"-{letter}" if a_tergo else letter.title(), notation.LEMMA, language)
            return self._piece(span, language) if letter else str(self._words["other_headwords"])

        def entry(index_entry: IndexEntry) -> dict[str, Any]:
            lines = (
                [notation.a_tergo_line(index_entry)]
                if a_tergo
                else notation.index_lines(index_entry, with_meanings, passim)
            )
            return self._entry(index_entry, list(lines))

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
        return [line.kind, line.depth, line.bullet.text if line.bullet else "", _join_plain_texts(pieces)]

    def _reference(self, whole: list[Span], language: str) -> list[Piece]:
        """Returns the pieces of one reference. An address stays in one piece, and with its first sigla."""
        spans = [part for span in whole for part in self._with_breaks_between_sigla(span)]
        end = next((at for at in range(1, len(spans)) if spans[at].kind not in _OF_A_CITATION), len(spans))
        pieces = [self._piece(span, language) for span in spans]
        is_safe = _UNBREAKABLE.fullmatch(spans[0].text) and all(
            span.kind != notation.RAISED_SIGN for span in spans[:end]
        )
        return pieces if is_safe else [["unbroken", pieces[:end]], *pieces[end:]]

    def _with_breaks_between_sigla(self, span: Span) -> list[Span]:
        """Divides a long run of sigla, so that a line may be broken between them."""
        if len(span.text) <= _MOST_SIGLA or span.kind not in (notation.SIGLA, notation.RAISED_SIGLA):
            return [span]
        sigla = self._edition.witnesses[span.language].sigla_in(span.text) or (span.text,)
        runs = ("".join(sigla[first : first + _MOST_SIGLA]) for first in range(0, len(sigla), _MOST_SIGLA))
        return notation.joined(([span._replace(text=run)] for run in runs), _MAY_BREAK)

    def _piece_for_span(self, span: Span, of_index: str) -> Piece:
        """Returns a span with its style. A lemma in the language `of_index` becomes a link to its entry."""
        kind = span.kind
        language = span.language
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
    """Tells whether an entry has only a few short lines.

    Such an entry is kept in one column, so Typst need not be ready to repeat its headword.
    """
    if len(lines) > _SHORT_ENTRY_LINES:
        return False
    return sum(len(span.text) for line in lines for span in line.spans) <= _SHORT_ENTRY_LETTERS


def _join_plain_texts(pieces: Iterable[Piece]) -> list[Piece]:
    """Joins neighbouring plain texts into one."""
    joined: list[Piece] = []
    for is_plain, group in groupby(pieces, key=lambda piece: isinstance(piece, str)):
        alike = list(group)
        joined += [with_non_breaking_spaces("".join(map(str, alike)))] if is_plain else alike
    return joined
