"""Measures lemma suggestions: learns from all workbooks but one, and suggests for the one left out."""

import argparse
from collections import Counter
from pathlib import Path

from ucheval.model.languages import SLAVONIC
from ucheval.model.marks import MAIN, MARKS
from ucheval.prepare.suggest import GUESS, Suggester
from ucheval.project.project import open_project


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--every", type=int, default=1, help="leave out every nth workbook in turn")
    options = parser.parse_args()
    tables = open_project([options.corpus], None).load()[0].tables
    words, given, right = 0, Counter[str](), Counter[str]()
    left_out = tables[:: options.every]
    for table in left_out:
        suggester = Suggester(phrase for other in tables if other is not table for phrase in other.phrases)
        for row in (row for phrase in table.phrases for row in phrase):
            main_text = row.readings[SLAVONIC].get(MAIN)
            if main_text and main_text.word and main_text.lemma and main_text.word not in MARKS:
                words += 1
                if suggestion := suggester.suggest(main_text.word):
                    for tier in (suggestion.tier, *["exact or folded"] * (suggestion.tier != GUESS)):
                        given[tier] += 1
                        right[tier] += suggestion.lemma == main_text.lemma
    print(f"{len(left_out)} workbooks left out in turn, {words:,} words")
    for tier in sorted(given):
        print(f"{tier}: covers {given[tier] / words:.1%}, right in {right[tier] / given[tier]:.1%}")


if __name__ == "__main__":
    main()
