"""Walks through a TEI file for what one manuscript has. We quote it, so the editor's forms go to the notes."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ucheval.office.document_text import FOOTNOTE, Aside, CommentMark, Piece, Struck, text_of
from ucheval.prepare.line_addresses import refusal
from ucheval.prepare.source_words import HYPHENS, LETTER
from ucheval.prepare.tei_source import (
    NO_BREAK,
    NOTE,
    OTHER_READING,
    SIGN,
    TeiWalk,
    all_text,
    is_within_a_word,
    tei_name,
    with_whole_words,
)
from ucheval.prepare.tei_witnesses import LINE, TeiWitnesses, kind_of_break
from ucheval.prepare.transcribed import EDITORS_FORM, EDITORS_MARK, NUMBER, TITLE
from ucheval.system.messages import marked, tr

GAP = "[…]"
VERSE = "l"
HEADING = "head"
LOST = "gap"
_OTHER_BREAK = marked("page or column of another witness or edition")
_IN_THE_MANUSCRIPT = ("sic", "orig", "abbr", "am")
_BY_THE_EDITOR = ("corr", "reg", "expan", "ex")
_READINGS = ("lem", "rdg")
GAP_BEGINS = ("lacunaStart", "witEnd")
GAP_ENDS = ("lacunaEnd", "witStart")
_TAGS_OF_GAP_EDGES = [f"{{*}}{name}" for name in GAP_BEGINS + GAP_ENDS]
_NO_WORDS = ("gap", *GAP_BEGINS, *GAP_ENDS)
_INSTEAD_OF_WORDS = ("note", "unclear", "space", "damage", "witDetail", "ptr", "desc")
_SAYS_NO_READING = re.compile("lac|lost|illeg|damag|def|transp|order")
_HYPHENATED = re.compile(rf"(?<=\S)[{HYPHENS}]\n(?={LETTER})")


class Break(NamedTuple):
    """The start of a page, a column, a line, a verse or a heading, or a place where several lines are lost."""

    kind: str
    number: str
    where: int
    is_within_a_word: bool = False


class EncodedVariant(NamedTuple):
    """What other witnesses read between the two marks of a comment."""

    comment: str
    text: str
    sigla: tuple[str, ...]
    edge: str = ""  # One of GAP_BEGINS and GAP_ENDS, if these witnesses break off or resume here.


Step = Piece | Break | EncodedVariant


class ManuscriptWalk(TeiWalk[Break | EncodedVariant]):
    """Yields one manuscript's text from TEI elements, with its breaks and the other witnesses' readings."""

    def __init__(
        self, path: Path, witnesses: TeiWitnesses, siglum: str, own_breaks: set[Any], with_variants: bool = False
    ) -> None:
        self._path = path
        self._witnesses = witnesses
        self._siglum = siglum
        self._own_breaks = own_breaks
        self._with_variants = with_variants
        self._awaits_a_page = any(kind_of_break(found) != LINE for found in own_breaks)
        self._entries = 0

    def typed(self, text: str | None) -> str:
        return _HYPHENATED.sub("", super().typed(text)).replace("\n", " ")

    def is_note_mark(self, element: Any) -> bool:
        """Says whether an element is a note's mark.

        Scribes raise letters too, so only a raised number or sign is one.
        """
        is_a_letter = tei_name(element) == "hi" and re.fullmatch(LETTER, all_text(element))
        return not is_a_letter and super().is_note_mark(element)

    def element(self, element: Any) -> Iterator[Step]:
        """Yields the manuscript's text in an element, and sets aside what only the editor says there."""
        match name := tei_name(element):
            case "note" if element.get("place") in ("foot", "bottom"):
                yield Aside(FOOTNOTE, all_text(element))
            case "listApp" | "listWit" | "listBibl" | "metamark":
                yield Aside(NOTE, _text_with_spaces_between_elements(element))
            case "ref" if re.search("[0-9]", all_text(element)):
                yield Aside(NUMBER, all_text(element))
            case "head" if self._awaits_a_page and not self._own_breaks.intersection(element.iter()):
                yield Aside(TITLE, all_text(element))
            case "l" | "head":
                yield Break(name, element.get("n", ""), element.sourceline)
                yield from super().element(element)
            case "del":
                yield Struck(all_text(element))
                yield from self._breaks_in(element)
            case "subst":  # The spaces between its parts only lay out the file.
                yield (element.text or "").strip()
                for child in element:
                    yield from self.element(child)
                    yield (child.tail or "").strip()
            case "pc":
                yield from self.contents(element)
            case "supplied" if re.search("omi", element.get("reason", "")):
                yield Aside(EDITORS_MARK, f"{name}: {all_text(element)}")
                yield from self._breaks_in(element)
            case "supplied":
                yield from self._in_brackets(element, "[]")
                yield Aside(EDITORS_MARK, f"{name}: {all_text(element)}")
            case "ex" if element.getparent().find("{*}am") is not None:
                yield Aside(EDITORS_FORM, f"{name}: {all_text(element)}")
            case "ex":
                yield from self._in_brackets(element, "()")
            case "unclear" | "surplus" | "secl" | "add" | "corr" | "reg":
                yield from self.contents(element)
                yield Aside(EDITORS_MARK, f"{name}: {all_text(element)}")
            case "gap":
                yield from self._gap(element)
            case "g" if not all_text(element):
                yield from ("[?]", Aside(SIGN, element.get("ref", "?")))
            case "app":
                yield from self._apparatus(element)
            case _:
                yield from super().element(element)

    def _breaks_in(self, element: Any) -> Iterator[Step]:
        """Yields the breaks within text that is not read, since that text still takes its room on the page."""
        for inner in element.iter():
            if inner in self._own_breaks:
                yield from self.line_break(inner)

    def _in_brackets(self, element: Any, brackets: str) -> Iterator[Step]:
        """Yields an element's contents with brackets around each word, since each word has a row of its own."""
        for step in self.contents(element):
            is_text = isinstance(step, str)
            yield re.sub(rf"[^\s{NO_BREAK}]+", rf"{brackets[0]}\g<0>{brackets[1]}", str(step)) if is_text else step

    def _gap(self, element: Any) -> Iterator[Step]:
        """Yields `[…]` and a note for a <gap>, and a break if whole lines are lost."""
        extent = element.get("quantity") or element.get("extent", "")
        unit = element.get("unit", "")
        said = filter(None, (element.get("reason"), extent, unit, all_text(element)))
        yield from (GAP, Aside(EDITORS_MARK, " ".join(["gap:", *said]).rstrip(":")))
        if re.search("line|col|page|fol|lea[fv]", unit + extent) and (extent, unit[:4]) != ("1", "line"):
            yield Break(LOST, "", element.sourceline)

    def word(self, element: Any) -> Iterator[Step]:
        """Yields an element as one word, whatever spaces and breaks stand in it."""
        steps = ["".join(step.split()) if isinstance(step, str) else step for step in self.contents(element)]
        with_text = [place for place, step in enumerate(steps) if isinstance(step, str) and step]
        yield NO_BREAK if element.get("part") in ("M", "F") else " "
        for place, step in enumerate(steps):
            if isinstance(step, Break) and with_text and with_text[0] < place < with_text[-1]:
                step = step._replace(is_within_a_word=True)
            yield step
        following = element.getnext()
        yield "" if following is not None and tei_name(following) == "pc" else " "

    def line_break(self, element: Any) -> Iterator[Step]:
        """Yields a Break for one of this manuscript's own breaks, and at most a note and a space for any other."""
        kind = kind_of_break(element)
        number = element.get("n", "").strip()
        if element in self._own_breaks:
            self._awaits_a_page &= kind == LINE
            yield Break(kind, number, element.sourceline, is_within_a_word(element))
            return
        if self._with_variants and number and kind not in (LINE, ""):
            yield Aside(_OTHER_BREAK, " ".join([*self._witnesses.of_break(element), number]).strip())
        # Another's break may fall anywhere in our manuscript's words, so the spaces around it decide.
        is_anothers = self._witnesses.of_break(element) != [""] and self._with_variants
        if is_within_a_word(element):
            yield NO_BREAK
        else:
            yield " " if kind and not is_anothers else ""

    def choice(self, element: Any) -> Iterator[Step]:
        """Yields the option of a <choice> that the manuscript has, and the editor's forms as notes."""

        def rank(option: Any) -> int:
            if tei_name(option) in _IN_THE_MANUSCRIPT:
                return 0
            return 2 if tei_name(option) in _BY_THE_EDITOR else 1

        options = sorted(element, key=rank)
        for taken in options[:1]:
            yield from self.element(taken)
        for other in options[1:]:
            yield Aside(EDITORS_FORM, f"{tei_name(other)}: {all_text(other)}")

    def _apparatus(self, entry: Any) -> Iterator[Step]:
        """Yields this manuscript's reading of an <app> between two marks, and then the other readings."""
        readings = list(_readings_of(entry))
        taken = None if _stands_apart(entry) else self._own_reading(entry, readings)
        is_addition = all("add" in found.get("type", entry.get("type", "")) for found in readings)
        if taken is None and (_stands_apart(entry) or not is_addition):
            yield from (self._as_a_note(reading) for reading in readings)
        else:
            self._entries += 1
            mark = CommentMark(str(self._entries))
            yield mark
            yield from () if taken is None else self.contents(taken)
            yield mark
            yield from self._other_readings(readings, taken, mark.comment)
        for note in entry.iterchildren("{*}note", "{*}witDetail", "{*}wit"):
            yield Aside(NOTE, all_text(note))

    def _own_reading(self, entry: Any, readings: list[Any]) -> Any:
        """Returns the reading that names our manuscript, else the lemma, else the first that names no witness."""
        named = [reading for reading in readings if self._siglum in self._witnesses.of_reading(reading)]
        lemmas = [reading for reading in readings if tei_name(reading) == "lem"]
        unnamed = [reading for reading in readings if not self._witnesses.of_reading(reading)]
        if candidates := named or lemmas or unnamed:
            return candidates[0]
        if len(readings) > 1 and not _stands_apart(entry):
            cause = tr("This <app> does not say which of its readings the manuscript has.")
            remedy = tr("Put that reading in <lem>, or name the manuscript in its wit.")
            raise refusal(self._path, entry.sourceline, cause, remedy)
        return None

    def _as_a_note(self, reading: Any) -> Aside:
        said = [all_text(reading) or "–", *self._witnesses.of_reading(reading), reading.get("type", "")]
        return Aside(OTHER_READING, " ".join(filter(None, said)))

    def _other_readings(self, readings: list[Any], taken: Any, comment: str) -> Iterator[Step]:
        """Yields the other witnesses' readings as variants, or as notes where a cell could not say them truly."""
        named = [siglum for reading in readings for siglum in self._witnesses.of_reading(reading)]
        for reading in readings:
            if reading is taken:
                continue
            sigla = self._witnesses.of_reading(reading)
            for edge in reading.iter(*_TAGS_OF_GAP_EDGES):
                if self._with_variants:
                    yield EncodedVariant(comment, "", tuple(sigla), edge=tei_name(edge))
            # A witness with two readings has been corrected, and a cell cannot say so.
            is_plain = sigla and all(named.count(siglum) == 1 for siglum in sigla) and _is_plain(reading, taken)
            if not self._with_variants or not is_plain:
                yield self._as_a_note(reading)
                continue
            by_text: dict[str, list[str]] = {}
            beside: dict[Step, None] = {}
            for siglum in sigla:
                steps = list(ManuscriptWalk(self._path, self._witnesses, siglum, set()).contents(reading))
                words = " ".join(with_whole_words(text_of(steps)).split())
                if not words and any(tei_name(inner) in _INSTEAD_OF_WORDS for inner in reading.iter()):
                    beside[self._as_a_note(reading)] = None  # What cannot be read there is not omitted.
                    continue
                by_text.setdefault(words, []).append(siglum)
                for step in steps:
                    if isinstance(step, Aside | Struck) and step[0] != OTHER_READING:
                        beside[Aside(OTHER_READING, f"{siglum}: {step.text}")] = None
            yield from (EncodedVariant(comment, text, tuple(agreeing)) for text, agreeing in by_text.items())
            yield from beside


