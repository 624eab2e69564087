"""Shows progress bars, on a terminal or at the desk."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sized
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")

# The desk sets this function, which is then called with the label and the share that is done.
listener: ContextVar[Callable[[str, float], None] | None] = ContextVar("listener", default=None)


def is_on_a_terminal() -> bool:
    return bool(sys.stderr and sys.stderr.isatty())


def with_progress_bar(items: Iterable[Item], label: str, total: int | None = None) -> Iterable[Item]:
    """Returns the items, and shows how far a loop over them has got."""
    if tell := listener.get():
        return _reporting_progress(items, label, len(items) if isinstance(items, Sized) else total or 1, tell)
    if not is_on_a_terminal():
        return items
    from tqdm import tqdm

    return tqdm(items, label, total, leave=False, delay=0.3, bar_format="{desc} {bar} {n_fmt}/{total_fmt} {elapsed}")


def _reporting_progress(
    items: Iterable[Item], label: str, total: int, tell: Callable[[str, float], None]
) -> Iterator[Item]:
    for done, item in enumerate(items):
        tell(label, min(done / max(total, 1), 1))
        yield item
