"""Further processes for large editions. They are spawned, not forked, so that all systems behave alike."""

import atexit
import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

from ucheval.system.messages import message_language, tr, wish
from ucheval.system.problems import failure

Result = TypeVar("Result")

CORES = min(4, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
_WORTH_IT = 500_000  # bytes of workbooks; less is read before a process has started


def spare_the_collector() -> None:
    """A run makes millions of small objects that live to its end. Looking for garbage among them doubles its time."""
    gc.disable()
    atexit.register(gc.freeze)


def never_free(large: object) -> None:
    """Freeing a dictionary object by object takes a second. In a cycle, it waits for the collector or the exit."""
    cycle = [large]
    cycle.append(cycle)


def _prepare_worker(language: str) -> None:
    wish("option", language)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to answer
    spare_the_collector()
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@contextmanager
def pool(workbook_bytes: int) -> Iterator[Executor | None]:
    """None where one process is as quick."""
    if CORES == 1 or workbook_bytes < _WORTH_IT:
        yield None
        return
    executor = ProcessPoolExecutor(CORES, multiprocessing.get_context("spawn"), _prepare_worker, (message_language(),))
    try:
        yield executor
    except BaseException as error:
        for child in multiprocessing.active_children():
            child.kill()
        # Or the executor would wait for ever for the rest of a result that a worker was sending.
        executor._result_queue._writer.close()  # type: ignore[attr-defined]
        if isinstance(error, BrokenExecutor):
            raise failure(
                "ucheval", "output", tr("One of its processes was ended."), tr("Free some memory and try again.")
            ) from None
        raise
    finally:
        executor.shutdown(cancel_futures=True)


def start(pool: Executor | None, work: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
    """The function that it returns waits for the worker's result, or without a pool does the work."""
    return pool.submit(work, *arguments).result if pool else partial(work, *arguments)
