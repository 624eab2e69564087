"""Finds the workbooks and source lists among the files, folders and archives that were named."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PurePath, PurePosixPath

from ucheval.model.language import Language
from ucheval.office.package import SAVE_AS_XLSX, Package, WorkbookFile, read_file
from ucheval.script.decode import decode
from ucheval.script.normalise import clean
from ucheval.settings.source_lists import read_source_list
from ucheval.system.advice import advice
from ucheval.system.folders import expand_patterns, files_in, is_litter
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure
from ucheval.table.lemma_list import LIST_NAME, LIST_NAMES, is_lemma_list

_EXCEL = (".xlsx", ".xlsm")
WORKBOOKS = (*_EXCEL, ".ods")
_OTHER_SPREADSHEETS = (".xls", ".xlsb", ".fods", ".numbers")
# This matches what a cloud leaves in place of a file that is not on this computer.
_STAND_IN = re.compile(
    r"(?P<sheet>.+?)(?:\.xlsx)?\.gd?sheet"
    r"|\.?(?P<file>.+\.(?:xls[xmb]?|ods|numbers))\.(?:icloud|nextcloud|owncloud|cloud|url|web|webloc|gdoc|desktop)",
    re.IGNORECASE,
)
_LIKE_THE_LIST = re.compile(r"(?:copy of |\.)?lemmas\b.*\.(?:xls[xmb]?|f?ods|numbers|csv|gsheet|icloud)")
_PLAIN_TABLES = (".csv", ".tsv")
_DOCUMENTS = (".docx", ".docm", ".doc", ".odt", ".rtf")


@dataclass
class FoundFiles:
    """The workbooks, lists of witnesses and list of lemmas that were found, with the problems in finding them."""

    languages: tuple[Language, ...]
    workbooks: list[WorkbookFile] = field(default_factory=list)
    source_lists: dict[str, dict[str, str]] = field(default_factory=dict)
    paths: dict[str, Path] = field(default_factory=dict)  # This gives each workbook's path as the system spells it.
    lemma_list: WorkbookFile | None = None
    other_lists: list[Path] = field(default_factory=list)  # These lists of lemmas lie among the tables.
    inputs: list[Path] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    @property
    def list_names(self) -> dict[str, str]:
        """The names that a list of witnesses may have, each with its language."""
        return {language.source_list: language.key for language in self.languages}

    def path_to_change(self, file: WorkbookFile) -> Path:
        """Returns the path at which a workbook can be changed, and refuses one that lies in an archive."""
        if not self.paths[file.path].is_file():
            raise failure(file.path, "output", tr("A table in an archive cannot be changed."), tr("Unpack it."))
        return self.paths[file.path]


def find_files(paths: Iterable[Path], project: Path, languages: Iterable[Language]) -> FoundFiles:
    """Reads the workbooks in the named files, folders and archives, and the lists that belong to them."""
    found = FoundFiles(tuple(languages))
    beside: dict[Path, None] = {}
    for path in expand_patterns(paths):
        before = _count_workbooks_and_failures(found)
        try:
            _add_path(found, path)
        except UchevalError as error:
            found.problems += error.problems
        if before == _count_workbooks_and_failures(found) and path.name.lower() not in LIST_NAMES:
            has_documents = path.is_dir() and any(file.suffix.lower() in _DOCUMENTS for file in files_in(path))
            remedy = (
                advice("extract-the-document").within(before=tr("Put the .xlsx tables there.") + " ")
                if has_documents
                else tr("Put the .xlsx tables there.")
            )
            found.problems.append(Problem(str(path), "", "no-tables", tr("There is no workbook in it."), remedy))
        if path.suffix.lower() in WORKBOOKS:
            beside[path.parent] = None
    for folder in beside:
        _add_witness_lists_in(found, folder, found.list_names)
    _add_witness_lists_in(
        found, project, [name for name, key in found.list_names.items() if key not in found.source_lists]
    )
    _add_lemma_list(found, project)
    found.workbooks.sort(key=lambda workbook: (workbook.name, workbook.data))
    return found


def _add_lemma_list(found: FoundFiles, project: Path) -> None:
    """Adds the project's list of lemmas.

    Files that look like it and are not read, such as a conflict copy, are reported.
    """
    by_name = {path.name.lower(): path for path in sorted(project.glob("*"), reverse=True) if path.is_file()}
    tables = {path.resolve() for path in found.paths.values()}
    candidates = [path for name, path in sorted(by_name.items()) if _LIKE_THE_LIST.fullmatch(name)]
    candidates = [path for path in candidates if path.resolve() not in tables]
    chosen = next((by_name[name] for name in LIST_NAMES if by_name.get(name) in candidates), None)
    others = {path.resolve(): path for path in found.other_lists + candidates}
    if chosen:
        del others[chosen.resolve()]
        try:
            _read_lemma_list(found, chosen)
        except UchevalError as error:
            found.problems += error.problems
    for path in others.values():
        cause = tr("Its meanings are not read. The list of lemmas is {file}.", file=chosen or project / LIST_NAME)
        remedy = tr("Keep only the one that you work in, under that name.")
        found.problems.append(Problem(str(path), "", "lemma-list", cause, remedy))


def _read_lemma_list(found: FoundFiles, path: Path) -> None:
    file = WorkbookFile(str(path), path.name, read_file(path))
    if not is_lemma_list(file, found.languages):
        first, second = (language.name for language in found.languages)
        cause = tr("It has no sheet named {first} or {second}, so it was not read.", first=first, second=second)
        raise failure(path, "lemma-list", cause, tr("Give the sheets those names."))
    found.lemma_list = file
    found.inputs.append(path)


def _count_workbooks_and_failures(found: FoundFiles) -> int:
    """Counts the workbooks that have been found so far, and the reasons why one was not."""
    return len(found.workbooks) + sum(problem.level != "note" for problem in found.problems)


def _add_path(found: FoundFiles, path: Path) -> None:
    suffix = path.suffix.lower()
    if path.is_dir():
        files = files_in(path)
        found.inputs += [file for file in files if file.suffix.lower() in WORKBOOKS]
        _add_contents(found, {PurePath(file): partial(read_file, file) for file in files})
        found.problems += _report_cloud_only_workbooks(
            path, [file.relative_to(path) for file in sorted(path.rglob("*"))]
        )
    elif path.name.startswith(("~$", "._")) and path.exists():
        cause = tr("It is a lock or resource file, not a table, and was passed over.")
        found.problems.append(Problem(str(path), "", "skipped-file", cause, tr("Name the folder to avoid this.")))
    elif suffix == ".zip":
        found.inputs.append(path)
        archive = Package(str(path), read_file(path), ".zip")
        members = [name for name in sorted(archive.members) if not is_litter(PurePosixPath(name))]
        _add_contents(found, {PurePath(path, name): partial(archive.read, name) for name in members})
        found.problems += _report_cloud_only_workbooks(path, [PurePosixPath(name) for name in sorted(archive.members)])
    elif absent := _report_cloud_only_workbooks(path.parent, _stand_ins_for(path)):
        found.problems += absent
    else:
        found.inputs.append(path)
        _add_workbook(found, path, read_workbook(path))


def _stand_ins_for(path: Path) -> list[PurePath]:
    """Returns the names of the files that a cloud may have left in place of this one."""
    names = [path.name] if path.exists() else [f".{path.name}.icloud", f"{path.stem}.gsheet"]
    return [PurePath(name) for name in names if path.with_name(name).is_file()] if path.name else []


def _report_cloud_only_workbooks(folder: Path, files: Sequence[PurePath]) -> list[Problem]:
    """Returns a problem for each workbook of which only a cloud's stand-in is among these files."""
    here = {file.with_suffix("") for file in files if file.suffix.lower() in WORKBOOKS}
    problems = []
    for file in files:
        if (
            (stand_in := _STAND_IN.fullmatch(file.name))
            and not is_litter(file.parent)
            and not file.name.startswith("._")
        ):
            workbook = file.with_name(stand_in["file"] or f"{stand_in['sheet']}.xlsx")
            if stand_in["sheet"]:
                remedy = tr("Open it in Google Sheets, choose File, Download, Microsoft Excel, and put that file here.")
            else:
                remedy = tr("Right-click it and choose to download it, or to keep it always on this computer.")
            if workbook.with_suffix("") not in here:
                cause = tr("It is only in the cloud: {name} is a stand-in.", name=file.name)
                problems.append(Problem(str(folder / workbook), "", "missing-file", cause, remedy))
    return problems


