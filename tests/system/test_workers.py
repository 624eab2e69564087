"""Workers neither change a result nor keep a run waiting."""

import multiprocessing
import os
import time

import pytest
from helpers import EXAMPLE

from ucheval import UchevalError
from ucheval.export.text import text_chunks
from ucheval.project.project import open_project
from ucheval.system import workers


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(workers, "CORES", 2)


def test_they_give_the_same_result_as_one_process():
    opened = open_project([EXAMPLE], None)
    with workers.pool(10**9) as pool:
        assert list(text_chunks(opened.load(pool)[0])) == list(text_chunks(opened.load()[0]))
        with pytest.raises(ValueError, match="invalid literal"):
            workers.start(pool, int, "x")()


def test_stopping_does_not_wait_for_work_or_for_a_result_that_is_half_sent():
    with pytest.raises(KeyboardInterrupt), workers.pool(10**9) as pool:
        workers.start(pool, time.sleep, 3600)
        waiting = [workers.start(pool, bytes, 20_000_000) for _ in range(20)]
        waiting[1]()
        raise KeyboardInterrupt
    assert multiprocessing.active_children() == []


@pytest.mark.parametrize("results_first", [0, 2])
def test_a_worker_that_is_killed_as_it_starts_or_sends_is_told(results_first):
    with pytest.raises(UchevalError, match="One of its processes was ended"), workers.pool(10**9) as pool:
        waiting = [workers.start(pool, bytes, 20_000_000) for _ in range(30)]
        for result in waiting[:results_first]:
            result()
        while not multiprocessing.active_children():
            time.sleep(0.001)
        multiprocessing.active_children()[0].kill()
        for result in waiting:
            result()


def test_so_is_one_that_dies_at_its_work():
    with pytest.raises(UchevalError, match="One of its processes was ended"), workers.pool(10**9) as pool:
        workers.start(pool, os._exit, 1)()
