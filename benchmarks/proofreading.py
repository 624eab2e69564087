"""Sows faults into finished tables, and counts those that proof-reading finds."""

import argparse
import shutil
import tempfile
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from benchmarks.sowing import Fault, Field
from ucheval.dictionary.adapt import Wanted
from ucheval.project.project import open_project
from ucheval.proofreading.proofread import proofread
from ucheval.system.problems import Problem


def problems_in(project: Path) -> list[Problem]:
    lexicon, report = open_project([], project / "ucheval.yml").load(wanted=Wanted.ROWS)
    return [finding.problem for finding in proofread(lexicon, report).findings]


def sow_and_find(tables: Path, seed: int, project: Path, lists: Sequence[Path] = ()) -> list[tuple[Fault, list[str]]]:
    """Sows faults into a new project, and returns each with the codes of the findings that name one of its cells."""
    field = Field(tables, seed)
    faults = list(field.sow_all())
    field.save(project / "tables")
    (project / "lexicons").mkdir()
    for path in lists:
        shutil.copyfile(path, project / "lexicons" / path.name)
    (project / "ucheval.yml").write_text("tables: [tables]", encoding="utf-8")
    named = [
        (problem.code, {(Path(place.file).name, place.cell) for place in problem.places})
        for problem in problems_in(project)
    ]
    return [(fault, [code for code, cells in named if cells & fault.cells]) for fault in faults]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", type=Path, help="a folder of finished Slavonic and Greek tables without sublemmas")
    parser.add_argument("--seeds", type=int, nargs=2, default=(100, 120), help="the first, and the one after the last")
    parser.add_argument("--lists", type=Path, nargs="+", default=[], help="lists of forms for lexicons/")
    parser.add_argument("--missed", action="store_true", help="name each fault that was missed or told twice")
    options = parser.parse_args()
    by_kind: defaultdict[str, list[list[str]]] = defaultdict(list)
    for seed in range(*options.seeds):
        with tempfile.TemporaryDirectory() as folder:
            for fault, codes in sow_and_find(options.tables, seed, Path(folder), options.lists):
                by_kind[fault.kind].append(codes)
                if options.missed and len(codes) != 1:
                    print(f"seed {seed}, {fault.kind}: {fault.description}: {codes}")
    for kind, results in sorted(by_kind.items()):
        found = sum(map(bool, results))
        once = sum(len(codes) == 1 for codes in results)
        told_as = dict(Counter(code for codes in results for code in codes).most_common())
        print(f"{kind}: {found} of {len(results)} found, {once} by just one finding; {told_as}")


if __name__ == "__main__":
    main()
