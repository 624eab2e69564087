"""Makes the finding for one lemma or sublemma that is written in several ways."""

from collections.abc import Iterable

from ucheval.proofreading.finding import Finding, Renaming
from ucheval.proofreading.uses import sample_positions
from ucheval.system.problems import Place, at_places, first_few, quoted

# A spelling is the usual one only if each other has under this share of its count. Otherwise its cells are suspect too.
_NEARLY_AS_COMMON = 2 / 3

Ways = dict[str, list[Place]]  # This gives each spelling with its cells. The likeliest to be right comes first.


def with_counts(ways: Ways) -> str:
    """Lists the spellings in quotation marks for a message, each with its count."""
    return first_few([f"{quoted(way)} ({len(places)}×)" for way, places in ways.items()])


def unquoted_with_counts(counts: Iterable[tuple[str, int]]) -> str:
    """Lists words with their counts for a message.

    Evidence is never quoted, since the quoted words are those by which a finding is accepted.
    """
    return ", ".join(f"{word} ({count}×)" for word, count in counts)


def renamings_between(ways: Ways, is_sublemma: bool, language: str) -> tuple[Renaming, ...]:
    """Returns the renamings from each other spelling to the first, and then from the first to each other one."""
    usual, *others = ways
    towards_the_usual = [Renaming(other, usual, is_sublemma, language) for other in others]
    away_from_it = [Renaming(usual, other, is_sublemma, language) for other in others]
    return (*towards_the_usual, *away_from_it)


def finding_of_ways(
    ways: Ways, code: str, cause: str, remedy: str, likelihood: float, renamings: tuple[Renaming, ...]
) -> Finding:
    """Makes the finding for several spellings.

    The cells of the rarer ones are suspect, and so are those of the first unless it is clearly the commonest.
    """
    usual, *others = ways.values()
    suspect = [place for places in reversed(others) for place in places]
    compared = tuple(usual[position] for position in sample_positions(len(usual)))
    if max(map(len, others)) >= _NEARLY_AS_COMMON * len(usual):
        suspect += usual
        compared = ()
    problem = at_places(list(dict.fromkeys(suspect)), code, cause, remedy)
    return Finding(problem, likelihood, renamings, compared)