def _text_with_spaces_between_elements(element: Any) -> str:
    return " ".join(" ".join(element.itertext()).split())


def _readings_of(entry: Any) -> Iterator[Any]:
    for child in entry:
        if tei_name(child) == "rdgGrp":
            yield from _readings_of(child)
        elif tei_name(child) in _READINGS:
            yield child


def _stands_apart(entry: Any) -> bool:
    """Says whether an entry of the apparatus only points to words that the text has already."""
    method = entry.getroottree().find("{*}teiHeader/{*}encodingDesc/{*}variantEncoding")
    return bool(entry.get("from")) or (method is not None and method.get("method") == "location-referenced")


def _is_plain(reading: Any, taken: Any) -> bool:
    """Says whether a reading's words, or the lack of them, are just what its witness has in place of ours."""
    said = f"{reading.get('type', '')} {reading.get('cause', '')}"
    if reading.get("hand") or any(tei_name(inner) in _NO_WORDS for inner in reading.iter()):
        return False
    if not all_text(reading):
        return not _SAYS_NO_READING.search(said) and not reading.get("copyOf") and not reading.get("sameAs")
    # Some editors give only the added words, and do not say on which side of the lemma they stand.
    lemma = "" if taken is None else all_text(taken)
    return "add" not in said or f" {lemma} " in f" {all_text(reading)} " or not lemma
