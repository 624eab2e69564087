"""Turns the readings of a TEI apparatus into the comments that a transcription has for variants."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from ucheval.dictionary.cell_words import has_letters
from ucheval.model.edition import Witnesses
from ucheval.model.marks import ADDED, NO_SOURCE, OMITTED, SIGLUM
from ucheval.prepare.source_words import LETTER
from ucheval.prepare.tei_manuscript import GAP_ENDS, EncodedVariant
from ucheval.prepare.tei_source import OTHER_READING
from ucheval.prepare.transcribed import Collector, SideNote, VariantComment
from ucheval.system import resources
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, first_few
from ucheval.table.cells import Item, parse_items

_LONGEST_WORD = 100
_IN_A_WORD = re.compile(rf"(?:{LETTER}|[\[\]()…]|-\n+|\n+-)*")  # This pattern is also matched backwards.
_BROKEN = re.compile(r"-\n+")


def take_variants(
    path: Path, variants: list[EncodedVariant], witnesses: Witnesses | None, collector: Collector
) -> None:
    """Adds the readings of an apparatus to the transcription as comments.

    What a cell could not say truly goes to the notes.
    """
    found = collector.transcription
    text = "\n".join(line.text for line in found.lines)
    spans = {key: _trimmed(text, marks[0], marks[-1]) for key, marks in collector.marks.items()}
    wholes = {key: _whole_words(text, *span) for key, span in spans.items()}
    found.comments += _gaps([variant for variant in variants if variant.edge], wholes, text, witnesses)
    variants = [variant for variant in variants if not variant.edge]
    # Two entries within one word would each give a form that the witness does not have.
    in_one_word = Counter(
        (wholes[variant.comment][0], siglum)
        for variant in variants
        if wholes.get(variant.comment) != spans.get(variant.comment)
        for siglum in variant.sigla
    )
    undeclared: dict[str, None] = {}
    for variant in variants:
        start, end = spans.get(variant.comment, (0, 0))
        first, last = wholes.get(variant.comment, (0, 0))
        reading = _BROKEN.sub("", text[first:start] + variant.text + text[end:last])
        lemma = " ".join(_BROKEN.sub("", text[first:last]).split())
        declared = [siglum for siglum in variant.sigla if _is_declared(siglum, witnesses)]
        undeclared |= dict.fromkeys(siglum for siglum in variant.sigla if siglum not in declared)
        usable = tuple(siglum for siglum in declared if in_one_word[first, siglum] < 2)
        comment = _comment(lemma, reading, usable, witnesses) if last else ""
        if reading == lemma:
            continue
        if comment:
            # An addition belongs to the word before it.
            while not lemma and first and text[first - 1].isspace():
                first = last = first - 1
            found.comments.append(VariantComment(first, last, comment))
        only_in_a_note = [siglum for siglum in variant.sigla if not comment or siglum not in usable]
        if only_in_a_note:
            said = variant.text if lemma else f"{ADDED} {variant.text}"
            found.notes.append(SideNote(last, OTHER_READING, " ".join([said or OMITTED, *only_in_a_note])))
    if undeclared:
        cause = tr(
            "The readings of {listed} are only in the notes, since the edition has no such witnesses.",
            listed=first_few(list(undeclared)),
        )
        remedy = tr("To have them as variants, add them to the witnesses and extract again.")
        found.problems.append(Problem(str(path), "", "unplaced-text", cause, remedy))


def _gaps(
    edges: list[EncodedVariant], spans: dict[str, tuple[int, int]], text: str, witnesses: Witnesses | None
) -> Iterator[VariantComment]:
    """Gives `Ø` to a witness from where it breaks off to where it resumes, with the words of those two entries."""
    for siglum in dict.fromkeys(siglum for edge in edges for siglum in edge.sigla if _is_declared(siglum, witnesses)):
        its_edges = [edge for edge in edges if siglum in edge.sigla and edge.comment in spans]
        start = 0 if its_edges and its_edges[0].edge in GAP_ENDS else None
        stretches = []
        for edge in its_edges:
            if edge.edge in GAP_ENDS and start is not None:
                stretches.append((start, spans[edge.comment][1]))
                start = None
            elif edge.edge not in GAP_ENDS and start is None:
                start = spans[edge.comment][0]
        if start is not None:
            stretches.append((start, len(text)))
        for first, last in stretches:
            if text[first:last].strip():
                yield VariantComment(first, last, f"{NO_SOURCE} {siglum}")


def _says_omitted(reading: str) -> bool:
    """Whether a reading is an editor's word for an omission, such as `deest`."""
    return reading.lower().strip("(). ") in resources.data("apparatus")["words"]["omitted"]


def _is_declared(siglum: str, witnesses: Witnesses | None) -> bool:
    return witnesses.knows((siglum,)) if witnesses else bool(SIGLUM.fullmatch(siglum))


def _trimmed(text: str, start: int, end: int) -> tuple[int, int]:
    """Returns the start and the end of a stretch of text without the spaces at its ends."""
    covered = text[start:end]
    if not covered.strip():
        return end, end
    return end - len(covered.lstrip()), start + len(covered.rstrip())


def _whole_words(text: str, start: int, end: int) -> tuple[int, int]:
    """Widens a stretch of text to whole words, and returns its start and its end.

    An entry may cover only some letters of a word. An empty one at a word's edge adds a word.
    """
    before = _letters_at_the_start(text[max(start - _LONGEST_WORD, 0) : start][::-1])
    after = _letters_at_the_start(text[end : end + _LONGEST_WORD])
    if start == end and not (before and after):
        return start, end
    return start - before, end + after


def _letters_at_the_start(text: str) -> int:
    match = _IN_A_WORD.match(text)
    return match.end() if match else 0


def _comment(lemma: str, reading: str, sigla: tuple[str, ...], witnesses: Witnesses | None) -> str:
    """Returns the comment for a reading, such as `бѣаше WG`, or an empty text if it would not be read back as meant."""
    if _says_omitted(reading) and reading.isascii():
        reading = OMITTED
    is_a_remark = reading not in ("", OMITTED) and reading.isascii() and not lemma.isascii()
    is_punctuation = any(text and not has_letters(text) for text in (lemma, reading))
    if not sigla or is_a_remark or is_punctuation or ADDED in reading or (not lemma and reading in ("", OMITTED)):
        return ""
    reading = reading or OMITTED
    comment = f"{reading} {''.join(sigla)}"
    if witnesses and parse_items(comment, witnesses) != (Item(reading, sigla),):
        return ""
    return comment if lemma else f"{ADDED} {comment}"
