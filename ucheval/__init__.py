"""Dictionaries to medieval translations, from tables that align a translation with its source."""

from typing import TYPE_CHECKING

from ucheval.system.problems import Problem, UchevalError
from ucheval.version import __version__

if TYPE_CHECKING:
    from ucheval.api import Attestation, Dictionary, Entry, Equivalent, load

__all__ = ["Attestation", "Dictionary", "Entry", "Equivalent", "Problem", "UchevalError", "__version__", "load"]


def __getattr__(name: str) -> object:
    """The API is imported on first use, so that the command line starts quickly."""
    if name not in __all__:
        raise AttributeError(f"module 'ucheval' has no attribute {name!r}")
    from ucheval import api

    return getattr(api, name)
