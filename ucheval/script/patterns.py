"""The regular expressions of a language's file, which must not be able to hang the program.

Python's own `re` cannot be stopped, so it gets only a text that is too short to take long. Any other text goes to the
library `regex`, which is stopped when the pattern has used up its time.
"""

import re
import time
from collections.abc import Callable
from functools import cached_property
from math import prod
from typing import Any

MOST_REPETITIONS = 10_000  # The numbers in a pattern's braces may ask for this many at most.

_MOST_TRIES = 1_000_000  # `re` gets a text only if it needs no more tries than this at the very worst.
_LONGEST_UNWATCHED_TEXT = 300
_SECONDS_IN_RESERVE, _SECONDS_FOR_A_LETTER = 1.0, 0.00002

# A piece of a pattern is an escape, a set in brackets, or one sign.
_PIECE = re.compile(r"\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?|.", re.DOTALL)
_LEAST_COUNT = re.compile(r"(\)?)\{(\d+)")
# `regex` takes an accent for a letter, and `re` does not. These make it read a pattern as `re` does.
_LETTER = r"[\p{L}\p{N}_]"
_NO_LETTERS = r"\p{M}\p{Z}\p{S}\p{C}\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}‿⁀⁔"
_WITHIN_A_SET = {r"\w": r"\p{L}\p{N}_", r"\W": _NO_LETTERS, "[": r"\["}
_OUTSIDE_A_SET = {
    r"\w": _LETTER,
    r"\W": r"[^\p{L}\p{N}_]",
    r"\b": f"(?:(?<={_LETTER})(?!{_LETTER})|(?<!{_LETTER})(?={_LETTER}))",
    r"\B": f"(?:(?<={_LETTER})(?={_LETTER})|(?<!{_LETTER})(?!{_LETTER}))",
}

Replacement = str | Callable[[re.Match[str]], str]


class TooManyRepetitions(Exception):
    """The numbers in a pattern's braces are over the limit."""


class TooSlow(Exception):
    """A pattern has used up its time."""


class TooLong(Exception):
    """Replacements have made a text far longer than any respelling does."""


def longest_result(text: str) -> int:
    """Returns the greatest length that respelling may give to a text."""
    return 4 * len(text) + 200


class Pattern:
    """A regular expression that is stopped if it takes too long.

    Raises re.error for a pattern that is wrongly written.
    """

    def __init__(self, typed: str) -> None:
        self._typed = typed
        outline = _outline(typed)
        if _count_required_repetitions(outline) > MOST_REPETITIONS:
            raise TooManyRepetitions
        self._unwatched = re.compile(typed, re.MULTILINE)
        self.groups = self._unwatched.groups
        self._longest_unwatched_text = _longest_harmless_text(outline)
        self._seconds_left = _SECONDS_IN_RESERVE

    @cached_property
    def _pattern_with_timeout(self) -> Any:
        """The pattern as the library `regex` compiles it, which can be stopped."""
        import regex

        return regex.compile(_as_re_reads_it(self._typed), regex.MULTILINE)

    def sub(self, replacement: Replacement, text: str) -> str:
        """Replaces all that the pattern finds, as `re.sub` does."""
        if len(text) <= self._longest_unwatched_text:
            return self._unwatched.sub(replacement, text)
        room = longest_result(text)

        def replaced(match: re.Match[str]) -> str:
            nonlocal room
            new = replacement(match) if callable(replacement) else match.expand(replacement)
            room -= len(new)
            if room < 0:
                raise TooLong
            return new

        watched = self._pattern_with_timeout
        allowed = max(self._seconds_left, 0) + _SECONDS_FOR_A_LETTER * (len(text) + 10)
        started = time.thread_time()
        try:
            return str(watched.sub(replaced, text, timeout=allowed))
        except (TimeoutError, MemoryError):
            raise TooSlow from None
        finally:
            self._seconds_left = min(allowed - (time.thread_time() - started), _SECONDS_IN_RESERVE)


def _outline(pattern: str) -> str:
    """Returns the pattern with an x for each escape and each set, so that every sign that is left is an operator."""
    pieces = [piece.replace("(?", "(") for piece in _PIECE.findall(pattern)]
    outline = "".join(piece if len(piece) == 1 else "x" for piece in pieces)
    return re.sub(r"\s", "", outline)


def _count_required_repetitions(outline: str) -> int:
    """Returns the most repetitions that the pattern can insist on.

    Groups may lie within each other, so their counts multiply.
    """
    of_groups, of_letters = [], []
    for bracket, digits in _LEAST_COUNT.findall(outline):
        count = max(int(digits[:12]), 1)
        if bracket:
            of_groups.append(count)
        else:
            of_letters.append(count)
    return prod(of_groups) * max(sum(of_letters), 1)


def _longest_harmless_text(outline: str) -> int:
    """Returns the length up to which a text cannot take long, however the pattern backtracks, or -1 if any may."""
    repeats_a_group = re.search(r"\)[*+{]", outline)
    has_comments = "#" in outline  # they could hide anything from the outline
    choices = prod(stretch.count("|") + 1 for stretch in outline.split("(")) * 2 ** outline.count("?")
    if repeats_a_group or has_comments or choices > _MOST_TRIES:
        return -1
    # Each repetition may end at any letter of the text, and the search may begin at any.
    repetitions = len(re.findall("[*+{]", outline))
    length = (_MOST_TRIES / choices) ** (1 / (repetitions + 1))
    return min(int(length) - 1, _LONGEST_UNWATCHED_TEXT)


def _as_re_reads_it(pattern: str) -> str:
    """Rewrites a pattern so that the library `regex` takes the same characters for letters as `re` does."""
    pieces = []
    for piece in _PIECE.findall(pattern):
        if piece.startswith("["):
            signs = re.findall(r"\\.|.", piece[1:], re.DOTALL)
            pieces.append("[" + "".join(_WITHIN_A_SET.get(sign, sign) for sign in signs))
        else:
            pieces.append(_OUTSIDE_A_SET.get(piece, piece))
    return "".join(pieces)
