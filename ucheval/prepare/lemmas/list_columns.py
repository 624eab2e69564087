"""Finds a list's forms and lemmas among its columns: by their headings, or else by what the columns hold."""

import re
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from itertools import chain, combinations, pairwise, product
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.lemmas.list_rows import MOST_COLUMNS, ListRow, forms_in
from ucheval.script.fold import fold
from ucheval.script.normalise import clean
from ucheval.script.scripts import script_of

ROWS_TO_JUDGE_BY = 2_000

# Both are matched against a heading without its capitals, accents, spaces and signs.
_LEMMA_HEADING = re.compile(
    "lemma(s|ta)?|lemmes?|lemm[io]|lemas?|lemat|lexemes?|lexem|headwords?|(base|dictionary|citation)form|grundform"
    "|stichwort|heslo|лемм?[аиы]|лексем[аиы]|(основна|речникова|начальная|словарная)форма|заглавнадума|заглавноеслово"
    "|одредница|λημμα(τα)?"
)
_FORM_HEADING = re.compile(
    "(word|surface|inflected)?forms?|words?|tokens?|(wort)?form(en)?|wort|form[ae]s?|tvar"
    "|(слово)?форм[аиы]|дум[аи]|слов[оа]|облик|τυποσ|λεξη"
)
_LABEL = re.compile(r"\S+\.|[A-Z]{1,5}(?:[-;:|,_][A-Z0-9]{1,5})*")  # A label is, for example, същ., V or N;GEN;SG.
_ROWS_ABOVE_A_HEADING = 30
_ROWS_TO_COMPARE = 100
_MOST_CANDIDATE_COLUMNS = 8
_MOST_FORMS_COMPARED = 5  # So many forms of one cell are compared.
_ALIKE = 0.5  # A form and its lemma mostly have at least this share of their letters in common.
_CLEAR_LEAD = 0.15  # The first column is taken for the lemmas if it looks more like them than the second by this much.
_LEAD_OF_SEVERAL_FORMS = 0.5  # A column gains this lead if the other mostly has several words to a cell.


class ListColumns(NamedTuple):
    """A column of forms, the column of their lemmas, and the row of headings if there is one."""

    form: int
    lemma: int
    heading: ListRow | None
    is_named: bool = False  # The heading names both columns, so nothing had to be worked out.


def _heading_key(cell: str) -> str:
    """Returns a heading without capitals, accents, spaces or a remark in brackets, as in `Lemma (normalised)`."""
    return fold(cell[:100].partition("(")[0]).replace(" ", "").replace("ς", "σ")


def _headed_columns(row: ListRow, heading: re.Pattern[str]) -> list[int]:
    return [column for column, cell in enumerate(row.cells) if heading.fullmatch(_heading_key(cell))]


