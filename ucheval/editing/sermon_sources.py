"""Works out how a sermon's source files are kept in the project. Adding one keeps the others."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ucheval.editing.change import ChangedFile
from ucheval.editing.file_names import free_path, plain_name
from ucheval.model.edition import Edition
from ucheval.office.package import over_limit, read_file
from ucheval.prepare.left_over import gaps
from ucheval.prepare.source_text import MOST_WORDS, SOURCES, SourceFile, read_source_file
from ucheval.prepare.sources import KEPT_SOURCES, source_sort_key
from ucheval.system.messages import tr
from ucheval.system.problems import Problem

_FURTHER = " + "  # This stands in the name of a sermon's second source: `05 + Cramer.txt`.
_LONGEST_ADDITION = 40  # At most so many letters follow it, since Windows limits a path's length.
# A corrected version has this share of the earlier one's words, and lacks no more than so many in a row.
_LEAST_SHARED = 0.6
_MOST_CORRECTED = 5


@dataclass
class SermonSources:
    """A sermon's source files, with the changes that put the newly given ones into the project."""

    files: list[SourceFile] = field(default_factory=list)  # The sermon is aligned with all these files.
    new: list[Path] = field(default_factory=list)  # These are the files that were given now.
    changes: list[ChangedFile] = field(default_factory=list)  # These changes keep the given files in the project.
    remarks: list[str] = field(default_factory=list)  # The remarks are on those changes.

    @property
    def problems(self) -> list[Problem]:
        return [problem for file in self.files for problem in file.problems]


def _is_a_version_of(earlier: SourceFile, given: SourceFile, edition: Edition) -> bool:
    """Tells whether the given file has all the passages of the earlier one, and so can take its place without loss."""

    def triples(file: SourceFile) -> list[tuple[str, str, str]]:
        words = list(map(edition.source.fold, file.words))
        return list(zip(words, words[1:], words[2:], strict=False))

    known = set(triples(given))
    shared = set[int]()
    for place, triple in enumerate(triples(earlier)):
        if triple in known:
            shared.update(range(place, place + 3))
    lacks_a_passage = any(len(gap) > _MOST_CORRECTED for gap in gaps(shared, range(len(earlier.words))))
    is_mostly_shared = len(shared) >= _LEAST_SHARED * len(earlier.words)
    return earlier.words == given.words or (is_mostly_shared and not lacks_a_passage)


def _suffix(given: Path) -> str:
    """Returns the ending under which a source is kept. A file with an unknown ending is kept as plain text."""
    return given.suffix.lower() if given.suffix.lower() in SOURCES else ".txt"


def _path_for(given: Path, table: str, present: Sequence[Path], edition: Edition) -> Path:
    """Returns the path at which a new source is kept.

    The first source has the table's name. A further one is named after the first, and so is found with it.
    """
    suffix = _suffix(given)
    if not present:
        return free_path(edition.folder / KEPT_SOURCES / f"{Path(table).stem}{suffix}", present)
    first = min(present, key=source_sort_key)
    sermon = first.stem.rpartition(_FURTHER)[0] if first.stem != Path(table).stem else ""
    addition = Path(plain_name(given.name)).stem[:_LONGEST_ADDITION].strip()
    return free_path(first.with_name(f"{sermon or first.stem}{_FURTHER}{addition}{suffix}"), present)


def removal(path: Path) -> ChangedFile:
    return ChangedFile(path, read_file(path), None, [])


def sermon_sources(
    table: str, kept: Sequence[Path], given: Sequence[Path], edition: Edition, replaced: Path | None = None
) -> SermonSources:
    """Returns the `kept` sources of a table together with the `given` ones.

    A given file takes the place of the one that is to be `replaced`, or of one whose corrected version it is.
    """
    files = {path: read_source_file(path, edition) for path in kept if path != replaced}
    sources = SermonSources()
    named = {path.resolve(): path for path in given}
    replaceable = [path for path in kept if path.resolve() not in named]
    for path in kept:
        if named.pop(path.resolve(), None):
            sources.new.append(path)
    for path in named.values():
        file = read_source_file(path, edition)
        earlier = replaced or next((old for old in replaceable if _is_a_version_of(files[old], file, edition)), None)
        if earlier is None:
            target = _path_for(path, table, list(files), edition)
            sources.remarks.append(tr("{file} is kept as {kept}.", file=path.name, kept=target))
        else:
            replaceable.remove(earlier)
            files.pop(earlier, None)
            target = _in_place_of(earlier, path, list(files), sources)
        sources.changes.append(ChangedFile(target, read_file(target) if target.exists() else None, read_file(path), []))
        sources.new.append(path)
        files[target] = file
    sources.files = [files[path] for path in sorted(files, key=source_sort_key)]
    if sum(len(file.words) for file in sources.files) > MOST_WORDS:
        raise over_limit(table, tr("Its sources together have more than {most:,} words.", most=MOST_WORDS))
    return sources


def _in_place_of(earlier: Path, given: Path, present: Sequence[Path], sources: SermonSources) -> Path:
    """Returns the path for a file that replaces another. Where its format is another, the earlier file is removed."""
    if read_file(earlier) != read_file(given):
        sources.remarks.append(tr("{file} takes the place of {kept}.", file=given.name, kept=earlier))
    if _suffix(given) == earlier.suffix.lower():
        return earlier
    sources.changes.append(removal(earlier))
    return free_path(earlier.with_suffix(_suffix(given)), present)
