"""The whole text with its alignments, for the browser to search. site_src/assets/corpus.js says how it is read."""

from collections import Counter
from collections.abc import Iterable
from itertools import accumulate, pairwise, permutations
from typing import Any

from ucheval.export.site.concordance import bare_form, word_places
from ucheval.export.site.pages import Site
from ucheval.model.address import follows
from ucheval.model.alignment import Usage
from ucheval.model.languages import LANGUAGE_TAGS, LANGUAGES, SLAVONIC
from ucheval.model.marks import MAIN, split_sigla
from ucheval.model.rows import Row
from ucheval.script.fold import rules


class _Readings:
    """One language's readings, each kept once and then named by its number."""

    def __init__(self, site: Site, language: str) -> None:
        self._language, self._witnesses = language, site.edition.witnesses[language]
        self._entries, self._alphabet = site.lexicon.entries(language), site.edition.alphabets[language]
        self._lemmas = {lemma: number for number, lemma in enumerate(self._entries)}
        self._numbers: dict[tuple[str, tuple[str, ...], str], int] = {("", (), ""): 0}

    def _number(self, words: str, lemmas: Iterable[str], sigla: str) -> int:
        return self._numbers.setdefault((words, tuple(lemmas), sigla), len(self._numbers))

    def _word(self, row: Row, witness: str) -> str:
        reading = row.readings[self._language].get(witness)
        return "" if reading is None or reading.borrowed_from else bare_form(reading.word)

    def main(self, row: Row) -> int:
        reading = row.readings[self._language].get(MAIN)
        return self._number(self._word(row, MAIN), filter(None, [reading.lemma]), "") if reading else 0

    def variants(self, row: Row) -> list[int]:
        alike: dict[tuple[str, str], list[str]] = {}
        for siglum, reading in row.readings[self._language].items():
            if siglum != MAIN:
                alike.setdefault((self._word(row, siglum), reading.lemma), []).append(siglum)
        return [
            self._number(word, filter(None, [lemma]), "".join(self._witnesses.in_order(sigla)))
            for (word, lemma), sigla in alike.items()
        ]

    def of_usage(self, usage: Usage, rows: tuple[Row, ...]) -> int:
        """With the words of its own rows alone, and so without a phrase's article."""
        witnesses = [spelling.source[0] if spelling.source else MAIN for spelling in usage.spellings]
        spelled = (" ".join(filter(None, [self._word(row, witness) for row in rows])) for witness in witnesses)
        words = " / ".join(dict.fromkeys(spelled)) or bare_form(usage.words)
        return self._number(words, usage.lemmas, "" if usage.main else "".join(usage.source))

    def data(self) -> dict[str, Any]:
        numbered = [
            [self._lemmas.setdefault(lemma, len(self._lemmas)) for lemma in lemmas] for _, lemmas, _ in self._numbers
        ]
        in_order = sorted({words for words, _, _ in self._numbers}, key=self._alphabet.key)
        ranks = {words: rank for rank, words in enumerate(in_order)}
        return {
            "tag": LANGUAGE_TAGS[self._language],
            "main": self._witnesses.main,
            "lemmas": list(self._lemmas),
            "ids": [entry.id for entry in self._entries.values()],
            "words": [words for words, _, _ in self._numbers],
            "ranks": [ranks[words] for words, _, _ in self._numbers],
            "lemmasOf": numbered,
            "sigla": [sigla for _, _, sigla in self._numbers],
        }


def _around(lines: Iterable[list[Row]], numbers: dict[Row, int]) -> dict[int, tuple[str, str]]:
    """Where a table has only some words of a manuscript line, what that line has before and after each."""
    excerpts = (rows for rows in lines if max(len(row.line.split()) for row in rows) > len(rows) + 1)
    places = (place for rows in excerpts for place in word_places(rows))
    return {numbers[row]: (line[:start].strip(), line[end:].strip()) for row, (line, start, end) in places if end}


