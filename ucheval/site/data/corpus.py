"""Packs the whole text with its alignments, for the browser to search.

site_src/assets/corpus.js describes each field.
"""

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
    """A reading as the browser gets it. Equal readings are stored once."""

    words: str
    lemmas: tuple[str, ...]
    sublemmas: tuple[str, ...]
    sign: str = ""
    step: int = 0  # This is the distance from its row to the one in which its word stands.
    is_unattested: bool = False


def _differences(numbers: Sequence[int]) -> list[int]:
    """Returns each number's difference from the one before, which takes less room."""
    return [number - before for before, number in pairwise([0, *numbers])]


def _sparse(values: Iterable[Any]) -> dict[int, Any]:
    """Returns the values that are not empty, by their positions."""
    return {number: value for number, value in enumerate(values) if value}


def _searchable_sublemmas(lemma: str, sublemmas: Iterable[str], language: Language) -> list[str]:
    """Returns the names by which sublemmas are sought. A label is put after its lemma, as in `θεός Gen.`"""
    return [f"{lemma} {sublemma}" if language.is_label(sublemma) else sublemma for sublemma in sublemmas if sublemma]


class _LanguageCorpus:
    """One language's part of the corpus data. Each reading is kept once, and then named by its number."""

    def __init__(self, site: Site, language: str, rows: dict[Row, int]) -> None:
        """`rows` has each row's place in the text, and also those of the rows that were entered twice."""
        self._site = site
        self._language = language
        self._rows = rows
        self._texts = site.lexicon.text.texts[language]
        self._entries = site.lexicon.entries(language)
        self._about = site.edition.languages[language]
        self._by_number = {(row.workbook, row.number): number for row, number in rows.items()}
        self._readings = {_Reading("", (), ()): 0}

    def _reading_number(self, reading: _Reading) -> int:
        return self._readings.setdefault(reading, len(self._readings))

    def _row_reading_number(self, row: Row, siglum: str) -> int:
        wording = self._texts.reads(siglum, row)
        cell = row.readings[self._language].get(siglum)
        sublemmas = (
            tuple(_searchable_sublemmas(cell.lemma, cell.sublemmas, self._about))
            if cell and cell.sublemmas and cell.lemma
            else ()
        )
        here = self._rows[row]
        step = self._by_number.get((row.workbook, wording.stands_at), here) - here if wording.stands_at else 0
        return self._reading_number(_Reading(wording.words, wording.lemmas, sublemmas, wording.sign, step))

    def _alignment_reading_number(self, alignment: Alignment) -> int:
        """Returns the number of an alignment's reading, which has the words of its own rows alone, without a phrase's
        article.
        """
        usage = alignment.usage(self._language)
        witnesses = [spelling.sigla[0] if spelling.sigla else MAIN for spelling in usage.spellings]
        words = " ".join(dict.fromkeys(self._texts.words(witness, alignment.rows) for witness in witnesses))
        sublemmas = tuple(
            name
            for member in usage.members
            for name in _searchable_sublemmas(member.lemma, member.sublemmas, self._about)
        )
        if not words and any(self._texts.reads(witnesses[0], row).stands_at for row in alignment.rows):
            words = usage.words
        return self._reading_number(_Reading(words, usage.lemmas, sublemmas))

    def _witnesses_by_reading(self, row: Row, sigla: Iterable[str]) -> list[tuple[int, Sequence[str]]]:
        """Groups these witnesses by the number of what they read in the row."""
        alike: dict[int, list[str]] = {}
        for siglum in self._site.edition.witnesses[self._language].in_order(sigla):
            alike.setdefault(self._row_reading_number(row, siglum), []).extend(filter(None, [siglum]))
        return list(alike.items())

    def _places(self, entry: IndexEntry, numbers: dict[int, int]) -> tuple[list[int], dict[int, list[int]], list[Any]]:
        """Returns, for an entry's places, their first alignments, their further alignments and their forms, all as
        numbers.
        """
        places = entry.places
        forms = self._site.concordance.forms(entry)
        ranks = {form: rank for rank, (form, _) in enumerate(forms.counted)}
        spelled = (sorted(ranks[form] for form in at_place) for at_place in forms.by_place)
        first_alignments = _differences([numbers[id(place[0].alignment)] for place in places])
        further_alignments = _sparse(
            [numbers[id(occurrence.alignment)] for occurrence in place[1:]] for place in places
        )
        form_numbers = [at_place[0] if len(at_place) == 1 else at_place for at_place in spelled]
        return first_alignments, further_alignments, form_numbers

    def _variation(self, variation: Variation) -> list[Any]:
        readings = []
        for text, lemmas, sigla in (variation.main, *variation.variants):
            entry = self._entries.get(lemmas[0]) if lemmas and text not in MARKS else None
            readings.append([text, sigla, entry.id if entry else ""])
        return [sorted(self._rows[row] for row in variation.rows), readings, variation.agreeing]

    def data(self) -> dict[str, Any]:
        texts = self._texts
        places = self._rows
        alignments = self._site.lexicon.alignments
        rows = [row for line in self._site.lexicon.text.lines for row in line.rows]
        text = [self._row_reading_number(row, MAIN) for row in rows]
        aligned = [(self._alignment_reading_number(item), text[places[item.rows[0]]]) for item in alignments]
        unindexed: dict[Row, list[str]] = {}
        for row, siglum in texts.unindexed(self._site.lexicon.phrases):
            unindexed.setdefault(row, []).append(siglum)
        numbers = {id(alignment): number for number, alignment in enumerate(alignments)}
        usages = (item.usage(self._language) for item in alignments)
        ids = [entry.id for entry in self._entries.values()]
        parts_of_speech = _sparse(entry.description.part_of_speech for entry in self._entries.values())
        entry_places = [self._places(entry, numbers) for entry in self._entries.values()]
        differences = _sparse(
            self._witnesses_by_reading(row, item) if (item := texts.differences(row)) else () for row in rows
        )
        cited = {
            siglum: sorted(places[row] for row in named)
            for siglum, named in texts.named_in.items()
            if siglum not in texts.witnesses.collated
        }
        no_text = self._reading_number(_Reading("", (), (), NO_TEXT.sign, is_unattested=True))
        unindexed_readings = [
            (places[row], *item) for row, sigla in unindexed.items() for item in self._witnesses_by_reading(row, sigla)
        ]
        aligned_readings = [0 if own == of_row else own for own, of_row in aligned]
        sigla = _sparse(() if usage.main else usage.sigla for usage in usages)
        return {
            "key": self._language,
            "name": self._about.setting_name,
            "tag": self._about.tag,
            "rules": folding_rules(self._about),
            "inLatinLetters": self._about.is_in_latin_letters,
            "main": self._site.edition.witnesses[self._language].main,
            "ids": ids,
            "parts": parts_of_speech,
            "places": entry_places,
            "text": text,
            "differences": differences,
            "cited": cited,
            "collated": texts.witnesses.collated,
            "noText": no_text,
            "variations": list(map(self._variation, self._site.lexicon.text.variations[self._language])),
            "unindexed": unindexed_readings,
            "aligned": aligned_readings,
            "sigla": sigla,
        } | self._reading_data()

    def _reading_data(self) -> dict[str, Any]:
        readings = self._readings
        key = self._site.edition.alphabets[self._language].key
        lemmas = {lemma: number for number, lemma in enumerate(self._entries)}
        sublemmas = dict[str, int]()
        forms = [" ".join(forms_in(reading.words, self._about)) for reading in readings]
        ranks = {form: rank for rank, form in enumerate(sorted(set(forms), key=key))}
        words = [reading.words for reading in readings]
        differing_forms = {
            n: form
            for n, (form, packed_reading) in enumerate(zip(forms, readings, strict=True))
            if form != packed_reading.words
        }
        signs = _sparse(reading.sign for reading in readings)
        steps = _sparse(reading.step for reading in readings)
        lemmas_of = [
            [lemmas.setdefault(name, len(lemmas)) for name in packed_reading.lemmas] for packed_reading in readings
        ]
        sublemmas_of = _sparse(
            [sublemmas.setdefault(name, len(sublemmas)) for name in packed_reading.sublemmas]
            for packed_reading in readings
        )
        return {
            "words": words,
            "forms": differing_forms,
            "ranks": [ranks[form] for form in forms],
            "signs": signs,
            "steps": steps,
            "lemmasOf": lemmas_of,
            "sublemmasOf": sublemmas_of,
            "lemmas": list(lemmas),
            "sublemmas": list(sublemmas),
        }


