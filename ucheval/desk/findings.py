"""Arranges the findings as the desk shows them: one card to a cause, however many cells have it."""

import hashlib
import json
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ucheval.checks.accept import finding_words
from ucheval.desk.desk import Desk
from ucheval.model.rows import Row
from ucheval.office.sheet import column_letter
from ucheval.proofreading.finding import Finding, Renaming
from ucheval.system.codes import NOT_YET_DONE
from ucheval.system.problems import Place, Problem
from ucheval.table.editable import EditableCell, editable_row

_ROWS_SHOWN = 3  # One card shows so many rows. Its other cells are only named.
_COMPARED_ROWS_SHOWN = 2
_CELL = re.compile("[A-Z]+(?P<row>[0-9]+)")


class ShownRow(NamedTuple):
    """A table's row as a card shows it, with links to its entries and its line."""

    place: Place
    cells: dict[str, EditableCell]  # The keys are the columns' letters.
    links: dict[str, str]  # The keys are the links' texts.


class Card(NamedTuple):
    """One finding as the desk shows it, with its cells, some of their rows, and the buttons that mend or accept it."""

    problem: Problem
    places: list[Place]
    rows: list[ShownRow]
    acceptance: str  # The form sends this to accept the finding. It is empty if the finding cannot be accepted.
    renamings: Sequence[Renaming]  # Each would mend it, and has a button.
    review_name: str  # This is its name in the review by word. It has none unless it has cells in a sermon's rows.
    compared: Sequence[Place] = ()  # These cells seem right, and the finding's own cells differ from them.
    compared_rows: Sequence[ShownRow] = ()

    @property
    def spellings(self) -> list[tuple[str, str]]:
        """Returns the pairs of spellings that its buttons offer, each pair once and the usual spelling first."""
        pairs: list[tuple[str, str]] = []
        for renaming in self.renamings:
            if (renaming.old, renaming.new) not in pairs:
                pairs.append((renaming.new, renaming.old))
        return pairs


def name_of_finding(problem: Problem) -> str:
    """Returns a short name for a finding's URL.

    It is the same in every process, and wherever the finding's cells are.
    """
    return hashlib.sha256(f"{problem.code} {problem.message}".encode(errors="replace")).hexdigest()[:12]


def finding_named(desk: Desk, name: str) -> Card | None:
    """Returns the card of the finding that has this name, with its cells in all the sermons."""
    if plain := cards(desk, (problem for problem in desk.faults if name_of_finding(problem) == name)):
        return plain[0]
    for finding in desk.proofreading.findings:
        if name_of_finding(finding.problem) == name:
            return proofreading_card(desk, finding)
    return None


def cards(desk: Desk, problems: Iterable[Problem], only_in: str = "") -> list[Card]:
    """Makes a card for each cause among the problems. With `only_in`, only that workbook's cells are included."""
    by_cause: dict[tuple[str, str], tuple[Problem, list[Place]]] = {}
    for problem in problems:
        places = [place for place in problem.places if only_in in ("", place.file)]
        if places and problem.code not in NOT_YET_DONE:
            by_cause.setdefault((problem.code, problem.message), (problem, []))[1].extend(places)
    return [_card(desk, problem, places) for problem, places in by_cause.values()]


def proofreading_card(desk: Desk, finding: Finding) -> Card:
    card = _card(desk, finding.problem, list(finding.problem.places))
    compared_rows = _shown_rows(desk, finding.compared[:_COMPARED_ROWS_SHOWN])
    return card._replace(renamings=finding.renamings, compared=finding.compared, compared_rows=compared_rows)


def _card(desk: Desk, problem: Problem, places: list[Place]) -> Card:
    rows = _shown_rows(desk, places[:_ROWS_SHOWN])
    review_name = name_of_finding(problem) if any(_is_in_a_row(desk, place) for place in places) else ""
    if problem.level == "error" or problem.code == "site-page":
        return Card(problem, places, rows, "", [], review_name)
    surveys = {place.file: desk.loaded[place.file].survey for place in places if place.file in desk.loaded}
    word_groups = list(dict.fromkeys(tuple(finding_words(problem, place, surveys.get(place.file))) for place in places))
    renamings = []
    if problem.code == "similar-lemmas":
        commonest, *others = word_groups[0]
        for other in others:
            renamings.append(Renaming(other, commonest, is_sublemma=False, language=""))
            renamings.append(Renaming(commonest, other, is_sublemma=False, language=""))
    return Card(
        problem, places, rows, json.dumps([problem.code, word_groups], ensure_ascii=False), renamings, review_name
    )


def _shown_rows(desk: Desk, places: Iterable[Place]) -> list[ShownRow]:
    return [row for place in places if (row := shown_row(desk, place))]


def _is_in_a_row(desk: Desk, place: Place) -> bool:
    """Tells whether the place is a cell in a row of a sermon's table."""
    cell = _CELL.fullmatch(place.cell)
    loaded = desk.loaded.get(place.file)
    return cell is not None and loaded is not None and int(cell["row"]) in loaded.records


def parse_acceptances(acceptances: Iterable[str]) -> list[tuple[str, list[str]]]:
    """Parses what the cards' accept buttons send into codes with their words.

    Raises ValueError or TypeError for what no card has sent.
    """
    return [(str(code), list(map(str, words))) for code, named in map(json.loads, acceptances) for words in named]


def shown_row(desk: Desk, place: Place) -> ShownRow | None:
    """Returns the row of a cell as a card shows it, or None if the place is no cell of a table."""
    cell = _CELL.fullmatch(place.cell)
    loaded = desk.loaded.get(place.file)
    if not cell or not loaded:
        return None
    number = int(cell["row"])
    if number not in loaded.records or desk.lexicon is None:
        return ShownRow(place, {}, {})
    row = editable_row(loaded.records[number], desk.lexicon.edition, notes={})
    cells = {column_letter(column): cell for column, cell in row.cells.items() if cell.text}
    parsed = desk.rows_of(place.file).get(number)
    return ShownRow(place, cells, _links(desk, parsed) if parsed else {})


def _links(desk: Desk, row: Row) -> dict[str, str]:
    """Returns the links from a row to its lemmas' entries and to its line in the text."""
    links: dict[str, str] = {}
    if desk.lexicon:
        for language, readings in row.readings.items():
            entries = desk.lexicon.entries(language)
            links |= {
                reading.lemma: entries[reading.lemma].url for reading in readings.values() if reading.lemma in entries
            }
    if url := desk.line_urls.get(row.address.start.text):
        links[row.address.text] = url
    return links
