"""Times the review's keys in Chromium, from each key to its result on the screen."""

import argparse
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

_UCHEVAL = [sys.executable, "-m", "ucheval"]
# A decision has been answered when the count of those that wait has been written anew.
_TIMER = """(isDecision) => { window.timed = new Promise((done, fail) => addEventListener("keydown", ({timeStamp}) => {
  setTimeout(() => fail(new Error("The key was not answered.")), 10000);
  const shown = () => requestAnimationFrame(() => setTimeout(() => done(performance.now() - timeStamp)));
  const observer = new MutationObserver(() => (observer.disconnect(), shown()));
  isDecision ? observer.observe(document.getElementById("waiting"), {childList: true}) : shown();
}, {once: true, capture: true})); }"""
# These are the keys that are timed, each with whether it is a decision.
_KEYS = {
    "n": False, "ArrowRight": False, "]": False, "Space": True, "o": True, "Control+z": True, "2": True, "q": True,
    "Enter": True,
}  # fmt: skip


def _time_keys(page: Page) -> dict[str, list[float]]:
    times: dict[str, list[float]] = {key: [] for key in _KEYS}
    for _ in range(20):
        for key, is_decision in _KEYS.items():
            page.wait_for_timeout(150)  # A move is followed by a request for its entry, whose answer must not be timed.
            page.evaluate(_TIMER, is_decision)
            page.keyboard.press(key)
            times[key].append(page.evaluate("window.timed"))
    return times


def _wait_for_desk_address(output: Iterable[bytes]) -> str:
    matches = (re.search(r"http\S+/desk/", line.decode()) for line in output)
    return next(match[0] for match in matches if match)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="a table without its source, which is beside it as a .txt file")
    parser.add_argument("finished", type=Path, nargs="*", help="finished tables, whose habits are proposed")
    options = parser.parse_args()
    table = options.table.resolve()
    with tempfile.TemporaryDirectory() as work, sync_playwright() as playwright:
        Path(work, "sources").mkdir()
        Path(work, "ucheval.yml").write_text("tables: [tables]", encoding="utf-8")
        Path(work, "tables").mkdir()
        for finished in options.finished:
            shutil.copyfile(finished, Path(work, "tables", finished.name))
        source = shutil.copy(table.with_suffix(".txt"), Path(work, "sources"))
        subprocess.run(
            [*_UCHEVAL, "align", table, "--greek", source, "-o", f"tables/{table.name}"], cwd=work, check=True
        )
        with subprocess.Popen([*_UCHEVAL, "serve", "--port", "0"], cwd=work, stdout=subprocess.PIPE) as desk:
            try:
                url = _wait_for_desk_address(desk.stdout or ())
                page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
                page.goto(f"{url}review/{table.name}")
                print(f"{page.locator('.word').count():,} words")
                for key, times in _time_keys(page).items():
                    print(f"{key}: median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms")
            finally:
                desk.terminate()


if __name__ == "__main__":
    main()
