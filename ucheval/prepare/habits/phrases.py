"""Proposes the phrases that the edition already has, with their names."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ucheval.model.edition import Edition, Group
from ucheval.model.marks import NOTHING
from ucheval.model.rows import Reading
from ucheval.prepare.habits.cases import case_in
from ucheval.prepare.habits.lesson import Lesson, Tally, commonest, usual_form
from ucheval.prepare.habits.uses import Uses
from ucheval.prepare.habits.working_rows import WorkingRows
from ucheval.system.messages import tr
from ucheval.table.editable import DOUBTFUL

_MOST_WORDS = 12


class KnownWord(NamedTuple):
    """One word of a phrase that the edition has confirmed."""

    lemma: str
    # This is the key of the word's form, if the phrase's name has that form, as `въ истинѫ` has истинѫ.
    fixed_form: str
    sublemmas: tuple[str, ...]
    has_own_sublemma: bool
    is_grammatical: bool


class KnownPhrase(NamedTuple):
    """The words of a confirmed phrase in one language, with their counterparts in the other."""

    words: tuple[KnownWord, ...]
    counterparts: tuple[KnownWord, ...]


class _Match(NamedTuple):
    """A known phrase that has been found in the rows."""

    known: KnownPhrase
    positions: list[int]  # These are the rows of the phrase's words.
    counterpart_positions: list[int] | None  # These are the rows of its counterparts, if all of them are there.
    times: int

    def rank(self) -> tuple[int, bool, int, KnownPhrase]:
        """Returns a sort key: the best match is the longest, then one with its counterparts, then the commonest."""
        return (len(self.positions), bool(self.counterpart_positions), self.times, self.known)


class Phrases:
    """Learns the phrases that the editors have confirmed, and proposes them where their words recur."""

    def __init__(self, edition: Edition, uses: Mapping[str, Uses]) -> None:
        self._edition = edition
        self._uses = uses
        # The phrases are counted by their language and their first two lemmas.
        self._known: Tally[tuple[str, str, str], KnownPhrase] = Tally()
        self._names: Tally[tuple[str, tuple[str, ...]], str] = Tally()  # The names are counted by language and lemmas.

    def learn(self, lesson: Lesson) -> None:
        for span in lesson.spans:
            if len(span) > _MOST_WORDS or not _is_worth_knowing(lesson, span):
                continue
            sides = {language: self._known_words(lesson, span, language) for language in self._edition.languages}
            for language, words in sides.items():
                counterparts = sides[self._edition.other[language]]
                if words is None or counterparts is None:
                    continue
                lexical = tuple(word.lemma for word in words if not word.is_grammatical)
                if name := _name_in(lesson.sides[language].readings[span.start : span.stop]):
                    for lemmas in {lexical, tuple(word.lemma for word in words)}:
                        self._names.add((language, lemmas), name, lesson.weight)
                if len(lexical) > 1 or (name and len(words) > 1):
                    key = (language, words[0].lemma, words[1].lemma)
                    self._known.add(key, KnownPhrase(words, counterparts), lesson.weight)

    def _known_words(self, lesson: Lesson, span: range, key: str) -> tuple[KnownWord, ...] | None:
        """Returns a phrase's lemmatised words in one language, or None while a lemma is only suggested."""
        language = self._edition.languages[key]
        readings = lesson.sides[key].readings
        name = _name_in(readings[span.start : span.stop])
        in_name = {usual_form(word, language) for word in name.split()}
        words = []
        for position in span:
            reading = readings[position]
            row = lesson.rows[position]
            if row.lemma_suggested and not reading.lemma and language is self._edition.translation:
                return None
            if reading.word and reading.lemma and language.is_word(reading.lemma):
                form = usual_form(reading.word, language)
                is_fixed = form in in_name and form != usual_form(reading.lemma, language)
                fixed_form = form if is_fixed else ""
                word = KnownWord(reading.lemma, fixed_form, reading.sublemmas, reading.own_sublemma, row.grammatical)
                words.append(word)
        return tuple(words)

    def name(self, lemmas: Sequence[str], language: str) -> str:
        """Returns the name that the edition gives a phrase of these lemmas. It is empty if there is none."""
        is_word = self._edition.languages[language].is_word
        return commonest(self._names.of((language, tuple(lemma for lemma in lemmas if lemma and is_word(lemma)))))

    def propose(self, rows: WorkingRows) -> set[int]:
        """Proposes the known phrases in the rows, and returns the positions of the rows that are now in one."""
        taken: set[int] = set()
        for group in rows.groups:
            worded = [position for position in rows.worded[group.language] if not _is_joined(rows, position, group)]
            lemmas = [rows.text(position, group.lemma) for position in worded]
            for start, (first, second) in enumerate(pairwise(lemmas)):
                if known := self._known.of((group.language, first, second)):
                    for match in self._find_matches(rows, group, known, worded[start : start + _MOST_WORDS]):
                        span = range(match.positions[0], match.positions[-1] + 1)
                        if _is_joined(rows, span.stop, group):
                            span = range(span.start, span.stop + 1)
                        if taken.isdisjoint(span) and self._propose_match(rows, group, match, span):
                            taken.update(span)
        return taken

    def _find_matches(
        self, rows: WorkingRows, group: Group, known: Mapping[KnownPhrase, int], worded: list[int]
    ) -> list[_Match]:
        """Finds the known phrases that begin at the first of these rows. The best comes first."""
        matches = []
        for phrase, times in known.items():
            positions = worded[: len(phrase.words)]
            if len(positions) < len(phrase.words):
                continue
            span = range(positions[0], positions[-1] + 1)
            is_unbroken = all(rows.rows[position].touches_row_above for position in span[1:])
            placed = zip(phrase.words, positions, strict=True)
            if is_unbroken and all(self._row_has_word(rows, group, word, position) for word, position in placed):
                matches.append(_Match(phrase, positions, self._find_counterparts(rows, group, phrase, span), times))
        return sorted(matches, key=_Match.rank, reverse=True)

    def _row_has_word(self, rows: WorkingRows, group: Group, word: KnownWord, position: int) -> bool:
        if rows.text(position, group.lemma) != word.lemma:
            return False
        language = self._edition.languages[group.language]
        return word.fixed_form in ("", usual_form(rows.text(position, group.word), language))

    def _find_counterparts(self, rows: WorkingRows, group: Group, known: KnownPhrase, span: range) -> list[int] | None:
        """Returns the row of each counterpart, or None if one is missing.

        A grammatical counterpart, such as an article, may be missing, and then its row is -1.
        """
        other = rows.other(group)
        positions = list[int]()
        for word in known.counterparts:
            free = (position for position in span if position not in positions and not rows.rows[position].is_struck)
            position = next((position for position in free if self._row_has_word(rows, other, word, position)), -1)
            if position < 0 and not word.is_grammatical:
                return None
            positions.append(position)
        return positions

    def _is_likely(self, rows: WorkingRows, group: Group, match: _Match) -> bool:
        """Tells whether the matched words are likely to be a phrase here too.

        Words are a phrase beside the same counterparts, or if they mostly are one and do not each have their own.
        """
        if match.counterpart_positions:
            return True
        other = rows.other(group)
        cells = [rows.cell(position, other.word) for position in match.positions if rows.has_word(position, other)]
        is_word_for_word = sum(cell.state != DOUBTFUL for cell in cells) == len(match.positions)
        if is_word_for_word and len(match.known.counterparts) not in (0, len(match.positions)):
            return False
        lemmas = [word.lemma for word in match.known.words]
        times_apart = min(self._uses[group.language].apart[pair] for pair in pairwise(lemmas))
        return self._times_together(group, lemmas) >= times_apart

    def _times_together(self, group: Group, lemmas: list[str]) -> int:
        known = self._known.of((group.language, lemmas[0], lemmas[1]))
        return sum(times for phrase, times in known.items() if [word.lemma for word in phrase.words] == lemmas)

    def _propose_match(self, rows: WorkingRows, group: Group, match: _Match, span: range) -> bool:
        """Suggests a phrase's fills and sublemmas in the rows, and tells whether that was possible."""
        is_a_phrase_already = rows.phrase_at(span.start) == span
        column = rows.fill_column(span, group)
        if column is None or not (is_a_phrase_already or self._is_likely(rows, group, match)):
            return False
        other = rows.other(group)
        placed = [(group, word, position) for word, position in zip(match.known.words, match.positions, strict=True)]
        for word, position in zip(match.known.counterparts, match.counterpart_positions or (), strict=False):
            if position >= 0:
                placed.append((other, word, position))
        texts = {
            cell: text for side, word, position in placed for cell, text in _sublemmas_by_cell(side, word, position)
        }
        fills = [cell for side, word, position in placed for cell in _cells_to_fill(rows, side, word, position)]
        # An editor who has typed or removed a part of it wants something else here.
        if not all(rows.may_have(*cell, text) for cell, text in texts.items()):
            return False
        if not all(rows.may_fill(*cell) for cell in fills):
            return False

        has_a_doubt = any(rows.cell(position, side.lemma).state == DOUBTFUL for side, _, position in placed)
        is_sure = bool(match.counterpart_positions) and not has_a_doubt
        if is_sure:
            reason = tr("Suggested: the edition has these words as a phrase, with the same counterpart.")
        else:
            reason = tr("Less sure: the edition has these words as a phrase elsewhere.")
        rows.make_phrase(span, column)
        for cell, text in texts.items():
            if rows.may_write(*cell):
                rows.suggest(*cell, text, is_sure, [reason])
        for cell in fills:
            rows.fill(*cell)
        if match.counterpart_positions and other is rows.source:
            for position in span:
                if position not in match.counterpart_positions and rows.text(position, group.word) != NOTHING:
                    rows.unlink(position)
        return True


