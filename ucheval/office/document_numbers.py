"""The numbers that Word gives to the items of lists, to headings and to notes."""

import re
import string
from functools import cache
from typing import Any, NamedTuple

from ucheval.office.document_elements import as_shown
from ucheval.office.document_styles import DocumentStyles, W, is_on, value_at

# After its last letter, Word goes on with aa, bb. Formats that it lacks a name for are named by an example.
_ALPHABETS = {
    "lowerLetter": string.ascii_lowercase,
    "upperLetter": string.ascii_uppercase,
    "russianLower": "абвгдежзиклмнопрстуфхцчшщыэюя",
    "russianUpper": "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЫЭЮЯ",
    "а, й, к, ...": "абвгдежзийклмнопрстуфхцчшщъюя",
    "А, Й, К, ...": "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЮЯ",
    "chicago": "*†‡§",
}
_DIGITS = {"decimal": 1, "decimalZero": 2, "001, 002, 003, ...": 3, "0001, 0002, 0003, ...": 4}
# Numerals that are sums: for the units, the tens and the hundreds, how each digit is written.
_ROMAN = ("i ii iii iv v vi vii viii ix", "x xx xxx xl l lx lxx lxxx xc", "c cc ccc cd d dc dcc dccc cm")
_GREEK = ("α β γ δ ε στ ζ η θ", "ι κ λ μ ν ξ ο π ϟ", "ρ σ τ υ φ χ ψ ω ϡ")
_NUMERALS = {"lowerRoman": _ROMAN, "upperRoman": _ROMAN, "α, β, γ, ...": _GREEK, "Α, Β, Γ, ...": _GREEK}
_IN_CAPITALS = ("upperRoman", "Α, Β, Γ, ...")
_MOST_IN_LETTERS = 999
_LEVELS = range(9)
_LONGEST_LABEL = 200


def written_number(number: int, form: str) -> str | None:
    """Writes a number in one of Word's formats: 4 in `lowerRoman` is iv. Returns None where we cannot write it so."""
    if form in _DIGITS:
        return str(number).zfill(_DIGITS[form])
    if form in ("none", "bullet"):
        return ""
    if form in _ALPHABETS and 0 < number <= _MOST_IN_LETTERS:
        rounds, place = divmod(number - 1, len(_ALPHABETS[form]))
        return _ALPHABETS[form][place] * (rounds + 1)
    if form in _NUMERALS and 0 < number <= _MOST_IN_LETTERS:
        places = zip(reversed(str(number)), _NUMERALS[form], strict=False)
        signs = [written.split()[int(digit) - 1] for digit, written in places if digit != "0"]
        numeral = "".join(reversed(signs))
        return numeral.upper() if form in _IN_CAPITALS else numeral
    return None


def number_format(owner: Any, usual: str = "decimal") -> str:
    """Returns the first number format that is named within an element, or else the usual one.

    A newer format stands before the one that older programs take for it.
    """
    element = None if owner is None else owner.find(f".//{W}numFmt")
    return usual if element is None else str(element.get(f"{W}format") or element.get(f"{W}val", usual))


class ListItem(NamedTuple):
    """The depth, the number and the label of a paragraph in an automatic list."""

    depth: int
    number: int | None  # A bullet has no number.
    label: str  # This is what Word shows, such as 2.1. or (b).
    is_bullet: bool
    is_as_in_word: bool  # This is false where digits stand for a format that we cannot write.


class _Level(NamedTuple):
    """The rules by which one level of a list is counted and labelled."""

    start: int
    starts_anew: bool  # This list does not count on from the others of its pattern.
    restarts_below: int  # An item of a smaller depth than this starts the count again.
    form: str
    label: str  # In the label, %1 stands for the number of the first level.
    font: str
    is_in_digits: bool  # The upper levels' numbers are written in digits too, whatever their own format.
    style: str | None


