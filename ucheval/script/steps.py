"""Respelling steps, as a language's file gives them. site_src/assets/fold.js runs the same ones in the browser.

A step is "a:b c:d", which replaces letters; or [pattern, replacement]; or {within: pattern, letters: "a:b"}.
"""

import re
from collections.abc import Callable, Sequence
from functools import partial
from operator import methodcaller

from ucheval.script.patterns import Pattern, TooLong, TooSlow, longest_result
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, quoted

LONGEST_REPLACEMENT = 200

_NO_ORIGIN = Problem("", "", "settings", "")

Rule = str | list[str] | dict[str, str]
Step = Callable[[str], str]


def letter_pairs(rule: str) -> dict[str, str]:
    """Parses a rule such as `ѿ:от ъ:` into a dict from each letter to what it becomes."""
    pairs = {}
    for pair in rule.split():
        if pair[1:2] != ":":
            raise ValueError(pair)
        pairs[pair[0]] = pair[2:]
    return pairs


def _replaced_within(replace_letters: Step, match: re.Match[str]) -> str:
    return replace_letters(match[0])


def _compile_step(rule: Rule) -> Step:
    """Turns one rule of a language's file into a function that respells a text."""
    if isinstance(rule, str):
        pairs = letter_pairs(rule)
        _refuse_long_replacements(*pairs.values())
        return methodcaller("translate", str.maketrans(pairs))
    if isinstance(rule, dict):
        return partial(Pattern(rule["within"]).sub, partial(_replaced_within, _compile_step(rule["letters"])))
    pattern, replacement = rule
    _refuse_long_replacements(replacement)
    with_groups = re.sub(r"\$(\d)", r"\\g<\1>", replacement.replace("\\", "\\\\"))
    compiled = Pattern(pattern)
    if any(int(number) > compiled.groups for number in re.findall(r"\$(\d)", replacement)):
        raise LookupError(replacement)
    return partial(compiled.sub, with_groups)


def _refuse_long_replacements(*replacements: str) -> None:
    if any(len(replacement) > LONGEST_REPLACEMENT for replacement in replacements):
        raise TooLong


class Steps:
    """A list of respelling steps. Calling it with a text applies them all, in their order.

    Raises ValueError, LookupError or re.error for a step that is wrongly written.

    `origin` is the place of the steps in their file. It begins the refusal of steps that prove too slow or too long.
    """

    def __init__(self, rules: Sequence[Rule] = (), origin: Problem = _NO_ORIGIN) -> None:
        self.rules = list(rules)
        self._steps = [_compile_step(rule) for rule in rules]
        self._origin = origin

    def __call__(self, text: str) -> str:
        return self._respelled(text, self._steps)

    def first_that_fits(self, text: str) -> str:
        """Applies only the first step that changes the text."""
        for step in self._steps:
            if (changed := self._respelled(text, [step])) != text:
                return changed
        return text

    def _respelled(self, text: str, steps: list[Step]) -> str:
        respelled, longest = text, longest_result(text)
        try:
            for step in steps:
                respelled = step(respelled)
                if len(respelled) > longest:
                    raise TooLong
        except TooSlow:
            cause = tr("A pattern here takes too long on {text}.", text=quoted(text))
            raise self._refusal(cause, tr("Simplify it. Above all, do not repeat what is itself repeated.")) from None
        except TooLong:
            cause = tr("These steps make {text} many times as long as it is.", text=quoted(text))
            raise self._refusal(cause, tr("Shorten their replacements.")) from None
        return respelled

    def _refusal(self, cause: str, remedy: str) -> UchevalError:
        """Makes the error that refuses these steps, and names their place in their file."""
        return UchevalError(self._origin._replace(cause=self._origin.cause + cause, remedy=remedy))


class Trait:
    """A pattern that a text either has or lacks. An empty pattern is found in no text."""

    def __init__(self, pattern: str = "", origin: Problem = _NO_ORIGIN) -> None:
        self._marked = Steps([[pattern, "\0"]] if pattern else [], origin)

    def count(self, text: str) -> int:
        """Counts how often the pattern is found in cleaned text."""
        return self._marked(text).count("\0")
