"""Why a siglum or a text cannot be collated."""

from collections.abc import Iterable

from ucheval.model.edition import Edition
from ucheval.model.marks import declared_siglum
from ucheval.office.package import WorkbookFile
from ucheval.prepare.manuscript_text import ManuscriptText
from ucheval.prepare.variants.anchors import is_a_copy_of
from ucheval.prepare.variants.table_words import main_words
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure, quoted
from ucheval.table.resolving import open_table


def declared_witness(typed: str, edition: Edition) -> str:
    """The siglum as the settings have it. It is refused unless it is that of a variant witness of the translation."""
    witnesses = edition.witnesses[edition.translation.key]
    siglum = typed if typed in witnesses.descriptions else declared_siglum(typed.strip())
    others = [other for other in witnesses.descriptions if other != witnesses.main]
    if siglum in others:
        return siglum
    remedy = tr("Add the manuscript under witnesses in the settings.")
    if others:
        remedy = tr("Name one of {sigla}, or add it under witnesses in the settings.", sigla=", ".join(others))
    if siglum == witnesses.main:
        cause = tr("{witness} is the main witness, whose text the tables have already.", witness=siglum)
    elif siglum in edition.witnesses[edition.source.key].descriptions:
        cause = tr("{witness} is a witness of the source, and only the translation is collated.", witness=siglum)
    else:
        cause = tr("{witness} is not a declared siglum.", witness=quoted(typed))
    raise failure(edition.settings_file or "ucheval", "collation", cause, remedy)


def refusal_of_the_text(
    text: ManuscriptText, table: WorkbookFile, others: Iterable[WorkbookFile], edition: Edition
) -> Problem:
    """For a text that is no copy of the table's sermon. It may be a copy of one of the `others`."""
    remedy = tr("Give another manuscript of this sermon's translation.")
    in_its_letters = [word for word in text.words if edition.translation.has_letters_in(word)]
    if 2 * len(in_its_letters) <= len(text.words):
        cause = tr(
            "It has little or no {language} text. It may be the source, which is given to `ucheval align`.",
            language=edition.translation.adjective,
        )
    elif fitting := next((other for other in others if _fits(text, other, edition)), None):
        cause = tr("It is not the sermon of {table}, but that of {other}.", table=table.name, other=fitting.name)
        remedy = tr("Collate it with that table.")
    else:
        cause = tr("It is not the sermon of {table}: too few of their words agree.", table=table.name)
    return Problem(str(text.path), "", "collation", cause, remedy)


def _fits(text: ManuscriptText, table: WorkbookFile, edition: Edition) -> bool:
    try:
        rows = open_table(table, edition).rows
    except UchevalError:
        return False  # A table that cannot be read is not what this refusal is about.
    return is_a_copy_of(text.words, main_words(rows, edition), edition.translation)
