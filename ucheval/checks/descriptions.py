"""Checks the list of lemmas against the tables, and makes descriptions of what is sound in it."""

from collections.abc import Iterator

from ucheval.model.description import NOTE_LINK, Description, Descriptions, Headword, NotePiece, OwnColumn
from ucheval.model.edition import Edition
from ucheval.model.marks import MARKS
from ucheval.office.sheet import BOOLEAN, ERROR, Cell, cell_name
from ucheval.script.normalise import lemma_spelling
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, quoted
from ucheval.table import lemma_list as columns
from ucheval.table.cell_values import lacks_its_value
from ucheval.table.lemma_list import Heading, ListedLemma, ListSheet


class Describer:
    """Makes `descriptions` from the list of lemmas, and collects the list's faults in `problems`."""

    def __init__(
        self, file: str, sheets: dict[str, ListSheet], lemmas: set[Headword], is_whole: bool, edition: Edition
    ) -> None:
        """`is_whole` says that `lemmas` are those of all the tables. Otherwise a missing one means nothing."""
        self._edition = edition
        self._own = columns.own_headings(edition)
        self._file = file
        self._sheets = sheets
        self._is_whole = is_whole
        self._lemmas = lemmas | {Headword(language, mark) for language in self._edition.languages for mark in MARKS}
        self.problems: list[Problem] = []
        self._alike: dict[Headword, set[Headword]] = {}
        rows = {headword: row for language in sheets for headword, row in self._valid_rows(language)}
        self._former: dict[Headword, Headword] = {}
        spellings = {headword: tuple(self._former_spellings(headword, row)) for headword, row in rows.items()}
        self._spellings = {headword.lemma for headword in self._lemmas.union(self._former)}
        self.descriptions: Descriptions = {
            headword: Description(
                row.texts.get(columns.PART, ""),
                row.texts.get(columns.MEANING, ""),
                tuple(self._parse_note(headword.language, row, columns.NOTE)),
                tuple(self._see_also(headword.language, row)),
                spellings[headword],
                tuple(self._own_columns(headword.language, row)),
            )
            for headword, row in rows.items()
        }
        for heading in self._own:
            if not any(heading in sheet.columns for sheet in sheets.values()):
                cause = tr("The settings name the column {name}, and no sheet has it.", name=quoted(heading.english))
                self.problems.append(Problem(file, "", "lemma-list", cause, tr("Spell the heading alike in both.")))

    def _report(self, language: str, row: int, heading: Heading, cause: str, remedy: str) -> None:
        sheet = self._sheets[language]
        cell = f"{sheet.sheet.name}!{cell_name(sheet.columns.get(heading, 0), row)}"
        self.problems.append(Problem(self._file, cell, "lemma-list", cause, remedy))

    def _valid_rows(self, language: str) -> Iterator[tuple[Headword, ListedLemma]]:
        """Yields the rows whose lemma is in the tables, and reports those that lack one, repeat one or are outdated."""
        sheet = self._sheets[language]
        first: dict[str, int] = {}
        if sheet.rows and not sheet.heading_row:
            cause = tr("No column is headed lemma, so the sheet was not read.")
            self._report(language, 1, columns.LEMMA, cause, tr("Type the headings again."))
        for row in sheet.rows:
            typed = [heading for heading, text in row.texts.items() if text and heading not in columns.HELPS]
            self._drop_unreadable_cells(language, row)
            if typed and not row.lemma:
                self._report(language, row.row, columns.LEMMA, tr("The row has no lemma."), tr("Type it."))
            elif row.lemma and first.setdefault(row.lemma, row.row) != row.row:
                cause = tr(
                    "{lemma} is listed twice. Only row {row} counts.", lemma=quoted(row.lemma), row=first[row.lemma]
                )
                self._report(language, row.row, columns.LEMMA, cause, tr("Join the two rows."))
            elif Headword(language, row.lemma) in self._lemmas:
                yield Headword(language, row.lemma), row
            elif row.lemma and self._is_whole:
                remedy = tr(
                    "If it was respelled, move what it says to the new row, and put this spelling under formerly."
                )
                cause = tr("{lemma} is no longer in the tables.", lemma=quoted(row.lemma))
                self._report(language, row.row, columns.LEMMA, cause, remedy)

    def _drop_unreadable_cells(self, language: str, row: ListedLemma) -> None:
        """Reports the cells of a row that hold an error, a date or the like, and keeps them from being published."""
        sheet = self._sheets[language]
        for heading in list(row.texts):
            cell = sheet.sheet.rows[row.row][sheet.columns[heading]]
            if heading not in columns.HELPS and (fault := _fault(cell, may_be_a_date=heading in self._own)):
                del row.texts[heading]
                self._report(language, row.row, heading, *fault)

    def _former_spellings(self, headword: Headword, row: ListedLemma) -> Iterator[str]:
        """Yields a lemma's former spellings, and reports one that is still a lemma or belongs to another."""
        for spelling in row.lemmas_in(columns.FORMERLY):
            former = Headword(headword.language, spelling)
            if former in self._lemmas or self._former.setdefault(former, headword) != headword:
                cause = tr("{lemma} is still a lemma, or is another's former spelling.", lemma=quoted(spelling))
                self._report(headword.language, row.row, columns.FORMERLY, cause, tr("Correct it, or take it out."))
            else:
                yield spelling

    def _folded(self, language: str, lemma: str) -> Headword:
        return Headword(language, self._edition.languages[language].fold(lemma))

    def _find_link_target(self, name: str, language: str, row: ListedLemma, heading: Heading) -> Headword | None:
        """Finds the entry that a link names, in either language, or returns None.

        A former spelling will do, and so will a name that is like just one lemma but for case and accents.
        """
        for named in (Headword(language, name), Headword(self._edition.other[language], name)):
            if named in self._lemmas or named in self._former:
                return self._former.get(named, named)
        if not self._alike:
            for headword in (*self._lemmas, *self._former):
                self._alike.setdefault(self._folded(*headword), set()).add(self._former.get(headword, headword))
        keys = [self._folded(either, name) for either in self._edition.languages]
        alike = {headword for key in keys for headword in self._alike.get(key, ())}
        if len(alike) == 1:
            return next(iter(alike))
        if self._is_whole:
            self._report(
                language, row.row, heading, tr("{name} is no lemma.", name=quoted(name)), tr("Correct the link.")
            )
        return None

    def _see_also(self, language: str, row: ListedLemma) -> Iterator[Headword]:
        names = row.lemmas_in(columns.SEE_ALSO, self._spellings)
        targets = [self._find_link_target(name, language, row, columns.SEE_ALSO) for name in names]
        return filter(None, dict.fromkeys(targets))

    def _own_columns(self, language: str, row: ListedLemma) -> Iterator[OwnColumn]:
        for heading in self._own:
            if row.texts.get(heading):
                yield OwnColumn(heading.english, tuple(self._parse_note(language, row, heading)))

    def _parse_note(self, language: str, row: ListedLemma, heading: Heading) -> Iterator[NotePiece]:
        """Splits a cell's text into plain pieces and [[links]]."""
        note = row.texts.get(heading, "")
        position = 0
        for link in NOTE_LINK.finditer(note):
            name = link["target"].strip()
            yield NotePiece(note[position : link.start()])
            yield NotePiece(link["label"] or name, self._find_link_target(lemma_spelling(name), language, row, heading))
            position = link.end()
        if note[position:]:
            yield NotePiece(note[position:])


def _fault(cell: Cell, may_be_a_date: bool) -> tuple[str, str] | None:
    """Returns the cause and the remedy if a cell holds something other than text."""
    if cell.kind == ERROR or lacks_its_value(cell):
        remedy = tr("Open the workbook in Excel or LibreOffice and save it, or type the value in.")
        return tr("The cell holds an error, or a formula with no value."), remedy
    if (cell.kind == BOOLEAN or columns.is_date(cell)) and not may_be_a_date:
        what = tr("TRUE or FALSE") if cell.kind == BOOLEAN else tr("a date, time or fraction")
        cause = tr("Excel has turned the text into {what}.", what=what)
        return cause, tr("Format the column as Text, then type it again.")
    return None
