"""Measures suggested lemmas on a text whose lemmas are known: a folder of tables, or a treebank."""

import argparse
from collections import Counter
from pathlib import Path

from ucheval.model.language import Language
from ucheval.model.marks import MAIN, MARKS
from ucheval.prepare import spelling
from ucheval.prepare.lemmas.index import Pairs
from ucheval.prepare.lemmas.word_lists import pairs_in
from ucheval.prepare.teachers import Teachers, read_lists, tables_and_lists
from ucheval.project.project import open_project
from ucheval.script.steps import Steps
from ucheval.settings.file import SettingsFile

# What later scribes did to a text's spelling, roughly.
COPIES = {
    "russian": Steps([["([жчшщ]|шт)[ѧꙙѩ]", "$1а"], "ѫ:оу ѭ:ю ѧ:ꙗ ꙙ:ꙗ ѩ:ꙗ", ["шт", "щ"], ["жд", "ж"], ["тъ$", "ть"]]),
    "serbian": Steps(["ѫ:оу ѭ:ю ѧ:е ꙙ:е ѩ:ѥ ъ:ь ꙑ:и"]),
}


def known_pairs(text: Path, language: Language) -> Pairs:
    """Counts the forms with their right lemmas in a folder of tables, or in a treebank."""
    if text.suffix.startswith(".conll"):
        return pairs_in(text, SettingsFile(None).edition({}), language)
    rows = (row for phrase in open_project([text], None).load()[0].phrases for row in phrase)
    readings = (row.readings[language.key].get(MAIN) for row in rows)
    return Counter(
        (reading.word, reading.lemma) for reading in readings if reading and reading.lemma and reading.word not in MARKS
    )


def convention_aside(lemma: str, language: Language) -> str:
    """Returns a key that is equal for two lemmas that differ only by a convention of spelling or by a label."""
    word = spelling.headword(lemma.partition("#")[0])
    return spelling.usual_key(language.spelling.listed_lemma(word).replace(" ", ""), language)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path)
    parser.add_argument("teachers", type=Path, nargs="*", help="tables and lists to learn from")
    parser.add_argument("--language", choices=("sla", "gre"), default="sla")
    parser.add_argument("--copy", choices=COPIES, help="respell the text first")
    parser.add_argument("--errors", type=int, default=0, help="list so many of the commonest")
    options = parser.parse_args()
    edition = SettingsFile(None).edition({})
    language = edition.languages[options.language]
    respelled = COPIES.get(options.copy, Steps())
    tables, lists = tables_and_lists(options.teachers, edition)
    phrases = list(open_project(tables, None).load()[0].phrases) if tables else []
    suggester = Teachers(phrases, read_lists(edition, lists)).suggester(language)
    given = Counter[str]()
    right = Counter[str]()
    errors = Counter[str]()
    for (word, lemma), count in known_pairs(options.text, language).items():
        suggestion = suggester.suggest(respelled(word))
        kinds = ["all", "blue" if suggestion.is_sure else "orange", suggestion.tier] if suggestion else ["all"]
        given.update(dict.fromkeys(kinds, count))
        if suggestion and convention_aside(suggestion.lemma, language) == convention_aside(lemma, language):
            right.update(dict.fromkeys(kinds, count))
        elif suggestion:
            errors[f"{word}: {suggestion.lemma} for {lemma} ({suggestion.tier})"] += count
    for kind, count in given.most_common():
        print(f"{kind}: {count:,} words ({count / given['all']:.1%}), {right[kind] / count:.1%} right")
    for error, count in errors.most_common(options.errors):
        print(count, error)


if __name__ == "__main__":
    main()
