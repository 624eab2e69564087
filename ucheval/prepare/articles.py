"""The Greek for a table that is being extracted. There each article gets a row of its own, as the philologists do."""

from itertools import count
from pathlib import Path
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.languages import GREEK, SLAVONIC
from ucheval.model.marks import NOTHING
from ucheval.office.sheet import cell_name
from ucheval.prepare.affinity import ARTICLE, Token
from ucheval.prepare.align import Written, greek_cells, left_over, note, note_cells
from ucheval.prepare.aligner import Aligner, Passage, Sermon
from ucheval.prepare.links import Link
from ucheval.prepare.words import Word
from ucheval.script.normalise import clean

_PHRASE_FILL, _GRAMMATICAL_FILL = "FFFFCC", "FCD5B4"
# These stand second in their clause, and so between an article and its word.
_PARTICLES = ("δέ", "γάρ", "οὖν", "μέν", "τε", "γε")


class WithGreek(NamedTuple):
    words: list[Word]  # with the articles' rows, and an empty row between two phrases that would touch
    cells: list[Written]
    notes: dict[str, list[str]]


def _articles_of(place: int, passage: Passage, linked: set[int]) -> list[int]:
    articles: list[int] = []
    if passage.lemmas[place].lemma not in _PARTICLES:
        for before in reversed(range(place)):
            if passage.lemmas[before].lemma == ARTICLE and before not in linked:
                articles.insert(0, before)
            elif passage.lemmas[before].lemma not in _PARTICLES:
                break
    return articles


def add_greek(words: list[Word], source: Path, greek: list[str], aligner: Aligner, edition: Edition) -> WithGreek:
    passage, columns = aligner.passage(source, greek), edition.columns.group(GREEK)
    places = [place for place, word in enumerate(words) if word.text]
    tokens = [Token(clean(words[place].text, edition.private_use), "") for place in places]
    (found,) = aligner.link([Sermon(tokens, passage, {})])
    links = {places[number]: link for number, link in found.items()}
    linked = {link.greek for link in links.values()}

    result, rows, last_in_phrase = WithGreek([], [], {}), dict[int, int](), -1

    def add_row(word: Word, link: Link | None, fill: str) -> None:
        result.words.append(word)
        if link:
            row = rows[link.greek] = len(result.words)
            cell, lemma = greek_cells(link, passage, row, edition)
            result.cells.extend([cell._replace(fill=fill), lemma])
            result.notes[cell_name(columns.word, row)] = note(link, passage)

    for place, word in enumerate(words):
        link = links.get(place)
        articles = _articles_of(link.greek, passage, linked) if link and len(columns.sublemmas) > 1 else []
        if articles and last_in_phrase == len(result.words):
            result.words.append(Word("", "", ""))
        for article in articles:
            add_row(
                Word(word.address, word.line, NOTHING), links[place]._replace(greek=article, others=()), _PHRASE_FILL
            )
            result.cells.append(Written(edition.columns.group(SLAVONIC).lemma, len(result.words), NOTHING))
            result.cells.append(Written(columns.sublemmas[1], len(result.words), "", fill=_GRAMMATICAL_FILL))
        add_row(word, link, _PHRASE_FILL if articles else "")
        last_in_phrase = len(result.words) if articles else last_in_phrase
    for row, spare in left_over(greek, rows, set(), 1).items():
        result.cells.extend(note_cells(spare, row, count(edition.columns.notes + bool(result.words[row - 1].notes))))
    return result
