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
    """A footnote that gave no variant, with its address and the reason."""

    address: str
    text: str
    cause: str


class _Departures:
    """Collects the departures from the main text that the notes give, each with the notes that it comes from."""

    def __init__(self, words: Sequence[Word], edition: Edition) -> None:
        self._words = words
        self._edition = edition
        self._witnesses = edition.witnesses[edition.translation.key]
        self.notes: dict[NotedChange, list[str]] = {}
        self._replacing: dict[tuple[str, int], NotedChange] = {}  # By witness, and by each word that it replaces.
        self._added: dict[tuple[str, int], NotedChange] = {}  # By witness, and by the word before which it stands.

    def _reading_in_comments(self, witness: str, place: int) -> str:
        """Returns what a comment gives a witness in a word's row. An arrow stands for the reading below it."""
        cell = clean(self._words[place].variants, self._edition.private_use)
        readings = texts_by_witness(cell.replace(SEE_BELOW, ""), self._witnesses, self._witnesses.default_variants)
        is_joined_to_the_next = SEE_BELOW in cell and place + 1 < len(self._words)
        return readings.get(witness) or (self._reading_in_comments(witness, place + 1) if is_joined_to_the_next else "")

    def take(self, departures: Sequence[NotedChange], note: str) -> None:
        """Records all of a note's departures, or raises NotUnderstood if one contradicts a comment or another
        departure.
        """
        new = [departure for departure in dict.fromkeys(departures) if not self._is_in_a_comment(departure)]
        for number, departure in enumerate(new):
            others = [*new[:number], *self._departures_touching(departure)]
            if any(_contradict(departure, other) for other in others):
                raise NotUnderstood(CONTRADICTS)
        for departure in new:
            self.notes.setdefault(departure, []).append(note)
            if departure.start == departure.stop:
                self._added[departure.witness, departure.start] = departure
            for place in range(departure.start, departure.stop):
                self._replacing[departure.witness, place] = departure

    def _is_in_a_comment(self, departure: NotedChange) -> bool:
        """Says whether a comment gives the same departure.

        Raises NotUnderstood if one says something else of that witness.
        """
        places = range(departure.start, departure.stop) or [max(departure.start - 1, 0)]
        readings = {self._reading_in_comments(departure.witness, place) for place in places}
        if readings == {departure.text} and departure.start < departure.stop:
            return True
        if any(readings):
            raise NotUnderstood(CONTRADICTS)
        return False

    def _departures_touching(self, departure: NotedChange) -> Iterator[NotedChange]:
        """Yields the recorded departures of the same witness that overlap or touch this one."""
        for place in range(departure.start, departure.stop + 1):
            for by_place in (self._replacing, self._added):
                if other := by_place.get((departure.witness, place)):
                    yield other

    def as_readings(self, forms: Sequence[str]) -> Iterator[tuple[int, NotedReading]]:
        """Yields the departures as readings, each with the position of its last word.

        An addition shares the cell of the word before it.
        """
        hosts = [
            self._host_of(departure) if departure.start == departure.stop else departure for departure in self.notes
        ]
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
        """Returns the reading whose cell an addition shares. It has no text where the witness keeps the main word."""
        place = max(addition.start - 1, 0)
        return self._replacing.get((addition.witness, place)) or NotedChange(addition.witness, place, place + 1, "")


def _contradict(first: NotedChange, second: NotedChange) -> bool:
    """Says whether two departures give one witness different readings for the same words."""
    if first.witness != second.witness or first == second:
        return False
    are_at_one_place = first.start == second.start and first.stop == second.stop
    return are_at_one_place or (first.start < second.stop and second.start < first.stop)


def read_apparatus(rows: Sequence[Word], edition: Edition) -> list[UnreadNote]:
    """Gives the words the readings that their footnotes have, and returns the notes that were not understood."""
    words = [word for word in rows if word.text]
    if not any(word.footnotes for word in words):
        return []
    reader = NoteReader(words, edition)
    departures = _Departures(words, edition)
    unread = []
    for place, word in enumerate(words):
        for note in word.footnotes:
            try:
                departures.take(reader.departures(note, place), note)
            except NotUnderstood as refusal:
                unread.append(UnreadNote(word.address, note, refusal.cause))
    for place, reading in departures.as_readings(reader.forms):
        words[place].noted_readings.append(reading)
    return unread


def footnote_findings(
    words: Sequence[Word], unread: Sequence[UnreadNote], file: str, edition: Edition
) -> Iterator[Problem]:
    """Yields a finding that counts the footnotes, and one for each reason why some were not understood."""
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
