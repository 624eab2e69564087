"""Reads lists of witnesses in text files, as the original tools have them."""

import re

from ucheval.model.marks import declared_siglum
from ucheval.script.normalise import clean
from ucheval.system.messages import tr
from ucheval.system.problems import failure, quoted


def read_source_list(name: str, text: str) -> dict[str, str]:
    """Parses a list that has a siglum and its description on each line, the main witness first."""
    witnesses: dict[str, str] = {}
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        siglum, _, description = clean(line).partition(" ")
        if not siglum or siglum.startswith("#"):
            continue
        if not declared_siglum(siglum):
            remedy = tr("Begin each line with one siglum, such as W or Pa, and then a space.")
            raise failure(name, "settings", tr("{siglum} is not a siglum.", siglum=quoted(siglum)), remedy, str(number))
        witnesses.setdefault(declared_siglum(siglum), description)
    return witnesses