def read_workbook(path: Path) -> bytes:
    suffix = path.suffix.lower()
    if suffix in WORKBOOKS or not path.exists():
        return read_file(path)
    if suffix in _DOCUMENTS:
        raise failure(path, "wrong-format", tr("It is a Word document, not a table."), advice("extract-the-document"))
    lost = " " + tr("A CSV file has no fills, so mark the phrases again.") if suffix in _PLAIN_TABLES else ""
    raise failure(path, "wrong-format", tr("It is not an .xlsx, .xlsm or .ods workbook."), tr(SAVE_AS_XLSX) + lost)


def _add_workbook(found: FoundFiles, path: PurePath, data: bytes) -> None:
    file = WorkbookFile(unicodedata.normalize("NFC", str(path)), clean(path.name), data)
    if is_lemma_list(file, found.languages):
        found.other_lists.append(Path(path))
    else:
        found.workbooks.append(file)
        found.paths[file.path] = Path(path)


def _add_contents(found: FoundFiles, files: dict[PurePath, Callable[[], bytes]]) -> None:
    """Adds the workbooks and lists of witnesses in a folder or an archive, and reports tables that it cannot read."""
    converted = {path.with_suffix("") for path in files if path.suffix.lower() in WORKBOOKS}
    in_excel = {path.with_suffix("") for path in files if path.suffix.lower() in _EXCEL}
    for path, read in files.items():
        suffix = path.suffix.lower()
        try:
            if suffix == ".ods" and path.with_suffix("") in in_excel:
                cause = tr("It was not read, since there is an Excel workbook of the same name.")
                raise failure(path, "skipped-file", cause, tr("Keep only the one that you work in."))
            if suffix in WORKBOOKS:
                _add_workbook(found, path, read())
            elif path.name.lower() in found.list_names:
                _add_witness_list(found, path, read())
            elif suffix in _OTHER_SPREADSHEETS and path.with_suffix("") not in converted:
                raise failure(
                    path, "wrong-format", tr("{suffix} files cannot be read.", suffix=suffix), tr(SAVE_AS_XLSX)
                )
            elif suffix in (*_OTHER_SPREADSHEETS, *_PLAIN_TABLES):
                raise failure(
                    path,
                    "skipped-file",
                    tr("It was not read."),
                    tr("If it is one of the tables: {save_as_xlsx}", save_as_xlsx=tr(SAVE_AS_XLSX)),
                )
            elif suffix == ".zip":
                raise failure(
                    path, "skipped-file", tr("It was not read."), tr("If it holds tables, name it or unpack it.")
                )
        except UchevalError as error:
            found.problems += error.problems


def _add_witness_lists_in(found: FoundFiles, folder: Path, names: Iterable[str]) -> None:
    for path in (folder / name for name in names):
        try:
            if path.is_file():
                _add_witness_list(found, path, read_file(path))
        except UchevalError as error:
            found.problems += error.problems


def _add_witness_list(found: FoundFiles, path: PurePath, data: bytes) -> None:
    text, problems = decode(str(path), data)
    found.problems += problems
    witnesses = read_source_list(str(path), text)
    first = witnesses and found.source_lists.setdefault(found.list_names[path.name.lower()], witnesses)
    if list(first.items()) != list(witnesses.items()):
        cause = tr("It differs from another {name} among the tables.", name=path.name)
        raise failure(path, "settings", cause, tr("Keep one list for the whole edition."))
