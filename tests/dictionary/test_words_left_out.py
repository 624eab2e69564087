"""Where column G shows words that have no row, and which line ends a span."""

import pytest
from helpers import load, save

from ucheval.dictionary.technique import correspondences
from ucheval.model.address import parse_address


def lexicon_of(*rows):
    return load(save("\n".join(rows)))[0]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([("1a1", "въ искони бѣ", "въ искони бѣ")], "въ искони бѣ"),
        ([("1a1", "Въ искони• бѣ (!)", "въ искони бѣ")], "въ искони бѣ"),
        ([("1a1", "въ искони бѣ", "въ бѣ")], "въ … бѣ"),
        ([("1a1", "въ искони", "въ"), ("1a2", "бѣ", "бѣ")], "въ … бѣ"),
        ([("1a1", "въ", "въ"), ("1a2", "искони бѣ", "бѣ")], "въ … бѣ"),
        ([("1a1", "въ иско-", "въ искони"), ("1a2", "ни бѣ", "бѣ")], "въ искони бѣ"),
        ([("1a1", "въискони бѣ", "въ искони бѣ")], "въ искони бѣ"),
        ([("1a1", "въ искони бѣ", "въ исконь бѣ")], "въ исконь бѣ"),
        ([("1a1", "и свѣтъ и тьма", "и и тьма")], "и … и тьма"),
        ([("1a1", "въ искони", "въ"), ("1a1*", "въ искони", "искони")], "въ искони"),
        ([("1a1", "въ искони", "искони"), ("1a1*", "въ искони", "въ")], "… искони … въ"),
        ([("1a1", "въ иско-", "въ"), ("1a2", "въ иско-", "искони")], "въ искони"),
        ([("1a1", "", "въ бѣ")], "въ бѣ"),
    ],
)
def test_words_are_in_a_row_only_if_the_manuscripts_line_has_them_so(lines, expected):
    rows = []
    for address, line, words in lines:
        for word in words.split():
            rows.append(f"E=1/{address} | F={word} | G={line} | H={word} | L=ἐν | M=ἐν")
    text = lexicon_of(*rows).text
    shown = []
    for row in [row for line in text.lines for row in line.rows]:
        if row in text.after_words_left_out:
            shown.append("…")
        shown.append(text.texts["sla"].words("", [row]))
    assert " ".join(shown) == expected


@pytest.mark.parametrize(
    ("span", "last"), [("1/1a1", "1/1a1"), ("1/1a1-3", "1/1a3"), ("1/1a1-5", "1/1a3"), ("1/1a1-2", "1/1a1")]
)
def test_a_span_ends_with_its_last_line_that_has_rows(span, last):
    rows = [f"E=1/1a{line} | F=въ | H=въ | L=ἐν | M=ἐν" for line in (1, 3, 7)]
    assert lexicon_of(*rows).text.last_line(parse_address(span)).text == last


@pytest.mark.parametrize(
    ("row", "kinds"),
    [
        ("A=бꙑше H | B=бꙑти | F=om. | H=om. | M=gramm.", []),
        ("F=Instr. | H=Instr. | L=om. | M=om.", []),
        ("F=Instr. | H=Instr. | L=παρὰ | M=παρά", ["1:1"]),
        ("F=om. | H=om. | L=δέ | M=δέ", ["omitted"]),
    ],
)
def test_only_a_word_is_omitted_or_added(row, kinds):
    found = correspondences(lexicon_of(f"E=1/1a1 | {row}"))
    assert [correspondence.kind for correspondence in found] == kinds
