"""No decision is lost or misplaced while it waits, whatever happens to the table, the draft or the desk."""

import os
import random
import shutil
from collections import Counter
from pathlib import Path

import openpyxl
import pytest
from helpers import cells, run, save, settings, trials
from reviewing import TABLE, column, edited, make_homily, new_review, opened, type_in, word

from ucheval.review import decisions, linking, seen
from ucheval.review.describing import describe_set_aside
from ucheval.review.draft import Draft
from ucheval.system import drafts
from ucheval.system.locks import Locked

TWINS = "E=5/1a1 | F=бѣ\nE=5/1a1 | F=и\nE=5/1a1 | F=свѣтъ\nE=5/1a1 | F=и\nE=5/1a1 | F=тьма"


def table_of(rows):
    settings("tables: [tables]")
    save(rows, TABLE)
    return opened()


def set_aside_labels(review):
    return [found.change.label for found in review.set_aside()]


@pytest.mark.parametrize("rows", [TWINS, "E=5/1a1 | F=бѣ\nE=5/1a1 | F=и\nE=5/1a1 | F=и"])
@pytest.mark.parametrize("change", [lambda sheet: sheet.delete_rows(2), lambda sheet: sheet.cell(2, 6, "иже")])
def test_a_twin_does_not_get_the_lemma_of_a_row_that_was_deleted_or_respelled(rows, change):
    review, sermon = table_of(rows)
    type_in(review, sermon, sermon.rows[1], "H", "и conj.")
    edited(change)
    review.save()
    assert not any(lemma for (lemma,) in cells(TABLE, "H"))
    assert set_aside_labels(new_review()) == ["5/1a1 и"]


def test_the_twin_that_stays_keeps_its_decision():
    review, sermon = table_of(TWINS)
    type_in(review, sermon, sermon.rows[3], "H", "и pron.")
    edited(lambda sheet: sheet.delete_rows(2))
    review.save()
    assert cells(TABLE, "FH") == [("бѣ", None), ("свѣтъ", None), ("и", "и pron."), ("тьма", None)]


def test_an_open_workbook_keeps_the_draft_and_a_saved_one_sets_aside_only_what_changed():
    make_homily()
    review, sermon = opened()
    type_in(review, sermon, word(sermon, "свѣтъ"), "H", "свѣтъ²")
    type_in(review, sermon, word(sermon, "тьмѣ"), "H", "тьма²")
    Path("tables/~$05.xlsx").touch()
    with pytest.raises(Locked):
        review.save()
    Path("tables/~$05.xlsx").unlink()
    edited(lambda sheet: sheet.cell(4, 8, "мракъ"))
    new_review().save()
    assert cells(TABLE, "H")[1:4:2] == [("свѣтъ²",), ("мракъ",)]
    assert set_aside_labels(new_review()) == ["5/2b1 тьмѣ"]


def test_neither_half_of_a_relink_is_saved_without_the_other():
    make_homily()
    review, sermon = opened()
    review.decide(sermon, linking.link(sermon, word(sermon, "тьма"), sermon.passage.index("φῶς"), review.suggesting))
    type_in(review, sermon, word(sermon, "тьма"), "M", "φάος")
    edited(lambda sheet: sheet.cell(2, 8, "свѣтило"))
    review.save()
    assert [row for row in cells(TABLE, "FL") if row[1] == "φῶς"] == [("свѣтъ", "φῶς")]
    assert len(review.set_aside()) == 3


def test_decisions_outlast_new_suggestions():
    make_homily()
    review, sermon = opened()
    review.decide(sermon, decisions.accept_line(sermon, sermon.rows[0]))
    source = Path("sources/05.txt")
    source.write_text(source.read_text(encoding="utf-8").replace("φῶς", "φέγγος"), encoding="utf-8")
    assert "Not yet saved into the tables: 1 decision" in run("align", TABLE, "--write").stdout
    review.save()
    assert cells(TABLE, "L")[1] == ("φῶς",)
    assert review.set_aside() == []


def test_a_draft_that_was_cut_off_keeps_its_other_decisions_and_that_line():
    review, sermon = table_of(TWINS)
    type_in(review, sermon, sermon.rows[0], "H", "бꙑти")
    draft = review.draft.path
    draft.write_bytes(draft.read_bytes() + b'{"step": "cut of')
    review, sermon = opened()
    type_in(review, sermon, sermon.rows[1], "H", "и")
    new_review().save()
    assert cells(TABLE, "H")[:2] == [("бꙑти",), ("и",)]
    assert draft.read_bytes().strip() == b'{"step": "cut of'


def test_the_draft_is_in_plain_sight_and_goes_once_it_is_saved():
    review, sermon = table_of(TWINS)
    type_in(review, sermon, sermon.rows[0], "H", "бꙑти")
    assert [path.parent.name for path in Path().rglob("*.jsonl")] == ["unsaved-decisions"]
    assert "Not yet saved into the tables: 1 decision" in run("docx", "--keep-going").stderr
    review.save()
    assert not Path("unsaved-decisions").exists()


