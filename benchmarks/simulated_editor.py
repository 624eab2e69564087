"""Simulates an editor who knows the right cells, and corrects a sermon by the review's own actions.

It counts its decisions, and the keys that each takes at the least.
"""

from collections import Counter
from itertools import groupby, pairwise, takewhile
from typing import Any, NamedTuple

from ucheval.model.marks import MARKS, OMITTED
from ucheval.review import standing
from ucheval.review.actions import Action, decision_for
from ucheval.review.proposals import Proposed, propose
from ucheval.review.review import Review
from ucheval.review.sermon import OpenSermon

_LOOKS = 3  # A link may take its word from a row before it, so the editor looks at a line again.
_WORDS_THAT_ARE_NEAR = 40
_LONGEST_BEGINNING = 4  # At most so many letters are typed in the hope of a completion.


class RightWord(NamedTuple):
    """A word of a sermon, with the texts that its cells should have after the review."""

    key: str  # This is the key of the word's row in the bare table.
    address: str
    word: str
    cells: dict[int, str]  # These are the texts of the cells that are measured, by column.
    belongs_to_its_verb: bool = False


class SimulatedEditor:
    """Reviews sermons until they are right, and counts the decisions and keys that this takes."""

    def __init__(self) -> None:
        self.decisions = Counter[str]()
        self.keys = Counter[str]()

    def go_through(self, review: Review, sermon: OpenSermon, words: list[RightWord]) -> None:
        self._review = review
        self._sermon = sermon
        self._selected = words[0].key
        joined = {above.key: word for above, word in pairwise(words) if word.belongs_to_its_verb}
        for _, in_line in groupby(words, key=lambda word: word.address):
            line = [word for word in in_line if not word.belongs_to_its_verb]
            if not line:
                continue
            self._selected = line[0].key
            self._renew_proposals()
            for word in line:
                self._join_or_part(word, joined.get(word.key))
            for word in line * _LOOKS:
                self._correct(word)
            self._decide_and_count("lines accepted", "accept", self._selected, keys=1)

    def _renew_proposals(self) -> None:
        self._review.suggesting.learn(self._sermon)
        self._proposed: Proposed = propose(
            self._sermon, self._sermon.positions[self._selected], self._review.suggesting
        )
        self._shown = self._proposed.shown

    def _decide_and_count(self, kind: str, name: str, key: str, keys: int, **further: Any) -> None:
        self.keys["arrows"] += abs(self._shown.positions[key] - self._shown.positions[self._selected])
        self.keys[kind] += keys
        self.decisions[kind] += 1
        self._review.decide(
            self._sermon, decision_for(Action(name, key, **further), self._proposed, self._review.suggesting)
        )
        self._selected = key
        self._renew_proposals()

    def _join_or_part(self, word: RightWord, its_particle: RightWord | None) -> None:
        """Joins a verb and its сѧ in one row, and takes apart any other phrase that is suggested."""
        if its_particle:
            is_known = self._review.suggesting.habits.is_joined_to_its_verb(its_particle.word)
            self._decide_and_count("joins", "join", word.key, keys=1 if is_known else 2, other_end=its_particle.key)
        position = self._shown.positions[word.key]
        if len(self._shown.whole_phrases(position, position)) > 1:
            self._decide_and_count("phrases taken apart", "phrase", word.key, keys=1)

    def _correct(self, word: RightWord) -> None:
        source = self._sermon.source
        for column, text in word.cells.items():
            row = self._shown.row(word.key)
            if column == source.word:
                self._link(word.key, text)
            elif row.text(column) != text and (column not in source.columns or row.text(source.word)):
                kind = "lemmas" if column in (source.lemma, self._sermon.translation.lemma) else "sublemmas"
                self._decide_and_count(
                    kind, "text", word.key, self._keys_to_type(word.key, column, text), column=column, text=text
                )

    def _keys_to_type(self, key: str, column: int, text: str) -> int:
        """Counts the keys that open a cell and enter a text by the quickest way.

        The ways are a choice, a completion, mending the end, and typing it all.
        """
        row = self._shown.row(key)

        def choices(typed: str) -> list[str]:
            return [choice.text for choice in self._review.suggesting.choices.for_cell(self._shown, row, column, typed)]

        if text in choices(""):
            return 2
        kept = len(list(takewhile(bool, map(str.__eq__, row.text(column), text))))
        counts = [max(len(text), 1), 1 + len(row.text(column)) - kept + len(text) - kept]
        for length in range(1, min(len(text), _LONGEST_BEGINNING + 1)):
            if text in (completions := choices(text[:length])):
                counts.append(length + completions.index(text) + 1)
        return 1 + min(counts) + 1

    def _link(self, key: str, wanted: str) -> None:
        sermon = self._shown
        row = self._shown.row(key)
        if (OMITTED if standing.seems_omitted(sermon, row) else row.text(sermon.source.word)) == wanted:
            return
        if wanted in MARKS:
            self._decide_and_count("links", "omitted" if wanted == OMITTED else "no_source", key, keys=1)
            return
        # Of like words it takes the nearest that no earlier row has.
        earlier = [place for other in sermon.rows[: sermon.positions[key]] for place in sermon.places(other)]
        like = [place for place, text in enumerate(sermon.passage) if text == wanted]
        near = (earlier or [0])[-1]
        place = min(
            like, key=lambda place: (abs(place - near) > _WORDS_THAT_ARE_NEAR, place in earlier, abs(place - near))
        )
        pointed = next(iter(sermon.places(row)), near + 1)
        self._decide_and_count("links", "link", key, keys=1 + abs(place - pointed), place=place)
