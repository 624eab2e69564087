"""Windows that open and close, and what a run leaves behind."""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from types import SimpleNamespace

import pytest
from helpers import WORD, command, save

from ucheval.desk.server import serving, site_app
from ucheval.system import desktop
from ucheval.system.console import printing_in_the_background
from ucheval.system.scratch import scratch_folder

# Windows calls the handler in a thread of its own, and so does this.
CLOSED_ON_WINDOWS = """
import sys, threading, time
from pathlib import Path
from ucheval.cli import main
from ucheval.system.desktop import stop_when_closed
def close():
    while not Path("close").exists():
        time.sleep(0.05)
    stop_when_closed()(2)
threading.Thread(target=close, daemon=True).start()
sys.exit(main(sys.argv[1:]))
"""


@pytest.fixture
def served(monkeypatch):
    """A running `serve` with a temporary folder of its own."""
    Path("temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(Path("temporary").resolve()))
    arguments = command("serve", save(WORD), "--port", "0")
    if sys.platform == "win32":
        arguments[1:3] = ["-c", CLOSED_ON_WINDOWS]
    environment = os.environ | {"TMPDIR": tempfile.tempdir}
    # The tests themselves may run under nohup, which `serve` would honour.
    hear = None if sys.platform == "win32" else lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL)
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, env=environment, preexec_fn=hear) as process:
        try:
            assert b"Ctrl-C" in process.stdout.readline()
            assert list(Path("temporary").glob("*/*/single"))
            yield process
        finally:
            process.kill()


def test_closing_the_window_clears_the_preview_away(served):
    Path("close").touch() if sys.platform == "win32" else served.send_signal(signal.SIGHUP)
    assert served.wait() == 130
    assert os.listdir("temporary") == []


def test_the_next_start_clears_what_a_killed_run_left_but_not_what_is_in_use(served):
    with scratch_folder():
        assert list(Path("temporary").glob("*/*/single"))
    served.kill()
    served.wait()
    with scratch_folder():
        pass
    assert os.listdir("temporary") == []


def test_binding_looks_no_name_up(monkeypatch):
    monkeypatch.setattr(socket, "getfqdn", lambda *_: pytest.fail("a name was looked up"))
    with serving(site_app(Path()), 0) as url:
        assert url.startswith("http://127.0.0.1:")


@pytest.mark.skipif(sys.platform != "linux", reason="Linux' terminals")
@pytest.mark.parametrize("original", ["", "/theirs"])
def test_a_terminal_gets_the_command_and_none_of_our_libraries(monkeypatch, original):
    monkeypatch.setenv("PATH", os.getcwd())
    assert not desktop.run_in_terminal(["ucheval"])
    Path("konsole").write_text('#!/bin/sh\nprintf "%s|" "$LD_LIBRARY_PATH" "$@" >said', encoding="utf-8")
    Path("konsole").chmod(0o700)
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    monkeypatch.setenv("LD_LIBRARY_PATH", "/ours")
    monkeypatch.setenv("LD_LIBRARY_PATH_ORIG", original)
    assert desktop.run_in_terminal(["ucheval", "05 слово.xlsx"])
    while not (Path("said").exists() and Path("said").stat().st_size):
        time.sleep(0.01)
    assert Path("said").read_text(encoding="utf-8") == f"{original}|-e|ucheval|05 слово.xlsx|"


def test_a_console_that_holds_its_output_does_not_hold_the_work(monkeypatch):
    released, shown = threading.Event(), []
    held = SimpleNamespace(write=lambda text: released.wait(30) and shown.append(text), flush=lambda: None)
    monkeypatch.setattr(sys, "stdout", held)
    with printing_in_the_background():
        print("saved", flush=True)
        assert shown == []
        released.set()
    assert shown == ["saved", "\n"]


STOPPED_WHILE_CLEARING_AWAY = """
import signal, time
from ucheval.cli import prepare_process

class Garbage:
    def __del__(self):
        signal.raise_signal(signal.SIGTERM)
        time.sleep(0.01)

prepare_process()
try:
    Garbage()
    for _ in range(400):
        time.sleep(0.05)
except KeyboardInterrupt:
    print("stopped")
"""


def test_a_request_to_stop_is_not_lost_while_an_object_is_cleared_away():
    ran = subprocess.run([sys.executable, "-c", STOPPED_WHILE_CLEARING_AWAY], capture_output=True, text=True)
    assert ran.stdout.strip() == "stopped"
    assert ran.stderr == ""
