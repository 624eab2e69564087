"""The variants that are suggested in one language's column, as readings of single witnesses that can be changed.

A suggested reading stands in its cell. If that cell is the editor's own, the reading waits in the cell's note instead.
A reading for several rows waits in all their notes if it must wait in one, since half of it would be false.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from operator import eq
from types import MappingProxyType
from typing import NamedTuple

from ucheval.model.edition import Edition, Group
from ucheval.model.marks import MAIN, SEE_BELOW
from ucheval.table.cells import parse_items
from ucheval.table.editable import SURE, EditableCell, EditableRow
from ucheval.table.suggestion_notes import usual_reasons
from ucheval.table.variant_cells import TextsByWitness, readings_cell, texts_by_witness

_NO_TEXTS: Mapping[int, str] = MappingProxyType({})


class Variant(NamedTuple):
    """What one witness reads in place of the main words of some rows, which are named by their positions."""

    first: int
    last: int
    witness: str
    text: str  # As the last row has it: `бѣаше`, `om.`, `Ø`, `+ же` or `слово + же`. The rows above get an arrow.

    @property
    def positions(self) -> range:
        return range(self.first, self.last + 1)

    def text_at(self, position: int) -> str:
        """Returns what one of the variant's rows has: the text in the last row, and an arrow in the others."""
        return self.text if position == self.last else SEE_BELOW


