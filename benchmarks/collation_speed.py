"""Times `ucheval collate` on the first words of a treebank, against a copy in which some are changed at random."""

import argparse
import random
import subprocess
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import openpyxl

from benchmarks.collation_trial import tokens_of
from benchmarks.speed import UCHEVAL, bare_pass
from ucheval.prepare.affinity import Token

_WORDS_IN_A_SERMON = 3_000
_CHANGED = 0.05  # This share of the words are replaced, and as many are left out and added.
_WORDS_IN_A_LINE = 6


def seconds_to_collate(tokens: Sequence[Token], folder: Path) -> float:
    chance = random.Random(1)
    workbook = openpyxl.Workbook()
    copy = []
    for place, (word, lemma) in enumerate(tokens):
        workbook.worksheets[0].append({"E": f"1/1.{place // _WORDS_IN_A_LINE + 1}", "F": word, "H": lemma})
        other = chance.choice(tokens).word
        copy += chance.choices([other, "", f"{word} {other}", word], [_CHANGED, _CHANGED, _CHANGED, 1 - 3 * _CHANGED])
    workbook.save(folder / "table.xlsx")
    (folder / "copy.txt").write_text(" ".join(copy), encoding="utf-8")
    arguments = ["collate", "table.xlsx", "--witness", "W", "--text", "copy.txt", "-o", "out.xlsx", "--force"]
    started = time.perf_counter()
    subprocess.run([*UCHEVAL, *arguments], cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("corpus", type=Path, help="the workbooks by which R is measured")
    options = parser.parse_args()
    tokens = tokens_of(f"{options.treebank}:0:{10 * _WORDS_IN_A_SERMON}")
    texts = {
        "a sermon": tokens[:_WORDS_IN_A_SERMON],
        "ten times as long": tokens,
        "the sermon ten times": tokens[:_WORDS_IN_A_SERMON] * 10,
    }
    unit = bare_pass(options.corpus)
    print(f"R is {unit:.1f} s")
    with tempfile.TemporaryDirectory() as folder:
        for name, text in texts.items():
            seconds = seconds_to_collate(text, Path(folder))
            print(f"{name}: {seconds:.1f} s, {seconds / unit:.2f} R")


if __name__ == "__main__":
    main()
