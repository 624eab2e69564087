"""Deals with the user's desktop: the browser, a terminal's window, and the closing of that window."""

import _thread
import ctypes
import multiprocessing
import os
import shlex
import shutil
import signal
import stat
import subprocess
import sys
import tempfile
import threading
import time
import webbrowser
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path

from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError

# Linux' terminals, each with the option after which it takes a command.
_TERMINALS = {
    "xdg-terminal-exec": [], "x-terminal-emulator": ["-e"], "ptyxis": ["--"], "gnome-terminal": ["--"], "kgx": ["--"],
    "konsole": ["-e"], "xfce4-terminal": ["-x"], "mate-terminal": ["-x"], "xterm": ["-e"],
}  # fmt: skip
_CTRL_CLOSE_EVENT = 2
_SECONDS_BEFORE_ANSWERING = 1.0
_SECONDS_TO_OPEN = 60  # An opener that fails later than this has had the file open.


def environment_for_other_programs(environment: Mapping[str, str]) -> dict[str, str]:
    """Returns the environment without the settings that only the downloaded program needs.

    The downloaded program puts its own libraries first, and a browser that finds those does not start.
    """
    if not getattr(sys, "frozen", False):
        return dict(environment)
    kept = {name: value for name, value in environment.items() if not name.startswith(("LD_LIBRARY_PATH", "_PYI_"))}
    if original := environment.get("LD_LIBRARY_PATH_ORIG"):
        kept["LD_LIBRARY_PATH"] = original
    return kept


def _browse(url: str) -> None:
    environment = environment_for_other_programs(os.environ)
    os.environ.clear()
    os.environ.update(environment)
    if sys.platform == "win32":  # There this setting finds the downloaded program's libraries, and a child inherits it.
        ctypes.windll.kernel32.SetDllDirectoryW(None)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    webbrowser.open(url)


def open_in_browser(url: str) -> None:
    """Opens the URL in the browser.

    A process of its own does that, since it changes the environment and may wait for the browser to close.
    """
    multiprocessing.get_context("spawn").Process(target=_browse, args=(url,), daemon=True).start()


def has_no_window() -> bool:
    """Tells whether the program was started from a file manager and has no terminal.

    Windows gives such a program a console, and the other systems do not.
    """
    if sys.platform == "win32":
        return False
    if sys.platform == "darwin":
        return os.getppid() == 1
    try:
        os.close(os.open("/dev/tty", os.O_RDONLY))
    except OSError:
        is_read_by_a_program = sys.stdout is not None and stat.S_ISFIFO(os.fstat(1).st_mode)
        return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")) and not is_read_by_a_program
    return False


def run_in_terminal(command: Sequence[str]) -> bool:
    """Runs the command in a new terminal window, and tells whether there was a terminal to run it in."""
    environment = environment_for_other_programs(os.environ)
    if sys.platform == "darwin":
        # Terminal opens a script without asking for leave to be controlled.
        script = Path(tempfile.mkdtemp(), "ucheval.command")
        clean_up = f"rm -r {shlex.quote(str(script.parent))}"
        script.write_text(f"#!/bin/sh\n{clean_up}\nclear\nexec {shlex.join(command)}\n", encoding="utf-8")
        script.chmod(0o700)
        return subprocess.run(["/usr/bin/open", "-a", "Terminal", script], env=environment).returncode == 0
    for name, options in _TERMINALS.items():
        if terminal := shutil.which(name):
            subprocess.Popen([terminal, *options, *command], env=environment, start_new_session=True)
            return True
    return False


@cache
def stop_when_closed() -> object:
    """Makes the closing of the window end a run as Ctrl-C does, so that it clears up.

    The handler is returned so that the cache keeps it alive.
    """
    if sys.platform == "win32":

        def on_event(event: int) -> bool:
            if event >= _CTRL_CLOSE_EVENT:
                _thread.interrupt_main(signal.SIGTERM)
                time.sleep(20)  # Windows ends the process as soon as this returns
            return False

        handler = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_ulong)(on_event)
        ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
        return handler

    def on_hang_up(*_: object) -> None:
        signal.signal(signal.SIGHUP, signal.SIG_IGN)  # The terminal and the shell each send one.
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # Under nohup the signal is ignored, and stays so.
        signal.signal(signal.SIGHUP, on_hang_up)
    return on_hang_up


@cache
def never_lose_a_request_to_stop() -> None:
    """Makes sure that Ctrl-C always stops the program.

    Python drops a Ctrl-C that arrives while it is clearing an object away, so that one is sent again.
    """
    usual_hook = sys.unraisablehook

    def stop_in_a_moment() -> None:
        time.sleep(0.1)
        _thread.interrupt_main(signal.SIGTERM)

    def on_dropped_exception(dropped: "sys.UnraisableHookArgs") -> None:
        if issubclass(dropped.exc_type, KeyboardInterrupt):
            _thread.start_new_thread(stop_in_a_moment, ())
        else:
            usual_hook(dropped)

    sys.unraisablehook = on_dropped_exception


def open_in_its_program(path: Path, tell_later: Callable[[Problem], None]) -> None:
    """Opens the file as a double click would. A failure is raised, or given to `tell_later` if it takes its time."""
    cause = tr("It could not be opened. This computer may have no program for such files.")
    not_opened = Problem(str(path), "", "output", cause, tr("Open it from its folder."))
    try:
        if sys.platform == "win32":
            os.startfile(path.resolve())
            return
        command = "/usr/bin/open" if sys.platform == "darwin" else "xdg-open"
        opener = subprocess.Popen(
            [command, path.resolve()], env=environment_for_other_programs(os.environ), start_new_session=True
        )
    except OSError:
        raise UchevalError(not_opened) from None

    def fails_within(seconds: float) -> bool:
        try:
            return opener.wait(seconds) != 0
        except subprocess.TimeoutExpired:  # Some openers run for as long as the program is open.
            return False

    def go_on_waiting() -> None:
        if fails_within(_SECONDS_TO_OPEN):
            tell_later(not_opened)

    if fails_within(_SECONDS_BEFORE_ANSWERING):
        raise UchevalError(not_opened)
    threading.Thread(target=go_on_waiting, daemon=True).start()
