"""Runs workers for large editions. They are spawned, not forked, so that all systems behave alike.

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

from ucheval.system.messages import message_language, set_message_language, tr
from ucheval.system.problems import failure

Result = TypeVar("Result")

CORES = min(4, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
_FEWEST_BYTES_FOR_WORKERS = 500_000  # Fewer bytes of workbooks than this are read before a process has started.


def disable_garbage_collection() -> None:
    """Switches the garbage collector off.

    A run makes millions of small objects that live to its end. Looking for garbage among them doubles its time.
    """
    gc.disable()
    atexit.register(gc.freeze)


@contextmanager
def collecting_garbage() -> Iterator[None]:
    """Switches the garbage collector on for the block, since making a page leaves cycles behind.

    Objects that were there before the block are not searched.
    """
    was_on = gc.isenabled()
    thresholds = gc.get_threshold()
    gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()
    try:
        yield
    finally:
        gc.collect()  # Otherwise the next batch would take what is left for something that was there before.
        gc.set_threshold(*thresholds)
        gc.unfreeze()
        if not was_on:
            gc.disable()


def _run_worker(pipe: Any, language: str) -> None:
    """Runs in a worker process: takes jobs from the pipe and sends back their outcomes, until the pipe closes."""
    set_message_language("option", language)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to answer
    disable_garbage_collection()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        pipe.send("ready")
        while True:
            pipe.send(_run_job(pipe.recv()))


def _run_job(job: Callable[[], object]) -> tuple[object, Exception | None]:
    """Runs a job, and returns its result and its exception, of which one is None."""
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
    """A pool of worker processes, which are started as they are needed."""

    def __init__(self) -> None:
        self._threads = ThreadPoolExecutor(CORES)
        self._pipes: dict[int, Any] = {}  # Each pipe is kept under the thread that waits on it.
        self._processes: list[Any] = []
        self._starting = threading.Lock()
        self._stopped = False

    def start(self, job: Callable[[], Result]) -> Callable[[], Result]:
        """Hands the job to a worker, and returns a function that waits for its result."""
        future = self._threads.submit(self._run_in_worker, job)

        def result() -> Result:
            while not future.done():
                wait([future], timeout=0.2)  # On Windows, Ctrl-C cannot end a wait that has no limit.
            return future.result()

        return result

    def _run_in_worker(self, job: Callable[[], Result]) -> Result:
        result: Result
        try:
            pipe = self._pipes.get(threading.get_ident()) or self._new_worker()
            pipe.send_bytes(pickle.dumps(job))  # A failed `send` would leave a buffer of which newer Pythons complain.
            result, error = pipe.recv()
        except (EOFError, OSError):
            cause = tr("One of its processes was ended.")
            raise failure("ucheval", "output", cause, tr("Free some memory and try again.")) from None
        if error:
            raise error
        return result

    def _new_worker(self) -> Any:
        """Starts a worker process for the calling thread, and returns the pipe to it."""
        with self._starting:
            if self._stopped:
                raise EOFError
            ours, theirs = multiprocessing.Pipe()
            process = multiprocessing.get_context("spawn").Process(
                target=_run_worker, args=(theirs, message_language())
            )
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
    """Gives a pool of workers, or None where one process is as quick.

    Work that nobody has waited for by the end of the block is given up.
    """
    if CORES == 1 or workbook_bytes < _FEWEST_BYTES_FOR_WORKERS:
        yield None
        return
    workers = Pool()
    try:
        yield workers
    finally:
        workers.stop()


def start(pool: Pool | None, work: Callable[..., Result], *arguments: Any) -> Callable[[], Result]:
    """Starts the work, and returns a function that waits for its result.

    Without a pool, that function does the work.
    """
    job = partial(work, *arguments)
    return pool.start(job) if pool else job
