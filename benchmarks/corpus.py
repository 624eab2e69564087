"""Generates a corpus of made-up words that is shaped like a real edition."""

import random
from itertools import accumulate
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import PatternFill

SERMONS = 52
ROWS = 1_250
LEMMAS = 3_200

_FILL = PatternFill("solid", fgColor="FFFF00")


def _stems(chance: random.Random, consonants: str, vowels: str, count: int) -> list[str]:
    stems: dict[str, None] = {}
    while len(stems) < count:
        syllables = (chance.choice(consonants) + chance.choice(vowels) for _ in range(chance.randint(2, 4)))
        stems["".join(syllables) + chance.choice(consonants)] = None
    return list(stems)


def generate(folder: Path, scale: float = 1) -> None:
    """Writes the made-up tables into the folder. `scale` multiplies both the rows and the lemmas."""
    chance = random.Random(1)
    count = round(LEMMAS * scale)
    slavonic = _stems(chance, "бвгдклмнпрст", "аеиоъьѣѧ", count)
    greek = _stems(chance, "βγδκλμνπρστ", "αεηιοω", count)
    zipf = list(accumulate(1 / (rank + 2) for rank in range(count)))

    def pick() -> int:
        return chance.choices(range(count), cum_weights=zipf)[0]

    folder.mkdir(parents=True, exist_ok=True)
    for sermon in range(max(1, round(SERMONS * scale))):
        workbook = openpyxl.Workbook(write_only=True)
        sheet = workbook.create_sheet()
        for line in range(round(ROWS / 3.4)):
            address = f"{sermon:02}/{sermon * 5 + line // 84 + 1}{'abcd'[line // 21 % 4]}{line % 21 + 1:02}"
            ranks = [pick() for _ in range(3)]
            words = [slavonic[rank] + chance.choice(("ъ", "а", "оу", "ѣ", "омь")) for rank in ranks]
            for position, (rank, word) in enumerate(zip(ranks, words, strict=True)):
                other = greek[rank if chance.random() < 0.85 else pick()]
                row: dict[int, Any] = {
                    4: address,
                    5: word,
                    6: " ".join(words),
                    7: slavonic[rank] + "ъ",
                    12: other + "ος",
                }
                row[11] = other + chance.choice(("ος", "ου", "ῳ", "ον"))
                if chance.random() < 0.07:
                    stem = slavonic[pick()]
                    row |= {0: f"{stem}а {chance.choice(('W', 'GH', 'WGH'))}", 1: stem + "ъ"}
                if chance.random() < 0.08:
                    stem = greek[pick()]
                    row |= {16: f"{stem}ου {chance.choice(('Cs', 'Ch', 'MPbPa'))}", 17: stem + "ος"}
                if position == 1 and chance.random() < 0.4:
                    article = {
                        4: address,
                        5: "ₓ",
                        7: "ₓ",
                        11: _coloured_cell(sheet, "τοῦ"),
                        12: "ὁ",
                        14: _coloured_cell(sheet, None),
                    }
                    sheet.append([article.get(column) for column in range(15)])
                    row[11] = _coloured_cell(sheet, row[11])
                sheet.append([row.get(column) for column in range(18)])
        workbook.save(folder / f"{sermon:03}.xlsx")


def _coloured_cell(sheet: Any, text: str | None) -> Any:
    cell = WriteOnlyCell(sheet, text)
    cell.fill = _FILL
    return cell
