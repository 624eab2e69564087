"""Finds the drafts in which the review's decisions wait, so that every command can say that they are not saved yet."""

import json
import re
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from ucheval.system.folders import UNSAVED_DECISIONS
from ucheval.system.held_files import read_shared
from ucheval.system.messages import tr, trn
from ucheval.system.records import digest, this_computer

# A decision is one line. In a draft of release 1.3 it begins with that format's number.
_DECISION = re.compile(rb'^(?:\{"step"|\[1,)', re.MULTILINE)


class WaitingDraft(NamedTuple):
    """A draft file, with the number of its decisions that are not yet saved into the tables."""

    path: Path
    decisions: int
    is_own: bool  # It is this computer's, and no conflict copy.


def own_draft(project: Path) -> Path:
    """Returns the path of this computer's draft. Each computer has its own, since the folder may be synced."""
    computer = re.sub(r"[^\w ()-]", "_", this_computer())
    return project / UNSAVED_DECISIONS / f"made on {computer}.jsonl"


def own_hidden_draft(project: Path) -> Path:
    """Returns the path at which release 1.3 kept this computer's draft."""
    return project / f".review-draft-{digest(this_computer().encode(errors='replace'))[:8]}.jsonl"


@lru_cache(maxsize=20)
def _count_decisions(path: Path, time_and_size: tuple[int, int]) -> int:
    """Counts a draft's decisions. `time_and_size` only makes the cache notice that the file has changed."""
    return len(_DECISION.findall(read_shared(path)))


def waiting_drafts(project: Path) -> list[WaitingDraft]:
    """Finds the drafts of all computers, with any copies that syncing has made of them under whichever name."""
    drafts = []
    for path in sorted([*(project / UNSAVED_DECISIONS).glob("*.jsonl*"), *project.glob("*review-draft-*.jsonl*")]):
        try:
            stat = path.stat()
            decisions = _count_decisions(path.resolve(), (stat.st_mtime_ns, stat.st_size))
        except OSError:  # It has just been saved and removed.
            continue
        if decisions:
            drafts.append(WaitingDraft(path, decisions, path in (own_draft(project), own_hidden_draft(project))))
    return drafts


def describe_waiting(project: Path, but_for: Path | None = None) -> list[str]:
    """Returns a sentence about each draft that has unsaved decisions, except the draft `but_for`."""
    sentences = []
    for draft in (draft for draft in waiting_drafts(project) if draft.path != but_for):
        count = trn("{n:,} decision", "{n:,} decisions", draft.decisions)
        if draft.is_own:
            sentences.append(tr("Not yet saved into the tables: {decisions} of the review.", decisions=count))
        else:
            sentence = tr(
                "Not yet saved into the tables: {decisions} in {file}.", decisions=count, file=draft.path.name
            )
            sentences.append(sentence)
    return sentences


def own_drafts_with(project: Path, text: str) -> list[Path]:
    """Finds this computer's drafts in which a decision would write this text into a cell."""
    as_stored = json.dumps(text, ensure_ascii=False)
    in_a_cell = re.compile(f'"(?:text|lemma|source_lemma)": {re.escape(as_stored)}'.encode(errors="replace"))
    return [
        draft.path for draft in waiting_drafts(project) if draft.is_own and in_a_cell.search(read_shared(draft.path))
    ]
