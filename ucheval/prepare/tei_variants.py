"""Turns the readings of a TEI apparatus into the comments that a transcription has for variants."""

import re
from collections import Counter
from pathlib import Path

from ucheval.dictionary.cell_words import has_letters
from ucheval.model.edition import Witnesses
from ucheval.model.marks import ADDED, OMITTED, SIGLUM
from ucheval.prepare.source_words import LETTER
from ucheval.prepare.tei_manuscript import EncodedVariant
from ucheval.prepare.tei_source import OTHER_READING
from ucheval.prepare.transcribed import Collector, SideNote, VariantComment
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, first_few
from ucheval.table.cells import Item, parse_items

_LONGEST_WORD = 100
_IN_A_WORD = re.compile(rf"(?:{LETTER}|[\[\]()…]|-\n+|\n+-)*")  # it is also read backwards
_BROKEN = re.compile(r"-\n+")


def take_variants(
    path: Path, variants: list[EncodedVariant], witnesses: Witnesses | None, collector: Collector
) -> None:
    """What a cell could not say truly goes to the notes."""
    found = collector.found
    text = "\n".join(line.text for line in found.lines)
    spans = {key: _trimmed(text, marks[0], marks[-1]) for key, marks in collector.marks.items()}
    wholes = {key: _whole_words(text, *span) for key, span in spans.items()}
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
        if left := [siglum for siglum in variant.sigla if not comment or siglum not in usable]:
            said = variant.text if lemma else f"{ADDED} {variant.text}"
            found.notes.append(SideNote(last, OTHER_READING, " ".join([said or OMITTED, *left])))
    if undeclared:
        cause = tr(
            "The readings of {listed} are only in the notes, since the edition has no such witnesses.",
            listed=first_few(list(undeclared)),
        )
        remedy = tr("To have them as variants, add them to the witnesses and extract again.")
        found.problems.append(Problem(str(path), "", "unplaced-text", cause, remedy))


def _is_declared(siglum: str, witnesses: Witnesses | None) -> bool:
    return witnesses.knows((siglum,)) if witnesses else bool(SIGLUM.fullmatch(siglum))


def _trimmed(text: str, start: int, end: int) -> tuple[int, int]:
    covered = text[start:end]
    if not covered.strip():
        return end, end
    return end - len(covered.lstrip()), start + len(covered.rstrip())


def _whole_words(text: str, start: int, end: int) -> tuple[int, int]:
    """An entry may cover only some letters of a word. An empty one at a word's edge adds a word."""
    before = _letters_at_the_start(text[max(start - _LONGEST_WORD, 0) : start][::-1])
    after = _letters_at_the_start(text[end : end + _LONGEST_WORD])
    if start == end and not (before and after):
        return start, end
    return start - before, end + after


def _letters_at_the_start(text: str) -> int:
    found = _IN_A_WORD.match(text)
    return found.end() if found else 0


def _comment(lemma: str, reading: str, sigla: tuple[str, ...], witnesses: Witnesses | None) -> str:
    """It is empty where it would not be read back as it is meant."""
    is_punctuation = any(text and not has_letters(text) for text in (lemma, reading))
    if not sigla or is_punctuation or ADDED in reading or (not lemma and reading in ("", OMITTED)):
        return ""
    reading = reading or OMITTED
    comment = f"{reading} {''.join(sigla)}"
    if witnesses and parse_items(comment, witnesses) != (Item(reading, sigla),):
        return ""
    return comment if lemma else f"{ADDED} {comment}"
