"""What the review suggests from: the edition's lemmas, links and habits, with all that has been decided since."""

from collections import Counter
from collections.abc import Iterator

from ucheval.model.edition import Edition, Group
from ucheval.model.marks import MARKS
from ucheval.prepare import spelling
from ucheval.prepare.affinity import Affinity, Evidence, Token
from ucheval.prepare.aligner import Aligner, links_within
from ucheval.prepare.habits.habits import Habits
from ucheval.prepare.links import Texts
from ucheval.prepare.suggested_cells import state_of, with_suggested_lemma
from ucheval.prepare.teachers import Teachers
from ucheval.prepare.variants.lemmas import VariantLemmas
from ucheval.review.choices import Choices
from ucheval.review.sermon import OpenSermon
from ucheval.review.standing import seems_omitted
from ucheval.review.steps import RowChange
from ucheval.table.editable import DOUBTFUL, SURE, EditableCell, EditableRow
from ucheval.table.variant_column import VariantColumn

_RENEWED = 6  # After a word is linked, the links of this many following words are suggested anew.
_IN_SIGHT = 14  # For that, this many words are looked at on each side.
_MARGIN = 8  # This many more words of the source are looked at on each side.


def unlinked_cells(sermon: OpenSermon, row: EditableRow) -> dict[int, EditableCell]:
    """Returns the row's source cells with the word, its lemma and all its sublemmas cleared."""
    return {column: row.cell(column).with_text("") for column in sermon.source.columns if row.text(column)}


