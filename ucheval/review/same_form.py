"""Finds the other places of a form to which the editor has given a lemma, and gives them that lemma too."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ucheval.model.edition import Group
from ucheval.prepare import spelling
from ucheval.review.review import Review
from ucheval.review.sermon import OpenSermon
from ucheval.review.steps import Decision
from ucheval.table.editable import EditableRow


class SameForm(NamedTuple):
    """A place of the form that has no confirmed lemma yet."""

    sermon: str
    key: str  # This is what `place_key` returns.
    is_surely_the_same_word: bool  # Otherwise its marks may make it another word, as with ἡ and ἤ.

    @property
    def row_key(self) -> str:
        return self.key.partition(" ")[0]


def find_same_form(review: Review, word: str, group: Group, names: Collection[str]) -> Iterator[SameForm]:
    """Yields the places in these sermons where a word, with any accents and capitals, has no confirmed lemma yet."""
    language = review.edition.languages[group.language]
    letters = spelling.folded(word, language)
    if not letters or not language.is_word(word):
        return
    for sermon in filter(None, map(review.sermon_if_readable, names)):
        for row in sermon.rows:
            other = row.text(group.word)
            if spelling.folded(other, language) == letters and _awaits_a_lemma(sermon, row, group):
                is_the_same = _are_one_word(word, other, group, review)
                yield SameForm(sermon.name, place_key(sermon, row, group), is_the_same)


def _are_one_word(word: str, other: str, group: Group, review: Review) -> bool:
    """Whether two forms with the same letters are one word, whatever marks they have.

    A titlo makes another word: и҃ is a number. Where lemmas have accents, so may an accent, unless both forms would be
    given the same lemma, as ἄνθρωπος and ἄνθρωπός would.
    """
    language = review.edition.languages[group.language]
    first = language.form(word)
    second = language.form(other)
    if spelling.has_a_titlo(first, language) != spelling.has_a_titlo(second, language):
        return False
    if spelling.keys(first, language)[spelling.SAME_LETTERS] == spelling.keys(second, language)[spelling.SAME_LETTERS]:
        return True
    lemma = review.suggesting.suggested_lemma(first, group)
    return bool(lemma) and lemma == review.suggesting.suggested_lemma(second, group)


def _awaits_a_lemma(sermon: OpenSermon, row: EditableRow, group: Group) -> bool:
    """Says whether a row's word has only a suggested lemma, or has none and should have one.

    A word beside a variant may have been left without a lemma on purpose, as a wrong reading is.
    """
    lemma = row.cell(group.lemma)
    if row.is_struck or group.lemma in row.unwritable or lemma.is_emptied:
        return False
    variants = sermon.edition.columns.group(group.language, variant=True)
    return lemma.is_suggested or not (lemma.text or row.text(variants.lemma))


def place_key(sermon: OpenSermon, row: EditableRow, group: Group) -> str:
    """Names a row with its word and the table's version, since it may hold another word by the time it is chosen."""
    return f"{row.key} {sermon.replay.version} {row.text(group.word)}"


def give_lemma_to_places(review: Review, group: Group, lemma: str, chosen: Collection[tuple[str, str]]) -> Decision:
    """Gives a lemma to the chosen places, each a sermon and a key. Their links stay suggestions."""
    sermons = {name: review.sermon_if_readable(name) for name in {name for name, _ in chosen}}
    changes = []
    for name, chosen_key in sorted(chosen):
        sermon = sermons[name]
        key = chosen_key.partition(" ")[0]
        if sermon is None or key not in sermon.positions:
            continue
        row = sermon.row(key)
        if place_key(sermon, row, group) == chosen_key and _awaits_a_lemma(sermon, row, group):
            # The word is part of the change, so that the lemma cannot come to stand beside another suggestion.
            cells = {group.word: row.cell(group.word), group.lemma: row.cell(group.lemma).with_text(lemma)}
            changes.append(sermon.change(row, sermon.with_lookups_typed(row, cells)))
    return Decision(changes, is_one_whole=False)
