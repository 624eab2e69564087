"""A stretch of rows in which a column has slipped, so that each cell belongs a row or more higher or lower."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from typing import NamedTuple

from ucheval.checks.report import counted_rows
from ucheval.model.rows import Row
from ucheval.office.sheet import column_letter
from ucheval.proofreading.finding import Finding
from ucheval.proofreading.uses import Use, places_of
from ucheval.proofreading.vocabulary import EditionVocabulary
from ucheval.proofreading.words import bare_word, begin_alike
from ucheval.system.messages import tr
from ucheval.system.problems import at_places, quoted

# These distances in rows are tried. The last is for two neighbouring rows that have changed places.
_SHIFTS = ((1,), (-1,), (2,), (-2,), (3,), (-3,), (1, -1))
# A row scores 1 for a stretch if it suits only the shifted cell, and costs these if it suits its own cell or neither.
_COST_OF_A_SOUND_ROW = 1.0
_COST_OF_A_SILENT_ROW = 0.2
_LEAST_SCORE = 2  # One displaced word is an odd pair at most.
_LEAST_SCORE_FROM_AFAR = 2.5  # Two words that suit cells further off are mostly just another word order.
_SURE_SCORE = 4  # A free translation seldom has so many words in a row beside their usual counterparts.
_USUAL_SHARE = 0.1  # A pair is usual if it has this share of the rarer lemma's rows, and at least two rows.
_LONGEST_PAUSE = 0.2  # Two stretches are one slip if the rows between them are no more than this share of it.
_MOST_ROWS_ADDED = 3  # Rare words show nothing, so a stretch takes in this many unexplained rows at each end.
_LEAST_LIKELIHOOD = 0.55
_MOST_LIKELIHOOD = 0.98

_Column = list[Use | None]  # This holds the main text's use in each row of a table.
_Suit = Callable[[Use, Use], bool]  # This tells whether a use that has stayed goes with a use that may have slipped.


class _Stretch(NamedTuple):
    """A run of rows that suit the cells at some distance better than their own."""

    score: float
    displaced: list[int]  # The rows at these positions suit a shifted cell.
    shifts: tuple[int, ...]


def slipped_columns(
    tables: list[list[Row]], translation: EditionVocabulary, source: EditionVocabulary, reported: set[Use]
) -> Iterator[Finding]:
    """Looks for lemmas that have slipped against their words, and then for one language against the other.

    Slipped lemmas join the `reported` uses. Where a language has slipped, its lemmas may still be wrong in other
    ways, so those rows only lose their counterparts.
    """
    main_uses = {vocabulary: _main_uses(vocabulary) for vocabulary in (translation, source)}
    is_usual_pair = cache(partial(_is_usual_pair, translation, source))

    def are_counterparts(use: Use, opposite: Use) -> bool:
        return is_usual_pair(use.lemma, opposite.lemma)

    for rows in tables:
        columns = {vocabulary: [uses.get(row) for row in rows] for vocabulary, uses in main_uses.items()}
        for vocabulary, column in columns.items():
            for finding, positions in _find_slips(column, column, partial(_has_the_lemma_of, vocabulary), reported):
                reported.update(filter(None, column[positions]))
                _forget_counterparts(columns.values(), positions)
                yield finding
        for finding, positions in _find_slips(columns[translation], columns[source], are_counterparts, reported):
            for vocabulary, column in columns.items():
                reported.update(_parted_from_their_words(column[positions], vocabulary))
            _forget_counterparts(columns.values(), positions)
            yield finding


def _main_uses(vocabulary: EditionVocabulary) -> dict[Row, Use]:
    return {use.row: use for use in vocabulary.uses if use.lemma and not use.group.variant}


def _parted_from_their_words(stretch: _Column, vocabulary: EditionVocabulary) -> list[Use]:
    """Returns the uses whose lemmas do not go with their words, if that holds for half of a stretch.

    The lemmas have then slipped alone.
    """
    uses = list(filter(None, stretch))
    parted = [use for use in uses if not _has_the_lemma_of(vocabulary, use, use)]
    return parted if 2 * len(parted) >= len(uses) else []


def _forget_counterparts(columns: Iterable[_Column], positions: slice) -> None:
    """Removes the counterparts of the uses in slipped rows, where what stands opposite a word says nothing about it."""
    for column in columns:
        for use in filter(None, column[positions]):
            use.counterparts = ()


def _is_usual_pair(translation: EditionVocabulary, source: EditionVocabulary, lemma: str, counterpart: str) -> bool:
    together = translation.counterparts[lemma][counterpart]
    return together >= max(2, _USUAL_SHARE * min(translation.count(lemma), source.count(counterpart)))


def _has_the_lemma_of(vocabulary: EditionVocabulary, use: Use, other: Use) -> bool:
    """Tells whether the first row's word goes with the second row's lemma, by its letters or by other rows."""
    if not use.form.key:
        return use is other
    lemmas = vocabulary.by_form[use.form.key]
    in_other_rows = len(lemmas.get(other.lemma, ())) - (use.lemma == other.lemma)
    if in_other_rows > _USUAL_SHARE * max(map(len, lemmas.values())):
        return True
    return begin_alike(use.form.text, bare_word(other.lemma, vocabulary.language), vocabulary.language)


def _find_slips(stayed: _Column, slipped: _Column, suit: _Suit, reported: set[Use]) -> Iterator[tuple[Finding, slice]]:
    """Yields a finding for each slip of one column against another, with the positions of its rows."""

    def suits(position: int, shift: int) -> bool:
        use = stayed[position]
        other = slipped[position + shift] if 0 <= position + shift < len(slipped) else None
        if use is None or other is None or use in reported or other in reported:
            return False
        # Within a phrase the words and the lemmas of the two languages keep their own orders.
        if use.phrase is other.phrase and not use.stands_alone:
            return shift == 0
        return suit(use, other)

    is_sound = [suits(position, 0) for position in range(len(stayed))]
    stretches = [
        stretch for shifts in _SHIFTS for stretch in _join_near_stretches(_find_stretches(is_sound, suits, shifts))
    ]
    taken: set[int] = set()
    for stretch in sorted(stretches, key=lambda stretch: -stretch.score):
        if taken.isdisjoint(stretch.displaced):
            positions = _extent(stretch, is_sound)
            taken.update(positions)
            suspect = [use for position in positions if (use := slipped[position])]
            first = stayed[stretch.displaced[0]]
            if first and suspect:
                yield _finding(stretch, first, suspect), slice(positions.start, positions.stop)


def _find_stretches(
    is_sound: list[bool], suits: Callable[[int, int], bool], shifts: tuple[int, ...]
) -> Iterator[_Stretch]:
    """Yields the runs of rows that suit the shifted cells.

    Each run of rows is followed until its score falls to nothing, and is cut where the score was highest.
    """
    least_score = _LEAST_SCORE if max(map(abs, shifts)) == 1 else _LEAST_SCORE_FROM_AFAR
    score = best_score = 0.0
    best_length = 0
    displaced: list[int] = []
    for position, is_sound_row in enumerate(is_sound):
        if is_sound_row and not displaced:
            continue
        if is_sound_row:
            score -= _COST_OF_A_SOUND_ROW
        elif any(suits(position, shift) for shift in shifts):
            score += 1
            displaced.append(position)
        else:
            score -= _COST_OF_A_SILENT_ROW
        if score > best_score:
            best_score, best_length = score, len(displaced)
        is_over = score <= max(0, best_score - _SURE_SCORE) or position == len(is_sound) - 1
        if is_over:
            if best_score >= least_score:
                yield _Stretch(best_score, displaced[:best_length], shifts)
            score = best_score = 0
            displaced = []


def _join_near_stretches(stretches: Iterable[_Stretch]) -> list[_Stretch]:
    """Joins stretches that lie close together.

    A long slip seems to pause where a repeated passage makes its wrong pairs usual.
    """
    joined: list[_Stretch] = []
    for stretch in stretches:
        if joined:
            before = joined[-1]
            gap = stretch.displaced[0] - before.displaced[-1]
            if gap <= _LONGEST_PAUSE * (stretch.displaced[-1] - before.displaced[0]):
                joined[-1] = _Stretch(before.score + stretch.score, before.displaced + stretch.displaced, before.shifts)
                continue
        joined.append(stretch)
    return joined


def _extent(stretch: _Stretch, is_sound: list[bool]) -> range:
    """Returns the positions of a whole slip.

    It has the displaced rows, the cells that suit them, and the unexplained rows nearby.
    """
    first, last = stretch.displaced[0], stretch.displaced[-1]
    start, end = first, last
    if len(stretch.shifts) == 1:
        ends = [first + stretch.shifts[0], last + stretch.shifts[0]]
        left_behind = [position for position in ends if not is_sound[position]]
        start, end = min([first, *left_behind]), max([last, *left_behind])
    while start > max(0, first - _MOST_ROWS_ADDED) and not is_sound[start - 1]:
        start -= 1
    while end < min(len(is_sound) - 1, last + _MOST_ROWS_ADDED) and not is_sound[end + 1]:
        end += 1
    return range(start, end + 1)


def _finding(stretch: _Stretch, first: Use, suspect: list[Use]) -> Finding:
    group = suspect[0].group
    is_against_its_words = first.group is group
    moved = [group.lemma] if is_against_its_words else [group.word, group.lemma]
    cause = tr(
        "Near {address}, the cells of {columns} seem to have slipped against {other}, in rows {first} to {last}.",
        address=quoted(first.row.address.text),
        columns=", ".join(map(column_letter, moved)),
        other=column_letter(first.group.word),
        first=suspect[0].row.number,
        last=suspect[-1].row.number,
    )
    count = len(stretch.displaced)
    if len(stretch.shifts) > 1:
        evidence = tr("{count} words have what suits them in a neighbouring row.", count=count)
    elif stretch.shifts[0] > 0:
        evidence = tr(
            "{count} words have what suits them lower down, at a distance of {rows}.",
            count=count,
            rows=counted_rows(stretch.shifts[0]),
        )
    else:
        evidence = tr(
            "{count} words have what suits them higher up, at a distance of {rows}.",
            count=count,
            rows=counted_rows(-stretch.shifts[0]),
        )
    remedy = tr("Move the cells back to their rows.")
    sureness = min(1, (stretch.score - _LEAST_SCORE) / (_SURE_SCORE - _LEAST_SCORE))
    likelihood = _LEAST_LIKELIHOOD + (_MOST_LIKELIHOOD - _LEAST_LIKELIHOOD) * sureness
    return Finding(at_places(places_of(suspect), "slipped-column", f"{cause} {evidence}", remedy), likelihood, (), ())
