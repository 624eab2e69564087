"""Learns and proposes how a verb is lemmatised with its сѧ, or with any other word that the edition joins to it."""

from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.prepare.aligner import Aligner
from ucheval.prepare.habits.lesson import Lesson, Tally, usual_form
from ucheval.prepare.habits.working_rows import WorkingRows
from ucheval.prepare.joined_verbs import is_a_verb, is_declared_as_joined, joined_word_key, without_attached_word
from ucheval.prepare.lemmas.suggest import Suggestion
from ucheval.prepare.suggested_cells import lemma_reasons
from ucheval.system.messages import tr
from ucheval.table.editable import DOUBTFUL
from ucheval.table.emptied_cells import had_a_suggested_fill

# A word that the language's file does not name must have been joined to so many verbs.
_VERBS_THAT_SHOW_A_JOINED_WORD = 3
_SHORTEST_HIDDEN_VERB = 4  # A word with fewer letters before сѧ is mostly a particle, as да is.
_LETTERS_OF_A_VERB_ENDING = 2


class Joining(NamedTuple):
    """The edition's way to name a verb with its joined word: in the lemma, or in a sublemma."""

    spelled: str  # This is the joined word, as lemmas spell it.
    is_in_sublemma: bool


class JoinedWords:
    """Learns which words the edition joins to the verb before them, as сѧ, and proposes the same."""

    def __init__(self, language: Language, aligner: Aligner) -> None:
        self._language = language
        self._aligner = aligner
        # Each of these is kept by the joined word's key.
        self._joinings: Tally[str, Joining] = Tally()
        self._by_verb: Tally[tuple[str, str], Joining] = Tally()
        self._verbs: Tally[str, str] = Tally()
        self._endings: Tally[str, str] = Tally()

    def learn(self, lesson: Lesson) -> None:
        for verb in lesson.sides[self._language.key].joined_verbs.values():
            if self._language.grammar.joined_to_verbs and not is_a_verb(verb.lemma, self._language):
                continue  # It is some other pair in one cell, such as `аще и`.
            key = joined_word_key(verb.joined_word, self._language)
            joining = Joining(verb.joined_word, verb.is_in_sublemma)
            self._joinings.add(key, joining, lesson.weight)
            self._by_verb.add((key, verb.lemma), joining, lesson.weight)
            self._verbs.add(key, verb.lemma, lesson.weight)
            self._endings.add(key, verb.lemma[-_LETTERS_OF_A_VERB_ENDING:], lesson.weight)

    def is_joined(self, word: str) -> bool:
        """Tells whether the language's file or the edition's rows have this word as one that is joined to its verb."""
        verbs = self._verbs.of(joined_word_key(word, self._language))
        return len(verbs) >= _VERBS_THAT_SHOW_A_JOINED_WORD or is_declared_as_joined(word, self._language)

    def without_joined_word(self, text: str) -> str:
        verb, _, last = text.rpartition(" ")
        return verb if verb and self.is_joined(last) else text

    def withdraw(self, rows: WorkingRows) -> list[int]:
        """Takes the joined word out of the lemmas that were suggested with it, and gives the rows of those words."""
        group = rows.translation
        joined = []
        for position in rows.open:
            word = rows.text(position, group.word)
            was_joined = had_a_suggested_fill(rows.given[position]) or self._joined_word_in(word)
            if not was_joined or not rows.may_write(position, group.lemma):
                continue
            lemma = rows.cell(position, group.lemma)
            if lemma.text:
                rows.put(position, group.lemma, lemma._replace(text=self.without_joined_word(lemma.text)))
            elif self.is_joined(word):
                joined.append(position)
        return joined

    def _joined_word_in(self, words: str) -> str:
        """Returns the joined word that a cell has together with its verb, as `боитъ сѧ` and `боитсѧ` do.

        It may be empty.
        """
        verb, _, last = words.rpartition(" ")
        if verb:
            return last if self.is_joined(last) else ""
        declared = self._language.grammar.joined_to_verbs
        return declared[0][0] if declared and without_attached_word(words, self._language) else ""

    def propose(self, rows: WorkingRows) -> None:
        for position in rows.worded[self._language.key]:
            word = rows.text(position, rows.translation.word)
            if joined_word := self._joined_word_in(word):
                self._name_verb(rows, position, joined_word)
            elif self.is_joined(word):
                above = rows.neighbour(position, -1)
                if above is not None and rows.has_word(above, rows.translation):
                    self._join_rows(rows, above, position)

    def _join_rows(self, rows: WorkingRows, verb: int, joined: int) -> None:
        group = rows.translation
        has_its_own_lemma = rows.text(joined, group.lemma) and not rows.may_write(joined, group.lemma)
        if has_its_own_lemma or any(rows.text(joined, column) for column in group.sublemmas):
            return
        span = rows.span_with_phrases(verb, joined)
        column = rows.fill_column(span, group)
        if column is None or not self._name_verb(rows, verb, rows.text(joined, group.word)):
            return
        rows.make_phrase(span, column)
        if rows.may_write(joined, group.lemma):
            rows.clear(joined, group.lemma)
        if rows.has_word(verb, rows.source) and rows.cell(joined, rows.source.word).state == DOUBTFUL:
            rows.unlink(joined)

    def _usual_joining(self, verb: str, word: str) -> Joining | None:
        """Returns the edition's usual way to name this verb with this word, or else its way for most verbs.

        In a tie, the joined word goes into the lemma.
        """
        key = joined_word_key(word, self._language)
        seen = self._by_verb.of((key, verb)) or self._joinings.of(key)
        return max(seen, key=lambda joining: (seen[joining], not joining.is_in_sublemma), default=None)

    def _is_a_verb(self, lemma: str, word: str) -> bool:
        """Tells whether a lemma ends as verbs do, by the language's file or by the verbs that have had this word."""
        endings = self._endings.of(joined_word_key(word, self._language))
        ends_alike = len(lemma) > _LETTERS_OF_A_VERB_ENDING and lemma[-_LETTERS_OF_A_VERB_ENDING:] in endings
        return ends_alike or is_a_verb(lemma, self._language)

    def _suggest_as_a_verb(self, rows: WorkingRows, position: int) -> Suggestion | None:
        """Suggests a verb's lemma for the word in a row.

        The word before сѧ is nearly always a verb, though its form alone suggested something else.
        """
        group = rows.translation
        word = rows.text(position, group.word)
        if len(usual_form(word, self._language)) < _SHORTEST_HIDDEN_VERB or not rows.may_write(position, group.lemma):
            return None
        return self._aligner.translation_lemmas.suggest_verb(word)

    def _name_verb(self, rows: WorkingRows, position: int, word: str) -> bool:
        """Gives a verb its lemma or sublemma with the joined word, and tells whether it has that now."""
        group = rows.translation
        lemma = rows.cell(position, group.lemma)
        verb = self.without_joined_word(lemma.text)
        joining = self._usual_joining(verb, word)
        if joining is None or not verb:
            return False
        typed = (rows.cell(position, column).confirmed_text for column in group.columns[1:])
        if any(self.without_joined_word(text) != text for text in typed):
            return True
        if not self._is_a_verb(verb, word):
            as_a_verb = self._suggest_as_a_verb(rows, position)
            if as_a_verb is None:
                return False
            verb = as_a_verb.lemma
            lemma = lemma.with_text(verb, DOUBTFUL, lemma_reasons(as_a_verb, self._aligner.translation_lemmas))
            joining = self._usual_joining(verb, word) or joining
        column = group.sublemmas[0] if joining.is_in_sublemma and group.sublemmas else group.lemma
        needs_fill = column != group.lemma and rows.shares_sublemmas(position, group)
        if not rows.may_write(position, column) or (needs_fill and not rows.may_fill(position, column)):
            return False
        is_sure = lemma.state != DOUBTFUL
        if is_sure:
            reason = tr("Suggested: the edition takes {word} together with its verb.", word=joining.spelled)
        else:
            reason = tr("Less sure: the edition takes {word} together with its verb.", word=joining.spelled)
        if rows.may_write(position, group.lemma):
            rows.put(position, group.lemma, lemma._replace(text=verb))
        rows.suggest(position, column, f"{verb} {joining.spelled}", is_sure, [reason])
        if needs_fill:
            rows.fill(position, column)
        return True
