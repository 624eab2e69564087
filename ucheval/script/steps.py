"""Respelling steps, as a language's file gives them. site_src/assets/fold.js runs the same ones in the browser.

A step is "a:b c:d", which replaces letters; or [pattern, replacement]; or {within: pattern, letters: "a:b"}.
"""

import re
from collections.abc import Callable, Sequence
from functools import partial
from operator import methodcaller

Rule = str | list[str] | dict[str, str]
Step = Callable[[str], str]


def letter_pairs(rule: str) -> dict[str, str]:
    """`ѿ:от ъ:` as each letter and what it becomes."""
    pairs = {}
    for pair in rule.split():
        if pair[1:2] != ":":
            raise ValueError(pair)
        pairs[pair[0]] = pair[2:]
    return pairs


def _replaced_within(replace_letters: Step, found: re.Match[str]) -> str:
    return replace_letters(found[0])


def _step(rule: Rule) -> Step:
    if isinstance(rule, str):
        return methodcaller("translate", str.maketrans(letter_pairs(rule)))
    if isinstance(rule, dict):
        return partial(re.compile(rule["within"]).sub, partial(_replaced_within, _step(rule["letters"])))
    pattern, replacement = rule
    with_groups = re.sub(r"\$(\d)", r"\\g<\1>", replacement.replace("\\", "\\\\"))
    return partial(re.compile(pattern, re.MULTILINE).sub, with_groups)


class Steps:
    """Raises ValueError, LookupError or re.error for a step that is wrongly written."""

    def __init__(self, rules: Sequence[Rule] = ()) -> None:
        self.rules = list(rules)
        self._steps = [_step(rule) for rule in rules]

    def __call__(self, text: str) -> str:
        for step in self._steps:
            text = step(text)
        return text

    def first_that_fits(self, text: str) -> str:
        for step in self._steps:
            if (changed := step(text)) != text:
                return changed
        return text
