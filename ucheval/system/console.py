"""Prints without waiting. In Windows' console a click selects text, and holds every print until a key is pressed."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, TextIO


class _QueuedStream:
    """Stands for a stream, and hands what is written to the printing thread."""

    def __init__(self, stream: TextIO, queue: Callable[..., object]) -> None:
        self._stream = stream
        self._queue = queue

    def write(self, text: str) -> int:
        self._queue(self._stream.write, text)
        return len(text)

    def flush(self) -> None:
        self._queue(self._stream.flush)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextmanager
def printing_in_the_background() -> Iterator[None]:
    """Makes a background thread do all printing for as long as the block runs."""
    out = sys.stdout
    err = sys.stderr
    with ThreadPoolExecutor(max_workers=1) as printer:
        sys.stdout = out and _QueuedStream(out, printer.submit)
        sys.stderr = err and _QueuedStream(err, printer.submit)
        try:
            yield
        finally:
            sys.stdout = out
            sys.stderr = err
