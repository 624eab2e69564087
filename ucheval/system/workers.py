"""Further processes for large editions. They are spawned, not forked, so that all systems behave alike.

Each has a pipe of its own and a thread that waits on it. A pipe closes when its worker dies, so neither Ctrl-C nor a
killed worker can leave a run waiting, as they can where the workers share one queue.
"""

import atexit
import gc
import multiprocessing
import os
import pickle
import signal
import threading
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing import connection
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


@contextmanager
def collecting_garbage() -> Iterator[None]:
    """Each page leaves cycles behind. What was there before is not looked through for them."""
    was_on, thresholds = gc.isenabled(), gc.get_threshold()
    gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()
    try:
        yield
    finally:
        gc.collect()  # or the next batch would take what is left for something that was there before
        gc.set_threshold(*thresholds)
        gc.unfreeze()
        if not was_on:
            gc.disable()


def _work(pipe: Any, language: str) -> None:
    """A worker's whole life."""
    wish("option", language)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to answer
    spare_the_collector()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        pipe.send("ready")
        while True:
            pipe.send(_outcome(pipe.recv()))


def _outcome(job: Callable[[], object]) -> tuple[object, Exception | None]:
    try:
        return job(), None
    except Exception as error:
        error.add_note(traceback.format_exc())
        return None, error


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


class Pool:
    """Workers start as they are needed."""

    def __init__(self) -> None:
        self._threads = ThreadPoolExecutor(CORES)
        self._pipes: dict[int, Any] = {}  # by the thread that waits on it
        self._processes: list[Any] = []
        self._starting, self._stopped = threading.Lock(), False

    def start(self, job: Callable[[], Result]) -> Callable[[], Result]:
        future = self._threads.submit(self._have_done, job)

        def result() -> Result:
            while not future.done():
                wait([future], timeout=0.2)  # on Windows, Ctrl-C cannot end a wait that has no limit
            return future.result()

        return result

    def _have_done(self, job: Callable[[], Result]) -> Result:
        result: Result
        try:
            pipe = self._pipes.get(threading.get_ident()) or self._new_worker()
            pipe.send_bytes(pickle.dumps(job))  # a failed `send` leaves a buffer of which newer Pythons complain
            result, error = pipe.recv()
        except (EOFError, OSError):
            cause = tr("One of its processes was ended.")
            raise failure("ucheval", "output", cause, tr("Free some memory and try again.")) from None
        if error:
            raise error
        return result

    def _new_worker(self) -> Any:
        with self._starting:
            if self._stopped:
                raise EOFError
            ours, theirs = multiprocessing.Pipe()
            process = multiprocessing.get_context("spawn").Process(target=_work, args=(theirs, message_language()))
            process.start()
            theirs.close()
            self._processes.append(process)
        # On Windows the pipe would stay open if the worker died before it had taken its end over.
        if process.sentinel in connection.wait([ours, process.sentinel]):
            raise EOFError
        ours.recv()
        self._pipes[threading.get_ident()] = ours
        return ours

    def stop(self) -> None:
        with self._starting:
            self._stopped = True
            for process in self._processes:
                process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes:
            process.join()
        for pipe in self._pipes.values():
            pipe.close()


@contextmanager
def pool(workbook_bytes: int) -> Iterator[Pool | None]:
    """None where one process is as quick. Work that nobody has waited for by the end of the block is given up."""
    if CORES == 1 or workbook_bytes < _WORTH_IT:
        yield None
        return
    workers = Pool()
    try:
        yield workers
    finally:
        workers.stop()


def start(pool: Pool | None, work: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
    """The function that it returns waits for the worker's result, or without a pool does the work."""
    job = partial(work, *arguments)
    return pool.start(job) if pool else job
