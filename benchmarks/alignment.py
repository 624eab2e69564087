"""Measures suggested Greek against tables whose links are known, each with its Greek beside it as a .txt file."""

import argparse
import random
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from ucheval.model.languages import GREEK, SLAVONIC
from ucheval.model.marks import MAIN, MARKS
from ucheval.model.rows import Row
from ucheval.prepare.affinity import Token
from ucheval.prepare.aligner import Aligner
from ucheval.prepare.greek_source import read_greek
from ucheval.prepare.links import SURE
from ucheval.project.project import open_project
from ucheval.script.fold import fold

Sermon = tuple[list[Row], list[str]]  # with its Greek


def _verses(rows: list[Row], greek: list[str]) -> list[tuple[list[Row], list[str]]]:
    """The text marks no verses, so each is taken to end where most of its linked words have been met."""
    by_address: dict[str, list[Row]] = {}
    for row in rows:
        by_address.setdefault(row.address.text, []).append(row)
    verses, start = [], 0
    for verse in by_address.values():
        wanted = Counter(
            fold(row.readings[GREEK][MAIN].word) for row in verse if row.readings[GREEK][MAIN].word not in MARKS
        )
        end = start
        for place in range(start, min(len(greek), start + 3 * len(verse) + 10)):
            if wanted[fold(greek[place])] > 0:
                wanted[fold(greek[place])] -= 1
                end = place + 1
        verses.append((verse, greek[start:end]))
        start = end
    return verses


def measure(aligner: Aligner, sermons: Sequence[Sermon], lemmas: bool = True, gaps: Sequence[str] = ()) -> str:
    """With `gaps`, a fifth of the verses is taken out of each of those languages."""
    counts, chance = Counter[str](), random.Random(1)
    for rows, greek in sermons:
        without_source: set[Row] = set()
        if gaps:
            verses, rows, greek = _verses(rows, greek), [], []
            for verse, words in verses:
                gone = {language for language in gaps if chance.random() < 0.2}
                rows += [] if SLAVONIC in gone else verse
                greek += [] if GREEK in gone else words
                without_source.update(verse if GREEK in gone else ())
        slavonic = [row.readings[SLAVONIC][MAIN] for row in rows]
        passage = aligner.passage(greek)
        links = aligner.link([Token(found.word, found.lemma if lemmas else "") for found in slavonic], passage, {})
        for place, row in enumerate(rows):
            known, link = row.readings[GREEK][MAIN], links.get(place)
            is_linked = known.word not in MARKS and row not in without_source
            counts["known"] += is_linked
            if link:
                right = is_linked and fold(greek[link.greek]) == fold(known.word)
                for tier in ("all", "sure") if link.chance >= SURE else ("all",):
                    counts[tier] += 1
                    counts[f"{tier} right"] += right
                counts["lemma right"] += right and passage.lemmas[link.greek].lemma == known.lemma
    return (
        f"{counts['all right'] / counts['all']:.1%} right, {counts['all right'] / counts['known']:.1%} found; "
        f"sure: {counts['sure'] / counts['all']:.0%} of the links, {counts['sure right'] / counts['sure']:.1%} right; "
        f"Greek lemma right in {counts['lemma right'] / counts['all right']:.1%} of the right links"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("known", type=Path, help="a folder of tables and texts")
    parser.add_argument("finished", type=Path, nargs="+", help="the workbooks to learn from")
    options = parser.parse_args()
    lexicon = open_project([options.known], None).load()[0]
    sermons = []
    for table in lexicon.tables:
        rows = [row for phrase in table.phrases for row in phrase]
        sermons.append(
            (rows, read_greek((options.known / rows[0].workbook).with_suffix(".txt"), lexicon.edition).words)
        )
    finished = open_project(options.finished, None).load()[0]
    aligner = Aligner(list(finished.phrases))
    print("as it is:", measure(aligner, sermons))
    print("without Slavonic lemmas:", measure(aligner, sermons, lemmas=False))
    for gaps in ([SLAVONIC], [GREEK], [SLAVONIC, GREEK]):
        print(f"a fifth of the verses out of {' and '.join(gaps)}:", measure(aligner, sermons, gaps=gaps))
    few = Aligner([phrase for table in finished.tables[:3] for phrase in table.phrases])
    print("from three tables:", measure(few, sermons))


if __name__ == "__main__":
    main()
