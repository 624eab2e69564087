"""Proposes the grammatical rows that the edition already has: an auxiliary beside its verb, an article by its word."""

from collections.abc import Container, Mapping
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.model.marks import NOTHING
from ucheval.model.rows import Reading
from ucheval.prepare.habits.lesson import Lesson, Tally, headword, usual_form
from ucheval.prepare.habits.working_rows import WorkingRows
from ucheval.prepare.joined_verbs import is_a_verb
from ucheval.system.messages import tr
from ucheval.table.editable import DOUBTFUL

_LETTERS_OF_AN_ENDING = 2
_USES_TO_BE_SURE = 3


class Auxiliary(NamedTuple):
    """A word of the translation in a grammatical row, as бꙑхомъ is in `вѣдѣли бꙑхомъ`."""

    ending: str  # This is the ending of the word that the auxiliary serves.
    serves_a_verb: bool
    step: int  # That word stands in the row below (1) or above (-1).
    sublemmas: tuple[str, ...]
    label: str  # The label stands in place of the source's lemma, as `pass.` does.
    counterpart: str  # This is the source's lemma, if the auxiliary translates a word of its own.


class _Candidate(NamedTuple):
    """A known auxiliary that fits a row. The fields are in the order of their weight."""

    has_the_same_ending: bool
    is_on_the_same_side: bool
    times: int
    auxiliary: Auxiliary
    served: int  # This is the position of the word that the auxiliary would serve.


class GrammaticalRows:
    """Learns which auxiliaries and articles the edition puts in grammatical rows, and proposes the same."""

    def __init__(self, edition: Edition) -> None:
        self._edition = edition
        self._auxiliaries: Tally[tuple[str, str], Auxiliary] = Tally()  # The auxiliaries are counted by lemma and form.
        # The source's lemmas that stand beside `ₓ` are counted by their headword.
        self._without_translation: Tally[str, str] = Tally()

    @property
    def gives_articles_rows(self) -> bool:
        """Tells whether the edition gives the source's article a grammatical row of its own."""
        source = self._edition.source
        return bool(source.article and self._without_translation.of(headword(source.article)))

    def learn(self, lesson: Lesson) -> None:
        translation = self._edition.translation
        source = self._edition.source
        readings = lesson.sides[translation.key].readings
        counterparts = lesson.sides[source.key].readings
        for position, span in lesson.span_at.items():
            if not lesson.rows[position].grammatical:
                continue
            reading = readings[position]
            counterpart = counterparts[position]
            if NOTHING in (reading.word, reading.lemma):
                if counterpart.word and counterpart.lemma:
                    self._without_translation.add(headword(counterpart.lemma), counterpart.lemma, lesson.weight)
                continue
            neighbours = [other for other in (position - 1, position + 1) if other in span]
            lexical = [other for other in neighbours if not lesson.rows[other].grammatical and readings[other].word]
            if reading.word and reading.lemma and lexical:
                served = max(lexical, key=lambda other: self._is_a_verb(readings[other].lemma))
                auxiliary = self._describe_auxiliary(reading, counterpart, readings[served], served - position)
                self._auxiliaries.add((reading.lemma, usual_form(reading.word, translation)), auxiliary, lesson.weight)

    def _describe_auxiliary(self, reading: Reading, counterpart: Reading, served: Reading, step: int) -> Auxiliary:
        has_a_counterpart = counterpart.word and self._edition.source.is_word(counterpart.lemma)
        return Auxiliary(
            ending=self._ending(served.word),
            serves_a_verb=self._is_a_verb(served.lemma),
            step=step,
            sublemmas=reading.sublemmas,
            label="" if counterpart.word else counterpart.lemma,
            counterpart=counterpart.lemma if has_a_counterpart else "",
        )

    def _is_a_verb(self, lemma: str) -> bool:
        """Tells whether a lemma of the translation is a verb's, with or without its сѧ."""
        return is_a_verb(lemma.partition(" ")[0], self._edition.translation)

    def _ending(self, word: str) -> str:
        return usual_form(word, self._edition.translation)[-_LETTERS_OF_AN_ENDING:]

    def propose(self, rows: WorkingRows, taken: Container[int]) -> None:
        """Proposes grammatical rows for the articles and auxiliaries in the open rows.

        The rows that are `taken` are in a known phrase already, which says whether they are grammatical.
        """
        translation = rows.translation
        for position in rows.open:
            word = rows.text(position, translation.word)
            if word == NOTHING:
                self._propose_article(rows, position)
            elif word and (position not in taken or rows.is_grammatical(position)):
                key = (rows.text(position, translation.lemma), usual_form(word, self._edition.translation))
                if known := self._auxiliaries.of(key):
                    self._propose_auxiliary(rows, position, known)

    def _propose_article(self, rows: WorkingRows, position: int) -> None:
        lemma = headword(rows.text(position, rows.source.lemma))
        served = rows.neighbour(position, 1)
        if served is None or not self._without_translation.of(lemma) or len(rows.source.sublemmas) < 2:
            return
        if rows.is_grammatical(position) and len(rows.phrase_at(position)) > 1:
            return
        span = rows.span_with_phrases(position, served)
        column = rows.fill_column(span, rows.source)
        if (
            column is not None
            and rows.has_word(served, rows.source)
            and rows.may_fill(position, rows.source.sublemmas[1])
        ):
            rows.make_phrase(span, column)
            if not rows.is_grammatical(position):
                rows.fill(position, rows.source.sublemmas[1])

    def _propose_auxiliary(self, rows: WorkingRows, position: int, known: Mapping[Auxiliary, int]) -> None:
        """Proposes a word as the auxiliary of the word above or below it.

        The word that it serves must end as a known one does, but for its last letter: вѣдѣли, могла.
        """
        translation = rows.translation
        candidates = []
        for step in (-1, 1):
            served = rows.neighbour(position, step)
            if served is None or not rows.has_word(served, translation) or rows.is_grammatical(served):
                continue
            ending = self._ending(rows.text(served, translation.word))
            is_verb = self._is_a_verb(rows.text(served, translation.lemma))
            for auxiliary, times in known.items():
                ends_alike = len(ending) == _LETTERS_OF_AN_ENDING and auxiliary.ending[:-1] == ending[:-1]
                if ends_alike and (is_verb or not auxiliary.serves_a_verb):
                    candidates.append(
                        _Candidate(auxiliary.ending == ending, auxiliary.step == step, times, auxiliary, served)
                    )
        for candidate in sorted(candidates, reverse=True):
            if _may_be_grammatical(rows, position, candidate.auxiliary):
                span = rows.span_with_phrases(position, candidate.served)
                if (column := rows.fill_column(span, translation)) is not None:
                    rows.make_phrase(span, column)
                    _make_grammatical(rows, position, candidate)
                    return


