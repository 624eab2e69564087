"""Suggests the source for a table that is being extracted. An article that the translation lacks gets its own row."""

from collections.abc import Callable
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.language import Language
from ucheval.model.marks import NOTHING, SEE_BELOW
from ucheval.office.package import WorkbookFile
from ucheval.prepare.affinity import Token
from ucheval.prepare.aligner import Aligner, Passage, Sermon
from ucheval.prepare.habits.habits import Habits
from ucheval.prepare.habits.whole_table import with_habits
from ucheval.prepare.left_over import left_over
from ucheval.prepare.links import Link
from ucheval.prepare.suggested_cells import link_cells, unlinked_word_cells
from ucheval.prepare.variants.apparatus_rows import with_variants
from ucheval.prepare.words import Word, spans_of_noted_readings
from ucheval.script.normalise import clean
from ucheval.table.editable import EditableRow
from ucheval.table.resolving import open_table
from ucheval.table.screen import GRAMMATICAL_FILL, PHRASE_FILL
from ucheval.table.writing import TableChanges, write_table


class LinkedWord(NamedTuple):
    """A row of the new table. An empty word parts two phrases that would touch."""

    word: Word
    link: Link | None = None
    is_in_phrase: bool = False
    is_article: bool = False


def articles_before(
    place: int, lemma_at: Callable[[int], str], is_linked: Callable[[int], object], language: Language
) -> list[int]:
    """Returns the places of the articles of the source word at `place`, except those that are linked.

    A particle that stands second in its clause may come between an article and its word.
    """
    articles: list[int] = []
    if lemma_at(place) not in language.particles:
        for before in reversed(range(place)):
            if lemma_at(before) == language.article and not is_linked(before):
                articles.insert(0, before)
            elif lemma_at(before) not in language.particles:
                break
    return articles


def link_words(words: list[Word], passage: Passage, aligner: Aligner, edition: Edition) -> list[LinkedWord]:
    """Links a transcription's words to the passage, and returns the new table's rows, those for articles too."""
    places = [place for place, word in enumerate(words) if word.text]
    tokens = [Token(clean(words[place].text, edition.private_use), "") for place in places]
    (links_by_token,) = aligner.link([Sermon(tokens, passage, {})])
    links = {places[number]: link for number, link in links_by_token.items()}
    linked = {link.source for link in links.values()}
    can_mark_grammatical_rows = len(edition.columns.group(edition.source.key).sublemmas) > 1
    gives_articles_rows = can_mark_grammatical_rows and not edition.translation.article

    def lemma_at(place: int) -> str:
        return passage.lemmas[place].lemma

    # Further rows would cut a witness's reading of several words in two.
    below_an_arrow = {place for span, _ in spans_of_noted_readings(words) for place in span[1:]}
    below_an_arrow |= {place + 1 for place, word in enumerate(words) if SEE_BELOW in word.variants}
    rows: list[LinkedWord] = []
    for place, word in enumerate(words):
        link = links.get(place)
        articles = (
            articles_before(link.source, lemma_at, linked.__contains__, edition.source)
            if link and gives_articles_rows and place not in below_an_arrow
            else []
        )
        if articles and rows and rows[-1].is_in_phrase:
            rows.append(LinkedWord(Word("", "", "")))
        for article in articles:
            article_link = links[place]._replace(source=article, others=())
            rows.append(
                LinkedWord(Word(word.address, word.line, NOTHING), article_link, is_in_phrase=True, is_article=True)
            )
        rows.append(LinkedWord(word, link, is_in_phrase=bool(articles)))
    return rows


def write_links(
    file: WorkbookFile, linked: list[LinkedWord], passage: Passage, aligner: Aligner, edition: Edition
) -> bytes:
    """Writes the source, the edition's habits and the variants into a new table that has just these words."""
    table = open_table(file, edition)
    changes = TableChanges()
    source_word = edition.columns.group(edition.source.key).word
    stored = [table.by_number.get(number, EditableRow(number, {})) for number in range(1, len(linked) + 1)]
    rows = [_with_link(row, linked_word, passage, edition) for row, linked_word in zip(stored, linked, strict=True)]
    rows = with_habits(rows, Habits(aligner.teachers, aligner, edition))
    rows = with_variants(rows, [linked_word.word for linked_word in linked], aligner.lemmas_of, edition)
    numbers = {}  # These are the rows' numbers, by the place of their source word.
    for row, linked_word in zip(rows, linked, strict=True):
        if linked_word.link and row.text(source_word):
            numbers[linked_word.link.source] = row.number
    unlinked = left_over(passage.words, numbers, set(), 1)
    for before, row in zip(stored, rows, strict=True):
        notes = unlinked_word_cells(row, unlinked.get(row.number, []), (), edition)
        changes.set_differences(before, row.with_cells(notes))
    return write_table(table, changes, edition).data


def _with_link(row: EditableRow, linked_word: LinkedWord, passage: Passage, edition: Edition) -> EditableRow:
    """Returns a row with its suggested source word, and with the fills and marks of an article's phrase."""
    translation, source = map(edition.columns.group, edition.languages)
    cells = link_cells(row, linked_word.link, passage, edition) if linked_word.link else {}
    if linked_word.is_in_phrase:
        cells[source.word] = cells[source.word].with_fill(PHRASE_FILL)
    if linked_word.is_article:
        cells[translation.lemma] = row.cell(translation.lemma).with_text(NOTHING)
        cells[source.sublemmas[1]] = row.cell(source.sublemmas[1]).with_text("").with_fill(GRAMMATICAL_FILL)
    return row.with_cells(cells)