def test_decisions_follow_a_renamed_table_and_are_listed_for_a_removed_one():
    review, sermon = table_of(TWINS)
    type_in(review, sermon, sermon.rows[0], "H", "бꙑти")
    TABLE.replace("elsewhere.xlsx")
    save("E=6/1a1 | F=бѣ", "tables/06.xlsx")
    review = new_review()
    review.save()
    assert set_aside_labels(review) == ["5/1a1 бѣ"]
    Path("elsewhere.xlsx").replace("tables/05 Богоявление.xlsx")
    new_review().save()
    assert cells("tables/05 Богоявление.xlsx", "H")[0] == ("бꙑти",)


def test_a_conflict_copy_of_the_draft_is_told_and_can_be_taken_over():
    review, sermon = table_of(TWINS)
    type_in(review, sermon, sermon.rows[0], "H", "бꙑти")
    earlier = review.draft.path.read_bytes()
    type_in(review, sermon, sermon.rows[1], "H", "и")
    copy = review.draft.path.replace(review.draft.path.with_stem("Copy of the draft (conflicted)"))
    review.draft.path.write_bytes(earlier)
    assert "2 decisions in Copy of the draft (conflicted).jsonl" in run("docx", "--keep-going").stderr
    review.take_over(copy)
    assert len(review.draft.steps) == 2
    review.save()
    assert cells(TABLE, "H")[:2] == [("бꙑти",), ("и",)]
    assert drafts.waiting_drafts(Path()) == []


def test_what_was_taken_back_can_be_redone_until_something_else_is_decided():
    review, sermon = table_of(TWINS)
    type_in(review, sermon, sermon.rows[0], "H", "бꙑти")
    review.take_back(sermon.name)
    assert review.redo(sermon.name)
    assert sermon.rows[0].text(column("H")) == "бꙑти"
    review.take_back(sermon.name)
    type_in(review, sermon, sermon.rows[1], "H", "и")
    assert review.redo(sermon.name) is None


def test_a_key_from_a_page_that_is_out_of_date_finds_its_word_or_is_refused():
    review, sermon = table_of(f"{TWINS}\nE=5/1a2 | F=и")
    edited(lambda sheet: sheet.delete_rows(2))
    now = review.sermon(TABLE.name)
    assert seen.present_keys(sermon, now)["6"] == "5"
    assert seen.is_as_shown(sermon, ["6"], now, ["5"])
    assert "2" not in seen.present_keys(sermon, now)
    assert not seen.is_as_shown(sermon, ["3"], now, ["2"])


class Killed(BaseException):
    pass


def save_until_killed(review, writes_before_the_kill, monkeypatch):
    """From the kill on, no file is replaced or removed, so that no clearing up can help."""
    left = [writes_before_the_kill]

    def counted(act):
        def act_unless_killed(*arguments, **options):
            left[0] -= 1
            if left[0] < 0:
                raise Killed
            return act(*arguments, **options)

        return act_unless_killed

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", counted(os.replace))
        patch.setattr(Draft, "_write", counted(Draft._write))
        try:
            review.save()
        except Killed:
            return True
    return False


