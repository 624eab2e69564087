"""Reads the words of another manuscript of the translation, to be collated with the main one."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.office.document import PLAIN_TEXT, TEI
from ucheval.office.document_text import Aside, DocumentTable, Piece, Struck, text_of
from ucheval.prepare.source_text import SOURCES, all_pieces, file_contents, passed_over_findings
from ucheval.prepare.source_words import HYPHENS, LETTER, WITHIN_A_WORD, with_single_spaces, without_quotation_marks
from ucheval.prepare.tei_manuscript import ManuscriptWalk
from ucheval.prepare.tei_source import tei_root, with_whole_words
from ucheval.prepare.tei_transcription import tei_steps
from ucheval.prepare.tei_witnesses import TeiWitnesses
from ucheval.prepare.text_lines import lines_of
from ucheval.prepare.transcribed import EDITORS_MARK, NUMBER, TITLE
from ucheval.prepare.transcription import format_of, plain_text, read_word_tables, word_document
from ucheval.prepare.typed_lines import LABEL_IN_TEXT, REFERENCE, is_a_title, take_beginning
from ucheval.script.normalise import PRIVATE_USE, RAISED_DIGITS, clean
from ucheval.system.messages import marked, tr
from ucheval.system.problems import Problem, UchevalError, failure, first_few

MANUSCRIPTS = SOURCES

_COMMENT = marked("comment")
_NUMBERS = re.compile(rf"{REFERENCE}|\[[0-9]+\]|\([0-9]+\)|[0-9]+(?:[rv]?[a-d]?|об)\b|[0-9{RAISED_DIGITS}]+")
_SIC = re.compile(r"[(\[](?:sic!?|!|\?(?=\)))[)\]]")
# A word is broken by a hyphen at a line's end, or by the stroke that shows where the manuscript's line ends.
_BROKEN = re.compile(
    rf"(?<=[^\s.,:;!?·])(?: ?[{HYPHENS}=][ |‖]{{0,4}}\n\s*|[{HYPHENS}][ |‖]{{1,4}}|¬|[|‖]{{1,2}})(?=[\[(]?{LETTER})"
)
# An editor's brackets stay in a word, since without them it would claim letters that the manuscript lacks.
_PART = rf"(?:҂?{LETTER}|\[[…?]\]|\[\.\.\.\]|[\[(<⟨]{LETTER}{{1,40}}[\])>⟩])"
_WORD = re.compile(rf"{_PART}+(?:[-{WITHIN_A_WORD}]{{1,2}}{_PART}+)*['’]?")


class ManuscriptText(NamedTuple):
    """The words of a manuscript's file, and the findings about whatever else the file shows."""

    path: Path
    words: list[str]  # They are in order and in the manuscript's spelling, each cleaned as a cell is.
    problems: list[Problem]


def read_manuscript(path: Path, edition: Edition, siglum: str = "") -> ManuscriptText:
    """Reads a manuscript's words from plain text, a Word document or TEI.

    No address is needed, and none is checked. In a TEI apparatus, the siglum picks the manuscript's readings.
    """
    kind = format_of(path)
    problems: list[Problem] = []
    if kind == TEI:
        pieces = _tei_pieces(path, edition, siglum)
    elif kind == PLAIN_TEXT:
        text, problems = plain_text(path)
        pieces = list(_without_addresses([text]))
    else:
        pieces = _word_document_pieces(path)
    text = text_of(pieces)
    pieces += [Aside(NUMBER, number) for number in _NUMBERS.findall(text)]
    pieces += [Aside(EDITORS_MARK, mark) for mark in _SIC.findall(text)]
    text = _BROKEN.sub("", with_single_spaces(_SIC.sub("", _NUMBERS.sub("", text))))
    words, foreign = _split_words_by_alphabet(text, edition)
    problems += passed_over_findings(path, [piece for piece in pieces if not isinstance(piece, Aside) or piece.text])
    language = edition.translation.adjective
    if len(words) <= len(foreign):
        cause = (
            tr("Most of its words are not in {language} letters.", language=language)
            if foreign
            else tr("It holds no text.")
        )
        raise failure(path, "transcription", cause, tr("Give a manuscript of the translation, in Unicode letters."))
    if foreign:
        listed = first_few(list(dict.fromkeys(foreign)))
        cause = tr(
            "Words that are not in {language} letters were not taken: {listed}.", language=language, listed=listed
        )
        problems.append(
            Problem(str(path), "", "unplaced-text", cause, tr("If any belongs to the text, type it again."))
        )
    return ManuscriptText(path, words, [problem for problem in problems if problem.code not in edition.ignore])


def _split_words_by_alphabet(text: str, edition: Edition) -> tuple[list[str], list[str]]:
    """Returns the words of a text that are in the translation's letters, and the other words."""
    in_its_letters: list[str] = []
    foreign: list[str] = []
    for word in _WORD.findall(without_quotation_marks(clean(text, edition.private_use))):
        if edition.translation.has_letters_in(word) or PRIVATE_USE.search(word):
            in_its_letters.append(word)
        elif any(map(str.isalpha, word)):
            foreign.append(word)
    return in_its_letters, foreign


def _tei_pieces(path: Path, edition: Edition, siglum: str) -> list[Piece]:
    root = tei_root(path, file_contents(path), "transcription")
    witnesses = TeiWitnesses(root, tuple(edition.witnesses[edition.translation.key].descriptions))
    steps = tei_steps(path, root, ManuscriptWalk(path, witnesses, siglum, set()))
    return [with_whole_words(text_of(steps)), *_beside_the_text(steps)]


def _beside_the_text(steps: Iterable[object]) -> Iterator[Piece]:
    """Yields the notes and the deleted text among some pieces.

    A space follows each piece of deleted text, so that two of them are not told as one word.
    """
    for step in steps:
        if isinstance(step, Aside):
            yield step
        elif isinstance(step, Struck):
            yield Struck(f"{step.text} ")


def _word_document_pieces(path: Path) -> list[Piece]:
    """Returns the text and the notes of a Word document, whether it is laid out in tables or in paragraphs."""
    document = word_document(path)
    comments = [Aside(_COMMENT, remark.text) for remark in document.remarks.values()]
    if any(isinstance(block, DocumentTable) for block in document.blocks):
        with suppress(UchevalError):
            transcription = read_word_tables(path, document._replace(remarks={}), "")
            notes = [Aside(note.kind, note.text) for note in transcription.notes]
            struck = _beside_the_text(map(Struck, transcription.struck.values()))
            text = "\n".join(line.text for line in transcription.lines)
            return [text, *notes, *struck, *comments]
    return [*document.margins, *_without_addresses(list(all_pieces(document.blocks))), *comments]


def _without_addresses(pieces: list[Piece]) -> Iterator[Piece]:
    """Yields the pieces without their addresses, labels and line numbers, and with a title set aside."""
    lines = lines_of(pieces)
    labelled = [place for place, line in enumerate(lines) if take_beginning(line).label]
    start = labelled[0] if labelled and is_a_title(lines[: labelled[0]]) else 0
    for place, line in enumerate(lines):
        if place < start:
            yield Aside(TITLE, line.text)
        else:
            yield LABEL_IN_TEXT.sub("", line.text) + "\n"
        yield from (piece for _, piece in line.beside)
