"""Makes the list of lemmas and the editors' own pages follow a lemma that is respelled."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ucheval.editing.change import ChangedFile
from ucheval.editing.list_writer import ListWriter, SheetWriter, list_to_change
from ucheval.editing.merging import join_rows
from ucheval.editing.retyping import replaced, retyped_value, spelled
from ucheval.model.description import NOTE_LINK, Headword
from ucheval.model.edition import Edition
from ucheval.office.cell_styles import CellStyle
from ucheval.office.changed_copy import changing
from ucheval.office.package import read_file
from ucheval.office.sheet import TEXT, Cell, cell_name
from ucheval.office.workbook_changes import Difference
from ucheval.project.project import Project
from ucheval.script.decode import decode
from ucheval.site.own_links import WIKI_LINK
from ucheval.system.folders import files_in
from ucheval.system.messages import tr
from ucheval.system.problems import quoted
from ucheval.table.lemma_list import FORMERLY, LEMMA, NOTE, SEE_ALSO, ListedLemma, as_listed, name_spans, own_headings


@dataclass
class Respelling:
    """A change of a lemma's spelling, which the list of lemmas and the editors' pages must follow."""

    old: str
    new: str
    lemmas: set[Headword]  # These are the lemmas of the whole edition, before the change.
    # For each language in which the lemma is respelled, this says whether other tables keep the old lemma.
    stays: dict[str, bool]
    remarks: list[str] = field(default_factory=list)


class _Links:
    """Respells the links that name a lemma, so that each leads to the same word after the change."""

    def __init__(self, respelling: Respelling, former: dict[Headword, str], edition: Edition) -> None:
        self._edition = edition
        self._known = respelling.lemmas | former.keys()
        self._moved: dict[Headword, str] = {}
        old = respelling.old
        new = respelling.new
        for language, stays in respelling.stays.items():
            if not stays:
                self._moved[Headword(language, old)] = new
            # The new spelling may be one that another lemma has had, as when homonyms are numbered anew.
            owner = former.get(Headword(language, new), old)
            if owner != old and Headword(language, new) not in respelling.lemmas:
                self._moved[Headword(language, new)] = owner

    def _headword(self, name: str, language: str) -> Headword | None:
        candidates = (Headword(language, name), Headword(self._edition.other[language], name))
        return next((headword for headword in candidates if headword in self._known), None)

    def with_links_respelled(
        self, cell: Cell, spans: list[tuple[int, int]], language: str, is_list: bool = False
    ) -> Cell:
        """Returns the cell with its links respelled. `spans` are the places of the links in its text."""
        for start, end in reversed(spans):
            headword = self._headword(spelled(cell, start, end, self._edition), language)
            if headword in self._moved:
                is_bare = is_list and not cell.text[:start].endswith("[[")
                lemma = self._moved[headword]
                cell = replaced(cell, start, end, as_listed(lemma) if is_bare else lemma)
        return cell

    def in_list(self, cell: Cell, language: str) -> Cell:
        """Respells the links in a cell that lists lemmas."""

        def is_lemma(start: int, end: int) -> bool:
            return self._headword(spelled(cell, start, end, self._edition), language) is not None

        return self.with_links_respelled(cell, list(name_spans(cell.text, is_lemma)), language, is_list=True)

    def in_note(self, cell: Cell, language: str) -> Cell:
        """Respells the links in a cell of running text."""
        return self.with_links_respelled(
            cell, [link.span("target") for link in NOTE_LINK.finditer(cell.text)], language
        )


def follow_respelling(project: Project, respelling: Respelling) -> list[ChangedFile]:
    """Returns the changes to the list of lemmas and to the editors' pages that a respelling needs.

    A project without a list gets one, since that is where the old spelling and its URL are kept.
    """
    if project.found.lemma_list is None and all(respelling.stays.values()):
        return []
    edition = project.edition
    file = list_to_change(project)
    with changing(file) as copy:
        writer = ListWriter(project, file, copy)
        links = _Links(respelling, _lemmas_by_former_spelling(writer), edition)
        for language in writer.listed:
            respelling.remarks += _follow_links(writer, language, links, edition)
        for language, stays in respelling.stays.items():
            _respell_row(writer.sheet(language), respelling, stays)
        changed = writer.changed()
    if changed.before is None:
        respelling.remarks.append(tr("{file} is made, to keep the old page's address.", file=file.name))
    return [changed, *_respell_links_in_pages(edition.folder / "site_src", links, edition.translation.key)]


def _lemmas_by_former_spelling(writer: ListWriter) -> dict[Headword, str]:
    lemmas = {}
    for language, sheet in writer.listed.items():
        for row in sheet.rows:
            for spelling in row.lemmas_in(FORMERLY):
                if row.lemma:
                    lemmas[Headword(language, spelling)] = row.lemma
    return lemmas


def _follow_links(writer: ListWriter, language: str, links: _Links, edition: Edition) -> Iterator[str]:
    """Respells the links in one language's sheet, and yields remarks on those that cannot be changed."""
    listed = writer.listed[language]
    for heading in {NOTE, SEE_ALSO, *own_headings(edition)} & listed.columns.keys():
        column = listed.columns[heading]
        for row in listed.rows:
            if not row.texts.get(heading):
                continue
            cells = listed.sheet.rows[row.row]
            follow = links.in_list if heading == SEE_ALSO else links.in_note
            followed = follow(cells[column], language)
            if followed == cells[column]:
                continue
            sheet = writer.sheet(language)
            if sheet.can_put(heading, row.row):
                sheet.changes.cells.append(retyped_value(sheet.place(column, row.row), followed))
                cells[column] = followed  # A merge may yet take the cell to another row.
            else:
                place = f"{sheet.name}!{cell_name(column, row.row)}"
                yield tr("In the list of lemmas, a formula makes the link in {place}. Check it.", place=place)


