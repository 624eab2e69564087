"""The decisions that wait to be saved. They are kept in a hidden file of the project, one to a line."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from ucheval.review.words import WordRow
from ucheval.system.held_files import patiently
from ucheval.system.records import digest, this_computer

FORMAT = 1


class WordChange(NamedTuple):
    """What a decision does to one word."""

    sermon: str
    key: str
    fingerprint: str  # of the row about which it was made
    values: dict[str, Any]  # by the fields of a WordRow
    is_decided: bool = True  # or it is only a better suggestion


class Step(NamedTuple):
    """One decision, which Ctrl+Z takes back as a whole."""

    made_in: str  # the sermon on whose page
    changes: list[WordChange]


def change_of(sermon: str, word: WordRow, is_decided: bool = True, **values: Any) -> WordChange:
    return WordChange(sermon, word.key, word.fingerprint, values, is_decided)


def _line(step: Step) -> str:
    return json.dumps([FORMAT, *step], ensure_ascii=False) + "\n"


def _step(line: str) -> Step | None:
    """None for a line that was cut off when the computer stopped."""
    try:
        version, made_in, listed = json.loads(line)
        changes = [WordChange(*change) for change in listed]
        is_sound = version == FORMAT and all(change.values.keys() <= set(WordRow._fields) for change in changes)
    except (ValueError, TypeError, AttributeError):
        return None
    return Step(made_in, changes) if is_sound else None


class Draft:
    def __init__(self, project: Path) -> None:
        # Each computer has its own, since the project may be a synced folder.
        self._path = project / f".review-draft-{digest(this_computer().encode(errors='replace'))[:8]}.jsonl"
        text = self._path.read_text(encoding="utf-8", errors="replace") if self._path.exists() else ""
        read = [_step(line) for line in text.split("\n") if line]
        self.steps = [step for step in read if step]
        self.unreadable = read.count(None)

    def add(self, step: Step) -> None:
        with patiently(lambda: self._path.open("a", encoding="utf-8", newline="\n")) as file:
            file.write("\n" + _line(step))  # an earlier line may lack its end
        self.steps.append(step)

    def take_back(self, sermon: str) -> Step | None:
        """The last decision that was made on that sermon's page."""
        last = next((step for step in reversed(self.steps) if step.made_in == sermon), None)
        self._rewrite([step for step in self.steps if step is not last])
        return last

    def keep_only(self, is_kept: Callable[[WordChange], bool]) -> None:
        steps = [step._replace(changes=list(filter(is_kept, step.changes))) for step in self.steps]
        self._rewrite([step for step in steps if step.changes])

    def _rewrite(self, steps: list[Step]) -> None:
        if steps:
            new = self._path.with_suffix(".new")
            new.write_text("".join(map(_line, steps)), encoding="utf-8", newline="\n")
            patiently(new.replace, self._path)
        else:
            patiently(lambda: self._path.unlink(missing_ok=True))
        self.steps, self.unreadable = steps, 0
