"""Reads a transcription in any of its formats: Word tables or paragraphs, plain text, or TEI."""

from collections import Counter
from pathlib import Path
from typing import NamedTuple

from ucheval.model.edition import Witnesses
from ucheval.office.document import PLAIN_TEXT, TEI, XML, document_parts, other_format
from ucheval.office.document_text import Aside, DocumentTable, DocumentText, Piece, Remark, Struck, text_of
from ucheval.office.package import damaged
from ucheval.prepare.line_addresses import take_columns
from ucheval.prepare.source_text import all_pieces, file_contents
from ucheval.prepare.table_transcription import take_tables
from ucheval.prepare.tei_transcription import read_tei
from ucheval.prepare.transcribed import Collector, ManuscriptLine, SideNote, Transcription, VariantComment
from ucheval.prepare.typed_lines import typed_columns
from ucheval.script.decode import decode
from ucheval.script.normalise import clean
from ucheval.system.messages import marked, tr
from ucheval.system.problems import Problem, UchevalError, failure, first_few, quoted

__all__ = ["ManuscriptLine", "SideNote", "Transcription", "VariantComment", "read_transcription", "what_was_set_aside"]

WORD = "Word"
_TABLE = marked("table among the paragraphs")


class WordDocument(NamedTuple):
    """A Word document's headers and footers, its paragraphs and tables, and its comments."""

    margins: list[Aside]
    blocks: list[DocumentTable | list[Piece]]
    remarks: dict[str, Remark]


def format_of(path: Path) -> str:
    """Returns a file's format: WORD, TEI or PLAIN_TEXT.

    The contents decide, and the name only where they are unclear.
    """
    kind = other_format(path)
    if kind in (TEI, XML):
        return TEI
    if kind not in (PLAIN_TEXT, ""):
        cause = tr("It is {kind}, but a transcription is a .docx, .txt or TEI .xml file.", kind=tr(kind))
        raise failure(path, "wrong-format", cause, tr("Save it in one of these formats."))
    is_text = path.suffix.lower() == ".txt" and not file_contents(path).startswith(b"PK")
    return PLAIN_TEXT if kind or is_text else WORD


def plain_text(path: Path) -> tuple[str, list[Problem]]:
    """Reads and decodes a text file, and returns its text with any findings about its encoding."""
    try:
        return decode(str(path), file_contents(path))
    except UchevalError as error:
        raise UchevalError(*(problem._replace(code="transcription") for problem in error.problems)) from None


def word_document(path: Path) -> WordDocument:
    parts = document_parts(path)
    try:
        document = DocumentText(parts)
        return WordDocument(document.margins(), list(document.blocks()), document.remarks())
    except (ValueError, RecursionError):
        raise damaged(str(path), tr("its text is malformed")) from None


def read_transcription(path: Path, sermon: str, witnesses: Witnesses | None = None) -> Transcription:
    """Reads a transcription's lines, variants and notes from a file in any of the formats.

    The witnesses tell which reading of a TEI file is the main one. With no sermon, addresses may name any.
    """
    kind = format_of(path)
    if kind == TEI:
        return read_tei(path, sermon, witnesses)
    if kind == WORD:
        return _read_word_document(path, sermon)
    text, problems = plain_text(path)
    collector = Collector()
    collector.transcription.problems += problems
    _take_typed(path, [text], sermon, collector)
    return collector.transcription


def _take_typed(path: Path, pieces: list[Piece], sermon: str, collector: Collector) -> None:
    take_columns(path, typed_columns(path, pieces, sermon, collector), sermon, collector)


def _read_word_document(path: Path, sermon: str) -> Transcription:
    """Reads a Word document as tables or, if that fails and most of its text is outside them, as paragraphs."""
    document = word_document(path)
    tables = [block for block in document.blocks if isinstance(block, DocumentTable)]
    if tables:
        try:
            return read_word_tables(path, document, sermon)
        except UchevalError:
            # A table of sigla, or the like, may stand among paragraphs that hold the text.
            in_tables = len(text_of(all_pieces(tables)))
            if 2 * in_tables >= len(text_of(all_pieces(document.blocks))):
                raise
    pieces: list[Piece] = []
    for block in document.blocks:
        pieces += _table_as_a_note(block) if isinstance(block, DocumentTable) else block
    collector = Collector()
    collector.take_aside(list(document.margins))
    _take_typed(path, pieces, sermon, collector)
    collector.take_remarks(document.remarks)
    return collector.transcription


def _table_as_a_note(table: DocumentTable) -> list[Piece]:
    pieces = list(all_pieces([table]))
    beside = [piece for piece in pieces if isinstance(piece, Aside | Struck)]
    return [Aside(_TABLE, " ".join(text_of(pieces).split())), *beside]


def read_word_tables(path: Path, document: WordDocument, sermon: str) -> Transcription:
    collector = Collector()
    collector.take_aside(list(document.margins))
    take_tables(path, document.blocks, sermon or "1", collector)
    collector.take_remarks(document.remarks)
    return collector.transcription


def what_was_set_aside(transcription: Transcription, file: str, notes_column: str) -> list[Problem]:
    """Returns the findings about a transcription, with one for each kind of note and one for its deleted text."""
    problems = list(transcription.problems)
    for kind, count in Counter(note.kind for note in transcription.notes).items():
        first = next(note.text for note in transcription.notes if note.kind == kind)
        cause = tr(
            "{kind}: {count:,} put in the notes, column {notes_column}, such as {first}.",
            kind=tr(kind).capitalize(),
            count=count,
            notes_column=notes_column,
            first=quoted(clean(first)),
        )
        remedy = tr("Notes do not enter the indices. Copy any variant among them to the variants' column.")
        problems.append(Problem(file, "", "unplaced-text", cause, remedy))
    if struck := [quoted(clean(text)) for text in transcription.struck.values() if text.strip()]:
        cause = tr("Text that is struck out, hidden or deleted was not taken: {listed}.", listed=first_few(struck))
        problems.append(Problem(file, "", "struck-out", cause, tr("If it should count, restore it and extract again.")))
    return problems
