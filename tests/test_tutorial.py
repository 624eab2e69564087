"""Follows docs/tutorial.md at the desk. The files, commands, buttons, keys and results are all read from that page."""

import re
import shlex
import shutil
import zipfile
from pathlib import Path

import docx
from helpers import ROOT, run
from playwright.sync_api import expect
from running_desk import serving

DOCS = ROOT / "docs"
TUTORIAL = (DOCS / "tutorial.md").read_text(encoding="utf-8")
EDITION = Path(re.search(r"an empty folder called `(.+?)`", TUTORIAL)[1])
STEPS = re.findall(r"^\d+\. (.*(?:\n   .*)*)", TUTORIAL, re.MULTILINE)
FILE = r"\[[^\]]+\]\((tutorial/[^)]+)\)"
KEY_NAMES = {"Ctrl+S": "Control+s", "↓": "ArrowDown"}
PATIENCE = 120_000  # milliseconds


def choose(page, name):
    button = page.get_by_role("button", name=name, exact=True)
    link = page.get_by_role("link", name=name, exact=True)
    button.or_(link).first.click()


def fill_in(page, label, lines):
    page.get_by_label(label).fill("\n".join(re.findall(r"`(.+?)`", lines)))


def pick_file(page, label, file):
    page.get_by_label(label).set_input_files(DOCS / file)


def select(page, label, value):
    page.get_by_label(label).select_option(value)


def copy_file(page, file, folder):
    (EDITION / folder).mkdir()
    shutil.copy(DOCS / file, EDITION / folder)


def press(page, key):
    page.wait_for_load_state()
    page.keyboard.press(KEY_NAMES.get(key, key.lower() if len(key) == 1 else key))


def type_text(page, text):
    page.keyboard.type(text)


def click_word(page, language, word):
    words = page.locator(".word .form" if language == "Slavonic" else "#passage span")
    words.filter(has_text=re.compile(f"^{word}$")).click()


def see(page, text):
    """Only what is visible counts. Headings are shown in capitals, so case does not."""
    expect(page.locator("body")).to_contain_text(text, use_inner_text=True, ignore_case=True, timeout=PATIENCE)


# Each wording that a step may use, with what the reader does on reading it.
ACTIONS = {
    r'[Cc]hoose "(.+?)"': choose,
    r'Under "([^"]+)", type ((?:`[^`]+`(?:, | and )?)+)': fill_in,
    rf'Under "([^"]+)", pick {FILE}': pick_file,
    r'Under "([^"]+)", select `(.+?)`': select,
    rf"copy {FILE} into a new folder `(.+?)`": copy_file,
    r"\*\*(.+?)\*\*": press,
    r'(?<!", )[Tt]ype `(.+?)`': type_text,
    r"[Cc]lick the (Slavonic|Greek) `(.+?)`": click_word,
    r"“(.+?)”": see,
}


def actions_in(step):
    """Returns what a step tells the reader to do, in the order of its words."""
    step = " ".join(step.split())
    found = {}
    for wording, action in ACTIONS.items():
        for match in re.finditer(wording, step):
            found[match.start()] = (action, match.groups())
    return [found[position] for position in sorted(found)]


def blocks(kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", TUTORIAL, re.MULTILINE | re.DOTALL)


def test_every_step_of_the_tutorial_is_one_that_can_be_followed():
    assert len(STEPS) > 20
    assert [step for step in STEPS if not actions_in(step)] == []


def test_the_tutorial_leads_to_the_entries_and_the_files_that_it_promises(browser):
    first_command, *later_commands = [shlex.split(line, comments=True) for line in "".join(blocks("sh")).splitlines()]
    assert first_command == ["ucheval", "serve", "--open"]  # The test opens a browser of its own.
    EDITION.mkdir()
    with serving(cwd=EDITION) as url, browser.new_context() as context:
        page = context.new_page()
        page.set_default_timeout(PATIENCE)
        page.goto(f"{url}desk/")
        for step in STEPS:
            for action, arguments in actions_in(step):
                action(page, *arguments)

    for file in re.findall(r"`((?:tables|out|site)/[\w.-]+)`", TUTORIAL):
        assert (EDITION / file).is_file()
    with zipfile.ZipFile(EDITION / "out" / "site.zip") as site:
        assert "index.html" in site.namelist()

    printed = "".join(run(*command[1:], cwd=EDITION).stdout for command in later_commands)
    index = docx.Document(str(EDITION / "out" / "index-sla.docx"))
    in_word = "".join(index.element.xpath("//w:t/text()"))
    entries = "".join(blocks("text")).strip().split("\n\n")
    assert len(entries) > 1
    for entry in entries:
        assert f"\n{entry}\n" in printed
        assert entry.splitlines()[0] in in_word.replace("\u00a0", " ")
