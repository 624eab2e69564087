"""The whole text with its alignments, for the browser to search. site_src/assets/corpus.js describes each field."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.apparatus import Variation
from ucheval.dictionary.cell_words import forms_in
from ucheval.dictionary.technique import KINDS
from ucheval.dictionary.witness_text import NO_TEXT
from ucheval.model.alignment import Alignment
from ucheval.model.language import ROLES, Language
from ucheval.model.marks import MAIN, MARKS, split_sigla
from ucheval.model.rows import Row
from ucheval.site.data.search import folding_rules
from ucheval.site.site import Site


class _Reading(NamedTuple):
    words: str
    lemmas: tuple[str, ...]
    sublemmas: tuple[str, ...]
    sign: str = ""
    step: int = 0  # from its row to the one in which its word stands
    is_unattested: bool = False


def _steps(numbers: Sequence[int]) -> list[int]:
    """Each from the one before, which takes less room."""
    return [number - before for before, number in pairwise([0, *numbers])]


def _sparse(values: Iterable[Any]) -> dict[int, Any]:
    return {number: value for number, value in enumerate(values) if value}


def _sought_as(lemma: str, sublemmas: Iterable[str], language: Language) -> list[str]:
    return [f"{lemma} {sublemma}" if language.is_label(sublemma) else sublemma for sublemma in sublemmas if sublemma]


class _Language:
    """Each reading is kept once, and then named by its number."""

    def __init__(self, site: Site, language: str, rows: dict[Row, int]) -> None:
        """`rows` has each row's place in the text, and also those of the rows that were entered twice."""
        self._site, self._language, self._rows = site, language, rows
        self._texts, self._entries = site.lexicon.text.texts[language], site.lexicon.entries(language)
        self._about = site.edition.languages[language]
        self._by_number = {(row.workbook, row.number): number for row, number in rows.items()}
        self._readings = {_Reading("", (), ()): 0}

    def _number(self, reading: _Reading) -> int:
        return self._readings.setdefault(reading, len(self._readings))

    def _of_row(self, row: Row, siglum: str) -> int:
        wording, cell = self._texts.reads(siglum, row), row.readings[self._language].get(siglum)
        sublemmas = (
            tuple(_sought_as(cell.lemma, cell.sublemmas, self._about)) if cell and cell.sublemmas and cell.lemma else ()
        )
        here = self._rows[row]
        step = self._by_number.get((row.workbook, wording.stands_at), here) - here if wording.stands_at else 0
        return self._number(_Reading(wording.words, wording.lemmas, sublemmas, wording.sign, step))

    def _of_alignment(self, alignment: Alignment) -> int:
        """With the words of its own rows alone, and so without a phrase's article."""
        usage = alignment.usage(self._language)
        witnesses = [spelling.sigla[0] if spelling.sigla else MAIN for spelling in usage.spellings]
        words = " ".join(dict.fromkeys(self._texts.words(witness, alignment.rows) for witness in witnesses))
        sublemmas = tuple(
            name for member in usage.members for name in _sought_as(member.lemma, member.sublemmas, self._about)
        )
        if not words and any(self._texts.reads(witnesses[0], row).stands_at for row in alignment.rows):
            words = usage.words
        return self._number(_Reading(words, usage.lemmas, sublemmas))

    def _grouped(self, row: Row, sigla: Iterable[str]) -> list[tuple[int, Sequence[str]]]:
        alike: dict[int, list[str]] = {}
        for siglum in self._site.edition.witnesses[self._language].in_order(sigla):
            alike.setdefault(self._of_row(row, siglum), []).extend(filter(None, [siglum]))
        return list(alike.items())

    def _places(self, entry: IndexEntry, numbers: dict[int, int]) -> tuple[list[int], dict[int, list[int]], list[Any]]:
        places, forms = entry.places, self._site.concordance.forms(entry)
        ranks = {form: rank for rank, (form, _) in enumerate(forms.counted)}
        spelled = (sorted(ranks[form] for form in at_place) for at_place in forms.by_place)
        return (
            _steps([numbers[id(place[0].alignment)] for place in places]),
            _sparse([numbers[id(found.alignment)] for found in place[1:]] for place in places),
            [found[0] if len(found) == 1 else found for found in spelled],
        )

    def _variation(self, variation: Variation) -> list[Any]:
        readings = []
        for text, lemmas, sigla in (variation.main, *variation.variants):
            entry = self._entries.get(lemmas[0]) if lemmas and text not in MARKS else None
            readings.append([text, sigla, entry.id if entry else ""])
        return [sorted(self._rows[row] for row in variation.rows), readings, variation.agreeing]

    def data(self) -> dict[str, Any]:
        texts, places, alignments = self._texts, self._rows, self._site.lexicon.alignments
        rows = [row for line in self._site.lexicon.text.lines for row in line.rows]
        text = [self._of_row(row, MAIN) for row in rows]
        aligned = [(self._of_alignment(found), text[places[found.rows[0]]]) for found in alignments]
        unindexed: dict[Row, list[str]] = {}
        for row, siglum in texts.unindexed(self._site.lexicon.phrases):
            unindexed.setdefault(row, []).append(siglum)
        numbers = {id(alignment): number for number, alignment in enumerate(alignments)}
        usages = (found.usage(self._language) for found in alignments)
        return {
            "key": self._language,
            "name": self._about.setting_name,
            "tag": self._about.tag,
            "rules": folding_rules(self._about),
            "inLatinLetters": self._about.is_in_latin_letters,
            "main": self._site.edition.witnesses[self._language].main,
            "ids": [entry.id for entry in self._entries.values()],
            "parts": _sparse(entry.description.part_of_speech for entry in self._entries.values()),
            "places": [self._places(entry, numbers) for entry in self._entries.values()],
            "text": text,
            "differences": _sparse(
                self._grouped(row, found) if (found := texts.differences(row)) else () for row in rows
            ),
            "cited": {
                siglum: sorted(places[row] for row in named)
                for siglum, named in texts.named_in.items()
                if siglum not in texts.witnesses.collated
            },
            "collated": texts.witnesses.collated,
            "noText": self._number(_Reading("", (), (), NO_TEXT.sign, is_unattested=True)),
            "variations": list(map(self._variation, self._site.lexicon.text.variations[self._language])),
            "unindexed": [
                (places[row], *found) for row, sigla in unindexed.items() for found in self._grouped(row, sigla)
            ],
            "aligned": [0 if own == of_row else own for own, of_row in aligned],
            "sigla": _sparse(() if usage.main else usage.sigla for usage in usages),
        } | self._reading_data()

    def _reading_data(self) -> dict[str, Any]:
        readings, key = self._readings, self._site.edition.alphabets[self._language].key
        lemmas, sublemmas = {lemma: number for number, lemma in enumerate(self._entries)}, dict[str, int]()
        forms = [" ".join(forms_in(reading.words, self._about)) for reading in readings]
        ranks = {form: rank for rank, form in enumerate(sorted(set(forms), key=key))}
        return {
            "words": [reading.words for reading in readings],
            "forms": {
                n: form for n, (form, found) in enumerate(zip(forms, readings, strict=True)) if form != found.words
            },
            "ranks": [ranks[form] for form in forms],
            "signs": _sparse(reading.sign for reading in readings),
            "steps": _sparse(reading.step for reading in readings),
            "lemmasOf": [[lemmas.setdefault(name, len(lemmas)) for name in found.lemmas] for found in readings],
            "sublemmasOf": _sparse(
                [sublemmas.setdefault(name, len(sublemmas)) for name in found.sublemmas] for found in readings
            ),
            "lemmas": list(lemmas),
            "sublemmas": list(sublemmas),
        }


