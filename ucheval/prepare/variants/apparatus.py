"""Turns the footnotes and endnotes of a transcription into suggested variants, and tells what came of them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.marks import OMITTED, SEE_BELOW
from ucheval.office.sheet import column_letter
from ucheval.prepare.variants.apparatus_notes import NotedChange, NoteReader
from ucheval.prepare.variants.apparatus_words import NotUnderstood
from ucheval.prepare.words import NotedReading, Word
from ucheval.script.normalise import clean
from ucheval.system.messages import marked, tr
from ucheval.system.problems import Problem, first_few, quoted
from ucheval.table.variant_cells import texts_by_witness, with_addition

CONTRADICTS = marked("a comment or a note gives that witness another reading there")

_MOST_LISTED = 40


class UnreadNote(NamedTuple):
    address: str
    text: str
    cause: str


class _Departures:
    """Those of all the notes that are understood so far, each with the notes that it comes from."""

    def __init__(self, words: Sequence[Word], edition: Edition) -> None:
        self._words, self._edition = words, edition
        self._witnesses = edition.witnesses[edition.translation.key]
        self.notes: dict[NotedChange, list[str]] = {}
        self._replacing: dict[tuple[str, int], NotedChange] = {}  # By witness, and by each word that it replaces.
        self._added: dict[tuple[str, int], NotedChange] = {}  # By witness, and by the word before which it stands.

    def _in_comments(self, witness: str, place: int) -> str:
        """What a comment gives a witness in a word's row. An arrow stands for the reading below it."""
        cell = clean(self._words[place].variants, self._edition.private_use)
        own = texts_by_witness(cell.replace(SEE_BELOW, ""), self._witnesses, self._witnesses.default_variants)
        is_joined_to_the_next = SEE_BELOW in cell and place + 1 < len(self._words)
        return own.get(witness) or (self._in_comments(witness, place + 1) if is_joined_to_the_next else "")

    def take(self, departures: Sequence[NotedChange], note: str) -> None:
        """Takes all of a note's departures, or none."""
        new = [found for found in dict.fromkeys(departures) if not self._is_in_a_comment(found)]
        for number, found in enumerate(new):
            others = [*new[:number], *self._around(found)]
            if any(_contradict(found, other) for other in others):
                raise NotUnderstood(CONTRADICTS)
        for found in new:
            self.notes.setdefault(found, []).append(note)
            if found.start == found.stop:
                self._added[found.witness, found.start] = found
            for place in range(found.start, found.stop):
                self._replacing[found.witness, place] = found

    def _is_in_a_comment(self, found: NotedChange) -> bool:
        """A comment that says something else of that witness makes the note void."""
        places = range(found.start, found.stop) or [max(found.start - 1, 0)]
        readings = {self._in_comments(found.witness, place) for place in places}
        if readings == {found.text} and found.start < found.stop:
            return True
        if any(readings):
            raise NotUnderstood(CONTRADICTS)
        return False

    def _around(self, found: NotedChange) -> Iterator[NotedChange]:
        for place in range(found.start, found.stop + 1):
            for by_place in (self._replacing, self._added):
                if other := by_place.get((found.witness, place)):
                    yield other

    def as_readings(self, forms: Sequence[str]) -> Iterator[tuple[int, NotedReading]]:
        """Each with the position of its last word. An addition shares the cell of the word before it."""
        hosts = [self._host_of(found) if found.start == found.stop else found for found in self.notes]
        for host in dict.fromkeys(hosts):
            opening = self._added.get((host.witness, 0)) if host.start == 0 else None
            addition = self._added.get((host.witness, host.stop))
            text = host.text
            if opening:  # No cell stands before the first word, so the witness reads both in that word's cell.
                text = opening.text if text == OMITTED else f"{opening.text} {text or forms[0]}"
            if addition:
                text = addition.text if text == OMITTED else with_addition(text, addition.text)
            notes = [note for part in (opening, host, addition) if part for note in self.notes.get(part, ())]
            yield host.stop - 1, NotedReading(host.witness, text, host.stop - host.start, tuple(dict.fromkeys(notes)))

    def _host_of(self, addition: NotedChange) -> NotedChange:
        """The reading whose cell an addition shares. It has no text where the witness keeps the main word."""
        place = max(addition.start - 1, 0)
        return self._replacing.get((addition.witness, place)) or NotedChange(addition.witness, place, place + 1, "")


def _contradict(first: NotedChange, second: NotedChange) -> bool:
    if first.witness != second.witness or first == second:
        return False
    are_at_one_place = first.start == second.start and first.stop == second.stop
    return are_at_one_place or (first.start < second.stop and second.start < first.stop)


def read_apparatus(rows: Sequence[Word], edition: Edition) -> list[UnreadNote]:
    """Gives the words the readings that their footnotes have, and returns the notes that were not understood."""
    words = [word for word in rows if word.text]
    if not any(word.footnotes for word in words):
        return []
    reader, departures, unread = NoteReader(words, edition), _Departures(words, edition), []
    for place, word in enumerate(words):
        for note in word.footnotes:
            try:
                departures.take(reader.departures(note, place), note)
            except NotUnderstood as refusal:
                unread.append(UnreadNote(word.address, note, refusal.cause))
    for place, reading in departures.as_readings(reader.forms):
        words[place].noted_readings.append(reading)
    return unread


def what_came_of_the_notes(
    words: Sequence[Word], unread: Sequence[UnreadNote], file: str, edition: Edition
) -> Iterator[Problem]:
    count = sum(len(word.footnotes) for word in words)
    if not count:
        return
    cause = tr(
        "Footnotes and endnotes: {count:,} put in the notes, column {notes_column}. "
        "Suggested as variants in column {column}: {understood:,}. Not understood: {unread:,}.",
        count=count,
        notes_column=column_letter(edition.columns.notes),
        column=column_letter(edition.columns.group(edition.translation.key, variant=True).word),
        understood=count - len(unread),
        unread=len(unread),
    )
    remedy = tr("A suggested variant counts only once it is confirmed.") if len(unread) < count else ""
    yield Problem(file, "", "footnote-variants", cause, remedy)
    for why in dict.fromkeys(note.cause for note in unread):
        listed = [
            f"{note.address} {quoted(clean(note.text, edition.private_use))}" for note in unread if note.cause == why
        ]
        cause = tr(
            "A note gave no variant, since {why}: {listed}.", why=tr(why), listed=first_few(listed, _MOST_LISTED)
        )
        remedy = tr("Notes do not enter the indices. Copy any variant among them to the variants' column.")
        yield Problem(file, "", "unplaced-text", cause, remedy)
