"""Measures suggested Greek on a folder of tables, each with its Greek beside it as a .txt file.

The right links are those in the folder's links.tsv, or else the tables' own. The tables' Slavonic lemmas are not
given to the aligner, since a user starts from bare words, unless a line says so.
"""

import argparse
import csv
import random
import re
import tempfile
import time
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.marks import MAIN, MARKS
from ucheval.model.rows import Row
from ucheval.prepare.affinity import Token
from ucheval.prepare.aligner import Aligner, Sermon
from ucheval.prepare.links import Link
from ucheval.prepare.source_text import SourceFile, read_source_file
from ucheval.prepare.teachers import Teachers, read_lists
from ucheval.project.project import open_project
from ucheval.settings.language_file import shipped_language
from ucheval.system.problems import UchevalError

SLAVONIC = shipped_language("slavonic")
GREEK = shipped_language("greek")
fold = GREEK.fold
_SHARE_LEFT_OUT = 0.2


class Known(NamedTuple):
    """A sermon with its Greek, and the right links that the suggested ones are measured against."""

    rows: list[Row]
    greek: SourceFile
    # For each row, this says whether its word needs a link, and which Greek words count as right.
    right: dict[Row, tuple[bool, set[str]]]


class Score(NamedTuple):
    """The shares of the links that are right, of the needed links that are found, and of the links that are sure.

    `sure_right` is the share of the sure links that are right.
    """

    right: float
    found: float
    sure: float
    sure_right: float

    def __str__(self) -> str:
        return f"{self.right:.1%} right, {self.found:.1%} found; {self.sure:.0%} sure, {self.sure_right:.1%} right"


def read_known(folder: Path, *names: str) -> list[Known]:
    """Reads the tables of a folder, or only the named ones, each with its Greek and its right links."""
    lexicon = open_project([folder / name for name in names] or [folder], None).load()[0]
    labels = {}
    if (folder / "links.tsv").is_file():
        with (folder / "links.tsv").open(encoding="utf-8", newline="") as file:
            labels = {(f"{row['homily']}.xlsx", int(row["row"])): row for row in csv.DictReader(file, delimiter="\t")}
    known = []
    for table in lexicon.tables:
        rows = [row for phrase in table.phrases for row in phrase]
        right = {}
        for row in rows:
            if label := labels.get((row.workbook, row.number)):
                right[row] = (label["needs a link"] == "yes", set(map(fold, label["greek"].split())))
            elif not labels:
                word = row.readings[GREEK.key][MAIN].word
                right[row] = (False, set()) if word in MARKS else (True, {fold(word)})
        greek = read_source_file((folder / rows[0].workbook).with_suffix(".txt"), lexicon.edition)
        known.append(Known(rows, greek, right))
    return known


def with_gaps(sermon: Known, chance: random.Random) -> Known:
    """Returns the sermon without a fifth of each language's verses.

    A Greek verse is taken to end where most of its linked words have been met.
    """
    verses: dict[str, list[Row]] = {}
    for row in sermon.rows:
        verses.setdefault(row.address.text, []).append(row)
    remaining = Known([], sermon.greek._replace(words=[], breaks=[]), dict(sermon.right))
    start = 0
    for verse in verses.values():
        wanted = Counter(word for row in verse for word in sermon.right[row][1])
        end = start
        for place in range(start, min(len(sermon.greek.words), start + 3 * len(verse) + 10)):
            if wanted[fold(sermon.greek.words[place])] > 0:
                wanted[fold(sermon.greek.words[place])] -= 1
                end = place + 1
        remaining.rows.extend(verse if chance.random() >= _SHARE_LEFT_OUT else ())
        if chance.random() >= _SHARE_LEFT_OUT:
            remaining.greek.words.extend(sermon.greek.words[start:end])
            remaining.greek.breaks.extend(sermon.greek.breaks[start:end])
        else:
            remaining.right.update({row: (False, set()) for row in verse})
        start = end
    return remaining


def _sermon(aligner: Aligner, rows: list[Row], greek: SourceFile, lemmas: bool = False) -> Sermon:
    slavonic = [row.readings[SLAVONIC.key][MAIN] for row in rows]
    tokens = [Token(reading.word, reading.lemma if lemmas else "") for reading in slavonic]
    return Sermon(tokens, aligner.passage_of([greek]), {})


def measure(aligner: Aligner, known: Sequence[Known], lemmas: bool = False, alone: bool = False) -> Score:
    """Aligns the sermons, and scores the links.

    With `lemmas`, the tables' own Slavonic lemmas are given. With `alone`, each sermon is aligned by itself.
    """
    sermons = [_sermon(aligner, sermon.rows, sermon.greek, lemmas) for sermon in known]
    linked = [aligner.link([sermon])[0] for sermon in sermons] if alone else aligner.link(sermons)
    counts = Counter[str]()
    for (rows, greek, right), links in zip(known, linked, strict=True):
        for place, row in enumerate(rows):
            is_needed, words = right.get(row, (False, set()))
            counts["needed"] += is_needed
            if row in right and (link := links.get(place)):
                is_right = fold(greek.words[link.source]) in words
                counts.update(all=1, right=is_right, found=is_right and is_needed, sure=link.sure)
                counts["sure right"] += link.sure and is_right
    shares = (("right", "all"), ("found", "needed"), ("sure", "all"), ("sure right", "sure"))
    return Score(*(counts[part] / counts[whole] for part, whole in shares))