def corpus_data(site: Site, with_origins: bool) -> dict[str, Any]:
    lines = [(page, line) for page in site.layout.pages for line in page.lines]
    lines.sort(key=lambda pair: site.lexicon.order.key(pair[1].address))
    rows = [row for _, line in lines for row, _ in line.rows]
    numbers = {row: number for number, row in enumerate(rows)}
    alignments = site.lexicon.alignments
    languages = {}
    for language in LANGUAGES:
        readings = _Readings(site, language)
        text = [readings.main(row) for row in rows]
        variants = {number: found for number, row in enumerate(rows) if (found := readings.variants(row))}
        aligned = [readings.of_usage(found.usage(language), found.rows) for found in alignments]
        # Most are just the main text's reading in their row, and a zero says so in less room.
        aligned = [0 if n == text[numbers[found.rows[0]]] else n for n, found in zip(aligned, alignments, strict=True)]
        languages[language] = readings.data() | {"text": text, "variants": variants, "aligned": aligned}
    firsts = [numbers[found.rows[0]] for found in alignments]
    pages = {page.url: number for number, page in enumerate(site.layout.pages)}
    sermons = {sermon: number for number, sermon in enumerate(site.layout.sermons)}
    gaps = (not follows(before.address, after.address) for (_, before), (_, after) in pairwise(lines))
    stretches = zip(accumulate(gaps, initial=0), lines, strict=False)
    return {
        "rules": rules(),
        "privateUse": {chr(code): letter for code, letter in site.edition.private_use.items()},
        "languages": languages,
        "pages": list(pages),
        "sermons": list(sermons),
        "lines": [[line.address.text, pages[page.url], len(line.rows), line.address.sigla] for page, line in lines],
        "rows": {
            "sermon": [sermons[row.sermon] for row in rows],
            "quotation": [int(row.quotation) for row in rows],
            "stretch": [number for number, (_, line) in stretches for _ in line.rows],
        },
        "around": _around(([row for row, _ in line.rows] for _, line in lines), numbers),
        "origins": [f"{row.workbook}:{row.number}" for row in rows] if with_origins else None,
        "alignments": {
            "steps": [first - before for before, first in zip([0, *firsts], firsts, strict=False)],
            "quotation": [int(found.quotation) for found in alignments],
            "rows": {
                n: [numbers[row] for row in found.rows] for n, found in enumerate(alignments) if len(found.rows) > 1
            },
            "address": {
                n: found.address.text
                for n, found in enumerate(alignments)
                if found.address.text != found.rows[0].address.start.text
            },
            "relation": {n: found.relation for n, found in enumerate(alignments) if found.relation},
        },
    }


def agreements(site: Site, language: str) -> Counter[tuple[str, str]]:
    """For each two witnesses, the rows in which both depart from the main text with one word or one lemma."""
    counts: Counter[tuple[str, str]] = Counter()
    for row in (row for phrase in site.lexicon.phrases for row in phrase if len(row.readings[language]) > 1):
        variants = [
            (siglum, "" if found.borrowed_from else bare_form(found.word), found.lemma)
            for siglum, found in row.readings[language].items()
            if siglum != MAIN
        ]
        for (first, word, lemma), (second, other_word, other_lemma) in permutations(variants, 2):
            if (word and word == other_word) or (lemma and lemma == other_lemma):
                counts[first, second] += 1
    return counts


def corpus_witnesses(site: Site, language: str) -> list[str]:
    """Those that the text can be read or searched by."""
    rows = (row for phrase in site.lexicon.phrases for row in phrase)
    known = site.edition.witnesses[language]
    found = {siglum for row in rows for siglum in row.readings[language]} - {MAIN}
    stand_ins = {siglum for page in site.layout.pages for siglum in split_sigla(page.lines[0].address.sigla)}
    return list(known.in_order({known.main, *found, *(stand_ins if language == SLAVONIC else ())}))
