"""Measures suggested lemmas: on each workbook of a corpus in turn, learning from the others, or on another text."""

import argparse
from collections import Counter
from pathlib import Path

from ucheval.model.marks import MAIN, MARKS
from ucheval.prepare.suggest import GUESS, Suggester
from ucheval.project.project import open_project


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, nargs="+")
    parser.add_argument("--on", type=Path, help="the other text")
    parser.add_argument("--language", help="its key, such as gre (default: the translation)")
    options = parser.parse_args()
    lexicon = open_project(options.corpus, None).load()[0]
    tables, language = lexicon.tables, lexicon.edition.languages[options.language or lexicon.edition.translation.key]
    others = open_project([options.on], None).load()[0].tables if options.on else []
    words, given, right = 0, Counter[str](), Counter[str]()
    for tested in [others] if others else [[table] for table in tables]:
        learnt = (phrase for table in tables if table is not tested[0] for phrase in table.phrases)
        suggester = Suggester(learnt, language)
        for row in (row for table in tested for phrase in table.phrases for row in phrase):
            main_text = row.readings[language.key].get(MAIN)
            if main_text and main_text.word and main_text.lemma and main_text.word not in MARKS:
                words += 1
                if suggestion := suggester.suggest(main_text.word):
                    colour = "orange" if suggestion.tier == GUESS else "blue"
                    given[colour] += 1
                    right[colour] += suggestion.lemma == main_text.lemma
    print(f"{words:,} words, {words - given.total():,} without a suggestion")
    for colour in sorted(given):
        print(f"{colour}: covers {given[colour] / words:.1%}, right in {right[colour] / given[colour]:.1%}")


if __name__ == "__main__":
    main()
