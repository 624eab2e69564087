"""The decisions that make phrases and grammatical rows, as the philologists write them."""

from collections.abc import Iterable, Sequence

from ucheval.model.edition import Group
from ucheval.model.language import Language
from ucheval.model.marks import GRAMMATICAL, OMITTED, RELATIONS
from ucheval.prepare.spelling import as_in_a_lemma, is_abbreviated
from ucheval.review.plan import Plan
from ucheval.review.sermon import OpenSermon
from ucheval.review.standing import is_grammatical, is_real_word
from ucheval.review.steps import Decision
from ucheval.review.suggesting import Suggesting, unlinked_cells
from ucheval.system.messages import tr
from ucheval.table.cells import split_relation
from ucheval.table.editable import EditableCell, EditableRow
from ucheval.table.phrases import MOST_IN_PHRASE
from ucheval.table.screen import GRAMMATICAL_FILL, PHRASE_FILL


def _keys(sermon: OpenSermon, positions: range) -> list[str]:
    return [sermon.rows[position].key for position in positions]


def fill_as_phrase(plan: Plan, first: str, last: str, preferred: int, fill: str = PHRASE_FILL) -> None:
    """Fills the rows from one key to the other in a word column, so that they run into no phrase beside them."""
    sermon = plan.sermon
    positions = range(sermon.positions[first], sermon.positions[last] + 1)
    rows = [sermon.rows[position] for position in positions]
    is_below_a_gap = any(not row.touches_row_above for row in rows[1:])
    has_an_empty_row = any(not row.is_struck and not sermon.is_shown(row) for row in rows)
    if is_below_a_gap or has_an_empty_row or not 2 <= len(rows) <= MOST_IN_PHRASE:
        cause = tr("A phrase is 2 to {most} rows with no empty row among them.", most=MOST_IN_PHRASE)
        raise plan.refusal(first, cause, tr("Select its words with Shift."))
    changes = []
    column = sermon.free_fill_column(positions, preferred)
    if column is None:
        raise plan.refusal(
            first, tr("It would run into the phrase beside it."), tr("Put an empty row between them in Excel.")
        )
    for row in rows:
        cells = {
            other: row.cell(other)._replace(fill="") for other in sermon.edition.columns.words if row.cell(other).fill
        }
        cells[column] = row.cell(column).with_fill(fill)
        changes.append(plan.change(row.key, cells, is_decided=fill == PHRASE_FILL))
    plan.add(*changes)


def phrase(sermon: OpenSermon, first: int, last: int, suggesting: Suggesting) -> Decision:
    """Makes and names a phrase of the rows at these positions. If they are within one already, it is taken apart."""
    positions = sermon.whole_phrases(first, last)
    plan = Plan(sermon)
    keys = _keys(sermon, positions)
    is_filled = any(sermon.row(keys[0]).cell(column).fill for column in sermon.edition.columns.words)
    if is_filled and all(map(sermon.joins_row_above, positions[1:])):
        take_apart(plan, keys)
        return plan.decision()
    fill_as_phrase(plan, keys[0], keys[-1], sermon.translation.word)
    for group in (sermon.translation, sermon.source):
        _clear_omissions(plan, keys, group)
        name_phrase(plan, keys, group, suggesting)
    return plan.decision()


def take_apart(plan: Plan, keys: Sequence[str], keeps_names: bool = False) -> None:
    """Takes off all the fills that make these rows a phrase. The phrase's name goes with them."""
    columns = plan.sermon.edition.columns
    for key in keys:
        row = plan.row(key)
        cells = {column: row.cell(column).with_fill("") for column in columns.words if row.cell(column).fill}
        for column in (column for group in columns.groups for column in group.sublemmas):
            cell = row.cell(column)
            if cell.fill:
                cells[column] = cell._replace(fill="")
            elif _is_a_phrase_name(cell.text) and not keeps_names:
                cells[column] = _without_its_name(cell)
        plan.set(key, cells)


def _is_a_phrase_name(sublemma: str) -> bool:
    """Says whether a sublemma names a phrase, by having several words. `въ + Acc.` has only one word and a label."""
    words = [part for part in sublemma.split() if not part.isascii() or part.isalpha()]
    return len([word for word in words if word not in RELATIONS]) > 1


def _without_its_name(cell: EditableCell) -> EditableCell:
    """Returns a sublemma's cell without the phrase's name, but with any relation mark."""
    relation, _ = split_relation(cell.text)
    return cell.with_text(relation)


def _clear_omissions(plan: Plan, keys: Sequence[str], group: Group) -> None:
    """Clears the needless `om.` in a phrase's rows.

    Where one word answers several, the further rows leave that language's cells empty.
    """
    rows = [row for row in map(plan.row, keys) if not is_grammatical(plan.sermon, row)]
    omitted = [row for row in rows if row.text(group.word) == OMITTED]
    has_a_word = any(is_real_word(row.text(group.word)) for row in rows)
    for row in omitted if has_a_word else omitted[1:]:
        plan.set(row.key, {column: row.cell(column).with_text("") for column in (group.word, group.lemma)})


def _name_column(row: EditableRow, group: Group) -> int | None:
    """Returns the column for a phrase's name: the first sublemma's, or the second if the word has its own sublemma.

    A relation mark does not count as a sublemma.
    """
    for column in group.sublemmas[:2]:
        if not row.text(column) or row.text(column) in RELATIONS:
            return column
    return None


def _is_an_outdated_name(cell: EditableCell, words: Iterable[str]) -> bool:
    """Whether a cell has a name that was suggested, or that the page has filled in from some of these words."""
    _, name = split_relation(cell.text)
    is_made_of_the_words = set(name.split()) <= set(" ".join(words).split())
    return _is_a_phrase_name(name) and (cell.is_suggested or is_made_of_the_words)