def _sublemmas_by_column(rows: WorkingRows, auxiliary: Auxiliary) -> dict[int, str]:
    by_column = zip(rows.translation.sublemmas, auxiliary.sublemmas, strict=False)
    return {column: text for column, text in by_column if text}


def _may_be_grammatical(rows: WorkingRows, position: int, auxiliary: Auxiliary) -> bool:
    """Tells whether a row may be made grammatical.

    It may not if it translates a word of its own, or if the editor has typed or removed a part of the proposal.
    """
    translation, source = rows.groups
    has_own_counterpart = rows.has_word(position, source) and rows.cell(position, source.word).state != DOUBTFUL
    if has_own_counterpart and rows.text(position, source.lemma) != auxiliary.counterpart:
        return False
    if len(translation.sublemmas) < 2 or not rows.may_fill(position, translation.sublemmas[1]):
        return False
    return all(rows.may_have(position, column, text) for column, text in _sublemmas_by_column(rows, auxiliary).items())


def _make_grammatical(rows: WorkingRows, position: int, candidate: _Candidate) -> None:
    translation, source = rows.groups
    auxiliary = candidate.auxiliary
    if not rows.is_grammatical(position):
        rows.fill(position, translation.sublemmas[1])
    if not auxiliary.counterpart:
        rows.unlink(position)
    texts = _sublemmas_by_column(rows, auxiliary)
    if auxiliary.label and not rows.text(position, source.word):
        texts[source.lemma] = auxiliary.label
    is_sure = candidate.has_the_same_ending and candidate.times >= _USES_TO_BE_SURE
    if is_sure:
        reason = tr("Suggested: the edition has this word as a grammatical row beside words that end alike.")
    else:
        reason = tr("Less sure: the edition has this word as a grammatical row beside a word that ends alike.")
    for column, text in texts.items():
        if rows.may_write(position, column) and not rows.text(position, column):
            rows.suggest(position, column, text, is_sure, [reason])