def corpus_data(site: Site) -> dict[str, Any]:
    lines = site.lexicon.text.lines
    alignments = site.lexicon.alignments
    rows_in_order = [row for line in lines for row in line.rows]
    rows = {row: number for number, row in enumerate(rows_in_order)}
    places = rows | {row: rows[first] for row, first in site.lexicon.text.first_entered.items()}
    kinds = {row: KINDS.index(kind) + 1 for kind, own in site.correspondences for row in own}
    pages = {line.address: number for number, page in enumerate(site.layout.pages) for line in page.lines}
    sermons = {sermon: number for number, sermon in enumerate(site.layout.sermons)}
    begins_anew = [line.address in site.lexicon.text.after_gaps for line in lines]
    stretches = zip(accumulate(map(int, begins_anew)), lines, strict=True)
    data: dict[str, Any] = {}
    data["privateUse"] = {chr(code): letter for code, letter in site.edition.private_use.items()}
    data["languages"] = {
        role: _LanguageCorpus(site, key, places).data() for role, key in zip(ROLES, site.edition.languages, strict=True)
    }
    data["pages"] = [page.url for page in site.layout.pages]
    data["sermons"] = list(sermons)
    data["lines"] = [[line.address.text, pages[line.address], len(line.rows)] for line in lines]
    data["standIns"] = _sparse(split_sigla(line.address.sigla) for line in lines)
    data["fuller"] = _sparse(line.fuller for line in lines)

    of_rows = data["rows"] = {}
    of_rows["sermon"] = [sermons[row.sermon] for row in rows]
    of_rows["quotation"] = [int(row.quotation) for row in rows]
    of_rows["kind"] = [kinds.get(row, 0) for row in rows]
    of_rows["stretch"] = [number for number, line in stretches for _ in line.rows]

    data["afterWordsLeftOut"] = sorted(rows[row] for row in site.lexicon.text.after_words_left_out)
    spans = [alignment.address for alignment in alignments if alignment.address.end]
    data["spans"] = {span.text: site.lexicon.text.last_line(span).text for span in spans}
    data["kinds"] = ["", *KINDS]
    data["joined"] = [[rows[row] for row in own] for _, own in site.correspondences if len(own) > 1]
    data["origins"] = [f"{row.workbook}:{row.number}" for row in rows] if site.with_origins else None
    data["alignments"] = _alignments_data(alignments, places)
    return data


def _alignments_data(alignments: Sequence[Alignment], places: dict[Row, int]) -> dict[str, Any]:
    """Describes the alignments. Rows and address are given only where they do not follow from the first row."""
    data: dict[str, Any] = {}
    data["steps"] = _differences([places[alignment.rows[0]] for alignment in alignments])
    data["quotation"] = [int(alignment.quotation) for alignment in alignments]
    data["rows"] = {}
    data["address"] = {}
    for number, alignment in enumerate(alignments):
        if len(alignment.rows) > 1:
            data["rows"][number] = sorted(places[row] for row in alignment.rows)
        if alignment.address != alignment.rows[0].address.start:
            data["address"][number] = alignment.address.text
    data["relation"] = _sparse(alignment.relation for alignment in alignments)
    return data
