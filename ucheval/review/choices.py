"""Completes what the editor begins to type in a cell, from the edition's own lemmas, sublemmas and sigla."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from ucheval.model.edition import Edition, Group
from ucheval.model.marks import MAIN, MARKS, NO_SOURCE, OMITTED, SAME_WORD, SEE_BELOW
from ucheval.model.rows import Phrase
from ucheval.prepare.lemmas.suggest import Suggester
from ucheval.prepare.suggested_cells import renderings
from ucheval.review.sermon import OpenSermon
from ucheval.table.cells import cell_items
from ucheval.table.editable import EditableRow

_MOST_CHOICES = 9
_SHORTEST_BEGINNING = 3  # Lemmas are sought by their beginning only if it has this many letters.


class Choice(NamedTuple):
    """One completion that is offered for a cell."""

    text: str
    hint: str = ""  # How the edition has rendered a lemma, or how often it has a sublemma.


class Vocabulary:
    """The lemmas and sublemmas that the edition has in one language."""

    def __init__(self) -> None:
        self.sublemmas: defaultdict[str, Counter[str]] = defaultdict(Counter)  # By lemma.
        self.additions = Counter[str]()  # What follows the lemma in a sublemma, as ` + Loc.` does in `въ + Loc.`
        self.labels = Counter[str]()

    def add(self, lemma: str, sublemmas: Iterable[str]) -> None:
        """Records a lemma, and counts its sublemmas and the labels in them."""
        known = self.sublemmas[lemma]
        for sublemma in filter(None, sublemmas):
            known[sublemma] += 1
            # Only a label in Latin letters would suit another lemma too.
            rest = sublemma.removeprefix(lemma.partition(" ")[0])
            if rest.isascii() and rest.endswith("."):
                (self.labels if rest == sublemma else self.additions)[rest] += 1


class Choices:
    """Offers completions for the cells, from the lemmas and sublemmas that the edition has so far."""

    def __init__(self, phrases: Iterable[Phrase], suggesters: Mapping[str, Suggester], edition: Edition) -> None:
        self._suggesters = suggesters
        self._edition = edition
        self._vocabularies = {language: Vocabulary() for language in edition.languages}
        self.learn(phrases)

    def learn(self, phrases: Iterable[Phrase]) -> None:
        """Adds the confirmed lemmas and the sublemmas of these phrases to the vocabularies."""
        translation = self._edition.translation.key
        for row in (row for phrase in phrases for row in phrase):
            for language, readings in row.readings.items():
                for witness, reading in readings.items():
                    is_suggested = row.lemma_suggested and (language, witness) == (translation, MAIN)
                    if reading.lemma and not is_suggested:
                        self._vocabularies[language].add(reading.lemma, reading.sublemmas)

    def for_cell(self, sermon: OpenSermon, row: EditableRow, column: int, typed: str) -> list[Choice]:
        """Returns the first few completions of what has been typed into a cell."""
        group = self._edition.columns.group_of(column)
        if group is None:
            return []
        if column == group.word:
            choices = self._word_choices(sermon, row, group, typed)
        elif column == group.lemma:
            choices = self._lemma_choices(row, group, typed)
        else:
            choices = self._sublemma_choices(sermon, row, group, typed)
        by_text: dict[str, Choice] = {}
        for choice in choices:
            if choice.text:
                by_text.setdefault(choice.text, choice)
            if len(by_text) == _MOST_CHOICES:
                break
        return list(by_text.values())

    def _word_choices(self, sermon: OpenSermon, row: EditableRow, group: Group, typed: str) -> Iterator[Choice]:
        """Yields the marks, or for a variant's cell what is typed so far with each witness after it."""
        if not group.variant:
            yield from (Choice(mark) for mark in (*MARKS, SAME_WORD) if mark.startswith(typed))
            return
        witnesses = self._edition.witnesses[group.language]
        sigla = ["".join(witnesses.default_variants), *list(witnesses.descriptions)[1:]]
        items = cell_items(typed, group.word, group, witnesses) if typed else ()
        if not items:
            main_word = row.text(self._edition.columns.group(group.language).word)
            yield from map(Choice, (main_word, f"{OMITTED} {sigla[0]}", NO_SOURCE, SEE_BELOW, "+"))
        elif not items[-1].sigla:
            yield from (Choice(f"{typed.strip()} {siglum}", witnesses.descriptions.get(siglum, "")) for siglum in sigla)

    def _lemma_choices(self, row: EditableRow, group: Group, typed: str) -> Iterator[Choice]:
        """Yields the lemmas that are suggested for the row's word, and the known ones that begin alike."""
        suggester = self._suggesters[group.language]
        language = self._edition.languages[group.language]
        readings = cell_items(row.text(group.word), group.word, group, self._edition.witnesses[group.language])
        forms = [reading.text.rpartition(" ")[2] for reading in readings if reading.text not in MARKS]
        if not group.variant and group.language == self._edition.translation.key:
            forms = [*row.text(group.word).split()[:1], *forms]
        lemmas = [row.text(group.lemma)]
        for suggestion in filter(None, map(suggester.suggest, forms)):
            lemmas += [suggestion.lemma, *suggestion.others]
        known_lemmas = sorted(self._vocabularies[group.language].sublemmas, key=lambda lemma: (len(lemma), lemma))
        if typed:
            beginning = language.fold(typed)
            lemmas += known_lemmas
            lemmas = [lemma for lemma in lemmas if language.fold(lemma).startswith(beginning)]
            if len(beginning) >= _SHORTEST_BEGINNING:
                lemmas += suggester.lemmas_beginning(typed, _MOST_CHOICES)
        else:
            # A homonym, or a verb with its сѧ, begins with the suggested lemma.
            suggested = {lemma.partition(" ")[0] for lemma in lemmas}
            lemmas += [lemma for lemma in known_lemmas if lemma.partition(" ")[0] in suggested]
            for form in forms[:1]:
                lemmas += _lemmas_beginning_alike(
                    language.fold(form), {lemma: language.fold(lemma) for lemma in known_lemmas}
                )
            if not any(forms):
                lemmas += self._labels(group)
        return (Choice(lemma, renderings(lemma, suggester)) for lemma in lemmas)

    def _labels(self, group: Group) -> list[str]:
        """Returns the labels that the edition uses, the commonest first, and then the other declared ones."""
        used = [label for label, _ in self._vocabularies[group.language].labels.most_common()]
        return list(dict.fromkeys([*used, *self._edition.languages[group.language].labels]))

    def _sublemma_choices(self, sermon: OpenSermon, row: EditableRow, group: Group, typed: str) -> Iterator[Choice]:
        """Yields the sublemmas that contain what has been typed.

        They are the lemma's known sublemmas, the words of the row's phrase, the lemma with what follows other lemmas
        (as `+ Loc.` does), and the labels.
        """
        vocabulary = self._vocabularies[group.language]
        language = self._edition.languages[group.language]
        lemma = row.text(group.lemma)
        choices = [
            Choice(text, f"({count})") for text, count in vocabulary.sublemmas.get(lemma, Counter()).most_common()
        ]
        position = sermon.positions[row.key]
        phrase = [sermon.rows[other] for other in sermon.whole_phrases(position, position)]
        if len(phrase) > 1:
            for column in (group.word, group.lemma):
                words = [
                    language.form(other.text(column)) for other in phrase if other.text(column) not in ("", *MARKS)
                ]
                choices.append(Choice(" ".join(words)))
        if lemma:
            choices += [
                Choice(lemma.partition(" ")[0] + addition) for addition, _ in vocabulary.additions.most_common()
            ]
        choices += map(Choice, self._labels(group))
        wanted = language.fold(typed)
        return (choice for choice in choices if wanted in language.fold(choice.text))


def _lemmas_beginning_alike(form: str, folded_lemmas: dict[str, str]) -> list[str]:
    """Returns the lemmas that share the longest beginning with a form, as тьма does with тьмѣ."""
    for length in range(len(form), _SHORTEST_BEGINNING - 1, -1):
        if lemmas := [lemma for lemma, folded in folded_lemmas.items() if folded.startswith(form[:length])]:
            return lemmas
    return []
