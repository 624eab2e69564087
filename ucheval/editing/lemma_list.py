"""Makes and renews lemmas.xlsx: new lemmas go at its end, and the helps beside each are brought up to date."""

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.editing.change import Edit
from ucheval.editing.list_writer import ListWriter, SheetWriter, list_to_change
from ucheval.office.changed_copy import changing
from ucheval.project.project import Project
from ucheval.script.collate import Alphabet
from ucheval.system.change_names import change_named
from ucheval.system.messages import tr, trn
from ucheval.table.lemma_list import COUNT, EQUIVALENTS, RANK, Heading


def renew_list(project: Project, lexicon: Lexicon) -> Edit:
    edition = project.edition
    file = list_to_change(project)
    added = 0
    with changing(file) as copy:
        writer = ListWriter(project, file, copy)
        for language in edition.languages:
            entries = lexicon.entries(language)
            added += _renew_sheet(writer.sheet(language), entries, edition.alphabets[language], project.is_whole)
        changed = writer.changed()
    remarks = [trn("{n:,} lemma is new.", "{n:,} lemmas are new.", added)]
    if added and project.found.lemma_list:
        remarks.append(tr("New lemmas stand at the end. For dictionary order, sort by “{name}”.", name=RANK.name))
    return Edit(edition.folder, change_named("renew-lemma-list"), [changed], remarks)


def _helping_cells(entry: IndexEntry) -> dict[Heading, str | int]:
    """Returns the count and the commonest equivalents that stand beside a lemma to help the editors."""
    commonest = [" & ".join(lemmas) for lemmas, _ in entry.equivalents()[:3]]
    return {COUNT: entry.count.total, EQUIVALENTS: ", ".join(commonest)}


def _renew_sheet(sheet: SheetWriter, entries: dict[str, IndexEntry], alphabet: Alphabet, is_whole: bool) -> int:
    """Adds the new lemmas to a sheet, updates the helping cells, and returns the number of new lemmas.

    `is_whole` says that the entries are those of all the tables.
    """
    lemmas = {row.row: row.lemma for row in sheet.listed.rows if row.lemma}
    listed = set(lemmas.values())
    new = [lemma for lemma in entries if lemma not in listed]
    for lemma in new:
        lemmas[sheet.add_row(lemma)] = lemma

    in_dictionary_order = sorted(lemmas, key=lambda row: alphabet.key(lemmas[row]))
    for rank, row in enumerate(in_dictionary_order, 1):
        helps: dict[Heading, str | int] = {}
        if lemmas[row] in entries:
            helps = _helping_cells(entries[lemmas[row]])
        elif is_whole:
            helps = {COUNT: 0, EQUIVALENTS: ""}
        helps[RANK] = rank
        for heading, value in helps.items():
            if sheet.can_put(heading, row):
                sheet.put(heading, row, value)
    return len(new)
