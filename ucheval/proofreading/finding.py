"""What proof-reading finds: a problem, with how likely it is to be a fault and how it might be mended."""

from typing import NamedTuple

from ucheval.system.problems import Place, Problem


class Renaming(NamedTuple):
    """A change of one lemma or sublemma in all the tables, which would mend a finding."""

    old: str
    new: str
    is_sublemma: bool
    language: str  # This is the language's key.


class Finding(NamedTuple):
    """A problem that proof-reading has found, with its likelihood and the renamings that would mend it."""

    problem: Problem  # Its places are all the suspect cells. Its cause quotes only the words that identify it.
    likelihood: float  # This runs from 0 to 1. It orders the findings, and is no measured probability.
    renamings: tuple[Renaming, ...]  # The likelier direction is first. There are none if rows are mended one by one.
    compared: tuple[Place, ...]  # These few cells show the usual usage.
