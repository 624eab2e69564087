"""Reads the passage that a sermon translates."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.language import Language
from ucheval.office.document import document_parts
from ucheval.office.document_text import NOTE_MARK, Aside, DocumentTable, DocumentText, Piece, Struck, text_of
from ucheval.office.package import MEGABYTE, damaged, over_limit, read_file
from ucheval.prepare.greek_words import greek_words
from ucheval.prepare.source_words import LETTERS, SourceWords, plain_words, with_single_spaces
from ucheval.prepare.tei_source import tei_pieces
from ucheval.script.decode import decode
from ucheval.script.normalise import PRIVATE_USE
from ucheval.system.messages import marked, tr
from ucheval.system.problems import Problem, UchevalError, failure, first_few, quoted

MOST_WORDS = 20_000
_MOST_IN_FILE = 10 * MEGABYTE
_MOST_LETTERS = 500_000
_LONGEST_WORD = 200
_TEI = (".xml", ".tei")
WORD_DOCUMENTS = (".docx", ".docm", ".doc")
SOURCES = (".txt", *_TEI, *WORD_DOCUMENTS)

_REMEDY = marked("Give the passage as running text in Unicode letters, in a .txt, .docx or TEI .xml file.")
_IF_IT_SHOULD_COUNT = marked("If it should count, put it into the running text.")
_NOT_PLAIN_TEXT = (b"PK\x03\x04", b"%PDF", b"{\\rtf")


class SourceText(NamedTuple):
    """The words of a source, and the findings about its file."""

    words: list[str]  # They have no punctuation, no editors' brackets, and no numbers of lines or verses.
    problems: list[Problem]


class SourceFile(NamedTuple):
    """A source's file as it was read: its words with their breaks and punctuation, and the findings about it."""

    path: Path
    words: list[str]
    breaks: list[float]  # Each number says how much its word looks like the beginning of a passage.
    problems: list[Problem]
    punctuation: Sequence[str] = ()  # Each text has the signs and the space that follow its word.


