"""Times the commands on a corpus, in units of R: one bare openpyxl pass over the same workbooks."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import openpyxl

from benchmarks.corpus import generate
from benchmarks.large_list import write_large_list
from ucheval.script.slug import slug
from ucheval.settings.language_file import shipped_language

UCHEVAL = [sys.executable, "-m", "ucheval"]
JOBS = (
    "docx", "pdf", "book", "build", "described", "check", "proofread", "start", "serve", "desk", "align", "add",
    "review", "again", "review-finished", "again-finished", "large-list", "prepared-list", "first", "help",
)  # fmt: skip
_SERMON = Path("tables", "sermon.xlsx")
# A measurement is the seconds, and the largest process's megabytes where the system tells them.
Measured = tuple[float, float]


def bare_pass(corpus: Path) -> float:
    """Returns the seconds that openpyxl needs just to read the corpus. That is the unit R."""
    started = time.perf_counter()
    for path in sorted(corpus.glob("*.xlsx")):
        workbook = openpyxl.load_workbook(path, read_only=True, data_only=True)
        for _ in workbook.worksheets[0].iter_rows(max_col=21, values_only=True):
            pass
        workbook.close()
    return time.perf_counter() - started


def _wait_for_peak_megabytes(process: "subprocess.Popen[Any]") -> float:
    if sys.platform == "win32":
        process.wait()
        return 0
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


class Bench:
    """A working copy of a corpus, in which each method times one job."""

    def __init__(self, corpus: Path, work: Path) -> None:
        self.work = work
        self.corpus = work / "tables"
        self.edits = 0
        shutil.copytree(corpus, self.corpus, copy_function=shutil.copyfile)
        self.corpus.chmod(0o755)
        self.cache = Path(os.environ["UCHEVAL_CACHE"])

    def run(self, *command: str) -> Measured:
        started = time.perf_counter()
        process = subprocess.Popen(command, cwd=self.work, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        megabytes = _wait_for_peak_megabytes(process)
        if process.returncode:
            sys.exit(f"{' '.join(command)} failed")
        return time.perf_counter() - started, megabytes

    def median_seconds(self, command: list[str], runs: int) -> float:
        return median(self.run(*command)[0] for _ in range(runs))

    def clear(self) -> None:
        """Leaves nothing cached and no earlier output."""
        shutil.rmtree(self.cache, ignore_errors=True)
        for folder in ("out", "site", ".ucheval"):
            shutil.rmtree(self.work / folder, ignore_errors=True)

    def fresh(self, *arguments: str) -> Measured:
        """Times a command on the corpus, with nothing cached."""
        self.clear()
        return self.run(*UCHEVAL, *arguments, "tables")

    def described(self) -> Measured:
        """Times `build`, with a part of speech, a meaning and a note for every lemma."""
        self.run(*UCHEVAL, "lemmas", "tables")
        workbook: Any = openpyxl.load_workbook(self.work / "lemmas.xlsx")
        for sheet in workbook:
            for number, (lemma, part, meaning, note) in enumerate(sheet.iter_rows(min_row=2, max_col=4)):
                part.value = ("noun", "verb")[number % 2]
                meaning.value = f"a meaning, the sense{number}"
                note.value = f"A note on [[{lemma.value}]]."
        workbook.save(self.work / "lemmas.xlsx")
        measured = self.fresh("build")
        (self.work / "lemmas.xlsx").unlink()
        return measured

    def edit(self) -> str:
        """Gives a word of one workbook a new lemma, and returns the URL that its page will have."""
        self.edits += 1
        lemma = "новъ" + "а" * self.edits
        path = min(self.corpus.glob("*.xlsx"))
        workbook: Any = openpyxl.load_workbook(path)
        next(cell for cell in workbook.worksheets[0]["H"] if cell.value and cell.value != "ₓ").value = lemma
        workbook.save(path)
        return _url_of(lemma)

    def check(self) -> Measured:
        """Times `check` after one workbook has been edited."""
        self.run(*UCHEVAL, "check", "tables")
        self.edit()
        return self.run(*UCHEVAL, "check", "tables")

    def align(self, unaligned: Path | None = None) -> Measured:
        """Times `align` on a folder, or else on the first workbook without its Greek.

        It learns from the second half of the workbooks.
        """
        first, *others = sorted(self.corpus.glob("*.xlsx"))
        finished = ["--force", "--suggest-from", *map(str, others[len(others) // 2 - 1 :])]
        if unaligned:
            return self.run(*UCHEVAL, "align", str(unaligned), "--greek", str(unaligned), "-o", "aligned", *finished)
        workbook: Any = openpyxl.load_workbook(first)
        sheet = workbook.worksheets[0]
        (self.work / "greek.txt").write_text(" ".join(cell.value or "" for cell in sheet["L"]), encoding="utf-8")
        sheet.delete_cols(12, 10)
        workbook.save(self.work / "table.xlsx")
        return self.run(*UCHEVAL, "align", "table.xlsx", "--greek", "greek.txt", "-o", "aligned.xlsx", *finished)

    def add(self, unaligned: Path, lists: list[Path]) -> Measured:
        """Times `align` on a folder's first table with its Greek, from the lists alone and with nothing cached."""
        self.clear()
        table = min(unaligned.glob("*.xlsx"))
        _save_without_lemmas(table, self.work / "table.xlsx")
        named = ["--greek", str(table.with_suffix(".txt")), "--suggest-from", *map(str, lists)]
        return self.run(*UCHEVAL, "align", "table.xlsx", "-o", "aligned.xlsx", "--force", *named)

    def start(self) -> Measured:
        """Measures the time from starting `serve`, with nothing cached, to a lemma's page."""
        self.clear()
        started = time.perf_counter()
        with self._serving() as (process, root):
            if not _fetch(root + _url_of("слово")):
                sys.exit("serve has no page for слово")
            seconds = time.perf_counter() - started
        return seconds, _wait_for_peak_megabytes(process)

    def _make_edition(self, unaligned: Path, lists: list[Path], with_finished_tables: bool) -> Path:
        """Makes a project with the lists and a folder's first table, and aligns that, so that the lists are cached."""
        folder = self.work / "edition"
        shutil.rmtree(folder, ignore_errors=True)
        for name in ("tables", "sources", "lexicons"):
            (folder / name).mkdir(parents=True)
        (folder / "ucheval.yml").write_text("tables: [tables]", encoding="utf-8")
        for path in lists:
            shutil.copyfile(path, folder / "lexicons" / path.name)
        if with_finished_tables:
            for path in self.corpus.glob("*.xlsx"):
                shutil.copyfile(path, folder / "tables" / path.name)
        table = min(unaligned.glob("*.xlsx"))
        shutil.copyfile(table.with_suffix(".txt"), folder / "sources" / f"{_SERMON.stem}.txt")
        _save_without_lemmas(table, folder / _SERMON)
        self.run(*UCHEVAL, "align", str(folder / _SERMON), "--write")
        return folder

    def review(self, unaligned: Path, lists: list[Path], with_finished_tables: bool, again: bool) -> Measured:
        """Times the first opening of a review, or the first "Suggest again", at a desk that has just started."""
        with self._serving(self._make_edition(unaligned, lists, with_finished_tables)) as (process, root):
            token = re.findall('name="token" value="([^"]+)"', _fetch(f"{root}desk/"))[0]
            _fetch(f"{root}404.html")  # The desk has finished starting when it answers this.
            started = time.perf_counter()
            if again:
                page = _fetch(f"{root}desk/align", {"token": token, "table": str(_SERMON)})
            else:
                page = _fetch(f"{root}desk/review/{_SERMON.name}")
            seconds = time.perf_counter() - started
            if not page:
                sys.exit("the desk refused the request")
        return seconds, _wait_for_peak_megabytes(process)

    def large_list(self, unaligned: Path, is_prepared: bool) -> Measured:
        """Times the suggesting of lemmas for a folder's first table, from a made-up list of 500,000 forms."""
        if not (self.work / "large.tsv").exists():
            write_large_list(self.work / "large.tsv")
        _save_without_lemmas(min(unaligned.glob("*.xlsx")), self.work / "table.xlsx")
        command = [*UCHEVAL, "align", "table.xlsx", "-o", "aligned.xlsx", "--force", "--suggest-from", "large.tsv"]
        if is_prepared:
            self.run(*command)
        else:
            self.clear()
        return self.run(*command)

    @contextmanager
    def _serving(self, project: Path | None = None) -> Iterator[tuple["subprocess.Popen[bytes]", str]]:
        command = [*UCHEVAL, "serve", "tables", "--port", "0"]
        folder = project or self.work
        process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        try:
            assert process.stdout
            root = re.findall(r"http://\S+", process.stdout.readline().decode())[0]
            process.stdout.readline()  # This line has the desk's address.
            yield process, root
        finally:
            process.terminate()

    def serve(self, on_the_desk: bool) -> Measured:
        """Measures the time from an edit of a workbook until the site, or the desk, shows it."""
        with self._serving() as (process, root):
            assert process.stdout
            _fetch(f"{root}404.html")  # A browser would have had the theme's files by now.
            page = self.edit()
            started = time.perf_counter()
            while not (page in _fetch(f"{root}desk/") if on_the_desk else _fetch(root + page)):
                if time.perf_counter() - started > 600:
                    sys.exit("serve did not show the change")
                time.sleep(0.05)
            seconds = time.perf_counter() - started
            process.stdout.readline()  # This waits for the whole renewal, so that its memory is measured.
        return seconds, _wait_for_peak_megabytes(process)


