"""Judges by a sermon's links whether each of its source files fits it, and tells how much of each is unused."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from ucheval.prepare.left_over import unused_passages
from ucheval.prepare.links import Link, Texts, repetitions, runs_of
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, first_few, quoted

_LIKELIER_THAN_NOT = 0.6
# A source is doubted if under 12% of the words link to it in the first pass. A wrong passage reaches about 3%.
_LEAST_SHARE = 0.12
# After the last pass, a doubted file must have 30%. A short one that only shares a doxology reaches about 25%.
_LEAST_SHARE_AT_LAST = 0.3
# A long file fits too if just one of its passages has so many links. A quotation that two homilies share has up to 20.
_LEAST_IN_A_PASSAGE = 30
# Fewer links are enough beside a file that fits, since that takes such quotations for itself.
_LEAST_IN_A_FURTHER_FILE = 12
_WORDS_SHOWN = 4
_PASSAGES_SHOWN = 5


class Part(NamedTuple):
    """One file of a sermon's source."""

    file: Path
    places: range  # These are the places of the file's words among those of all the files.
    is_new: bool = False  # The file is being added to those that the sermon has.


class Misfit(NamedTuple):
    """A source file that seems to be another text, with the number of its words that were linked."""

    part: Part
    linked: int

    def problem(self, code: str, remedy: str) -> Problem:
        cause = tr(
            "It does not seem to be the source of this text: only {count:,} words could be linked.", count=self.linked
        )
        return Problem(str(self.part.file), "", code, cause, remedy)


def misfits(parts: Sequence[Part], texts: Texts, links: Mapping[int, Link]) -> list[Misfit]:
    """Returns the files that seem to be another text."""
    little_used = _little_used_files(parts, texts, links, _LEAST_SHARE)
    least = _LEAST_IN_A_PASSAGE if len(little_used) == len(parts) else _LEAST_IN_A_FURTHER_FILE
    return [misfit for misfit in little_used if _longest_run(misfit.part, links) < least]


def unproven(doubted: Sequence[Part], texts: Texts, links: Mapping[int, Link]) -> list[Misfit]:
    """Returns the doubted files that have too few links after the last pass, though read with more trust."""
    little_used = _little_used_files(doubted, texts, links, _LEAST_SHARE_AT_LAST)
    return [misfit for misfit in little_used if _longest_run(misfit.part, links) < _LEAST_IN_A_PASSAGE]


def _likely_links(links: Mapping[int, Link]) -> dict[int, Link]:
    return {row: link for row, link in links.items() if link.chance >= _LIKELIER_THAN_NOT}


def _little_used_files(parts: Sequence[Part], texts: Texts, links: Mapping[int, Link], share: float) -> list[Misfit]:
    linked = {link.source for link in _likely_links(links).values()}
    # Of a passage that two files have, only the first is linked.
    linked |= {place for place, first in repetitions(texts.source).items() if first in linked}
    little_used = []
    for part in parts:
        count = sum(place in part.places for place in linked)
        if count < share * min(len(texts.translation), len(part.places)):
            little_used.append(Misfit(part, count))
    return little_used


def _longest_run(part: Part, links: Mapping[int, Link]) -> int:
    runs = runs_of({row: link for row, link in _likely_links(links).items() if link.source in part.places})
    return max(map(len, runs), default=0)


def refusals(parts: Sequence[Part], unfit: Sequence[Misfit]) -> list[Problem]:
    """Returns the errors that stop the work if none of the new files fits. Where no file is new, all are judged."""
    judged = [part for part in parts if part.is_new] or parts
    refused = [misfit for misfit in unfit if misfit.part in judged]
    if len(refused) < len(judged):
        return []
    remedy = tr(
        "Check that it is the right passage. "
        "If it is, and is short, put it into one file with another passage of this sermon."
    )
    return [misfit.problem("greek-source", remedy) for misfit in refused]


def what_is_unused(
    parts: Sequence[Part], unfit: Sequence[Misfit], words: Sequence[str], links: Mapping[int, Link]
) -> Iterator[Problem]:
    """Yields a warning for each file that does not fit, and a note for each other one that has unused passages."""
    for misfit in unfit:
        yield misfit.problem("unplaced-text", tr("It was not used. If it is the wrong file, remove it."))
    unused = unused_passages(len(words), {link.source: row for row, link in links.items()})
    for part in parts:
        gaps_in_file = [range(max(gap.start, part.places.start), min(gap.stop, part.places.stop)) for gap in unused]
        if not any(gaps_in_file) or any(misfit.part == part for misfit in unfit):
            continue
        longest_first = sorted(filter(None, gaps_in_file), key=len, reverse=True)
        beginnings = [" ".join(words[place] for place in gap[:_WORDS_SHOWN]) for gap in longest_first]
        cause = tr(
            "Unused, and in no cell: {count:,} of its {total:,} words. Those passages begin with {listed}.",
            count=sum(map(len, gaps_in_file)),
            total=len(part.places),
            listed=first_few(list(map(quoted, beginnings)), _PASSAGES_SHOWN),
        )
        yield Problem(str(part.file), "", "suggested-from", cause)