def _as_in_a_name(words: str, language: Language) -> str:
    """Spells words for a phrase's name, without punctuation.

    They lose their accents where lemmas have none, but keep a titlo.
    """
    if not is_real_word(words) or not language.is_word(words):
        return words
    spelled = []
    for form in map(language.form, words.split()):
        stays = language.spelling.lemmas_have_marks or is_abbreviated(form, language)
        spelled.append(form if stays else as_in_a_lemma(form, language))
    return " ".join(filter(None, spelled)) or words


def name_phrase(plan: Plan, keys: Sequence[str], group: Group, suggesting: Suggesting) -> None:
    """Fills in the name of a phrase that has several words in this language, unless the editor has given it one.

    A word that has a sublemma of its own gets the fill that keeps it to that word.
    """
    language = plan.sermon.edition.languages[group.language]
    words = {key: _as_in_a_name(plan.row(key).text(group.word), language) for key in keys}
    for key in keys:
        row = plan.row(key)
        outdated = [column for column in group.sublemmas if _is_an_outdated_name(row.cell(column), words.values())]
        plan.set(key, {column: _without_its_name(row.cell(column)) for column in outdated})
    rows = [row for row in map(plan.row, keys) if is_real_word(words[row.key]) and not is_grammatical(plan.sermon, row)]
    if len(rows) < 2 or not group.sublemmas:
        return
    first_sublemma = group.sublemmas[0]
    for row in rows:
        if row.text(first_sublemma) not in ("", *RELATIONS) and not _is_a_phrase_name(row.text(first_sublemma)):
            plan.set(row.key, {first_sublemma: row.cell(first_sublemma).with_fill(PHRASE_FILL)})
    is_named = any(_is_a_phrase_name(row.text(column)) for row in rows for column in group.sublemmas)
    first = plan.row(rows[0].key)
    column = _name_column(first, group)
    if column is not None and not is_named and any(row.text(group.lemma) for row in rows):
        name = suggesting.habits.phrase_name([row.text(group.lemma) for row in rows], group.language)
        name = name or " ".join(words[row.key] for row in rows)
        plan.set(first.key, {column: first.cell(column).with_text(f"{first.text(column)} {name}".strip())})


def toggle_grammatical(sermon: OpenSermon, row: EditableRow, suggesting: Suggesting) -> Decision:
    """Makes a row grammatical only, as an auxiliary verb's or an article's is, or makes it an ordinary row again.

    A row that stands alone is joined to the word that it serves: an article to the next, any other to the one before.
    """
    plan = Plan(sermon)
    is_the_sources = not is_real_word(row.text(sermon.translation.word))
    group = sermon.source if is_the_sources else sermon.translation
    if len(group.sublemmas) < 2:
        raise plan.refusal(row.key, tr("This edition's tables have no second sublemma, whose fill marks such a row."))
    position = sermon.positions[row.key]
    positions = sermon.whole_phrases(position, position)
    if is_grammatical(sermon, row):
        _make_ordinary(plan, row)
    else:
        if len(positions) == 1:
            positions = _join_to_the_served_word(plan, row, is_the_sources, group)
        _mark_as_grammatical(plan, row.key, group)
    for named in (sermon.translation, sermon.source):
        if row.text(named.word):
            name_phrase(plan, _keys(sermon, positions), named, suggesting)
    return plan.decision()


def _join_to_the_served_word(plan: Plan, row: EditableRow, serves_the_next: bool, group: Group) -> range:
    """Makes a phrase of a grammatical row and its neighbour, and returns the phrase's positions."""
    sermon = plan.sermon
    position = sermon.positions[row.key]
    is_first = not row.touches_row_above
    is_last = position + 1 == len(sermon.rows)
    if is_first and is_last:
        raise plan.refusal(row.key, tr("A grammatical row needs a word beside it."))
    is_served_word_below = is_first or (serves_the_next and not is_last)
    served = position + 1 if is_served_word_below else position - 1
    positions = sermon.whole_phrases(min(position, served), max(position, served))
    fill_as_phrase(plan, sermon.rows[positions[0]].key, sermon.rows[positions[-1]].key, group.word)
    return positions


def _mark_as_grammatical(plan: Plan, key: str, group: Group) -> None:
    """Gives a row's second sublemma the fill that marks it as grammatical.

    A word of the translation gets `gramm.` as its sublemma, and as its counterpart unless one is confirmed.
    """
    row = plan.row(key)
    source = plan.sermon.source
    column = group.sublemmas[1]
    cells: dict[int, EditableCell] = {column: row.cell(column).with_fill(GRAMMATICAL_FILL)}
    if group != source and row.text(group.lemma):
        cells[column] = cells[column].with_text(row.text(column) or GRAMMATICAL)
    confirmed = {row.cell(column).confirmed_text for column in source.columns}
    if group != source and confirmed <= {"", OMITTED}:
        cells |= unlinked_cells(plan.sermon, row)
        cells[source.lemma] = row.cell(source.lemma).with_text(GRAMMATICAL)
    plan.set(key, cells)


def _make_ordinary(plan: Plan, row: EditableRow) -> None:
    """Takes the grammatical fill and every `gramm.` out of a row."""
    cells = {}
    for group in plan.sermon.edition.columns.groups:
        for column in group.sublemmas[1:2]:
            if row.cell(column).fill:
                cells[column] = row.cell(column).with_fill("")
        for column in group.columns[1:]:
            if row.text(column) == GRAMMATICAL:
                cells[column] = cells.get(column, row.cell(column)).with_text("")
    plan.set(row.key, cells)
