"""Sows the faults that proof-reading should find into finished Slavonic and Greek tables, at random."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl

_MARKS = ("om.", "Ø", "ₓ")
_FREQUENT = 10  # A frequent lemma has at least so many rows.
_ROWS_APART = 4  # Faults in rows that are nearer than this would be one fault.
_RESPELLINGS = (("щ", "шт"), ("оу", "ѹ"), ("ꙑ", "ы"), ("ѥ", "е"), ("ь", "ъ"), ("ѣ", "е"), ("ѫ", "оу"), ("ꙗ", "а"))
_DICTIONARY_FORMS = (("γιγν", "γιν"), ("έω", "ῶ"), ("άω", "ῶ"), ("σσ", "ττ"), ("ομαι", "ω"), ("ά", "α"), ("ί", "ι"))
_PREPOSITIONS = {"H": ("въ", "на", "о", "по", "съ"), "M": ("ἐπί", "διά", "μετά", "κατά", "περί")}
_MISTYPED_SUBLEMMAS = ("{} + Acc", "{} +acc.", "{}+Acc.", "{} + acc.", "{} Acc.", "{} + Асс.", "{} + Akk.", "+ Acc.")


class Side(NamedTuple):
    """The columns of one language, and the letters with which its lemmas are mistyped."""

    word: str
    lemma: str
    sublemma: str
    other_lemma: str
    letters: str


class Line(NamedTuple):
    """A row of one of the workbooks."""

    workbook: str
    number: int


class Fault(NamedTuple):
    """A fault that has been sown, with the cells that it has changed."""

    kind: str
    description: str
    cells: set[tuple[str, str]]  # Each is a workbook's name and a cell.


SIDES = (Side("F", "H", "I", "M", "авдеиклмнопрст"), Side("L", "M", "N", "H", "αδεικλμνοπρτ"))


class Field:
    """The tables' cells, into which faults are sown. No two faults share a lemma or stand close together."""

    def __init__(self, folder: Path, seed: int) -> None:
        self.chance = random.Random(seed)
        self.rows: dict[Line, dict[str, str]] = {}
        for path in sorted(folder.glob("*.xlsx")):
            workbook: Any = openpyxl.load_workbook(path, read_only=True)
            for number, cells in enumerate(workbook.worksheets[0].iter_rows(max_col=21, values_only=True), 1):
                self.rows[Line(path.name, number)] = {
                    chr(ord("A") + column): text for column, text in enumerate(cells) if text
                }
            workbook.close()
        self.lines: dict[str, dict[str, list[Line]]] = {side.lemma: defaultdict(list) for side in SIDES}
        for line, row in self.rows.items():
            for column, by_lemma in self.lines.items():
                if row.get(column, _MARKS[0]) not in _MARKS:
                    by_lemma[row[column]].append(line)
        self.used_lemmas = {lemma for lemmas in _PREPOSITIONS.values() for lemma in lemmas}
        self.used_lines: set[Line] = set()
        self.unused_prepositions = {column: self.chance.sample(lemmas, 5) for column, lemmas in _PREPOSITIONS.items()}

    def save(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        workbooks: defaultdict[str, Any] = defaultdict(openpyxl.Workbook)
        for line, row in self.rows.items():
            for column, text in row.items():
                workbooks[line.workbook].active[f"{column}{line.number}"] = text
        for name, workbook in workbooks.items():
            workbook.save(folder / name)

    def sow_all(self) -> Iterator[Fault]:
        """Sows and yields some faults of each kind, in each language."""
        for length in (3, 8, 30):
            yield self.slipped_column(length, ("L", "M"))
        for side in SIDES:
            yield self.slipped_column(6, (side.lemma,))
            for in_half in (False, True):
                yield self.respelled(side, in_half)
                yield self.mistyped(side, in_half)
                yield self.labelled(side, in_half)
                yield self.mistyped_sublemma(side, in_half)
                yield self.wrong_lemma(side, in_half)
                yield self.second_lemma(side, in_half)
            yield self.stray_sublemma(side)
            yield self.wrong_lemma_of_a_single_form(side)
            yield self.odd_pair(side, times=1)
            yield self.odd_pair(side, times=2)

    def _pick_unused_lemma(self, side: Side, least: int, suits: Callable[[str], object] = bool) -> str:
        """Picks at random a lemma that suits, has at least so many free rows, and has had no fault yet."""
        by_lemma = self.lines[side.lemma]
        lemmas = [
            lemma
            for lemma in by_lemma
            if lemma not in self.used_lemmas and len(self._free_lines(by_lemma[lemma])) >= least
        ]
        lemma = self.chance.choice(list(filter(suits, lemmas)))
        self.used_lemmas.add(lemma)
        return lemma

    def _free_lines(self, lines: list[Line]) -> list[Line]:
        return [line for line in lines if line not in self.used_lines]

    def _are_all_free(self, lines: list[Line]) -> bool:
        return all(line in self.rows and line not in self.used_lines for line in lines)

    def _pick_one_line_or_half(self, lines: list[Line], in_half: bool) -> list[Line]:
        free = self._free_lines(lines) or lines
        return self.chance.sample(free, max(1, len(free) // 2) if in_half else 1)

    def _write_fault(self, kind: str, lines: list[Line], texts: dict[str, str]) -> Fault:
        before = " ".join(self.rows[lines[0]].get(column, "") for column in "FHLM")
        for line in lines:
            self.rows[line] |= texts
        self.used_lines.update(lines)
        cells = {(line.workbook, f"{column}{line.number}") for line in lines for column in texts}
        return Fault(kind, f"{before} gets {texts} ({len(lines)}×)", cells)

    def _lines_by_form(self, side: Side, lemma: str) -> list[list[Line]]:
        """Groups a lemma's free rows by their form. The commonest form comes first."""
        forms: defaultdict[str, list[Line]] = defaultdict(list)
        for line in self._free_lines(self.lines[side.lemma][lemma]):
            forms[self.rows[line][side.word]].append(line)
        return sorted(forms.values(), key=len, reverse=True)

    def respelled(self, side: Side, in_half: bool) -> Fault:
        """Gives a lemma another spelling, in one of its rows or in half of them."""
        old, new = self.chance.choice(_RESPELLINGS if side is SIDES[0] else _DICTIONARY_FORMS[1:])
        try:
            lemma = self._pick_unused_lemma(side, 3, lambda lemma: old in lemma and len(lemma) > 3)
        except IndexError:  # The other faults have taken all such lemmas.
            return self.respelled(side, in_half)
        lines = self._pick_one_line_or_half(self.lines[side.lemma][lemma], in_half)
        return self._write_fault("another spelling", lines, {side.lemma: lemma.replace(old, new, 1)})

    def mistyped(self, side: Side, in_half: bool) -> Fault:
        """Changes or drops a letter of a lemma, in one of its rows or in half of them."""
        lemma = self._pick_unused_lemma(side, 3, lambda lemma: len(lemma) > 4)
        position = self.chance.randrange(1, len(lemma))
        letter = self.chance.choice(["", *side.letters.replace(lemma[position], "")])
        lines = self._pick_one_line_or_half(self.lines[side.lemma][lemma], in_half)
        return self._write_fault(
            "a mistyped lemma", lines, {side.lemma: lemma[:position] + letter + lemma[position + 1 :]}
        )

    def labelled(self, side: Side, in_half: bool) -> Fault:
        """Adds a label or a number to a lemma, in one of its rows or in half of them."""
        lemma = self._pick_unused_lemma(side, 3)
        label = self.chance.choice([" conj.", " adv.", " m.", " 1", "¹"])
        return self._write_fault(
            "a label", self._pick_one_line_or_half(self.lines[side.lemma][lemma], in_half), {side.lemma: lemma + label}
        )

    def _preposition_with_its_case(self, side: Side) -> tuple[str, list[Line]]:
        lemma = self.unused_prepositions[side.lemma].pop()
        lines = self.lines[side.lemma][lemma]
        for line in lines:
            self.rows[line][side.sublemma] = f"{lemma} + Acc."
        return lemma, lines

    def mistyped_sublemma(self, side: Side, in_half: bool) -> Fault:
        lemma, lines = self._preposition_with_its_case(side)
        text = self.chance.choice(_MISTYPED_SUBLEMMAS).format(lemma)
        return self._write_fault(
            "a mistyped sublemma", self._pick_one_line_or_half(lines, in_half), {side.sublemma: text}
        )

    def stray_sublemma(self, side: Side) -> Fault:
        other, _ = self._preposition_with_its_case(side)
        _, lines = self._preposition_with_its_case(side)
        return self._write_fault(
            "a stray sublemma", self._pick_one_line_or_half(lines, in_half=False), {side.sublemma: f"{other} + Acc."}
        )

    def wrong_lemma(self, side: Side, in_half: bool) -> Fault:
        """Gives a form that recurs the lemma of another word."""
        lemma = self._pick_unused_lemma(side, 4, lambda lemma: len(self._lines_by_form(side, lemma)[0]) >= 2)
        lines = self._pick_one_line_or_half(self._lines_by_form(side, lemma)[0], in_half)
        return self._write_fault("a wrong lemma", lines, {side.lemma: self._pick_unused_lemma(side, 1)})

    def wrong_lemma_of_a_single_form(self, side: Side) -> Fault:
        lemma = self._pick_unused_lemma(side, 1, lambda lemma: len(self._lines_by_form(side, lemma)[-1]) == 1)
        lines = self._lines_by_form(side, lemma)[-1]
        return self._write_fault(
            "a wrong lemma of a single form", lines, {side.lemma: self._pick_unused_lemma(side, 1)}
        )

    def second_lemma(self, side: Side, in_half: bool) -> Fault:
        """Gives a form that recurs a lemma that begins as its own does."""
        beginnings = Counter(
            lemma[:4]
            for lemma in self.lines[side.lemma]
            if lemma not in self.used_lemmas and self._free_lines(self.lines[side.lemma][lemma])
        )

        def suits(lemma: str) -> bool:
            return beginnings[lemma[:4]] > 1 and len(self._lines_by_form(side, lemma)[0]) >= 2

        lemma = self._pick_unused_lemma(side, 2, suits)
        similar = self._pick_unused_lemma(side, 1, lambda other: other[:4] == lemma[:4])
        lines = self._pick_one_line_or_half(self._lines_by_form(side, lemma)[0], in_half)
        return self._write_fault("a second lemma", lines, {side.lemma: similar})

    def odd_pair(self, side: Side, times: int) -> Fault:
        """Puts opposite a frequent word another frequent word, with that word's own lemma."""
        other_side = SIDES[1 - SIDES.index(side)]
        lines = self._free_lines(self.lines[other_side.lemma][self._pick_unused_lemma(other_side, _FREQUENT)])
        usual = {self.rows[line].get(side.lemma) for line in lines}
        intruder = self._pick_unused_lemma(side, _FREQUENT, lambda lemma: lemma not in usual)
        word = self.rows[self._lines_by_form(side, intruder)[0][0]][side.word]
        kind = "an odd pair" if times == 1 else "an odd pair, twice"
        return self._write_fault(kind, self.chance.sample(lines, times), {side.word: word, side.lemma: intruder})

    def slipped_column(self, length: int, columns: tuple[str, ...]) -> Fault:
        """Moves the cells of some rows up or down by a row. The cell that is pushed out fills the gap."""
        around: list[Line] = []
        while not around or not self._are_all_free(around):
            start = self.chance.choice(list(self.rows))
            around = [Line(start.workbook, start.number + step) for step in range(length + 2 * _ROWS_APART)]
        self.used_lines.update(around)
        lines = around[_ROWS_APART:-_ROWS_APART]
        shift = self.chance.choice([1, -1])
        for column in columns:
            texts = [self.rows[line].get(column, "") for line in lines]
            for line, text in zip(lines, texts[shift:] + texts[:shift], strict=True):
                self.rows[line][column] = text
        cells = {(line.workbook, f"{column}{line.number}") for line in lines for column in columns}
        kind = f"a slip of {length} rows" if len(columns) > 1 else f"a slip of {length} lemmas"
        return Fault(kind, f"{lines[0]} in {columns}", cells)
