"""Finds the rows that a URL of "Review by word" asks for: a finding's, an offer's, or those of a word or a pair."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from openpyxl.utils.cell import coordinate_to_tuple

from ucheval.desk.desk import Desk
from ucheval.desk.findings import Card, finding_named
from ucheval.office.package import read_file
from ucheval.review import same_form, word_query
from ucheval.review.review import Review
from ucheval.review.word_query import FoundReading, FoundRow, KeyedRow, WordQuery
from ucheval.script.normalise import clean
from ucheval.system.problems import Place, UchevalError

_CELL = re.compile("[A-Z]{1,3}[1-9][0-9]*")
_MOST_SIMILAR = 30
FIELDS = ("finding", "typed_word", "beside", "form", "lemma", "counterpart", "language", "offer", "sermon", "start")


class Search(NamedTuple):
    """The result of a search: the rows that were found, and the finding's card or the ways to narrow the search."""

    rows: list[FoundRow]
    card: Card | None = None
    # By the field of the URL that narrows the search, its commonest values with their counts.
    narrowings: Mapping[str, list[tuple[str, int]]] = {}


def is_read_as_it_is(desk: Desk, review: Review, name: str) -> bool:
    """Tells whether the desk has read a table since it was last saved."""
    try:
        return read_file(review.files[name].table) == desk.sermons[name].file.data
    except (UchevalError, OSError):
        return True  # It will be left out, as any table that cannot be read is.


def search(asked: Mapping[str, str], desk: Desk, review: Review) -> Search:
    """Finds the rows that a URL asks for. `asked` has those of the FIELDS that the URL gives."""
    if "finding" in asked:
        return _rows_of_a_finding(finding_named(desk, asked["finding"]), desk, review)
    texts = {field: clean(text, review.edition.private_use) for field, text in asked.items()}
    query = WordQuery(**{field: texts[field] for field in WordQuery._fields if field in texts})
    if query.is_empty:
        return Search([])
    if "offer" in asked and query.language in review.edition.languages:
        return Search(list(_rows_of_an_offer(query, asked.get("sermon", ""), desk, review)))
    sermons = {name: _keyed_rows(name, desk, review) for name in desk.sermons if name in review.files}
    readings = word_query.find_readings(query, sermons, review.edition)
    return Search([reading.row for reading in readings], narrowings=_narrowings(readings, query))


def similar_lemmas(asked: Mapping[str, str], desk: Desk) -> list[str]:
    """Finds the lemmas that begin with a word that was typed and not found."""
    lexicon = desk.lexicon
    similar = []
    if lexicon is None:
        return []
    for key, language in lexicon.edition.languages.items():
        if beginning := language.fold(asked.get("typed_word", "")):
            similar += [lemma for lemma in lexicon.entries(key) if language.fold(lemma).startswith(beginning)]
    return similar[:_MOST_SIMILAR]


def _keyed_rows(name: str, desk: Desk, review: Review) -> Iterable[KeyedRow]:
    """Returns a sermon's rows with their keys.

    Opening a sermon takes long, so they come from the desk's own reading wherever that is up to date.
    """
    if name not in review.sermons_with_decisions and is_read_as_it_is(desk, review, name):
        return word_query.keyed_rows_as_saved(desk.loaded[desk.sermons[name].file.path].table.phrases)
    sermon = review.sermon_if_readable(name)
    return word_query.keyed_rows_as_decided(sermon) if sermon else ()


def _narrowings(readings: Sequence[FoundReading], query: WordQuery) -> dict[str, list[tuple[str, int]]]:
    """Counts the lemmas, forms and counterparts among what was found, where there are several."""
    spellings: dict[str, Counter[str]] = {}
    for reading in readings:
        spellings.setdefault(reading.folded_form, Counter())[reading.form] += 1
    counts = {"lemma": Counter(reading.lemma for reading in readings)}
    counts["form"] = Counter({forms.most_common(1)[0][0]: forms.total() for forms in spellings.values()})
    counts["counterpart"] = Counter(lemma for reading in readings for lemma in reading.counterparts)
    narrowings = {}
    for field, counted in counts.items():
        values = [(value, count) for value, count in counted.most_common() if value and count < len(readings)]
        if values and not getattr(query, field):
            narrowings[field] = values
    return narrowings


def sermons_awaiting_lemmas(desk: Desk) -> list[str]:
    """Returns the names of the sermons that have suggestions, or rows that are not in the indices yet."""
    return [name for name, sermon in desk.sermons.items() if sermon.survey.unconfirmed or sermon.left_out]


def _rows_of_an_offer(query: WordQuery, first: str, desk: Desk, review: Review) -> Iterator[FoundRow]:
    """Finds the rows of the same form to which a lemma is offered. Those that are surely the same word are ticked."""
    group = review.edition.columns.group(query.language)
    names = list(dict.fromkeys([first, *sermons_awaiting_lemmas(desk)]))
    for place in same_form.find_same_form(review, query.form, group, names):
        yield FoundRow(place.sermon, place.row_key, group.lemma, is_ticked=place.is_surely_the_same_word)


def _rows_of_a_finding(card: Card | None, desk: Desk, review: Review) -> Search:
    if card is None:
        return Search([])
    rows: dict[tuple[str, str], FoundRow] = {}
    for places, is_for_comparison in ((card.places, False), (card.compared, True)):
        for found in _rows_at(places, desk, review):
            rows.setdefault((found.sermon, found.key), found._replace(is_for_comparison=is_for_comparison))
    return Search(list(rows.values()), card)


def _rows_at(places: Iterable[Place], desk: Desk, review: Review) -> Iterator[FoundRow]:
    for place in places:
        name = desk.sermon_names.get(place.file)
        if name and name in review.files and _CELL.fullmatch(place.cell):
            number, column = coordinate_to_tuple(place.cell)
            yield FoundRow(name, str(number), column - 1)