class Patchwork(NamedTuple):
    """A way to cut a source into passages and shuffle them."""

    passages: int
    unused: int = 0  # So many passages of the other sermons are mixed in.
    between: str = "\n\n"  # This text parts two passages. If it is a space, the source loses its punctuation too.

    def __str__(self) -> str:
        parted = {"\n\n": "empty lines", "\n": "single line breaks", " ": "nothing, and with no punctuation"}
        return f"{self.passages} passages and {self.unused} unused ones, parted by {parted[self.between]}"


def _cut_into_passages(greek: SourceFile, number: int, chance: random.Random) -> list[str]:
    """Cuts the text into passages at random ends of sentences."""
    text = " ".join(re.sub(r"-\s*\n", "", greek.path.read_text(encoding="utf-8")).split())
    ends = [match.end() for match in re.finditer("[.;\u037e·\u0387] ", text)]
    cuts = [0, *sorted(chance.sample(ends, min(number - 1, len(ends)))), len(text)]
    return [text[start:end] for start, end in pairwise(cuts) if re.search("[α-ω]", text[start:end])]


def _text_as_source_file(text: str, edition: Edition) -> SourceFile:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "source.txt")
        path.write_text(text, encoding="utf-8")
        return read_source_file(path, edition)


def _shuffled(
    own: list[str], unused: list[str], between: str, edition: Edition, chance: random.Random
) -> tuple[SourceFile, list[int | None]]:
    """Returns the shuffled source, and the place that each of its words had before."""
    pieces: list[tuple[str, list[int | None]]] = []
    start = 0
    for text in own:
        end = start + len(_text_as_source_file(text, edition).words)
        pieces.append((text, list(range(start, end))))
        start = end
    pieces += [(text, [None] * len(_text_as_source_file(text, edition).words)) for text in unused]
    in_order = list(pieces)
    while pieces == in_order:
        chance.shuffle(pieces)
    whole = between.join(text for text, _ in pieces)
    if between == " ":
        whole = re.sub("[.;\u037e·\u0387:!?]", " ", whole)
    return _text_as_source_file(whole, edition), [place for _, places in pieces for place in places]


def links_alone(aligner: Aligner, rows: list[Row], greek: SourceFile) -> dict[int, Link]:
    """Aligns one sermon by itself, and returns its links. A source that is refused has none."""
    try:
        return aligner.link([_sermon(aligner, rows, greek)])[0]
    except UchevalError:
        return {}


def surviving(
    aligner: Aligner, known: Sequence[Known], patchworks: Sequence[Patchwork], edition: Edition, seed: int = 1
) -> dict[Patchwork, list[float]]:
    """Returns for each sermon the share of its links that lead to the very same word once its source is shuffled."""
    shares: dict[Patchwork, list[float]] = {patchwork: [] for patchwork in patchworks}
    chance = random.Random(seed)
    for sermon in known:
        before = links_alone(aligner, sermon.rows, sermon.greek)
        others = [
            text for other in known if other is not sermon for text in _cut_into_passages(other.greek, 10, chance)
        ]
        for patchwork in patchworks:
            own = _cut_into_passages(sermon.greek, patchwork.passages, chance)
            unused = chance.sample(others, patchwork.unused)
            greek, earlier_places = _shuffled(own, unused, patchwork.between, edition, chance)
            after = {row: earlier_places[link.source] for row, link in links_alone(aligner, sermon.rows, greek).items()}
            shares[patchwork].append(sum(after.get(row) == link.source for row, link in before.items()) / len(before))
    return shares


PATCHWORKS = (
    Patchwork(4),
    Patchwork(12),
    Patchwork(12, unused=12),
    Patchwork(12, unused=12, between="\n"),
    Patchwork(12, unused=12, between=" "),
    Patchwork(40),
)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("known", type=Path, help="a folder of tables and texts")
    parser.add_argument("finished", type=Path, nargs="*", help="workbooks to learn from, for the last lines")
    parser.add_argument("--lists", type=Path, nargs="+", default=[], help="treebanks to learn lemmas from")
    parser.add_argument("--shuffle", type=int, metavar="SEED", help="measure instead how many links survive a shuffle")
    options = parser.parse_args()
    known = read_known(options.known)
    edition = open_project([options.known], None).edition
    lists = read_lists(edition, options.lists)
    untaught = Aligner(Teachers([], lists), edition)
    if options.shuffle is not None:
        for patchwork, shares in surviving(untaught, known, PATCHWORKS, edition, options.shuffle).items():
            print(f"{patchwork}: {sum(shares) / len(shares):.1%};", *(f"{share:.0%}" for share in shares))
        return
    started = time.process_time()
    print("from the lists, each alone:", measure(untaught, known, alone=True))
    print(f"  in {time.process_time() - started:.0f} CPU seconds")
    print("from the lists, all together:", measure(untaught, known))
    print("without the lists, each alone:", measure(Aligner(Teachers(), edition), known, alone=True))
    if options.finished:
        taught = Aligner(Teachers(list(open_project(options.finished, None).load()[0].phrases), lists), edition)
        print("from the lists and the finished tables, all together:", measure(taught, known))
        print("the same, with the tables' own Slavonic lemmas:", measure(taught, known, lemmas=True))
        if all(len(sermon.right) == len(sermon.rows) for sermon in known):
            chance = random.Random(1)
            gapped = [with_gaps(sermon, chance) for sermon in known]
            print("the same, with gaps in both texts:", measure(taught, gapped, lemmas=True))


if __name__ == "__main__":
    main()
