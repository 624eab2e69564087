"""Makes the desk's pages that follow the tables. Each reloads when it would be different."""

import hashlib
from collections import Counter
from collections.abc import Callable

from flask import abort, render_template

from ucheval.desk import publishing
from ucheval.desk.desk import Desk, DeskSermon
from ucheval.desk.findings import cards, proofreading_card, shown_row
from ucheval.desk.state import state
from ucheval.prepare.lemmas.fetch import downloadable_lists, missing_files
from ucheval.prepare.teachers import project_lists
from ucheval.proofreading.finding import Finding

_MOST_ON_THE_FIRST_PAGE = 3  # The first page has so many cards of each level.
_MOST_CARDS = 300
_MOST_PROOFREADING_CARDS = 150
_FEWEST_OF_A_KIND = 20  # Each kind has so many cards, if it has the findings, however many likelier ones there are.
_MOST_LEFT_OUT = 30  # So many rows are shown with their cells.


def page_digest(page: bytes) -> str:
    return hashlib.sha256(page).hexdigest()[:16]


def sermon_named(name: str) -> tuple[Desk, DeskSermon]:
    desk = state().desk
    return (desk, desk.sermons[name]) if desk and name in desk.sermons else abort(404)


def _first_page(desk: Desk) -> str:
    """Makes the desk's first page.

    Errors stand above the sermons. Warnings that belong to no sermon's page stand below them.
    """
    errors = [problem for problem in desk.faults if problem.level == "error"]
    in_no_sermon = [
        problem for problem in desk.faults if problem.level != "error" and problem.file not in desk.sermon_names
    ]
    edition = desk.lexicon.edition if desk.lexicon else None
    to_fetch = [lists for lists in downloadable_lists(edition) if missing_files(lists, edition)] if edition else []
    return render_template(
        "desk.html.j2",
        desk=desk,
        errors=cards(desk, errors[:_MOST_CARDS])[:_MOST_ON_THE_FIRST_PAGE],
        warnings=cards(desk, in_no_sermon[:_MOST_CARDS])[:_MOST_ON_THE_FIRST_PAGE],
        to_fetch=to_fetch,
        lists=project_lists(edition) if edition else [],
    )


def _findings_page(desk: Desk) -> str:
    shown_cards = cards(desk, desk.faults[:_MOST_CARDS])
    return render_template("findings.html.j2", desk=desk, cards=shown_cards, more=len(desk.faults[_MOST_CARDS:]))


def _proofreading_page(desk: Desk) -> str:
    """Makes the page of proof-reading. Its cards are cached, since an open page is compared twice a second."""
    findings = desk.proofreading.findings
    if findings and not desk.proofreading_cards:
        shown_cards = [proofreading_card(desk, finding) for finding in _likeliest_of_every_kind(findings)]
        more = len(findings) - len(shown_cards)
        desk.proofreading_cards = render_template("proofread_cards.html.j2", desk=desk, cards=shown_cards, more=more)
    return render_template("proofread.html.j2", desk=desk)


def _likeliest_of_every_kind(findings: list[Finding]) -> list[Finding]:
    """Chooses the findings that the page has room for. No kind is crowded out, so the filter offers them all."""
    chosen: list[Finding] = []
    of_its_kind: Counter[str] = Counter()
    for finding in findings:
        of_its_kind[finding.problem.code] += 1
        if len(chosen) < _MOST_PROOFREADING_CARDS or of_its_kind[finding.problem.code] <= _FEWEST_OF_A_KIND:
            chosen.append(finding)
    return chosen


def _sermon_page(desk: Desk, name: str) -> str:
    if name not in desk.sermons:
        return render_template("gone.html.j2", name=name)
    sermon = desk.sermons[name]
    own_faults = [problem for problem in desk.faults if any(place.file == sermon.file.path for place in problem.places)]
    left_out = desk.not_yet_indexed(sermon)
    return render_template(
        "one_sermon.html.j2",
        desk=desk,
        sermon=sermon,
        cards=cards(desk, own_faults[:_MOST_CARDS], only_in=sermon.file.path),
        more=len(own_faults[_MOST_CARDS:]),
        left_out=left_out,
        left_out_rows=list(filter(None, (shown_row(desk, place) for place in left_out[:_MOST_LEFT_OUT]))),
    )


def desk_page(path: str) -> str | None:
    """Makes the page at a path such as `desk/findings`, or returns None if there is none."""
    pages: dict[str, Callable[[Desk], str]] = {
        "desk/": _first_page,
        "desk/findings": _findings_page,
        "desk/proofread": _proofreading_page,
        "desk/sermons/": lambda desk: _sermon_page(desk, path.removeprefix("desk/sermons/")),
    }
    if path == "desk/publish":
        return publishing.page()
    page = pages.get("desk/sermons/" if path.startswith("desk/sermons/") else path)
    desk = state().desk
    if page is None:
        return None
    return page(desk) if desk else render_template("waiting.html.j2")
