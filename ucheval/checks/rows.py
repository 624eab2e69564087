"""Checks that need one table only."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from ucheval.checks.cells import main_siglum, misplaced_mark, mixed_script, shortened_reading
from ucheval.dictionary.adapt import units
from ucheval.model.address import TextOrder, shape
from ucheval.model.edition import Edition
from ucheval.model.language import Language
from ucheval.model.marks import MAIN, MARKS, NOTHING
from ucheval.model.rows import Phrase, Reading, Row
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, at_places
from ucheval.table.grid import Record
from ucheval.table.phrases import word_fills
from ucheval.table.rows import ParsedTable

Check = Callable[[ParsedTable, Edition], Iterator[Problem]]


def _rows_with_a_suggested_fill(parsed: ParsedTable) -> set[int]:
    """Returns the numbers of the rows that have a suggested fill.

    What such rows lack is told once their phrase has been confirmed or refused.
    """
    return {record.number for record in parsed.table.records if record.suggested_fills}


def _named_in_another_lemma(parsed: ParsedTable, language: Language) -> set[int]:
    """Finds the rows whose word ends a lemma or sublemma of their phrase, as сѧ ends `боꙗти сѧ`. They need no lemma."""
    numbers = set()
    for phrase in parsed.phrases:
        if len(phrase) == 1:
            continue
        readings = {row.number: row.readings[language.key].get(MAIN, Reading()) for row in phrase}
        names: list[str] = []
        for reading in readings.values():
            names += [reading.lemma, *reading.sublemmas]
        last_words = {language.fold(name.rpartition(" ")[2]) for name in names if " " in name}
        if not last_words:
            continue
        for number, reading in readings.items():
            if language.fold(language.form(reading.word)) in last_words:
                numbers.add(number)
    return numbers


def no_lemma(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports the words of the main text that have no lemma."""
    for language in edition.languages:
        column = edition.columns.group(language).lemma
        covered = _rows_with_a_suggested_fill(parsed) | _named_in_another_lemma(parsed, edition.languages[language])
        places = []
        for row in parsed.rows:
            main = row.readings[language].get(MAIN)
            if not main or not main.word or main.word in MARKS:
                continue
            if row.unconfirmed and language == edition.source.key:  # Such a row has its own warning.
                continue
            # An editor sets the main reading aside by giving the lemma to a variant.
            if not main.lemma and row.number not in covered and not _has_lemma([row], language):
                places.append(parsed.place(column, row.number))
        if places:
            cause = tr(
                "The {language} main word has no lemma, and stays out of the indices.",
                language=edition.languages[language].adjective,
            )
            yield at_places(places, "no-lemma", cause, tr("Lemmatise it, unless it is a wrong reading."))


def unaligned(parsed: ParsedTable) -> list[Row]:
    """Returns the rows that make no alignment, since one language or both have no lemma."""
    return [row for phrase in parsed.phrases for row in unaligned_rows_of(phrase)]


def unaligned_rows_of(phrase: Phrase) -> list[Row]:
    unaligned_rows = []
    for rows in units(phrase):
        if not all(_has_lemma(rows, language) for language in rows[0].readings):
            unaligned_rows += rows
    return unaligned_rows


def _has_lemma(rows: Sequence[Row], language: str) -> bool:
    for row in rows:
        for reading in row.readings[language].values():
            if reading.lemma:
                return True
    return False


