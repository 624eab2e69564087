"""A sermon under review: its words as the workbook has them, and as the draft would have them."""

import copy
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path

from ucheval.model.edition import Edition
from ucheval.office.changed_copy import refuse_ods
from ucheval.office.package import WorkbookFile
from ucheval.office.row_insertion import can_take_rows
from ucheval.review.draft import Step, WordChange
from ucheval.review.places import find_places
from ucheval.review.words import WordRow, is_one_phrase, read_words, with_values
from ucheval.system.records import digest
from ucheval.table.layout import find_table

ADDED = "\t"  # parts the key of the row above from the number of an added one


class OpenSermon:
    def __init__(self, name: str, path: Path, file: WorkbookFile, passage: list[str], edition: Edition) -> None:
        refuse_ods(file)
        self.name, self.path, self.file, self.passage, self.edition = name, path, file, passage, edition
        self.version = digest(file.data + " ".join(passage).encode())[:16]
        self.table = find_table(file, edition, with_notes=True)
        words = read_words(self.table, edition, has_source=bool(passage))
        places = find_places([word.source for word in words], passage, edition.source)
        self.stored = {word.key: word._replace(places=found) for word, found in zip(words, places, strict=True)}
        self.replay([])

    @cached_property
    def takes_rows(self) -> bool:
        return can_take_rows(self.file, self.table.sheet)

    def replay(self, steps: Iterable[Step]) -> None:
        self.by_key = dict(self.stored)
        self.set_aside: list[WordChange] = []  # decisions about rows that have been changed in the workbook since
        for step in steps:
            self._apply(step)
        self._put_in_order()

    def apply(self, step: Step) -> None:
        self._apply(step)
        self._put_in_order()

    def after(self, step: Step) -> "OpenSermon":
        """A copy, to look ahead."""
        trial = copy.copy(self)
        trial.by_key, trial.set_aside = dict(self.by_key), []
        trial.apply(step)
        return trial

    def _apply(self, step: Step) -> None:
        changes = [change for change in step.changes if change.sermon == self.name]
        # Half of a phrase would be another phrase.
        is_broken_phrase = any("fills" in change.values and not self._fits(change) for change in changes)
        for change in changes:
            if self._fits(change) and not is_broken_phrase:
                self.by_key[change.key] = self._decided(change)
            elif change.is_decided and not self._is_already_so(change):
                self.set_aside.append(change)

    def _fits(self, change: WordChange) -> bool:
        row = self.stored.get(change.key.partition(ADDED)[0])
        is_possible = ADDED not in change.key or self.takes_rows
        return row is not None and row.fingerprint == change.fingerprint and is_possible

    def _is_already_so(self, change: WordChange) -> bool:
        word = self.stored.get(change.key)
        return word is not None and with_values(word, change.values)._replace(places=word.places) == word

    def _decided(self, change: WordChange) -> WordRow:
        word = with_values(self.by_key.get(change.key) or self.added_word(change.key), change.values)
        # The source's file may have been replaced since.
        at_its_places = [self.passage[place] for place in word.places if place < len(self.passage)]
        if "places" in change.values and " ".join(at_its_places) != word.source:
            return word._replace(places=())
        return word

    def added_word(self, key: str) -> WordRow:
        above = self.stored[key.partition(ADDED)[0]]
        return WordRow(key, above.row, above.line, above.address, "", fingerprint=above.fingerprint, is_added=True)

    def _put_in_order(self) -> None:
        words = (word for word in self.by_key.values() if word.source or not word.is_added)
        self.words = sorted(words, key=lambda word: (word.row, word.is_added, word.places))
        self.positions = {word.key: position for position, word in enumerate(self.words)}

    def whole_phrases(self, first: int, last: int) -> range:
        """The positions from one to the other, with the rest of any phrase that they cut."""
        while first > 0 and is_one_phrase(self.words[first - 1], self.words[first]):
            first -= 1
        while last + 1 < len(self.words) and is_one_phrase(self.words[last], self.words[last + 1]):
            last += 1
        return range(first, last + 1)
