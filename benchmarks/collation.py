"""Measures a collation against a list of the words whose lemma the other manuscript lacks in that verse.

The folder of texts has a .txt file for each table, and differences.tsv. A line of that has the table's name, the
verse, Z for a word of the table or M for one of the text, and the word. A verse with - there is not measured.
"""

import argparse
import csv
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ucheval.editing.collation import collate_tables
from ucheval.model.edition import Edition
from ucheval.model.marks import MARKS
from ucheval.office.package import WorkbookFile
from ucheval.prepare.teachers import Teachers, read_lists
from ucheval.project.project import open_project
from ucheval.table.resolving import open_table
from ucheval.table.variant_cells import split_addition
from ucheval.table.variant_column import VariantColumn

WITNESS = "W"
IN_THE_TABLE = "Z"
IN_THE_TEXT = "M"
NOT_MEASURED = "-"


class Word(NamedTuple):
    """A word of the table or of the text, with its verse."""

    verse: str
    side: str
    folded: str


class Suggested(NamedTuple):
    """One suggested variant."""

    words: list[Word]  # All the words of both manuscripts that it covers.
    marked: list[Word]  # Those of which it says that the other manuscript lacks their lemma.
    marked_rows: int
    shown: str


class Score(NamedTuple):
    """How many of the listed differences a collation finds, and how many of its suggestions are real."""

    listed: int
    covered: float  # The share of the listed words that stand in a suggested variant.
    found: float  # The share that stand in one with a lemma, in an omission or in an addition.
    rows: int  # Those that get a lemma, an omission or an addition.
    real: float  # The share of those rows that have a listed difference.

    def __str__(self) -> str:
        return (
            f"of {self.listed} differences {self.covered:.1%} get a variant, {self.found:.1%} as another word; "
            f"of {self.rows} rows {self.real:.1%} are real"
        )


def suggested_in(file: WorkbookFile, edition: Edition) -> Iterator[Suggested]:
    """Yields the variants that a collated table suggests for the witness."""
    language = edition.translation
    rows = open_table(file, edition).rows
    group = edition.columns.group(language.key, variant=True)
    main = edition.columns.group(language.key)
    for variant in VariantColumn(rows, group, edition).suggested_for(WITNESS):
        own_rows = [rows[position] for position in variant.positions]
        verses = dict.fromkeys(row.address for row in own_rows)

        def words_of(text: str, side: str, verses: dict[str, None] = verses) -> list[Word]:
            words = [word for word in text.split() if word not in MARKS]
            return [Word(verse, side, language.fold(word)) for word in words for verse in verses]

        replacement, addition = split_addition(variant.text)
        main_text = " ".join(row.text(main.word) for row in own_rows)
        replaced = words_of(main_text, IN_THE_TABLE) + words_of(replacement, IN_THE_TEXT) if replacement else []
        # What is added after a verse's last word may begin the next verse.
        next_verse = rows[min(variant.last + 1, len(rows) - 1)].address
        added = words_of(addition, IN_THE_TEXT, verses | {next_verse: None})
        lemmas = [row.text(group.lemma) for row in own_rows if row.text(group.lemma)]
        marked = replaced + added if lemmas or replacement in MARKS else added
        shown = f"{own_rows[0].address}: {main_text} > {variant.text} {lemmas or ''}"
        yield Suggested(replaced + added, marked, max(len(lemmas), 1) if marked else 0, shown)


def measure(tables: Sequence[Path], texts: Path, lists: Sequence[Path] = (), show: bool = False) -> Score:
    """Collates the texts with the tables, and scores the suggestions against differences.tsv."""
    project = open_project(tables, None)
    edition = project.edition
    files = project.found.workbooks
    collation = collate_tables(project, files, WITNESS, [texts], Teachers(lists=read_lists(edition, lists)))
    names = {Path(file.name).stem for file in files}
    with (texts / "differences.tsv").open(encoding="utf-8", newline="") as file:
        lines = [line for line in csv.reader(file, delimiter="\t") if line[0] in names]
    not_measured = {line[1] for line in lines if line[2] == NOT_MEASURED}
    measured = [line for line in lines if line[2] != NOT_MEASURED]
    listed = Counter(Word(verse, side, edition.translation.fold(word)) for _, verse, side, word, _ in measured)
    # A listed word may be written apart, as `въ соуе` is. Then each of its parts stands for it.
    wholes = {word._replace(folded=part): word for word in listed for part in word.folded.split()}
    wholes |= {word: word for word in listed}
    uncovered = listed.copy()
    unfound = listed.copy()
    marked_rows = real_rows = 0
    for collated in collation.tables:
        for suggested in suggested_in(collated.file._replace(data=collated.workbook), edition):
            covered = Counter(wholes.get(word, word) for word in suggested.words)
            marked = Counter(wholes.get(word, word) for word in suggested.marked)
            if not_measured.isdisjoint(word.verse for word in suggested.words):
                real = (unfound & marked).total()
                marked_rows += suggested.marked_rows
                real_rows += min(suggested.marked_rows, real)
                if show and real < suggested.marked_rows:
                    print("not real:", suggested.shown)
                if show and (unfound - marked) & covered:
                    print("not marked:", suggested.shown)
            uncovered -= covered
            unfound -= marked
    if show:
        print(*(f"missed: {' '.join(word)}" for word in uncovered), sep="\n")
    total = listed.total()
    return Score(
        total, 1 - uncovered.total() / total, 1 - unfound.total() / total, marked_rows, real_rows / marked_rows
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="+", type=Path)
    parser.add_argument("--texts", type=Path, required=True)
    parser.add_argument("--lists", nargs="*", type=Path, default=[])
    parser.add_argument("--show", action="store_true", help="list what is missed, and what is not real")
    options = parser.parse_args()
    print(measure(options.tables, options.texts, options.lists, options.show))


if __name__ == "__main__":
    main()
