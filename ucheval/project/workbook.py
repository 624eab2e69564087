"""All that is done to one workbook alone. Workers run this, so it imports no more than it needs."""

from typing import NamedTuple

from ucheval.checks.survey import Survey, survey
from ucheval.dictionary.adapt import AdaptedTable, Wanted, adapt_table
from ucheval.model.edition import Edition
from ucheval.office.package import WorkbookFile, over_limit
from ucheval.system import cache
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError
from ucheval.table.grid import Record
from ucheval.table.layout import find_table
from ucheval.table.rows import parse_table


class LoadedWorkbook(NamedTuple):
    """What is kept of one workbook once it has been read, checked and aligned."""

    survey: Survey
    table: AdaptedTable
    # The records are listed by their numbers, and are kept only for the desk, which shows a finding's row.
    records: dict[int, Record]


def load_workbook(
    edition: Edition, key: str, file: WorkbookFile, wanted: Wanted, with_records: bool = False
) -> LoadedWorkbook:
    """Parses, checks and aligns one workbook, and caches its survey under `key`.

    A workbook that cannot be read gives a survey that has only its problems.
    """
    try:
        parsed = parse_table(file, find_table(file, edition), edition)
    except (UchevalError, MemoryError) as error:
        refusal = error if isinstance(error, UchevalError) else over_limit(file.path, tr("It does not fit in memory."))
        return LoadedWorkbook(Survey(file.path, list(refusal.problems)), AdaptedTable([], [], []), {})
    workbook_survey = survey(parsed, edition)
    cache.write(key, workbook_survey.to_json())
    records = {record.number: record for record in parsed.table.records} if with_records else {}
    return LoadedWorkbook(workbook_survey, adapt_table(parsed.phrases, edition, wanted), records)


def survey_workbook(edition: Edition, key: str, file: WorkbookFile) -> Survey:
    return load_workbook(edition, key, file, Wanted.NOTHING).survey
