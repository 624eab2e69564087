"""All that is done to one workbook alone. Workers run this, so it imports no more than it needs."""

from ucheval.checks.survey import Survey, survey
from ucheval.dictionary.adapt import AdaptedTable, adapt_table
from ucheval.model.edition import Edition
from ucheval.office.package import WorkbookFile, over_limit
from ucheval.system import cache
from ucheval.system.problems import UchevalError
from ucheval.table.layout import find_table
from ucheval.table.rows import parse_table

LoadedWorkbook = tuple[Survey, AdaptedTable]


def load_workbook(edition: Edition, key: str, file: WorkbookFile, with_rows: bool = True) -> LoadedWorkbook:
    try:
        parsed = parse_table(file, find_table(file, edition), edition)
    except (UchevalError, MemoryError) as error:
        refusal = error if isinstance(error, UchevalError) else over_limit(file.path, "It does not fit in memory.")
        return Survey(file.path, list(refusal.problems)), AdaptedTable([], [], [])
    found = survey(parsed, edition)
    cache.write(key, found.to_json())
    return found, adapt_table(parsed.phrases, edition, with_rows)


def survey_workbook(edition: Edition, key: str, file: WorkbookFile) -> Survey:
    return load_workbook(edition, key, file)[0]
