"""Folds words so that accents, case and letter shapes do not count. The rules are in data/folding.yml."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from ucheval.system import resources

Step = Callable[[str], str]


@cache
def rules() -> dict[str, Any]:
    return dict(resources.data("folding"))


def _pairs(rule: str) -> dict[str, str]:
    return {pair[0]: pair[2:] for pair in rule.split()}


def letter_shapes() -> dict[str, str]:
    return _pairs(rules()["shapes"])


def _step(rule: str | list[str] | dict[str, str]) -> Step:
    if isinstance(rule, dict):
        replaced = _step(rule["letters"])
        return partial(re.compile(rule["within"]).sub, lambda found: replaced(found[0]))
    if isinstance(rule, str):
        table = str.maketrans(_pairs(rule))
        return lambda text: text.translate(table)
    pattern, replacement = rule
    return partial(re.compile(pattern, re.MULTILINE).sub, re.sub(r"\$(\d)", r"\\g<\1>", replacement))


@cache
def _steps(scheme: str) -> list[Step]:
    looser = next(found["key"] for found in rules()["schemes"] if found["name"] == scheme) if scheme else []
    return [_step(rule) for rule in [*rules()["exact"], *looser]]


def fold(text: str, scheme: str = "") -> str:
    """The exact key of cleaned text, or its key in a looser scheme."""
    text = unicodedata.normalize("NFD", text).lower()
    for step in _steps(scheme):
        text = step(text)
    return text


def without_punctuation(word: str) -> str:
    """A form as it is listed: `слово•` is `слово`."""
    return word.strip(' •·⁘⁙჻.,;:…«»“”"') if not word.isascii() else word
