"""Learns an edition's habits from its confirmed rows, and proposes them in rows that await review."""

from collections.abc import Container, Hashable, Mapping, Sequence
from functools import partial

from ucheval.model.edition import Edition
from ucheval.model.rows import Phrase
from ucheval.prepare.aligner import Aligner
from ucheval.prepare.habits.cases import Cases
from ucheval.prepare.habits.grammatical_rows import GrammaticalRows
from ucheval.prepare.habits.joined_words import JoinedWords
from ucheval.prepare.habits.lemma_choice import LemmaChooser
from ucheval.prepare.habits.lemmas import Lemmas
from ucheval.prepare.habits.lesson import Lesson
from ucheval.prepare.habits.phrases import Phrases
from ucheval.prepare.habits.sublemmas import propose_sublemmas
from ucheval.prepare.habits.uses import Uses
from ucheval.prepare.habits.working_rows import Proposal as Proposal
from ucheval.prepare.habits.working_rows import WorkingRows
from ucheval.prepare.teachers import Teachers
from ucheval.table.editable import EditableRow


class Habits:
    """The ways in which an edition chooses lemmas, joins words and marks phrases, as learnt from its confirmed rows."""

    def __init__(self, teachers: Teachers, aligner: Aligner, edition: Edition) -> None:
        self.edition = edition
        self._uses: dict[str, Uses] = {}
        self._cases: dict[str, Cases] = {}
        for key, language in edition.languages.items():
            other = edition.languages[edition.other[key]]
            self._uses[key] = Uses(language, other)
            self._cases[key] = Cases(self._uses[key], partial(_listed_cases, aligner, key))
        self._choosers = {key: LemmaChooser(uses) for key, uses in self._uses.items()}
        self._lemmas = Lemmas(self._choosers, aligner)
        self._joined_words = JoinedWords(edition.translation, aligner)
        self._phrases = Phrases(edition, self._uses)
        self._grammatical_rows = GrammaticalRows(edition)
        self._lessons: dict[Hashable, Lesson] = {}
        self._count_lesson(Lesson(teachers.phrases, edition))

    def learn(self, name: Hashable, phrases: Sequence[Phrase]) -> None:
        """Learns what is confirmed in these consecutive phrases, in place of all that was learnt under this name."""
        if earlier := self._lessons.pop(name, None):
            earlier.weight = -1
            self._count_lesson(earlier)
        self._lessons[name] = Lesson(phrases, self.edition)
        self._count_lesson(self._lessons[name])

    def _count_lesson(self, lesson: Lesson) -> None:
        """Adds a lesson to all that is learnt, or takes it out again if its weight is -1."""
        for language in self.edition.languages:
            self._choosers[language].clear_cache_of(self._uses[language].learn(lesson))
            self._cases[language].learn(lesson)
        self._joined_words.learn(lesson)
        self._phrases.learn(lesson)
        self._grammatical_rows.learn(lesson)

    @property
    def gives_articles_rows(self) -> bool:
        """Tells whether the edition has confirmed rows that give the source's article a grammatical row with `ₓ`."""
        return self._grammatical_rows.gives_articles_rows

    def is_joined_to_its_verb(self, word: str) -> bool:
        """Tells whether this is a word like сѧ, by the edition's rows or the language's file."""
        return self._joined_words.is_joined(word)

    def phrase_name(self, lemmas: Sequence[str], language: str) -> str:
        """Returns the name that the edition gives a phrase of these lemmas. It is empty if there is none."""
        return self._phrases.name(lemmas, language)

    def propose(self, rows: Sequence[EditableRow], open_positions: Container[int]) -> list[Proposal]:
        """Returns the changes that give the open ones of these consecutive rows the edition's habits.

        The rows must not cut a phrase, and should go on for a few words after the last open one.
        """
        working = WorkingRows(rows, open_positions, self.edition)
        unjoined = self._joined_words.withdraw(working)
        for position in working.open:
            working.withdraw(position)
            self._lemmas.propose(working, position)
        self._joined_words.propose(working)
        for position in unjoined:
            if not working.joins_row_above(position) and not working.text(position, working.translation.lemma):
                self._lemmas.suggest_anew(working, position, working.translation)
                self._lemmas.propose(working, position)
        in_known_phrases = self._phrases.propose(working)
        self._grammatical_rows.propose(working, in_known_phrases)
        for group in working.groups:
            propose_sublemmas(working, group, self._uses[group.language], self._cases[group.language])
        return working.proposals()


def _listed_cases(aligner: Aligner, language: str, word: str) -> Mapping[str, int]:
    """Returns the cases that the lists of forms give for a word, each with its count."""
    return aligner.lemmas_of(language).cases(word)