def cell_of(row: ListRow, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def find_columns(rows: Sequence[ListRow], languages: Iterable[Language]) -> ListColumns | None:
    """Finds the columns of forms and lemmas from a list's first rows. Returns None if fewer than two hold words."""
    heading = _heading_row(rows)
    forms = _headed_columns(heading, _FORM_HEADING) if heading else []
    lemmas = _headed_columns(heading, _LEMMA_HEADING) if heading else []
    if _stand_side_by_side(forms, lemmas):
        return ListColumns(forms[0], lemmas[0], heading, is_named=True)
    if forms and lemmas:
        # Of several, the form is the one that stands nearest to the first lemma.
        return ListColumns(min(forms, key=lambda column: abs(column - lemmas[0])), lemmas[0], heading, is_named=True)
    below = [row for row in rows if not heading or row.number > heading.number]
    pairs = list(combinations(_word_columns(below)[:_MOST_CANDIDATE_COLUMNS], 2))
    if named := (lemmas or forms):
        pairs = [pair for pair in pairs if named[0] in pair]
    if not pairs:
        return None
    likeness = {pair: likeness_of(below, *pair) for pair in pairs}
    first, second = next(pair for pair in pairs if likeness[pair] >= max(likeness.values()) / 2)
    if named:
        lemma_is_first = first in lemmas or second in forms
    else:
        lemma_is_first = _lemma_likeness(below, first, second, languages) > _CLEAR_LEAD
    heading = heading or _unknown_heading(below, first, second)
    return ListColumns(second, first, heading) if lemma_is_first else ListColumns(first, second, heading)


def all_columns(rows: Sequence[ListRow], first: ListColumns) -> list[ListColumns]:
    """Returns `first` and the further columns of forms: those of a paradigm, and those of lists that stand side by
    side.
    """
    heading = _heading_row(rows)
    forms = _headed_columns(heading, _FORM_HEADING) if heading else []
    lemmas = _headed_columns(heading, _LEMMA_HEADING) if heading else []
    if _stand_side_by_side(forms, lemmas):
        return [first._replace(form=form, lemma=lemma) for form, lemma in zip(forms, lemmas, strict=True)]
    below = [row for row in rows if not first.heading or row.number > first.heading.number]
    pairs = [first]
    for column in _word_columns(below, least_share=0):
        is_taken = any(column in (taken.form, taken.lemma) for taken in pairs)
        # Where a heading names the forms, a column with another heading may be a translation into a kindred language.
        if is_taken or column in lemmas or (forms and column not in forms):
            continue
        ways = [way for way in _ways_to_read(column, pairs) if _are_mostly_alike(below, way, pairs[-1])]
        if ways:
            pairs.append(ways[0])
        elif column in forms and len(lemmas) == 1 and _has_the_same_heading(column, first):
            pairs.append(first._replace(form=column))
    return pairs


def _has_the_same_heading(column: int, first: ListColumns) -> bool:
    if first.heading is None:
        return False
    return _heading_key(cell_of(first.heading, column)) == _heading_key(cell_of(first.heading, first.form))


def _ways_to_read(column: int, earlier_pairs: Sequence[ListColumns]) -> list[ListColumns]:
    """Returns the pairs of columns that a further column may belong to.

    A column may have more forms of the last lemmas, or it may begin another list that is laid out as the first.
    """
    first = earlier_pairs[0]
    last = earlier_pairs[-1]
    ways = []
    if (column > last.lemma) == (last.form > last.lemma):
        ways.append(last._replace(form=column))
    if column > max(last.form, last.lemma):
        shift = column - min(first.form, first.lemma)
        ways.append(first._replace(form=first.form + shift, lemma=first.lemma + shift))
    return ways


def _are_mostly_alike(rows: Sequence[ListRow], columns: ListColumns, last: ListColumns) -> bool:
    """Tells whether the forms are like their lemmas, or like the forms of the same lemmas that stand before them."""
    filled = [row for row in rows if cell_of(row, columns.form) and cell_of(row, columns.lemma)]
    compared = [columns.lemma, last.form] if columns.lemma == last.lemma else [columns.lemma]
    return any(likeness_of(filled, columns.form, other) >= 1 / 2 for other in compared)


def _stand_side_by_side(forms: Sequence[int], lemmas: Sequence[int]) -> bool:
    """Tells whether these columns make pairs, each of which ends before the next begins."""
    if not forms or len(forms) != len(lemmas):
        return False
    return all(max(one) < min(following) for one, following in pairwise(zip(forms, lemmas, strict=True)))


def has_lemma_heading(rows: Sequence[ListRow]) -> bool:
    return any(_headed_columns(row, _LEMMA_HEADING) for row in rows[:_ROWS_ABOVE_A_HEADING])


def has_form_heading(rows: Sequence[ListRow]) -> bool:
    """Tells whether one of the top rows has a heading for forms.

    Below the first row, слово is likelier one of the list's own words, unless the lemmas' heading is beside it.
    """
    headings = [row for row in rows[:_ROWS_ABOVE_A_HEADING] if _headed_columns(row, _LEMMA_HEADING)]
    return any(_headed_columns(row, _FORM_HEADING) for row in headings or rows[:1])


def _heading_row(rows: Sequence[ListRow]) -> ListRow | None:
    """Returns the row that names the form and the lemma, or else one of them.

    Such words as слово and forma may also be a list's own, but then the lemma beside them is alike.
    """
    candidates = [row for row in rows[:_ROWS_ABOVE_A_HEADING] if sum(map(bool, row.cells)) > 1]
    for row in candidates:
        if _headed_columns(row, _LEMMA_HEADING) and _headed_columns(row, _FORM_HEADING):
            return row
    for row in candidates:
        cells = list(filter(None, row.cells))[:_MOST_CANDIDATE_COLUMNS]
        if any(_are_alike_cells(one, other) for one, other in combinations(cells, 2)):
            return None  # The list itself has begun.
        if row.may_be_a_title:  # A title may be, for example, Слова по азбучен ред.
            continue
        if _headed_columns(row, _LEMMA_HEADING) or _headed_columns(row, _FORM_HEADING):
            return row
    return None


def _unknown_heading(rows: Sequence[ListRow], first: int, second: int) -> ListRow | None:
    """Finds a row of headings whose words are not known as headings.

    It is the last of the top rows that begin with a capital and have unlike words, above words that mostly have no
    capital.
    """
    filled = [row for row in rows if cell_of(row, first) and cell_of(row, second)]
    heading = None
    for row in filled[:_ROWS_ABOVE_A_HEADING]:
        if not cell_of(row, first)[0].isupper() or _are_alike_cells(cell_of(row, first), cell_of(row, second)):
            break
        # `Бѣ бꙑти` is the list's own. A heading has a second capital, and a title more words.
        if cell_of(row, second)[0].islower() and len(" ".join(row.cells).split()) <= 2:
            break
        heading = row
    mostly_small = sum(cell_of(row, first)[0].islower() for row in filled) > len(filled) / 2
    return heading if mostly_small else None


def _word_columns(rows: Sequence[ListRow], least_share: float = 0.1) -> list[int]:
    """Returns the columns that have letters in a fair share of the rows, and are not mostly labels such as `същ.`"""
    rows = rows[:_ROWS_TO_COMPARE]
    columns = []
    for column in range(max((len(row.cells[:MOST_COLUMNS]) for row in rows), default=0)):
        cells = [cell_of(row, column) for row in rows]
        words = [cell for cell in cells if any(map(script_of, cell[:20]))]
        labels = [word for word in words if _LABEL.fullmatch(word)]
        if len(words) >= max(least_share * len(rows), 1) and len(labels) <= len(words) / 2:
            columns.append(column)
    return columns


def _are_alike_cells(one: str, other: str) -> bool:
    """Tells whether two cells have words that are alike. Of several forms in a cell, one is enough."""
    words = product(forms_in(one)[:_MOST_FORMS_COMPARED], forms_in(other)[:_MOST_FORMS_COMPARED])
    return any(_are_alike_words(*pair) for pair in words)


def _are_alike_words(one: str, other: str) -> bool:
    one = fold(one[:40])
    other = fold(other[:40])
    return bool(one and other) and SequenceMatcher(None, one, other).ratio() >= _ALIKE


def likeness_of(rows: Sequence[ListRow], first: int, second: int) -> float:
    """Returns the share of the rows in which the two columns are alike, as a form and its lemma mostly are."""
    rows = rows[:_ROWS_TO_COMPARE]
    return sum(_are_alike_cells(cell_of(row, first), cell_of(row, second)) for row in rows) / max(len(rows), 1)


def _lemma_likeness(rows: Sequence[ListRow], first: int, second: int, languages: Iterable[Language]) -> float:
    """Returns by how much the first column looks more like lemmas than the second does."""
    pairs = {(clean(cell_of(row, first)), clean(cell_of(row, second))) for row in rows}
    pairs = {pair for pair in pairs if all(pair)}
    if not pairs:
        return 0
    first_cells, second_cells = zip(*pairs, strict=True)
    # A lemma has many forms, and a form seldom has several lemmas. A few rows are too little to show that.
    lead = (len(set(second_cells)) - len(set(first_cells))) / (len(pairs) + 5)
    lead += _LEAD_OF_SEVERAL_FORMS * (
        _mostly_have_several_forms(second_cells) - _mostly_have_several_forms(first_cells)
    )
    for language in languages:
        lead += _share_of_lemmas(first_cells, language) - _share_of_lemmas(second_cells, language)
    return lead


def _mostly_have_several_forms(cells: Sequence[str]) -> bool:
    return sum(len(forms_in(cell)) > 1 for cell in cells) > len(cells) / 2


def _share_of_lemmas(words: Sequence[str], language: Language) -> float:
    """Returns the share of the words that end as lemmas do. A lemma that the language's file names counts double."""
    named = {spelling.folded(lemma, language) for lemma in chain(language.forms, *language.renderings.values())}
    count = 0
    for word in filter(language.has_letters_in, words):
        key = spelling.folded(spelling.headword(word), language)
        count += (key in named) + (language.spelling.usual_lemma.count(key) > 0)
    return count / (len(words) + 2)
