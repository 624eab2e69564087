"""Why a siglum or a text cannot be collated."""

from collections.abc import Callable, Sequence
from functools import cache

from ucheval.model.edition import Edition
from ucheval.model.marks import declared_siglum
from ucheval.office.package import WorkbookFile
from ucheval.prepare.manuscript_text import ManuscriptText
from ucheval.prepare.variants.anchors import is_a_copy_of
from ucheval.prepare.variants.table_words import main_words
from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure, quoted
from ucheval.table.resolving import OpenTable, open_table


def declared_witness(typed: str, edition: Edition) -> str:
    """The siglum as the settings have it. It is refused unless it is that of a variant witness of the translation."""
    witnesses = edition.witnesses[edition.translation.key]
    siglum = typed if typed in witnesses.descriptions else declared_siglum(typed.strip())
    others = [other for other in witnesses.descriptions if other != witnesses.main]
    if siglum in others:
        return siglum
    remedy = advice("declare-manuscript")
    if others:
        remedy = advice("choose-or-declare-manuscript", sigla=", ".join(others))
    if siglum == witnesses.main:
        cause = tr("{witness} is the main witness, whose text the tables have already.", witness=siglum)
    elif siglum in edition.witnesses[edition.source.key].descriptions:
        cause = tr("{witness} is a witness of the source, and only the translation is collated.", witness=siglum)
    else:
        cause = tr("{witness} is not a declared siglum.", witness=quoted(typed))
    raise failure(edition.settings_file or "ucheval", "collation", cause, remedy)


def refuse_other_texts(
    sermons: Sequence[tuple[OpenTable, Sequence[ManuscriptText]]],
    tables_nearby: Callable[[], Sequence[WorkbookFile]],
    edition: Edition,
) -> None:
    """Refuses each text that is no copy of its table's sermon. Only then are the `tables_nearby` read."""

    @cache
    def words_by_table() -> dict[str, list[str]]:
        files = {file.name: file for file in tables_nearby()}
        return {name: _words_of(file, edition) for name, file in files.items()}

    refused = []
    for table, texts in sermons:
        words = main_words(table.rows, edition)
        if not words:
            cause = tr("It has no words of the translation.")
            raise failure(table.file.path, "empty-table", cause, advice("extract-first"))
        for text in texts:
            if not is_a_copy_of(text.words, words, edition.translation):
                refused.append(_refusal(text, table, words_by_table, edition))
    if refused:
        raise UchevalError(*refused)


def _refusal(
    text: ManuscriptText, table: OpenTable, words_by_table: Callable[[], dict[str, list[str]]], edition: Edition
) -> Problem:
    remedy = tr("Give another manuscript of this sermon's translation.")
    language, own = edition.translation, table.file.name
    if _is_the_source(text, table, edition):
        cause: str = advice("is-the-source", table=own)
    elif fitting := [name for name, words in words_by_table().items() if is_a_copy_of(text.words, words, language)]:
        cause = tr("It is not the sermon of {table}, but that of {other}.", table=own, other=fitting[0])
        remedy = tr("Collate it with that table.")
    else:
        cause = tr("It is not the sermon of {table}: too few of their words agree.", table=own)
    return Problem(str(text.path), "", "collation", cause, remedy)


def _is_the_source(text: ManuscriptText, table: OpenTable, edition: Edition) -> bool:
    """Whether most of a text's words are in the source's column. One in other letters is refused when it is read."""
    column, fold = edition.columns.group(edition.source.key).word, edition.source.fold
    in_the_column = {word for row in table.rows for word in fold(row.text(column)).split()}
    return 2 * sum(fold(word) in in_the_column for word in text.words) > len(text.words)


def _words_of(table: WorkbookFile, edition: Edition) -> list[str]:
    try:
        return main_words(open_table(table, edition).rows, edition)
    except UchevalError:
        return []  # A table that cannot be read is not what the refusal is about.
