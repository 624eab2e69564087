"""Turns a set of transcriptions into tables. If one of them is refused, no table is made."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.office.package import WorkbookFile
from ucheval.office.sheet import column_letter
from ucheval.prepare.new_table import new_table
from ucheval.prepare.source_text import SourceFile
from ucheval.prepare.teachers import Teachers
from ucheval.prepare.transcription import Transcription, read_transcription, what_was_set_aside
from ucheval.prepare.variants.apparatus import footnote_findings, read_apparatus
from ucheval.prepare.variants.apparatus_rows import with_variants
from ucheval.prepare.words import APPARATUS, Word, extract_words
from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure, quoted
from ucheval.table.editable import EditableRow
from ucheval.table.resolving import open_table
from ucheval.table.writing import TableChanges, write_table


class Extracted(NamedTuple):
    """The words of one transcription, with the path of its future table and the findings about it."""

    table: Path
    words: list[Word]
    problems: list[Problem]


def _sermon_number(document: Path, given: str | None) -> str:
    """Returns the given number of a sermon, or else the one that the file's name begins with, such as `05`."""
    number = re.match(r"[0-9]{1,9}", document.name)
    sermon = given or (number[0] if number else "")
    if not re.fullmatch("[0-9A-Za-z]{1,12}", sermon):
        cause = (
            tr("{sermon} is not a sermon's number.", sermon=quoted(sermon))
            if given
            else tr("The name does not begin with a number.")
        )
        raise failure(document, "transcription", cause, advice("number-the-sermon"))
    return sermon.zfill(2) if sermon.isdigit() else sermon


def refuse_existing(table: Path, force: bool) -> None:
    if table.exists() and not force:
        cause = tr("The table exists already, and may hold months of work.")
        raise failure(table, "output", cause, advice("table-exists"))


def _table_path(document: Path, out: Path | None) -> Path:
    if out and out.suffix.lower() == ".xlsx":
        return out
    return (out or document.parent) / f"{document.stem}.xlsx"


def _words_and_findings(transcription: Transcription, file: str, edition: Edition) -> tuple[list[Word], list[Problem]]:
    """Returns the words with their variants, and the findings about all that is not in the text."""
    words = extract_words(transcription, edition.witnesses[edition.translation.key])
    unread = read_apparatus(words, edition)
    other_notes = [note for note in transcription.notes if note.kind not in APPARATUS]
    set_aside = what_was_set_aside(
        replace(transcription, notes=other_notes), file, column_letter(edition.columns.notes)
    )
    return words, [*footnote_findings(words, unread, file, edition), *set_aside]


def read_documents(
    documents: Sequence[Path], out: Path | None, sermon: str | None, force: bool, edition: Edition
) -> list[Extracted]:
    """Reads the words of each transcription, or raises one error with the faults of them all. Nothing is written."""
    extracted: list[Extracted] = []
    problems: list[Problem] = []
    for document in documents:
        try:
            table = _table_path(document, out)
            transcription = read_transcription(
                document, _sermon_number(document, sermon), edition.witnesses[edition.translation.key]
            )
            if any(str(earlier.table).lower() == str(table).lower() for earlier in extracted):
                raise failure(
                    table, "output", tr("Two transcriptions would be written to it."), tr("Give -o a folder.")
                )
            refuse_existing(table, force)
            words, findings = _words_and_findings(transcription, str(document), edition)
            extracted.append(
                Extracted(table, words, [finding for finding in findings if finding.code not in edition.ignore])
            )
        except UchevalError as error:
            problems += error.problems
    if problems:
        raise UchevalError(*problems)
    return extracted


def with_sources(
    item: Extracted, sources: Sequence[SourceFile], teachers: Teachers, edition: Edition, new: Collection[Path] = ()
) -> tuple[Extracted, bytes]:
    """Makes a workbook with the source suggested, and returns it after the item.

    Findings about unused parts of the sources are added to the item.
    """
    from ucheval.prepare.aligner import Aligner
    from ucheval.prepare.articles import link_words, write_links

    aligner = Aligner(teachers, edition)
    passage = aligner.passage_of(sources, new)
    linked = link_words(item.words, passage, aligner, edition)
    words = [linked_word.word for linked_word in linked]
    file = WorkbookFile(str(item.table), item.table.name, new_table(words, edition, aligner.translation_lemmas))
    item = item._replace(words=words, problems=[*item.problems, *aligner.unused])
    return item, write_links(file, linked, passage, aligner, edition)


def without_sources(items: Sequence[Extracted], teachers: Teachers, edition: Edition) -> list[bytes]:
    """Returns a workbook for each item, with the translation's lemmas, the habits and the footnotes' variants
    suggested.
    """
    from ucheval.prepare.aligner import Aligner
    from ucheval.prepare.habits.habits import Habits
    from ucheval.prepare.habits.whole_table import with_habits

    aligner = Aligner(teachers, edition)
    habits = Habits(teachers, aligner, edition) if teachers.phrases else None

    def table_of(item: Extracted) -> bytes:
        data = new_table(item.words, edition, aligner.translation_lemmas)
        may_get_variant_lemmas = aligner.translation_lemmas.knows_anything and any(word.readings for word in item.words)
        if not (habits or may_get_variant_lemmas or any(word.noted_readings for word in item.words)):
            return data
        table = open_table(WorkbookFile(str(item.table), item.table.name, data), edition)
        changes = TableChanges()
        stored = [table.by_number.get(number, EditableRow(number, {})) for number in range(1, len(item.words) + 1)]
        rows = with_habits(stored, habits) if habits else stored
        for before, row in zip(stored, with_variants(rows, item.words, aligner.lemmas_of, edition), strict=True):
            changes.set_differences(before, row)
        return write_table(table, changes, edition).data if changes.cells else data

    return [table_of(item) for item in items]
