"""Checks the limits on a language's file, which keep a mistake in it from taking hours or all the memory."""

import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from ucheval.script.patterns import MOST_REPETITIONS, TooLong, TooManyRepetitions
from ucheval.script.steps import LONGEST_REPLACEMENT, Steps
from ucheval.settings.text import SettingsText
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError, failure, quoted

_MOST_MEGABYTES = 5
_MOST_VALUES = 100_000  # The values are counted by the lines and the commas.
_MOST_STEP_VALUES = 5_000  # This counts patterns, replacements and sets of letter pairs.
_LONGEST_PATTERN = 20_000
_KEYS_WITH_STEPS = ("folding", "schemes", "transliteration", "spelling")
_KEYS_WITH_WORDS = ("preverbs",)
# As in (\w+)+\d. Each further letter of a word doubles the time that it takes, and a browser cannot be stopped.
_ANY_LETTERS_REPEATED_TWICE = re.compile(r"\((?:\?:)?(?:\\w|\\S|\.)[+*]\)[+*](?![?+])")


def refuse_large_file(path: Path) -> None:
    with suppress(OSError):  # An unreadable file is reported when it is read.
        if path.stat().st_size > _MOST_MEGABYTES * 1_000_000:
            cause = tr("It is larger than {most_unpacked} MB.", most_unpacked=_MOST_MEGABYTES)
        elif len(re.findall(rb"[\r\n]+|,|- ", path.read_bytes())) > _MOST_VALUES:
            cause = tr("There are too many values.")
        else:
            return
        raise failure(path, "settings", cause, tr("Keep long lists of forms in the folder lexicons."))


def refuse_many_steps(text: SettingsText) -> None:
    """Raises an error if the file has too many steps, since every word goes through all of them."""
    values = text.values if isinstance(text.values, dict) else {}
    count = 0
    for key in _KEYS_WITH_STEPS:
        count += _count_of_values(values.get(key, []))
        if count > _MOST_STEP_VALUES:
            cause = tr("The file has more than {most:,} patterns and replacements.", most=_MOST_STEP_VALUES)
            raise UchevalError(text.problem((key,), cause, tr("Keep long lists of forms in the folder lexicons.")))


def _count_of_values(value: Any) -> int:
    """Counts the patterns and replacements in a section, however deeply they are nested."""
    if isinstance(value, dict):
        return sum(_count_of_values(inner) for key, inner in value.items() if key not in _KEYS_WITH_WORDS)
    if isinstance(value, list):
        return max(sum(map(_count_of_values, value)), 1)
    return 1


def checked_steps(rules: list[Any]) -> list[Any]:
    """Returns the rules unchanged. Raises ValueError, with the cause, if one is wrongly written or is over a limit."""
    for rule in rules:
        pattern = _pattern_of(rule)
        if len(pattern) > _LONGEST_PATTERN:
            raise ValueError(tr("A pattern may have at most {most:,} characters", most=_LONGEST_PATTERN))
        if _ANY_LETTERS_REPEATED_TWICE.search(pattern):
            cause = tr("{text} repeats what is itself repeated, which can take hours on one word", text=quoted(pattern))
            raise ValueError(cause)
        try:
            Steps([rule])
        except (TooManyRepetitions, OverflowError):
            cause = tr("{text} asks for more than {most:,} repetitions", text=quoted(pattern), most=MOST_REPETITIONS)
            raise ValueError(cause) from None
        except TooLong:
            raise ValueError(tr("A replacement may have at most {most} characters", most=LONGEST_REPLACEMENT)) from None
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError, re.error):
            raise ValueError(tr("“{text}” is not a step such as a:b or [pattern, replacement]", text=rule)) from None
    return rules


def _pattern_of(rule: Any) -> str:
    if isinstance(rule, dict):
        return str(rule.get("within", ""))
    if isinstance(rule, list) and rule:
        return str(rule[0])
    return ""
