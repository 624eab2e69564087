"""A project under review, as the tests need it."""

from pathlib import Path

import openpyxl
from helpers import JOHN, JOHN_GREEK, WORD, made_once, run, save, settings, transcription
from openpyxl.utils import column_index_from_string

from ucheval.prepare.teachers import Teachers
from ucheval.project.project import open_project
from ucheval.review.actions import Action, decision_for
from ucheval.review.proposals import propose
from ucheval.review.review import Review, SermonFiles
from ucheval.review.suggesting import Suggesting

TABLE = Path("tables/05.xlsx")


def column(letter):
    return column_index_from_string(letter) - 1


@made_once
def make_homily():
    """A table as `extract` and `align` leave it."""
    settings("tables: [tables]")
    Path("sources").mkdir()
    Path("sources/05.txt").write_text(JOHN_GREEK, encoding="utf-8")
    save(f"{WORD}\nE=1/5a5 | F=тьма | H=тьма | L=σκοτία | M=σκοτία", "tables/01.xlsx")
    run("extract", transcription("05.docx", JOHN), "-o", "tables")
    run("align", TABLE, "--greek", "sources/05.txt", "-o", "aligned.xlsx")
    Path("aligned.xlsx").replace(TABLE)


def new_review(suggesting=None):
    """The review as a desk has it that has just been started."""
    project = open_project([], None)
    sources = list(Path("sources").glob("*.txt"))
    files = {path.name: SermonFiles(path, sources) for path in Path("tables").glob("*.xlsx")}

    def make_suggesting():
        return suggesting or Suggesting(Teachers(list(project.load()[0].phrases)), project.edition)

    return Review(project.edition, files, make_suggesting)


def opened():
    review = new_review()
    return review, review.sermon(TABLE.name)


def word(sermon, text):
    return next(row for row in sermon.rows if row.text(column("F")) == text)


def act(review, sermon, name, row, to=None, **further):
    """Does what a key does on the page, with the proposals that the page would show."""
    review.suggesting.learn(sermon)
    proposed = propose(sermon, sermon.positions.get(row.key, 0), review.suggesting)
    action = Action(name, row.key, to.key if to else "", **further)
    review.decide(sermon, decision_for(action, proposed, review.suggesting))


def shown(review, sermon, position=0):
    """The sermon with the proposals around a row."""
    review.suggesting.learn(sermon)
    return propose(sermon, position, review.suggesting).shown


def type_in(review, sermon, row, letter, text):
    act(review, sermon, "text", row, column=column(letter), text=text)


def edited(change, path=TABLE):
    """Changes the table as an editor does in Excel."""
    workbook = openpyxl.load_workbook(path)
    change(workbook.active)
    workbook.save(path)
