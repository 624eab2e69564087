"""Starts the program that is downloaded, on a double click, on a drop, or from a terminal."""

import locale
import multiprocessing
import os
import subprocess
import sys
import traceback
from contextlib import suppress
from pathlib import Path

from platformdirs import user_documents_path

from ucheval.cli import main, prepare_process
from ucheval.cli.arguments import COMMANDS
from ucheval.system.desktop import has_no_window, run_in_terminal
from ucheval.system.messages import set_message_language, tr


def system_language() -> str:
    name = next(filter(None, map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if not name and sys.platform == "win32":
        import ctypes

        name = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    elif not name and sys.platform == "darwin":
        name = subprocess.run(["/usr/bin/defaults", "read", "-g", "AppleLocale"], capture_output=True).stdout.decode()
    return name[:2].lower()


def _program_folder() -> Path:
    """Returns the program's folder. Nothing may be written into a macOS app, so there it is one among the documents."""
    folder = Path(sys.executable).parent
    return user_documents_path() / "ucheval" if folder.match("*.app/Contents/MacOS") else folder


def _project_near(home: Path) -> Path | None:
    """Finds a project for the program to open.

    It may be the program's folder, the one above, one beside either, or one that the desk has made.
    """
    made_at_the_desk = sorted((user_documents_path() / "ucheval").glob("*/"))
    candidates = [home, home.parent]
    candidates += sorted(home.glob("*/"))
    candidates += sorted(home.parent.glob("*/"))
    candidates += made_at_the_desk
    return next((folder for folder in candidates if os.path.isfile(folder / "ucheval.yml")), None)


def _open_project_or_new_edition(project: Path | None) -> int:
    """Opens the desk when nothing was dropped.

    A new edition goes among the documents, since the program's own folder is thrown away with it one day.
    """
    folder = project or user_documents_path() / "ucheval" / "edition"
    folder.mkdir(parents=True, exist_ok=True)
    return main([str(folder)])


def start() -> int:
    """Runs the downloaded program, in a terminal window that stays open, and returns the exit code."""
    multiprocessing.freeze_support()
    prepare_process()
    set_message_language("system", system_language())
    arguments = sys.argv[1:]
    was_typed = any(word in COMMANDS or word.startswith("-") for word in arguments)
    if not was_typed and has_no_window() and run_in_terminal([sys.executable, *arguments]):
        return 0
    try:
        project = None if was_typed else _project_near(_program_folder())
        project_option = [f"--project={project}"] if project else []
        code = main(project_option + arguments) if arguments else _open_project_or_new_edition(project)
    except Exception:  # This is a fault of ours, which the user can report only if the window stays.
        traceback.print_exc()
        code = 1
    # Its window would close with it. Whoever types a command has a window that stays.
    if not was_typed and sys.stdin and sys.stdin.isatty():
        with suppress(EOFError, KeyboardInterrupt, OSError):
            print(tr("Press Enter to close this window."), end=" ", flush=True)
            input()
    return code