def _save_without_lemmas(table: Path, copy: Path) -> None:
    workbook: Any = openpyxl.load_workbook(table)
    for cell in workbook.worksheets[0]["H"]:
        cell.value = None
    workbook.save(copy)


def _url_of(lemma: str) -> str:
    return f"sla/{slug('sla', lemma, [shipped_language('slavonic').transliteration])}/"


def _whole_path(name: str) -> Path:
    return Path(name).resolve()


def _fetch(url: str, form: dict[str, str] | None = None) -> str:
    sent = urllib.parse.urlencode(form).encode() if form else None
    try:
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, sent, timeout=60) as reply:
            return str(reply.read().decode())
    except urllib.error.HTTPError:
        return ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", nargs="?", type=Path, help="a folder of workbooks (default: generate one)")
    parser.add_argument(
        "--scale", type=float, default=1, help="of the generated corpus: 1 is the size of a real edition"
    )
    parser.add_argument("--runs", type=int, default=3, help="the median is given")
    parser.add_argument("--only", nargs="+", choices=JOBS)
    parser.add_argument("--unaligned", type=_whole_path, help="tables and their Greek, to align")
    parser.add_argument("--lists", type=_whole_path, nargs="+", help="treebanks, with which one of those is added")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        os.environ["UCHEVAL_CACHE"] = str(work / "cache")
        if not options.corpus:
            generate(work / "generated", options.scale)
        bench = Bench(options.corpus or work / "generated", work)
        jobs: dict[str, Callable[[], Measured]] = {
            "docx": partial(bench.fresh, "docx"),
            "pdf": partial(bench.fresh, "pdf"),
            "book": partial(bench.fresh, "pdf", "--book"),
            "build": partial(bench.fresh, "build"),
            "described": bench.described,
            "check": bench.check,
            "proofread": partial(bench.fresh, "check", "--proofread"),
            "start": bench.start,
            "serve": partial(bench.serve, on_the_desk=False),
            "desk": partial(bench.serve, on_the_desk=True),
            "align": partial(bench.align, options.unaligned),
        }
        if options.unaligned and options.lists:
            jobs["add"] = partial(bench.add, options.unaligned, options.lists)
            reviewing = partial(bench.review, options.unaligned, options.lists)
            jobs["review"] = partial(reviewing, with_finished_tables=False, again=False)
            jobs["again"] = partial(reviewing, with_finished_tables=False, again=True)
            jobs["review-finished"] = partial(reviewing, with_finished_tables=True, again=False)
            jobs["again-finished"] = partial(reviewing, with_finished_tables=True, again=True)
        if options.unaligned:
            jobs["large-list"] = partial(bench.large_list, options.unaligned, is_prepared=False)
            jobs["prepared-list"] = partial(bench.large_list, options.unaligned, is_prepared=True)
        for name in (name for name in jobs if name in (options.only or jobs)):
            # A shared machine's speed drifts, so R is timed on both sides of each run.
            units = [bare_pass(bench.corpus)]
            runs = []
            for _ in range(options.runs):
                seconds, megabytes = jobs[name]()
                units.append(bare_pass(bench.corpus))
                runs.append((seconds, 2 * seconds / sum(units[-2:]), megabytes))
            seconds, ratio, megabytes = map(median, zip(*runs, strict=True))
            print(f"{name}: {seconds:.1f} s, {ratio:.2f} R (R = {median(units):.1f} s), {megabytes:.0f} MB", flush=True)
            if name == "build":
                size = sum(path.stat().st_size for path in (work / "site").rglob("*") if path.is_file())
                print(f"site: {size / 1e6:.0f} MB")
        if "first" in (options.only or ["first"]):
            bench.run(*UCHEVAL, "init", "example", "--example")
            bench.clear()
            build = [*UCHEVAL, "build", "example"]
            first = bench.median_seconds(build, runs=1)
            later = bench.median_seconds(build, runs=3)
            print(f"the example's first build: {first:.1f} s; a later one: {later:.1f} s")
        if "help" in (options.only or ["help"]):
            helped = bench.median_seconds([*UCHEVAL, "--help"], runs=9)
            bare = bench.median_seconds([sys.executable, "-c", "pass"], runs=9)
            print(f"--help: {helped:.3f} s (a bare interpreter: {bare:.3f} s)")


if __name__ == "__main__":
    main()
