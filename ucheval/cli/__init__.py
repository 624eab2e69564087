"""Runs the command line. It imports the rest only once a command is chosen, so that --help is quick."""

import io
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress

from ucheval.cli.arguments import parse
from ucheval.system.desktop import never_lose_a_request_to_stop, stop_when_closed
from ucheval.version import __version__ as __version__

INTERRUPTED = 130


def prepare_process() -> None:
    """Sets the encoding of the output, and makes every kind of request to stop act as Ctrl-C does."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Files and pipes get UTF-8. An old terminal shows what it can, and escapes for the rest.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    stop_when_closed()
    never_lose_a_request_to_stop()


def main(arguments: Sequence[str] | None = None) -> int:
    """Runs the command line, and returns the exit code."""
    prepare_process()
    options = parse(sys.argv[1:] if arguments is None else arguments)
    try:
        from ucheval.cli.run import run

        return run(options)
    except KeyboardInterrupt:
        from ucheval.system.messages import tr

        with suppress(OSError):  # the window may be gone
            print(tr("Stopped."), file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