class VariantColumn:
    """The variants of one language in some rows. Suggestions can be added and withdrawn, and then turned into cells."""

    def __init__(
        self, rows: Sequence[EditableRow], group: Group, edition: Edition, agree: Callable[[str, str], bool] = eq
    ) -> None:
        """Reads the suggested variants from the rows. `agree` tells whether two readings differ only in spelling."""
        self.rows = rows
        self.group = group
        self._agree = agree
        self.witnesses = edition.witnesses[group.language]
        self._suggested: list[dict[str, Variant]] = [{} for _ in rows]  # For each row, by witness.
        self._reasons = [list(row.cell(group.word).reasons) for row in rows]
        self._changed: set[int] = set()
        for variant in self._variants_in_the_rows():
            self._store_variant(variant)
        self._changed.clear()

    def is_the_editors(self, position: int) -> bool:
        """Whether a row's cell for variants is closed to suggestions: the editor has typed in it, or under it."""
        row = self.rows[position]
        cell = self.rows[position].cell(self.group.word)
        if row.is_struck or self.group.word in row.unwritable or (cell.text and not cell.reasons):
            return True
        under_it = map(row.cell, self.group.columns[1:])
        return any(other.confirmed_text and not other.is_looked_up for other in under_it)

    def editors_readings(self, position: int) -> TextsByWitness:
        """Returns what the editor's own cell gives each witness, whether or not the cell names it."""
        row = self.rows[position]
        if not self.is_the_editors(position):
            return {}
        parsed = row.parsed.readings[self.group.language] if row.parsed else {}
        with_a_word = [siglum for siglum, reading in parsed.items() if siglum != MAIN and reading.word]
        unnamed = with_a_word or self.witnesses.default_variants
        return texts_by_witness(row.text(self.group.word), self.witnesses, unnamed)

    def variants_in_the_cell(self, position: int) -> list[Variant]:
        """Returns the variants that a row's cell shows, the editor's or the suggested ones, each with all its rows."""
        if not self.is_the_editors(position):
            return [variant for variant in self.suggested_at(position) if not self.waits_in_a_note(variant)]
        return [self._editors_variant(position, witness) for witness in self.editors_readings(position)]

    def _editors_variant(self, position: int, witness: str) -> Variant:
        """Returns the editor's reading for a witness in a row, with all the rows that its arrows join."""

        def reading_at(other: int) -> str:
            return self.editors_readings(other).get(witness, "") if 0 <= other < len(self.rows) else ""

        first = last = position
        while reading_at(first - 1) == SEE_BELOW:
            first -= 1
        while reading_at(last) == SEE_BELOW and reading_at(last + 1):
            last += 1
        return Variant(first, last, witness, reading_at(last))

    def _variants_in_the_rows(self) -> Iterator[Variant]:
        """Yields the suggested variants.

        They are read from the bottom up, since an arrow belongs to the reading below it.
        """
        begun: dict[str, Variant] = {}
        in_the_cell_below: TextsByWitness = {}
        for position in reversed(range(len(self.rows))):
            cell = self.rows[position].cell(self.group.word)
            text = "" if self.is_the_editors(position) else cell.text
            unnamed = in_the_cell_below if SEE_BELOW in text else self.witnesses.default_variants
            in_the_cell_below = texts_by_witness(text, self.witnesses, unnamed)
            readings = in_the_cell_below | texts_by_witness(cell.waiting, self.witnesses, begun)
            going_on = {}
            for witness, reading in readings.items():
                if reading != SEE_BELOW:
                    going_on[witness] = Variant(position, position, witness, reading)
                elif witness in begun:
                    going_on[witness] = begun.pop(witness)._replace(first=position)
            yield from begun.values()
            begun = going_on
        yield from begun.values()

    def _store_variant(self, variant: Variant) -> None:
        for position in variant.positions:
            self._suggested[position][variant.witness] = variant
            self._changed.add(position)

    def suggested_at(self, position: int) -> list[Variant]:
        return list(self._suggested[position].values())

    def suggested_for(self, witness: str) -> list[Variant]:
        variants = (by_witness[witness] for by_witness in self._suggested if witness in by_witness)
        return list(dict.fromkeys(variants))

    def withdraw(self, variant: Variant) -> None:
        for position in variant.positions:
            del self._suggested[position][variant.witness]
            self._changed.add(position)

    def has_the_editors_reading(self, variant: Variant) -> bool:
        """Whether the editor has said already what this witness reads in one of these rows."""
        return any(variant.witness in self.editors_readings(position) for position in variant.positions)

    def was_rejected(self, variant: Variant) -> bool:
        """Says whether the editor has rejected this reading for this witness before, in any spelling."""
        rejected = parse_items(self.rows[variant.last].cell(self.group.word).rejected, self.witnesses)
        return any(variant.witness in item.sigla and self._agree(item.text, variant.text) for item in rejected)

    def suggest(self, variant: Variant, reason: str) -> None:
        """Suggests a variant for which the rows are free. A witness that agrees with another takes its spelling."""
        for other in self.suggested_at(variant.last):
            if other.first == variant.first and other.last == variant.last and self._agree(other.text, variant.text):
                variant = variant._replace(text=other.text)
        self._store_variant(variant)
        for position in variant.positions:
            if reason not in self._reasons[position]:
                self._reasons[position].append(reason)

    def suggest_anew(self, witness: str, variants: Iterable[Variant], reason: str) -> list[Variant]:
        """Replaces all that was suggested for a witness by these variants, and returns those that are suggested now."""
        wanted = [candidate for candidate in variants if not self.has_the_editors_reading(candidate)]
        by_rows = {candidate.positions: candidate for candidate in wanted if not self.was_rejected(candidate)}
        for earlier in self.suggested_for(witness):
            new = by_rows.get(earlier.positions)
            if new and self._agree(new.text, earlier.text):
                del by_rows[earlier.positions]
            else:
                self.withdraw(earlier)
        for variant in by_rows.values():
            self.suggest(variant, reason)
        return self.suggested_for(witness)

    def waits_in_a_note(self, variant: Variant, closed: Collection[int] = ()) -> bool:
        """Says whether a variant must wait in the cells' notes, since one of its cells is closed to suggestions.

        `closed` has the positions of further rows that are about to become the editor's.
        """
        return any(position in closed or self._is_closed(position) for position in variant.positions)

    def _is_closed(self, position: int) -> bool:
        """Says whether a cell is the editor's, or was emptied with its note, and so may have held this very reading."""
        cell = self.rows[position].cell(self.group.word)
        return self.is_the_editors(position) or (cell.is_emptied and not cell.rejected)

    def changed_cells(self, confirmed: Mapping[int, str] = _NO_TEXTS) -> dict[int, EditableCell]:
        """Returns, by position, the word cells that have changed.

        `confirmed` are the texts that some of them are to be given.
        """
        positions = self._with_joined_rows(self._changed | confirmed.keys())
        return {position: self._word_cell(position, confirmed) for position in sorted(positions)}

    def _with_joined_rows(self, positions: set[int]) -> set[int]:
        """Returns these positions with all that suggested readings join to them, however indirectly.

        A reading that comes to wait does so in all its rows, and an arrow's sigla depend on the row below.
        """
        joined = set(positions)
        to_look_at = list(positions)
        while to_look_at:
            for variant in self.suggested_at(to_look_at.pop()):
                further = set(variant.positions) - joined
                joined |= further
                to_look_at += further
        return joined

    def _suggested_texts(self, position: int, confirmed: Mapping[int, str], waiting: bool) -> TextsByWitness:
        """Returns, by witness, a row's suggested readings: those that wait in its note, or else those in its cell."""
        variants = (
            candidate
            for candidate in self.suggested_at(position)
            if self.waits_in_a_note(candidate, confirmed) == waiting
        )
        return {variant.witness: variant.text_at(position) for variant in variants}

    def _word_cell(self, position: int, confirmed: Mapping[int, str]) -> EditableCell:
        """Returns a row's word cell with its confirmed or suggested text, and the readings that wait in its note."""
        waiting = readings_cell(self._suggested_texts(position, confirmed, waiting=True), self.witnesses)
        cell = self.rows[position].cell(self.group.word)._replace(waiting=waiting)
        if position in confirmed:
            return cell.with_text(confirmed[position])
        if self.is_the_editors(position):
            return cell
        readings = self._suggested_texts(position, confirmed, waiting=False)
        text = readings_cell(readings, self.witnesses)
        # An arrow needs no sigla where it holds for all the witnesses of the row below.
        is_only_an_arrow = set(readings.values()) == {SEE_BELOW}
        if is_only_an_arrow and readings.keys() == self._suggested_texts(position + 1, confirmed, waiting=False).keys():
            text = SEE_BELOW
        return cell.with_text(text, SURE, self._reasons[position] or usual_reasons(is_sure=True))

    def changed_rows(self) -> list[EditableRow]:
        """Returns all the rows, with what is suggested in them now. The lemmas of their readings are not renewed."""
        rows = list(self.rows)
        for position, cell in self.changed_cells().items():
            rows[position] = rows[position].with_cells({self.group.word: cell})
        return rows