def _write_former_spellings(sheet: SheetWriter, row: int, spellings: list[str]) -> None:
    sheet.put(FORMERLY, row, ", ".join(map(as_listed, dict.fromkeys(spellings))))


def _release_spelling(sheet: SheetWriter, row: ListedLemma, respelling: Respelling) -> None:
    """Removes the new spelling from a row's former spellings, since it is now a lemma's own."""
    spellings = row.lemmas_in(FORMERLY)
    if respelling.new not in spellings:
        return
    _write_former_spellings(sheet, row.row, [spelling for spelling in spellings if spelling != respelling.new])
    if row.lemma not in (respelling.old, respelling.new):
        respelling.remarks.append(
            tr(
                "{new} was a former spelling of {other}. Its address will lead to {old}'s entry instead.",
                new=quoted(respelling.new),
                other=quoted(row.lemma),
                old=quoted(respelling.old),
            )
        )


def _respell_row(sheet: SheetWriter, respelling: Respelling, stays: bool) -> None:
    old = respelling.old
    new = respelling.new
    rows = sheet.listed.rows
    source = next((row for row in rows if row.lemma == old), None)
    target = next((row for row in rows if row.lemma == new), None)
    for row in rows:
        _release_spelling(sheet, row, respelling)

    if source and not target and not stays:
        number = source.row
        sheet.put(LEMMA, number, new)
    elif source:
        number = target.row if target else sheet.add_row(new)
        respelling.remarks += join_rows(sheet, source.row, number, empties=not stays)
    elif not stays:
        number = target.row if target else sheet.add_row(new)
    if source and any(cell.formula for cell in sheet.listed.sheet.rows[source.row].values()):
        remark = tr("In the list of lemmas, check the formulas in row {row} of {sheet}.", row=number, sheet=sheet.name)
        respelling.remarks.append(remark)
    if not stays:
        spellings = [spelling for row in (target, source) if row for spelling in row.lemmas_in(FORMERLY)]
        _write_former_spellings(sheet, number, [spelling for spelling in [*spellings, old] if spelling != new])


def _respell_links_in_pages(folder: Path, links: _Links, language: str) -> Iterator[ChangedFile]:
    for path in files_in(folder):
        if path.suffix != ".md":
            continue
        before = read_file(path)
        text = decode(str(path), before).text
        spans = [link.span("target") for link in WIKI_LINK.finditer(text) if link["target"]]
        after = links.with_links_respelled(Cell(text, TEXT, CellStyle()), spans, language).text
        lines = enumerate(zip(text.splitlines(), after.splitlines(), strict=True), 1)
        if differences := [Difference(str(number), old, new) for number, (old, new) in lines if old != new]:
            yield ChangedFile(path, before, after.encode(), differences)
