"""Prints the commands' findings and results."""

import sys
from collections.abc import Callable, Iterable
from pathlib import Path

from ucheval.checks.report import Report
from ucheval.dictionary.adapt import Wanted
from ucheval.dictionary.lexicon import Lexicon
from ucheval.project.project import Project
from ucheval.settings.text import FILE_NAME
from ucheval.system import workers
from ucheval.system.drafts import describe_waiting
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, problem_of


def print_to_stderr(messages: Iterable[object]) -> None:
    for message in messages:
        print(message, file=sys.stderr, flush=True)


def tell_report(project: Project, report: Report, in_full: bool = False) -> None:
    """Prints the findings that every command gives, or with `in_full` all of them, and then the summary."""
    printed = [problem for problem in report.problems if in_full or problem.kind.always_told]
    hint = " " + tr("`ucheval check` lists them.") if len(printed) < len(report.problems) else ""
    if (settings := project.edition.settings_file) and settings != Path(FILE_NAME):
        print_to_stderr([tr("Settings: {file}", file=settings)])
    print_to_stderr([*printed, *describe_waiting(project.edition.folder), report.summary() + hint])


def approve(project: Project, report: Report, keep_going: bool = False, dropped: bool = False) -> None:
    """Prints the report, and raises an error if nothing may be written.

    Whoever dropped a file gets all the findings, and no advice about options.
    """
    tell_report(project, report, in_full=dropped)
    if not report.allows_output(keep_going):
        sentences = [tr("Nothing was written or replaced.")]
        if report.surveys and not report.lacks_workbooks and not dropped:
            sentences.append(tr("Mend the errors, or publish what can be read with --keep-going."))
        print_to_stderr([" ".join(sentences)])
        raise UchevalError


def print_dictionary_written(what: str, where: object, lexicon: Lexicon, seconds: float) -> None:
    """Prints what was written and where, with the numbers of lemmas and the time that it took."""
    message = tr(
        "Wrote {what} to {where}: {first:,} {translation} and {second:,} {source} lemmas, in {seconds:.1f} s.",
        what=what,
        where=where,
        translation=lexicon.edition.translation.adjective,
        source=lexicon.edition.source.adjective,
        first=lexicon.headwords(lexicon.edition.translation.key),
        second=lexicon.headwords(lexicon.edition.source.key),
        seconds=seconds,
    )
    print(message, flush=True)


def print_written(what: str, where: Path) -> None:
    print(tr("Wrote {what} to {where}.", what=what, where=where), flush=True)


def approved_lexicon(project: Project, keep_going: bool, wanted: Wanted = Wanted.ALL) -> Lexicon:
    """Loads the dictionary and prints its report. Raises an error if the findings allow no output."""
    with workers.pool(project.size) as pool:
        lexicon, report = project.load(pool, wanted=wanted)
    approve(project, report, keep_going)
    return lexicon


def run_and_report_errors(work: Callable[[], int | None]) -> int:
    """Runs the work and returns its exit code. An expected error is printed, and gives the code 1."""
    try:
        return work() or 0
    except UchevalError as error:
        print_to_stderr(error.problems)
    except BrokenPipeError:
        raise
    except OSError as error:
        print_to_stderr([problem_of(error)])
    return 1
