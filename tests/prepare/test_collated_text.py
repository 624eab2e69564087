"""Words of a text are changed at random. Collated and confirmed, the table must give the changed text back."""

import random
from pathlib import Path

import openpyxl
import pytest
from helpers import SLAVONIC, cells, clean_load, run, save
from openpyxl.styles import Font

from ucheval.prepare.variants.anchors import is_a_copy_of
from ucheval.table.suggestion_notes import parse_note

SYLLABLES = [consonant + vowel for consonant in "бгдклмнпрт" for vowel in "аиѹ"]
PARTICLES = ["же", "бо", "ли", "не", "да"]
FORMULA = ["тако", "рече", "господь", "къ", "намъ"]


def some_words(chance, count):
    words = []
    while len(words) < count:
        kind = chance.random()
        if kind < 0.02:
            words += FORMULA
        elif kind < 0.25:
            words.append(chance.choice(PARTICLES))
        else:
            words.append("".join(chance.choices(SYLLABLES, k=chance.randint(2, 4))))
    return words[:count]


def random_table(chance, words):
    """The rows, and for each witness its text as the table has it: by row, the words and whether they are confirmed."""
    rows, texts = [], {"W": [], "G": []}
    left = list(words)
    while left:
        kind, word, address = chance.random(), left.pop(0), f"E=1/5a{len(rows) // 6 + 1}"
        lemma = word
        if kind < 0.05 and left:
            word += " " + left.pop(0)
        fill = "#" if len(rows) % 17 in (3, 4, 5) else ""
        row, readings = f"{address} | F{fill}={word} | H={lemma} | L=λόγος | M=λόγος", {}
        if 0.1 < kind < 0.16:
            witness, other = chance.choice("WG"), some_words(chance, 1)[0]
            typed, read = chance.choice([(other, other), ("om.", ""), (f"+ {other}", f"{word} {other}")])
            row, readings = f"A={typed} {witness} | {row}", {witness: read}
        rows.append(row)
        for witness, text in texts.items():
            text.append((readings.get(witness, word).split(), witness in readings))
        if kind > 0.92:
            rows.append(chance.choice(["", f"{address} | F== | H={lemma}", f"{address} | F=om. | L=δέ | M=δέ"]))
    return "\n".join(rows), texts


def changed(chance, text):
    """A scribe's copy. It keeps what is confirmed and the words near it, since a disagreement there is only told."""
    near_confirmed = {row + step for row, (_, confirmed) in enumerate(text) if confirmed for step in range(-3, 4)}
    rows = [list(words) for words, _ in text]
    gap = chance.randrange(2 * len(rows))
    for row in range(len(rows)):
        kind = chance.random()
        if row in near_confirmed:
            continue
        if gap <= row < gap + 30 or kind < 0.03:
            rows[row] = []
        elif kind < 0.07:
            rows[row] = some_words(chance, 1)
        elif kind < 0.10:
            rows[row].insert(chance.randint(0, len(rows[row])), " ".join(some_words(chance, chance.randint(1, 2))))
        elif kind < 0.13 and row:
            rows[row - 1], rows[row] = rows[row], rows[row - 1]
    return " ".join(word for words in rows for word in words).split()


def confirm_all(table):
    """Takes the italics off the variants, and types in those that wait in a note."""
    book = openpyxl.load_workbook(table)
    for cell in (*book.active["A"], *book.active["B"]):
        cell.font = Font()
        if cell.comment and (waiting := parse_note(cell.comment.text).waiting):
            cell.value, cell.comment = f"{waiting} {cell.value or ''}".strip(), None
            cell.data_type = "s"
    book.save(table)


def text_of(witness, table):
    return " ".join(words for _, words in clean_load(table).text.reading("sla", witness)).split()


def check_round_trip(seed):
    chance = random.Random(seed)
    words = some_words(chance, 150)
    rows, texts = random_table(chance, words)
    table = save(rows)
    copies = {witness: changed(chance, text) for witness, text in texts.items()}
    copies = {witness: copy for witness, copy in copies.items() if is_a_copy_of(copy, words, SLAVONIC)}
    assert copies
    for witness, copy in copies.items():
        Path(f"{witness}.txt").write_text(" ".join(copy), encoding="utf-8")
        done = run("collate", table, "--witness", witness, "--text", f"{witness}.txt", "--write")
        assert "not-collated" not in done.stdout
    collated = table.read_bytes()
    for witness in copies:
        run("collate", table, "--witness", witness, "--text", f"{witness}.txt", "--write")
        assert table.read_bytes() == collated
    confirm_all(table)
    confirmed = cells(table, "AB")
    for witness, copy in copies.items():
        assert text_of(witness, table) == copy
        run("collate", table, "--witness", witness, "--text", f"{witness}.txt", "--write")
        assert cells(table, "AB") == confirmed


@pytest.mark.parametrize("seed", range(1))
def test_a_changed_text_comes_back(seed):
    check_round_trip(seed)


@pytest.mark.thorough
@pytest.mark.parametrize("seed", range(1, 40))
def test_many_changed_texts_come_back(seed):
    check_round_trip(seed)