def corpus_data(site: Site) -> dict[str, Any]:
    lines, alignments = site.lexicon.text.lines, site.lexicon.alignments
    rows = {row: number for number, row in enumerate(row for line in lines for row in line.rows)}
    places = rows | {row: rows[first] for row, first in site.lexicon.text.first_entered.items()}
    kinds = {row: KINDS.index(kind) + 1 for kind, own in site.correspondences for row in own}
    pages = {line.address: number for number, page in enumerate(site.layout.pages) for line in page.lines}
    sermons = {sermon: number for number, sermon in enumerate(site.layout.sermons)}
    begins_anew = [line.address in site.lexicon.text.after_gaps for line in lines]
    stretches = zip(accumulate(map(int, begins_anew)), lines, strict=True)
    return {
        "privateUse": {chr(code): letter for code, letter in site.edition.private_use.items()},
        "languages": {
            role: _Language(site, key, places).data() for role, key in zip(ROLES, site.edition.languages, strict=True)
        },
        "pages": [page.url for page in site.layout.pages],
        "sermons": list(sermons),
        "lines": [[line.address.text, pages[line.address], len(line.rows)] for line in lines],
        "standIns": _sparse(split_sigla(line.address.sigla) for line in lines),
        "fuller": _sparse(line.fuller for line in lines),
        "rows": {
            "sermon": [sermons[row.sermon] for row in rows],
            "quotation": [int(row.quotation) for row in rows],
            "kind": [kinds.get(row, 0) for row in rows],
            "stretch": [number for number, line in stretches for _ in line.rows],
        },
        "afterWordsLeftOut": sorted(rows[row] for row in site.lexicon.text.after_words_left_out),
        "spans": {
            found.address.text: site.lexicon.text.last_line(found.address).text
            for found in alignments
            if found.address.end
        },
        "kinds": ["", *KINDS],
        "joined": [[rows[row] for row in own] for _, own in site.correspondences if len(own) > 1],
        "origins": [f"{row.workbook}:{row.number}" for row in rows] if site.with_origins else None,
        "alignments": {
            "steps": _steps([places[found.rows[0]] for found in alignments]),
            "quotation": [int(found.quotation) for found in alignments],
            "rows": _sparse(
                len(found.rows) > 1 and sorted(map(places.__getitem__, found.rows)) for found in alignments
            ),
            "address": _sparse(
                found.address != found.rows[0].address.start and found.address.text for found in alignments
            ),
            "relation": _sparse(found.relation for found in alignments),
        },
    }