def _is_joined(rows: WorkingRows, position: int, group: Group) -> bool:
    """Tells whether a word has no lemma of its own since it belongs to the row above, as сѧ does."""
    if position >= len(rows.rows) or rows.text(position, group.lemma):
        return False
    return rows.joins_row_above(position) and rows.has_word(position, group)


def _is_worth_knowing(lesson: Lesson, span: range) -> bool:
    """Tells whether a phrase has several lexical words or a sublemma.

    Most phrases are just a word with its article, and the grammatical rows account for those.
    """
    lexical = [position for position in span if not lesson.rows[position].grammatical]
    if len(lexical) > 1:
        return True
    return any(side.sublemmas[position] for side in lesson.sides.values() for position in lexical)


def _name_in(readings: Sequence[Reading]) -> str:
    """Returns a phrase's name, which is its first sublemma of several words that no single word keeps to itself."""
    for reading in readings:
        for sublemma in reading.sublemmas[1:] if reading.own_sublemma else reading.sublemmas:
            if " " in sublemma and not case_in(sublemma):
                return sublemma
    return ""


def _sublemmas_by_cell(group: Group, word: KnownWord, position: int) -> Iterator[tuple[tuple[int, int], str]]:
    for column, text in zip(group.sublemmas, word.sublemmas, strict=False):
        if text:
            yield (position, column), text


def _cells_to_fill(rows: WorkingRows, group: Group, word: KnownWord, position: int) -> Iterator[tuple[int, int]]:
    if word.has_own_sublemma and word.sublemmas[:1] not in ((), ("",)):
        yield position, group.sublemmas[0]
    if word.is_grammatical and not rows.is_grammatical(position):
        yield from ((position, column) for column in group.sublemmas[1:2])
