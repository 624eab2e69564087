"""Measures suggested Greek on a folder of tables, each with its Greek beside it as a .txt file.

The right links are those in the folder's links.tsv, or else the tables' own.
"""

import argparse
import csv
import random
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ucheval.model.marks import MAIN, MARKS
from ucheval.model.rows import Row
from ucheval.prepare.affinity import Token
from ucheval.prepare.aligner import Aligner, Sermon
from ucheval.prepare.source_text import read_source
from ucheval.prepare.teachers import Teachers, read_lists
from ucheval.project.project import open_project
from ucheval.settings.language_file import shipped_language

SLAVONIC, GREEK = shipped_language("slavonic"), shipped_language("greek")
fold = GREEK.fold


class Known(NamedTuple):
    rows: list[Row]
    greek: list[str]
    right: dict[Row, tuple[bool, set[str]]]  # whether the word needs a link, and the words that count as right


class Score(NamedTuple):
    right: float
    found: float
    sure: float
    sure_right: float

    def __str__(self) -> str:
        return f"{self.right:.1%} right, {self.found:.1%} found; {self.sure:.0%} sure, {self.sure_right:.1%} right"


def read_known(folder: Path, *names: str) -> list[Known]:
    lexicon = open_project([folder / name for name in names] or [folder], None).load()[0]
    labels = {}
    if (folder / "links.tsv").is_file():
        with (folder / "links.tsv").open(encoding="utf-8", newline="") as file:
            labels = {(f"{row['homily']}.xlsx", int(row["row"])): row for row in csv.DictReader(file, delimiter="\t")}
    known = []
    for table in lexicon.tables:
        rows, right = [row for phrase in table.phrases for row in phrase], {}
        for row in rows:
            if label := labels.get((row.workbook, row.number)):
                right[row] = (label["needs a link"] == "yes", set(map(fold, label["greek"].split())))
            elif not labels:
                word = row.readings[GREEK.key][MAIN].word
                right[row] = (False, set()) if word in MARKS else (True, {fold(word)})
        known.append(
            Known(rows, read_source((folder / rows[0].workbook).with_suffix(".txt"), lexicon.edition).words, right)
        )
    return known


def with_gaps(sermon: Known, chance: random.Random) -> Known:
    """Without a fifth of each language's verses. One is taken to end where most of its linked words have been met."""
    verses: dict[str, list[Row]] = {}
    for row in sermon.rows:
        verses.setdefault(row.address.text, []).append(row)
    left, start = Known([], [], dict(sermon.right)), 0
    for verse in verses.values():
        wanted, end = Counter(word for row in verse for word in sermon.right[row][1]), start
        for place in range(start, min(len(sermon.greek), start + 3 * len(verse) + 10)):
            if wanted[fold(sermon.greek[place])] > 0:
                wanted[fold(sermon.greek[place])] -= 1
                end = place + 1
        left.rows.extend(verse if chance.random() >= 0.2 else ())
        if chance.random() >= 0.2:
            left.greek.extend(sermon.greek[start:end])
        else:
            left.right.update({row: (False, set()) for row in verse})
        start = end
    return left


def measure(aligner: Aligner, known: Sequence[Known], lemmas: bool = True, alone: bool = False) -> Score:
    """With `alone`, each sermon is aligned without the others."""
    sermons = []
    for rows, greek, _ in known:
        slavonic = [row.readings[SLAVONIC.key][MAIN] for row in rows]
        tokens = [Token(found.word, found.lemma if lemmas else "") for found in slavonic]
        sermons.append(Sermon(tokens, aligner.passage(Path(rows[0].workbook), greek), {}))
    linked = [aligner.link([sermon])[0] for sermon in sermons] if alone else aligner.link(sermons)
    counts = Counter[str]()
    for (rows, greek, right), links in zip(known, linked, strict=True):
        for place, row in enumerate(rows):
            is_needed, words = right.get(row, (False, set()))
            counts["needed"] += is_needed
            if row in right and (link := links.get(place)):
                is_right = fold(greek[link.source]) in words
                counts.update(all=1, right=is_right, found=is_right and is_needed, sure=link.sure)
                counts["sure right"] += link.sure and is_right
    shares = (("right", "all"), ("found", "needed"), ("sure", "all"), ("sure right", "sure"))
    return Score(*(counts[part] / counts[whole] for part, whole in shares))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("known", type=Path, help="a folder of tables and texts")
    parser.add_argument("finished", type=Path, nargs="+", help="the workbooks to learn from")
    parser.add_argument("--lists", type=Path, nargs="+", default=[], help="treebanks to learn lemmas from")
    options = parser.parse_args()
    known = read_known(options.known)
    finished = open_project(options.finished, None).load()[0]
    edition = finished.edition
    lists = read_lists(edition, options.lists)
    taught, untaught = Aligner(Teachers(list(finished.phrases), lists), edition), Aligner(Teachers([], lists), edition)
    print("from the finished tables:", measure(taught, known))
    print("the same, without Slavonic lemmas:", measure(taught, known, lemmas=False))
    if all(len(sermon.right) == len(sermon.rows) for sermon in known):
        chance = random.Random(1)
        print("the same, with gaps in both texts:", measure(taught, [with_gaps(sermon, chance) for sermon in known]))
    print("from nothing:", measure(untaught, known))
    print("from nothing, each alone:", measure(untaught, known, alone=True))
    print("the same, without Slavonic lemmas:", measure(untaught, known, lemmas=False, alone=True))


if __name__ == "__main__":
    main()
