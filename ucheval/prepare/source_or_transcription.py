"""Tells a source from a transcription, since both may be plain text, TEI or a Word document."""

import html
import re
from collections import Counter
from pathlib import Path

from ucheval.model.edition import Edition
from ucheval.prepare.source_text import SOURCES, WORD_DOCUMENTS, read_source
from ucheval.prepare.transcription import plain_text, read_transcription
from ucheval.system.problems import UchevalError

_HEADER_END = "teiHeader>"
_TAG = re.compile("<[^<>]*>")


def is_source(path: Path, edition: Edition) -> bool:
    """Says whether a file is a source, and not a transcription.

    The letters decide. Where both languages have the same, a text whose lines have addresses is a transcription.
    """
    if path.suffix.lower() not in SOURCES or not path.is_file():
        return False
    is_document = path.suffix.lower() in WORD_DOCUMENTS
    if is_document and not _can_be_a_source(path, edition):
        return False
    if edition.translation.scripts & edition.source.scripts:
        return not _has_addressed_lines(path, edition)
    return is_document or not _is_in_the_translations_letters(path, edition)


def _can_be_a_source(path: Path, edition: Edition) -> bool:
    try:
        read_source(path, edition)
    except UchevalError:
        return False
    return True


def _has_addressed_lines(path: Path, edition: Edition) -> bool:
    try:
        return read_transcription(path, "", edition.witnesses[edition.translation.key]).has_lines
    except UchevalError:
        return False


def _is_in_the_translations_letters(path: Path, edition: Edition) -> bool:
    """Says whether a file has more letters of the translation's alphabet than of the source's.

    The file is not parsed, so that a faulty transcription too is refused as the transcription that it is.
    """
    try:
        text, _ = plain_text(path)
    except UchevalError:
        return False
    letters = Counter(html.unescape(_TAG.sub("", text.rpartition(_HEADER_END)[2])))
    of_translation = sum(count for letter, count in letters.items() if edition.translation.has_letter(letter))
    of_source = sum(count for letter, count in letters.items() if edition.source.has_letter(letter))
    return of_translation > of_source