def file_contents(path: Path) -> bytes:
    """Reads a file's bytes, and refuses one that is too large."""
    data = read_file(path)
    if len(data) > _MOST_IN_FILE:
        raise over_limit(
            str(path), tr("It is larger than {most_unpacked} MB.", most_unpacked=_MOST_IN_FILE // MEGABYTE)
        )
    return data


def _refuse_excess(path: Path, text: str) -> None:
    if len(text) > _MOST_LETTERS:
        raise over_limit(str(path), tr("It has more than {most:,} characters.", most=_MOST_LETTERS))
    if any(len(word) > _LONGEST_WORD for word in text.split()):
        raise over_limit(str(path), tr("It has more than {most:,} characters without a space.", most=_LONGEST_WORD))


def _plain_text(path: Path) -> tuple[str, list[Problem]]:
    data = file_contents(path)
    if data.startswith(_NOT_PLAIN_TEXT):
        raise failure(path, "greek-source", tr("It is not plain text."), tr(_REMEDY))
    try:
        return decode(str(path), data)
    except UchevalError as error:
        raise UchevalError(*(problem._replace(code="greek-source") for problem in error.problems)) from None


def all_pieces(blocks: Iterable[DocumentTable | list[Piece]]) -> Iterator[Piece]:
    """Yields the pieces of a Word document's paragraphs and tables, in order."""
    for block in blocks:
        if isinstance(block, DocumentTable):
            yield from block.struck
            yield from block.pieces
        else:
            yield from block


def passed_over_findings(path: Path, pieces: list[Piece]) -> Iterator[Problem]:
    """Yields a finding for each kind of note among the pieces, and one for the deleted text."""
    asides = [piece for piece in pieces if isinstance(piece, Aside)]
    for kind, count in Counter(aside.kind for aside in asides).items():
        cause = tr(
            "{kind}: {count:,} not taken as part of the passage, such as {first}.",
            kind=tr(kind).capitalize(),
            count=count,
            first=quoted(next(aside.text for aside in asides if aside.kind == kind)),
        )
        yield Problem(str(path), "", "unplaced-text", cause, tr(_IF_IT_SHOULD_COUNT))
    struck_texts = [piece.text if isinstance(piece, Struck) else " " for piece in pieces if piece]
    if struck := "".join(struck_texts).split():
        cause = tr("Text that is struck out, hidden or deleted was not taken: {listed}.", listed=first_few(struck))
        yield Problem(str(path), "", "struck-out", cause, tr(_IF_IT_SHOULD_COUNT))


def _with_raised_letters(pieces: list[Piece], language: Language) -> list[Piece]:
    """Returns the pieces with the raised letters put back into their words.

    A raised letter of the language in the middle of a word is one of its letters, and no note mark.
    """
    pieces = [piece for piece in pieces if piece != ""]
    for place in range(1, len(pieces) - 1):
        before, raised, after = pieces[place - 1 : place + 2]
        if not isinstance(raised, Aside) or not isinstance(before, str) or not isinstance(after, str):
            continue
        is_own_letter = raised.kind == NOTE_MARK and language.has_letters_in(raised.text)
        if is_own_letter and re.fullmatch(LETTERS, before[-1] + raised.text + after[0]):
            pieces[place] = raised.text
    return pieces


def _read_text(path: Path, language: Language) -> tuple[str, list[Problem]]:
    if path.suffix.lower() in _TEI:
        pieces = tei_pieces(path, file_contents(path))
    elif path.suffix.lower() in WORD_DOCUMENTS:
        try:
            pieces = list(all_pieces(DocumentText(document_parts(path), has_note_marks=True).blocks()))
        except (ValueError, RecursionError):
            raise damaged(str(path), tr("its text is malformed")) from None
    else:
        return _plain_text(path)
    pieces = _with_raised_letters(pieces, language)
    return text_of(pieces), list(passed_over_findings(path, pieces))


def _findings_about_words(path: Path, found: SourceWords, language: Language) -> Iterator[Problem]:
    """Yields findings about the words that were not taken, or were taken on trust."""
    yield from passed_over_findings(path, [Aside(NOTE_MARK, mark) for mark in found.note_marks])
    check = tr("Check these words in the source.")
    if found.foreign:
        cause = tr(
            "Words that are not in {language} letters were not taken: {listed}.",
            language=language.adjective,
            listed=first_few(list(dict.fromkeys(found.foreign))),
        )
        yield Problem(str(path), "", "unplaced-text", cause, tr("If any belongs to the text, type it again."))
    if found.mended:
        cause = tr(
            "Latin or Cyrillic letters in Greek words were read as the Greek ones that look so: {listed}.",
            listed=first_few([f"{typed} → {word}" for typed, word in found.mended.items()]),
        )
        yield Problem(str(path), "", "mixed-script", cause, check)
    if private := [word for word in dict.fromkeys(found.words) if PRIVATE_USE.search(word)]:
        cause = tr(
            "Some words have a font's own letters, which were kept as they are: {listed}.", listed=first_few(private)
        )
        yield Problem(str(path), "", "mixed-script", cause, check)


def read_source_file(path: Path, edition: Edition) -> SourceFile:
    """Reads a source from plain text, a Word document or TEI, and refuses one that is empty, foreign or too long."""
    text, problems = _read_text(path, edition.source)
    text = with_single_spaces(text)
    _refuse_excess(path, text)
    if "Greek" in edition.source.scripts:
        found = greek_words(text, edition.private_use)
    else:
        found = plain_words(text, edition.source, edition.private_use)
    if not found.words and not found.foreign:
        raise failure(path, "greek-source", tr("It holds no text."), tr(_REMEDY))
    if len(found.words) < len(found.foreign):
        cause = tr("Most of its words are not in {language} letters.", language=edition.source.adjective)
        raise failure(path, "greek-source", cause, tr(_REMEDY))
    if len(found.words) > MOST_WORDS:
        raise over_limit(str(path), tr("It has more than {most:,} words.", most=MOST_WORDS))
    problems += _findings_about_words(path, found, edition.source)
    findings = [problem for problem in problems if problem.code not in edition.ignore]
    return SourceFile(path, found.words, found.breaks, findings, found.punctuation)


def read_source(path: Path, edition: Edition) -> SourceText:
    file = read_source_file(path, edition)
    return SourceText(file.words, file.problems)
