"""Measures what `align` suggests in some homilies of ../shared/habits, when it is taught by the others."""

import argparse
import io
import random
import time
from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

import openpyxl

from ucheval.editing.sermons import suggest_source
from ucheval.model.edition import Edition
from ucheval.office.package import WorkbookFile
from ucheval.prepare.teachers import Teachers, read_lists
from ucheval.project.project import open_project
from ucheval.script.normalise import clean
from ucheval.table.editable import SURE, EditableRow
from ucheval.table.resolving import open_table

SHARED = Path(__file__).resolve().parents[2] / "shared"
HOMILIES = ("20", "27", "30", "33", "35", "37", "39", "42", "44")
NOT_MEASURED = "?"


class Word(NamedTuple):
    """A line of a homily's .tsv. A сѧ that belongs to the verb above has no lemma."""

    address: str
    word: str
    lemma: str
    sublemma: str


class Scores:
    """Counts, for each measure, how many cases there are and in how many of them the suggestion is right."""

    def __init__(self) -> None:
        self.given = Counter[str]()
        self.held = Counter[str]()
        self.misses: dict[str, Counter[str]] = {}

    def count(self, measure: str, holds: bool, example: str = "") -> None:
        self.given[measure] += 1
        self.held[measure] += holds
        if not holds:
            self.misses.setdefault(measure, Counter())[example] += 1

    def share(self, measure: str) -> float:
        return self.held[measure] / self.given[measure]


def words_of(homily: str) -> list[Word]:
    lines = (SHARED / "habits" / f"{homily}.tsv").read_text(encoding="utf-8").splitlines()
    return [Word(*line.split("\t")) for line in lines]


def bare_table(homily: str, edition: Edition) -> WorkbookFile:
    """Returns a table of the homily's addresses and words alone."""
    book = openpyxl.Workbook()
    columns = edition.columns
    for word in words_of(homily):
        book.worksheets[0].append(
            {columns.address + 1: word.address, columns.group(edition.translation.key).word + 1: word.word}
        )
    data = io.BytesIO()
    book.save(data)
    return WorkbookFile(f"{homily}.xlsx", f"{homily}.xlsx", data.getvalue())


def measure(teaching: Sequence[str], with_greek: bool, with_lists: bool = True) -> Scores:
    """Aligns the homilies that do not teach, and scores what is suggested in them."""
    project = open_project([SHARED / "habits" / f"{homily}.xlsx" for homily in teaching], None)
    edition = project.edition
    lists = sorted((SHARED / "lexicons").rglob("*.conll")) if with_lists else []
    teachers = Teachers(list(project.load()[0].phrases), read_lists(edition, lists))
    others = [homily for homily in HOMILIES if homily not in teaching]
    tables = [bare_table(homily, edition) for homily in others]
    aligned, _ = suggest_source(tables, SHARED / "suprasliensis" if with_greek else None, teachers, edition)
    scores = Scores()
    for homily, table, result in zip(others, tables, aligned, strict=True):
        rows = open_table(table._replace(data=result.workbook), edition).rows
        score(words_of(homily), rows, edition, scores)
    return scores


def score(words: list[Word], rows: list[EditableRow], edition: Edition, scores: Scores) -> None:
    """Compares one homily's suggested rows with its right words, and adds the results to the scores."""
    columns = edition.columns.group(edition.translation.key)
    for position, (word, row) in enumerate(zip(words, rows, strict=True)):
        if NOT_MEASURED in (word.lemma, word.sublemma):
            continue
        lemma = row.cell(columns.lemma)
        sublemma = row.cell(columns.sublemmas[0])
        following = words[position + 1 : position + 3]
        example = f"{word.word} {' '.join(other.word for other in following)}: {lemma.text} {sublemma.text}"
        example += f" for {word.lemma} {word.sublemma}"
        is_in_a_phrase = any(row.cell(column).fill for column in edition.columns.words)
        is_right = lemma.text == clean(word.lemma, edition.private_use)
        if word.lemma:
            scores.count("lemmas", is_right, f"{word.word}: {lemma.text} for {word.lemma} ({lemma.state})")
        if word.lemma and lemma.state == SURE:
            scores.count("blue lemmas", is_right, f"{word.word}: {lemma.text} for {word.lemma}")
        if word.sublemma:
            scores.count("cases", sublemma.text == word.sublemma, example)
            if sublemma.state == SURE:
                scores.count("blue cases", sublemma.text == word.sublemma, example)
        elif following and not following[0].lemma:
            is_joined = is_in_a_phrase and lemma.text.endswith(" сѧ") and not rows[position + 1].text(columns.lemma)
            scores.count("verbs with сѧ", is_joined, example)
            scores.count("verbs with сѧ and the right lemma", is_joined and is_right, example)
        elif word.lemma:
            has_either = bool(sublemma.text) or lemma.text.endswith(" сѧ") or is_in_a_phrase
            scores.count("other words with neither", not has_either, example)


def splits(count: int) -> Sequence[Sequence[str]]:
    """Returns the first four homilies, the last four, and then four that are drawn by lot."""
    lots = random.Random(0)
    first, *others, last = combinations(HOMILIES, 4)
    lots.shuffle(others)
    return [first, last, *others][:count]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("teaching", nargs="*", help="the numbers of the homilies that teach")
    parser.add_argument("--splits", type=int, default=6, help="without numbers, try so many sets of four")
    parser.add_argument("--greek", action="store_true", help="align with the Greek of ../shared/suprasliensis")
    parser.add_argument("--no-lists", action="store_true")
    parser.add_argument("--errors", type=int, default=0, help="list so many of the commonest of each kind")
    options = parser.parse_args()
    for teaching in [options.teaching] if options.teaching else splits(options.splits):
        started = time.process_time()
        scores = measure(teaching, options.greek, not options.no_lists)
        print(f"Taught by {' '.join(teaching)}, in {time.process_time() - started:.0f} CPU seconds:")
        for name, given in sorted(scores.given.items()):
            print(f"  {name}: {scores.share(name):.2%} of {given:,}")
            for example, count in scores.misses.get(name, Counter()).most_common(options.errors):
                print(f"    {count} {example}")


if __name__ == "__main__":
    main()