class ListNumbers:
    """Counts the paragraphs of each automatic list. They must be given in the order of the document."""

    def __init__(self, numbering: Any, styles: DocumentStyles) -> None:
        def by(tag: str, key: str) -> dict[str, Any]:
            return (
                {} if numbering is None else {element.get(W + key): element for element in numbering.iterfind(W + tag)}
            )

        self._styles = styles
        self._lists = by("num", "numId")
        self._patterns = by("abstractNum", "abstractNumId")
        self._linked = {value_at(pattern, "styleLink"): pattern for pattern in self._patterns.values()}
        self._counts: dict[Any, dict[int, int]] = {}  # lists of one pattern count on from each other
        self._begun: set[tuple[str, int]] = set()
        self._definition = cache(self._read_definition)

    def _read_definition(self, list_id: str) -> tuple[Any, dict[int, _Level]]:
        """Reads a list's pattern, and its levels by depth."""
        listing = self._lists.get(list_id)
        pattern = self._patterns.get(value_at(listing, "abstractNumId") or "")
        if listing is None or pattern is None:
            return None, {}
        pattern = self._linked.get(value_at(pattern, "numStyleLink") or "", pattern)
        levels = {}
        for depth in _LEVELS:
            override = listing.find(f"{W}lvlOverride[@{W}ilvl='{depth}']")
            level = None if override is None else override.find(f"{W}lvl")
            level = pattern.find(f"{W}lvl[@{W}ilvl='{depth}']") if level is None else level
            if level is not None:
                levels[depth] = self._read_level(level, depth, value_at(override, "startOverride"))
        return pattern, levels

    def _read_level(self, level: Any, depth: int, new_start: str | None) -> _Level:
        look = self._styles.look(level, [])
        label = value_at(level, "lvlText")
        label = f"%{depth + 1}." if label is None else label[:_LONGEST_LABEL]
        start = new_start or value_at(level, "start") or "0"
        return _Level(
            start=int(start[:20]),
            starts_anew=bool(new_start),
            restarts_below=int(value_at(level, "lvlRestart") or depth),
            form=number_format(level),
            label="" if look.is_hidden else label,
            font=look.font,
            is_in_digits=is_on(value_at(level, "isLgl")),
            style=value_at(level, "pStyle"),
        )

    def _depth(self, paragraph: Any, levels: dict[int, _Level]) -> int:
        """Returns the paragraph's own depth in its list, or else that of the level to which its style is tied."""
        style = value_at(paragraph, "pPr", "pStyle")
        tied = [depth for depth, level in levels.items() if style and level.style == style]
        if tied and value_at(paragraph, "pPr", "numPr", "ilvl") is None:
            return tied[0]
        return int(self._styles.of_paragraph(paragraph, "numPr", "ilvl") or 0)

    def next_item(self, paragraph: Any) -> ListItem | None:
        """Counts a paragraph in its list and returns its item, or None if it is in no list."""
        list_id = self._styles.of_paragraph(paragraph, "numPr", "numId") or ""
        pattern, levels = self._definition(list_id)
        depth = self._depth(paragraph, levels) if levels else 0
        if depth not in levels:
            return None
        level = levels[depth]
        counts = self._counts.setdefault(pattern, {})
        if depth not in counts or (level.starts_anew and (list_id, depth) not in self._begun):
            counts[depth] = level.start
        else:
            counts[depth] += 1
        self._begun.add((list_id, depth))
        for other_depth, other in levels.items():
            if other_depth < depth:  # a level that was skipped counts as begun: 1.1 is followed by 2
                counts.setdefault(other_depth, other.start)
            elif depth < min(other_depth, other.restarts_below):
                counts.pop(other_depth, None)
        return _make_list_item(depth, levels, counts)


def _make_list_item(depth: int, levels: dict[int, _Level], counts: dict[int, int]) -> ListItem:
    level = levels[depth]
    unknown_formats = []

    def number(blank: re.Match[str]) -> str:
        named = int(blank[1]) - 1
        if named > depth or named not in levels:
            return ""
        form = "decimal" if level.is_in_digits else levels[named].form
        written = written_number(counts[named], form)
        if written is None:
            unknown_formats.append(form)
        return str(counts[named]) if written is None else written

    is_bullet = level.form == "bullet"
    label = "" if is_bullet else as_shown(re.sub("%([1-9])", number, level.label), level.font).strip()
    count = None if level.form in ("bullet", "none") else counts[depth]
    return ListItem(depth, count, label, is_bullet, not unknown_formats)