def no_counterpart(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports lemmas that have no lemma of the other language beside them."""
    in_suggested_phrases = _rows_with_a_suggested_fill(parsed)
    for row in unaligned(parsed):
        if row.number in in_suggested_phrases:
            continue
        for language, readings in row.readings.items():
            for siglum, reading in readings.items():
                # An unconfirmed row has its own warning.
                if reading.lemma not in ("", NOTHING) and not row.unconfirmed:
                    column = edition.columns.group(language, siglum != MAIN).lemma
                    other = edition.languages[edition.other[language]].adjective
                    cause = tr("The lemma has no {other} lemma beside it, so it drops out of the indices.", other=other)
                    remedy = tr("Give one (om., Ø or ₓ will do), or fill the row into its phrase.")
                    yield Problem(*parsed.place(column, row.number), "no-counterpart", cause, remedy)


def one_row_phrase(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports a word that is filled as a phrase, though no row next to it shares the fill."""
    alone = {phrase[0].number for phrase in parsed.phrases if len(phrase) == 1} - parsed.in_coloured_blocks
    for record in parsed.table.records:
        if record.number in alone and (filled := word_fills(record, edition.columns)):
            cause = tr("The word is filled as a phrase, but no row next to it shares the fill.")
            remedy = tr("Fill the phrase's other rows in the same column, or take the fill off.")
            yield Problem(*parsed.place(min(filled), record.number), "one-row-phrase", cause, remedy)


def unfilled_phrase(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports rows that an arrow joins to a reading with a lemma, but that are not filled as a phrase.

    Without the fill, the lemma is cited against the last of the words that it replaces, and not against them all.
    """
    rows = {row.number: row for row in parsed.rows}
    for phrase in parsed.phrases:
        row = phrase[-1]
        for language, readings in row.readings.items():
            for siglum, reading in readings.items():
                end = rows.get(reading.borrowed_from) if reading.borrowed_from > row.number else None
                if end and end.readings[language].get(siglum, reading).lemma:
                    column = edition.columns.group(language, siglum != MAIN).word
                    cause = tr("The arrow joins this row to a reading that has a lemma, but the rows are no phrase.")
                    remedy = tr("Fill the word cells of these rows, so that the entry cites all their words.")
                    yield Problem(*parsed.place(column, row.number), "unfilled-phrase", cause, remedy)


def phrase_spans_sermons(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports a phrase that runs from one sermon into another."""
    for phrase in parsed.phrases:
        for above, row in pairwise(phrase):
            if above.sermon != row.sermon:
                cause = tr(
                    "The phrase runs from sermon {first} into sermon {second}.", first=above.sermon, second=row.sermon
                )
                remedy = tr("Put an empty row between two phrases, or correct the address.")
                yield Problem(*parsed.place(edition.columns.address, row.number), "phrase-spans-sermons", cause, remedy)


def backwards(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports an address that comes before the one above it, and a span that ends before it begins."""
    order = TextOrder(edition.passages, [(row.address for row in parsed.rows)])
    for above, row in zip(parsed.rows[:1] + parsed.rows, parsed.rows, strict=False):
        first, second = above.address, row.address
        reversed_span = second.end is not None and order.line_key(second.end) < order.line_key(second.start)
        if reversed_span or (first is not second and order.line_key(second.start) < order.line_key(first.start)):
            remedy = tr("Correct it, unless the rows are out of order on purpose.")
            place = parsed.place(edition.columns.address, row.number)
            yield Problem(*place, "backwards", tr("The address comes before the one above it."), remedy)


def odd_address(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports addresses that are not built like most of the table's others."""
    first_rows = {row.address.text: row for row in reversed(parsed.rows)}.values()
    shapes = {row: shape(row.address) for row in reversed(first_rows)}
    for usual, count in Counter(shapes.values()).most_common(1):
        example = next(row.address for row, row_shape in shapes.items() if row_shape == usual)
        if count <= len(shapes) / 2:
            continue
        for row, row_shape in shapes.items():
            if row_shape != usual:
                cause = tr(
                    "The address {address} is not built like the table's others, such as {example}.",
                    address=row.address,
                    example=example,
                )
                yield Problem(*parsed.place(edition.columns.address, row.number), "odd-address", cause, tr("Check it."))


def repeated_rows(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports a row that repeats an earlier one with the same address, words and lemmas.

    A word may well recur in its line. It is suspect further off, or directly below where the line has it once.
    """
    seen: dict[object, tuple[int, int]] = {}
    run = 0  # This counts the runs of rows that have one address.
    address = ""
    for position, phrase in enumerate(parsed.phrases):
        first = phrase[0]
        if first.address.text != address:
            run += 1
        address = first.address.text
        cells = []
        for row in phrase:
            for side in row.readings.values():
                for siglum, reading in side.items():
                    cells.append((siglum, reading.word, reading.lemma))
        key = (first.address.text, *cells)
        if key in seen:
            word = first.readings[edition.translation.key].get(MAIN)
            earlier_run, earlier_position = seen[key]
            recurs_in_its_line = word and word.word and first.line.count(word.word) > 1
            is_doubled = earlier_position == position - 1 and not recurs_in_its_line
            if earlier_run != run or is_doubled:
                cause = tr("The row repeats an earlier one with the same address, words and lemmas.")
                remedy = tr("Delete it if it was entered twice.")
                yield Problem(*parsed.place(edition.columns.address, first.number), "repeated-rows", cause, remedy)
        seen[key] = (run, position)


def suggested_columns(record: Record, edition: Edition) -> list[int]:
    """Returns the columns of a row's suggestions. A source word or a variant with its lemma is one suggestion."""
    columns = list(dict.fromkeys(record.suggested + record.suggested_fills + record.waiting))
    if not record.withheld:
        return columns
    translation = edition.columns.group(edition.translation.key)
    with_their_word = [group.lemma for group in edition.columns.groups if group.word in record.suggested]
    return [column for column in columns if column == translation.lemma or column not in with_their_word]


def unconfirmed(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports the suggestions that nobody has confirmed, and the suggested variants that wait in notes."""
    places = [
        parsed.place(column, record.number)
        for record in parsed.table.records
        for column in suggested_columns(record, edition)
        if column not in record.waiting
    ]
    waiting = [parsed.place(column, record.number) for record in parsed.table.records for column in record.waiting]
    if waiting:
        cause = tr("A suggested variant waits in the cell's note.")
        remedy = tr("Keep or reject it in the review. Or type it in the cell, and delete its line from the note.")
        yield at_places(waiting, "unconfirmed", cause, remedy)
    if places:
        cause = tr("The cell is a suggestion that nobody has confirmed.")
        yield at_places(places, "unconfirmed", cause, tr("Check it, then take its italics off (Ctrl+I)."))


def indexed_without_its_phrase(parsed: ParsedTable, edition: Edition) -> Iterator[Problem]:
    """Reports a row that is indexed as a single word, because its phrase is only suggested.

    Whoever takes the italics off a suggested phrase may overlook its fill, and then gets the entry of one word.
    """
    if not _rows_with_a_suggested_fill(parsed):
        return
    left_out = {row.number for row in unaligned(parsed)}
    for record in parsed.table.records:
        filled = [column for column in record.suggested_fills if column in edition.columns.words]
        if filled and record.number not in left_out:
            cause = tr("The row's phrase is only suggested, so the row is indexed as a word that stands alone.")
            remedy = tr("Give the phrase's pale blue cells another fill, or take their fill off.")
            yield Problem(*parsed.place(filled[0], record.number), "unconfirmed", cause, remedy)


CHECKS: tuple[Check, ...] = (
    mixed_script,
    misplaced_mark,
    main_siglum,
    shortened_reading,
    no_lemma,
    no_counterpart,
    one_row_phrase,
    unfilled_phrase,
    phrase_spans_sermons,
    backwards,
    odd_address,
    repeated_rows,
    unconfirmed,
    indexed_without_its_phrase,
)