class Suggesting:
    """Suggests lemmas, links, habits and completions during a review, and learns from its decisions."""

    def __init__(self, teachers: Teachers, edition: Edition) -> None:
        self._aligner = Aligner(teachers, edition)
        self._edition = edition
        self._suggesters = {
            edition.translation.key: self._aligner.translation_lemmas,
            edition.source.key: self._aligner.source_lemmas,
        }
        self._affinities: dict[str, Affinity] = {}
        self._chosen: dict[str, str] = {}  # The lemma that the editor last gave each form of the source.
        self._learnt_rows: dict[str, dict[str, EditableRow]] = {}  # By sermon and key, as they were last seen.
        self.habits = Habits(teachers, self._aligner, edition)
        self.choices = Choices(teachers.phrases, self._suggesters, edition)

    def learn(self, sermon: OpenSermon) -> None:
        """Learns from each line whose rows have changed since the last call, so that what is taken back is unlearnt."""
        name = f"{sermon.name} {sermon.replay.version}"
        if name not in self._learnt_rows:
            self._learnt_rows[name] = {row.key: row for row in sermon.table.rows}
        earlier = self._learnt_rows[name]
        changed = [row for row in sermon.rows if row.key not in earlier or earlier[row.key].cells is not row.cells]
        if not changed and len(earlier) == len(sermon.rows):
            return
        self._learnt_rows[name] = {row.key: row for row in sermon.rows}
        for row in {row.address: row for row in changed if sermon.is_shown(row)}.values():
            line = sermon.line_of(row)
            phrases = [list(other.phrase) for other in line if other.parsed and not other.continues_phrase]
            self.habits.learn((sermon.name, row.address), phrases)
        self.choices.learn([row.parsed] for row in changed if row.parsed)
        for row in changed:
            if lemma := row.cell(sermon.source.lemma).confirmed_text:
                self._chosen[self._edition.source.form(row.text(sermon.source.word))] = lemma

    def lemma_cell(self, cell: EditableCell, word: str, group: Group) -> EditableCell:
        """Returns a lemma's cell with a suggestion for a word that the editor has retyped. A confirmed lemma stays."""
        if cell.confirmed_text:
            return cell
        suggester = self._suggesters[group.language]
        suggestion = suggester.suggest(word)
        return with_suggested_lemma(cell, suggestion, suggester) if suggestion else cell.with_text("")

    def suggested_lemma(self, word: str, group: Group) -> str:
        """Returns the lemma that would be suggested for a word, or else an empty text."""
        suggestion = self._suggesters[group.language].suggest(word)
        return suggestion.lemma if suggestion else ""

    def variant_lemmas(self, column: VariantColumn) -> VariantLemmas:
        return VariantLemmas(column, self._suggesters[column.group.language], self._edition)

    def spelled_in_a_lemma(self, word: str) -> str:
        """Spells a word as it stands in a lemma of several words, so that сꙙ becomes the сѧ of `боꙗти сѧ`."""
        language = self._edition.translation
        bare = spelling.as_in_a_lemma(language.form(word), language)
        return bare if language.spelling.lemmas_have_marks else language.spelling.as_lemma(language.fold(bare))

    def link_cells(self, sermon: OpenSermon, row: EditableRow, place: int, state: str) -> dict[int, EditableCell]:
        """Returns the row's source cells, with the word at this place and a suggested lemma."""
        columns = sermon.source
        word = sermon.passage[place]
        lemma, lemma_state = self.source_lemma(word)
        return unlinked_cells(sermon, row) | {
            columns.word: row.cell(columns.word).with_text(word, state),
            columns.lemma: row.cell(columns.lemma).with_text(lemma, DOUBTFUL if state == DOUBTFUL else lemma_state),
        }

    def source_lemma(self, word: str) -> tuple[str, str]:
        """Returns the suggested lemma of a source word, and the suggestion's state, which is sure or doubtful."""
        if chosen := self._chosen.get(self._edition.source.form(word)):
            return chosen, SURE
        suggestion = self._aligner.source_lemmas.suggest(word)
        return (suggestion.lemma, state_of(suggestion.is_sure)) if suggestion else (word, DOUBTFUL)

    def affinity(self, sermon: OpenSermon) -> Affinity:
        """Returns the model of how well words of the two languages answer each other in this sermon.

        It learns from the links that the workbook has, the sure suggestions too.
        """
        if sermon.files_version not in self._affinities:
            pairs = Counter[tuple[Token, Token]]()
            for row in sermon.table.rows:
                if sermon.stored_places[row.key] and row.cell(sermon.source.word).state != DOUBTFUL:
                    pairs[
                        _translation_token(sermon, row),
                        Token(row.text(sermon.source.word), row.text(sermon.source.lemma)),
                    ] += 1
            for word in set(sermon.passage):  # The suggester caches them, so that no key has to wait.
                self._aligner.source_lemmas.suggest(word)
            self._affinities = {sermon.files_version: self._aligner.affinity(Evidence(pairs, {}))}
        return self._affinities[sermon.files_version]

    def relink_following_words(self, sermon: OpenSermon, key: str) -> Iterator[RowChange]:
        """Yields new links for those words after a row whose link is doubtful or missing.

        The other words' links hold them in place.
        """
        position = sermon.positions[key]
        in_sight = sermon.rows[max(0, position - _IN_SIGHT) : position + _IN_SIGHT + 1]
        # What the editor has already looked at must not change unseen.
        renewed = [row for row in sermon.rows[position + 1 : position + _RENEWED + 1] if _may_be_relinked(sermon, row)]
        new_places = self._better_places(sermon, in_sight, {row.key for row in renewed}) if renewed else {}
        for row in renewed:
            if row.key in new_places and (new_places[row.key],) != sermon.places(row):
                cells = self.link_cells(sermon, row, new_places[row.key], DOUBTFUL)
                yield sermon.change(row, cells, places=(new_places[row.key],), is_decided=False)
            elif row.key not in new_places and not set(sermon.places(row)).isdisjoint(new_places.values()):
                yield sermon.change(row, unlinked_cells(sermon, row), places=(), is_decided=False)

    def _better_places(self, sermon: OpenSermon, rows: list[EditableRow], renewed: set[str]) -> dict[str, int]:
        """Returns, by key, a free place in the passage for those of the rows that are `renewed`."""
        places = sorted(place for row in rows for place in sermon.places(row))
        if not places:
            return {}
        middle = places[len(places) // 2]
        places = [place for place in places if abs(place - middle) <= 4 * _IN_SIGHT]
        stretch = range(max(0, places[0] - _MARGIN), min(len(sermon.passage), places[-1] + _MARGIN + 1))
        source = [Token(sermon.passage[at], self.source_lemma(sermon.passage[at])[0]) for at in stretch]
        anchors = {number: row.text(sermon.source.word) for number, row in enumerate(rows) if row.key not in renewed}
        links = links_within(
            Texts([_translation_token(sermon, row) for row in rows], source, anchors), self.affinity(sermon)
        )
        new_places = {}
        for number, link in links.items():
            is_free = all(other.key in renewed for other in sermon.rows_linked_to(stretch[link.source]))
            if rows[number].key in renewed and is_free:
                new_places[rows[number].key] = stretch[link.source]
        return new_places


def _translation_token(sermon: OpenSermon, row: EditableRow) -> Token:
    word = row.text(sermon.translation.word)
    return Token(word, row.text(sermon.translation.lemma) or word)


def _may_be_relinked(sermon: OpenSermon, row: EditableRow) -> bool:
    """Says whether a row's link is doubtful or missing, and the editor has not touched its source cells."""
    word = row.cell(sermon.source.word)
    if word.is_emptied or not row.unwritable.isdisjoint(sermon.source.columns):
        return False
    if any(row.cell(column).confirmed_text for column in sermon.source.sublemmas):
        return False
    return (word.state == DOUBTFUL and word.text not in MARKS) or seems_omitted(sermon, row)
