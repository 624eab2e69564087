"""Makes a trial for benchmarks.collation from a stretch of two treebanks of one text.

The treebanks have no verses. So their lemmas are matched by difflib, and a verse ends within a run that agrees.
"""

import argparse
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from pathlib import Path

import openpyxl

from benchmarks.collation import IN_THE_TABLE, IN_THE_TEXT
from ucheval.prepare.affinity import Token

_SHORTEST_VERSE = 12  # A verse has at least so many words.
_AGREEING_AT_ITS_END = 4  # So many words around a verse's end must agree in the two treebanks.
# If a verse's two texts differ by more words, one treebank lacks a passage, and the verse is left out.
_MOST_UNEVEN = 8
_VERSES_IN_A_TABLE = 40

Verse = tuple[Sequence[Token], Sequence[Token]]


def tokens_of(treebank: str) -> list[Token]:
    """Reads a stretch of a treebank. `FILE:FROM:TO` gives the words between these places."""
    name, start, stop = treebank.rsplit(":", 2)
    lines = (line.split("\t") for line in Path(name).read_text(encoding="utf-8").splitlines())
    return [Token(line[1], line[2]) for line in lines if len(line) > 2][int(start) : int(stop)]


def verses(main: Sequence[Token], copy: Sequence[Token]) -> Iterator[Verse]:
    """Cuts the two texts into verses, and yields each verse as both have it."""
    matcher = SequenceMatcher(None, [token.lemma for token in main], [token.lemma for token in copy], autojunk=False)
    main_done = copy_done = 0
    for main_start, copy_start, size in matcher.get_matching_blocks():
        for step in range(_AGREEING_AT_ITS_END // 2, size - _AGREEING_AT_ITS_END // 2 + 1):
            main_verse = main[main_done : main_start + step]
            copy_verse = copy[copy_done : copy_start + step]
            if max(len(main_verse), len(copy_verse)) >= _SHORTEST_VERSE:
                main_done = main_start + step
                copy_done = copy_start + step
                if abs(len(main_verse) - len(copy_verse)) <= _MOST_UNEVEN:
                    yield main_verse, copy_verse


def _lacking(tokens: Sequence[Token], others: Sequence[Token]) -> list[Token]:
    """Returns the tokens whose lemma the others lack.

    Of several with one lemma, those whose form they lack come first.
    """
    surplus = Counter(token.lemma for token in tokens) - Counter(token.lemma for token in others)
    lacking = []
    for token in sorted(tokens, key=lambda token: token in others):
        if surplus[token.lemma]:
            surplus[token.lemma] -= 1
            lacking.append(token)
    return lacking


def write_trial(main: Sequence[Token], copy: Sequence[Token], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    all_verses = list(verses(main, copy))
    differences = []
    for number, start in enumerate(range(0, len(all_verses), _VERSES_IN_A_TABLE), 1):
        workbook = openpyxl.Workbook()
        text = []
        for verse, (main_verse, copy_verse) in enumerate(all_verses[start : start + _VERSES_IN_A_TABLE], 1):
            address = f"{number}/1.{verse}"
            for word, lemma in main_verse:
                workbook.worksheets[0].append({"E": address, "F": word, "H": lemma})
            text.append(" ".join(token.word for token in copy_verse))
            for side, tokens in (
                (IN_THE_TABLE, _lacking(main_verse, copy_verse)),
                (IN_THE_TEXT, _lacking(copy_verse, main_verse)),
            ):
                differences += [f"{number}\t{address}\t{side}\t{word}\t{lemma}\n" for word, lemma in tokens]
        workbook.save(folder / f"{number}.xlsx")
        (folder / f"{number}.txt").write_text("\n".join(text), encoding="utf-8")
    (folder / "differences.tsv").write_text("".join(differences), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("main", metavar="TREEBANK:FROM:TO", help="the manuscript that the tables get")
    parser.add_argument("copy", metavar="TREEBANK:FROM:TO", help="the one that is collated")
    parser.add_argument("folder", type=Path)
    options = parser.parse_args()
    write_trial(tokens_of(options.main), tokens_of(options.copy), options.folder)


if __name__ == "__main__":
    main()
