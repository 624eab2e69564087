"""The start of the program that is downloaded: by a double click, by a drop, or from a terminal."""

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
from ucheval.system.messages import tr, wish


def system_language() -> str:
    name = next(filter(None, map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if not name and sys.platform == "win32":
        import ctypes

        name = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    elif not name and sys.platform == "darwin":
        name = subprocess.run(["/usr/bin/defaults", "read", "-g", "AppleLocale"], capture_output=True).stdout.decode()
    return name[:2].lower()


def _answer(question: str) -> str | None:
    """None where nobody is there to answer."""
    with suppress(EOFError, KeyboardInterrupt, OSError):
        print(question, end=" ", flush=True)
        return input().strip().lower()
    return None


def _home() -> Path:
    """The program's folder. Nothing may be written into a macOS app, so there it is one among the documents."""
    folder = Path(sys.executable).parent
    return user_documents_path() / "ucheval" if folder.match("*.app/Contents/MacOS") else folder


def _with_nothing_dropped(home: Path) -> int:
    """`home` is the program's folder. The project may be that, the folder above, or one beside either."""
    near = [home, home.parent, *sorted(home.glob("*/")), *sorted(home.parent.glob("*/"))]
    for folder in near:
        if os.path.isfile(folder / "ucheval.yml"):
            return main([str(folder)])
    example = home / "example-edition"
    print(tr("Drop a workbook, a transcription or a project's folder on this program."))
    question = tr("There is no project beside it. Make the example in {folder} and open it? [Y/n]", folder=example)
    if _answer(question) not in ("", "y", "yes", "д", "да"):
        return 0
    return main(["init", str(example), "--example"]) or main([str(example)])


def start() -> int:
    multiprocessing.freeze_support()
    prepare_process()
    wish("system", system_language())
    arguments = sys.argv[1:]
    was_typed = any(word in COMMANDS or word.startswith("-") for word in arguments)
    if not was_typed and has_no_window() and run_in_terminal([sys.executable, *arguments]):
        return 0
    try:
        code = main(arguments) if arguments else _with_nothing_dropped(_home())
    except Exception:  # a fault of ours, which the user can report only if the window stays
        traceback.print_exc()
        code = 1
    # Its window would close with it. Whoever types a command has a window that stays.
    if not was_typed and sys.stdin and sys.stdin.isatty():
        _answer(tr("Press Enter to close this window."))
    return code