class Trial:
    """Editors at two desks and in Excel. Each row's identity is kept apart from the table, where no matching can see it."""

    WORDS = ("и", "и", "же", "бѣ", "свѣтъ")

    def __init__(self, seed, suggesting, monkeypatch):
        self.chance, self.suggesting, self.monkeypatch = random.Random(seed), suggesting, monkeypatch
        rows = [(f"5/1a{line}", self.chance.choice(self.WORDS)) for line in range(1, 5) for _ in range(5)]
        save("\n".join(f"E={address} | F={text}" for address, text in rows), TABLE)
        self.identities = list(range(len(rows)))  # Of the rows that have a word of the translation, from the top.
        self.desks = [new_review(suggesting), new_review(suggesting)]
        self.lemmas, self.added = {}, {}  # By the text that a decision writes, the identity of its row.
        self.deleted_lemmas = set()
        self.edited_lines = set()

    def decide(self):
        review = self.chance.choice(self.desks)
        sermon = review.sermon(TABLE.name)
        rows = [row for row in sermon.rows if row.text(column("F")) != "om."]
        position = self.chance.randrange(len(rows))
        free_places = [place for place, text in enumerate(sermon.passage) if text not in self.added]
        if self.chance.random() < 0.3 and free_places:
            self.added[sermon.passage[free_places[0]]] = self.identities[position]
            review.decide(
                sermon, linking.add_row_for_source_word(sermon, rows[position], free_places[0], "om.", self.suggesting)
            )
        elif self.identities[position] not in self.lemmas.values():
            lemma = "лема" + "а" * len(self.lemmas)
            self.lemmas[lemma] = self.identities[position]
            type_in(review, sermon, rows[position], "H", lemma)

    def edit_in_excel(self):
        """Each line is edited once at most, and never so that another edit would have given the same table."""
        new_review().sermon(TABLE.name)  # Whoever opens the project after a kill has its files put back.
        before = cells(TABLE, "EFHL")
        rows = [[row, None] for row in before]
        with_a_word = [row for row in rows if row[0][1] != "om."]
        for row, identity in zip(with_a_word, self.identities, strict=True):
            row[1] = identity
        chosen = self.chance.choice(with_a_word)
        address = chosen[0][0]
        if address in self.edited_lines:
            return
        position = rows.index(chosen)
        target = self.chance.choice([number for number, row in enumerate(rows) if row[0][0] == address])
        kind = self.chance.choice(["insert", "delete", "move", "respell"])
        if kind == "insert":
            rows.insert(target, [(address, chosen[0][1], None, None), object()])
        elif kind == "move":
            rows.insert(target, rows.pop(position))
        elif kind == "respell":
            chosen[0] = (address, f"{chosen[0][1]}ъ", *chosen[0][2:])
        else:
            self.deleted_lemmas.add(rows.pop(position)[0][2])
        if [row for row, _ in rows] == before:
            return
        self.edited_lines.add(address)
        self.identities = [identity for row, identity in rows if row[1] != "om."]
        book = openpyxl.Workbook()
        for number, (row, _) in enumerate(rows, 1):
            for letter, text in zip("EFHL", row, strict=True):
                book.active[f"{letter}{number}"] = text
        book.save(TABLE)

    def save(self):
        number = self.chance.randrange(len(self.desks))
        if save_until_killed(self.desks[number], self.chance.randrange(8), self.monkeypatch):
            self.desks[number] = new_review(self.suggesting)

    def check(self):
        review = new_review(self.suggesting)
        review.save()
        saved = cells(TABLE, "FHL")
        listed = Counter(cell.text for found in review.set_aside() for cell in found.change.cells.values())
        lemmas = [lemma for text, lemma, _ in saved if text != "om."]
        landed = [(lemma, identity) for lemma, identity in zip(lemmas, self.identities, strict=True) if lemma]
        assert [pair for pair in landed if pair not in self.lemmas.items()] == []
        for lemma in self.lemmas.keys() - self.deleted_lemmas:
            assert lemmas.count(lemma) + listed[lemma] == 1, lemma
        for source in self.added:
            assert [row[2] for row in saved].count(source) + bool(listed[source]) == 1, source
        return len(landed), len(self.lemmas)


@pytest.mark.parametrize("times", trials(4, 12))
def test_each_decision_lands_on_its_own_word_exactly_once_or_is_listed(monkeypatch, times):
    settings("tables: [tables]")
    Path("sources").mkdir()
    Path("sources/05.txt").write_text("καὶ τὸ φῶς ἐν τῇ σκοτίᾳ φαίνει αὐτὸ οὐ κατέλαβεν", encoding="utf-8")
    save(TWINS, TABLE)
    suggesting = new_review().suggesting
    landed = made = 0
    for seed in range(times):
        for folder in ("earlier-versions", "unsaved-decisions"):
            shutil.rmtree(folder, ignore_errors=True)
        trial = Trial(seed, suggesting, monkeypatch)
        for act in trial.chance.choices([trial.decide, trial.edit_in_excel, trial.save], weights=[6, 2, 1], k=24):
            act()
        landed_now, made_now = trial.check()
        landed, made = landed + landed_now, made + made_now
    assert landed > 0.7 * made  # Listing them all would be safe, and of no use.


def test_renaming_knows_of_a_waiting_draft():
    review, sermon = table_of("E=5/1a1 | F=бѣ | H=бꙑти\nE=5/1a1 | F=бѣаше\nE=5/1a2 | F=и | H=и")
    type_in(review, sermon, sermon.rows[1], "H", "бꙑти")
    assert "Not yet saved into the tables: 1 decision" in run("rename", "и", "иже").stdout
    assert "Save them at the desk first" in run("rename", "бꙑти", "быти", "--write", code=1).stderr
    assert cells(TABLE, "H")[0] == ("бꙑти",)


def test_a_copy_of_a_draft_that_was_saved_since_adds_no_row_twice_and_lists_nothing():
    make_homily()
    review, sermon = opened()
    for source in ("τὸ", "τῇ"):
        review.decide(
            sermon,
            linking.add_row_for_source_word(
                sermon, sermon.rows[0], sermon.passage.index(source), "om.", review.suggesting
            ),
        )
    type_in(review, sermon, word(sermon, "тьмѣ"), "H", "тьма")
    copy = Path(shutil.copy(review.draft.path, review.draft.path.with_stem("made on LAPTOP")))
    review.save()
    saved = TABLE.read_bytes()
    review.take_over(copy)
    assert review.set_aside() == []
    review.save()
    assert TABLE.read_bytes() == saved


def test_what_is_set_aside_names_its_action_and_its_cause():
    make_homily()
    review, sermon = opened()
    review.decide(
        sermon,
        linking.add_row_for_source_word(sermon, sermon.rows[0], sermon.passage.index("φῶς"), "om.", review.suggesting),
    )
    edited(lambda sheet: sheet.merge_cells("Y1:Y2"))
    review.save()
    (line,) = describe_set_aside(review.set_aside())
    assert "5/2b1 и: a new row beside it, with" in line
    assert "5/2b1 свѣтъ: L, M empty. The workbook now has" in line
