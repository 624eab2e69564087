"""One spelling for what the tables type in several ways."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\ufeff"
# NFKC would do these too, but it also turns the mark ₓ into x.
_GREEK_SYMBOLS = {"ϕ": "φ", "ϑ": "θ", "ϰ": "κ", "ϐ": "β", "ϱ": "ρ", "ϵ": "ε", "µ": "μ"}
_APOSTROPHES = dict.fromkeys("\u02bc\u2018\u201b\u1fbd\u1fbf\u00b4\u1ffd\u2032\uff07", "’")
# XML cannot hold control characters, so each becomes its visible picture.
_CONTROLS = {chr(code): chr(0x2400 + code) for code in range(0x20) if chr(code) not in "\t\n\r\v\f"}
_NO_CHARACTERS = dict.fromkeys(map(chr, [*range(0x7F, 0x85), *range(0x86, 0xA0), 0xFFFE, 0xFFFF]), "\ufffd")
_RESPELLED = str.maketrans(dict.fromkeys(_INVISIBLE, "") | _GREEK_SYMBOLS | _APOSTROPHES | _CONTROLS | _NO_CHARACTERS)
_SMOOTH, _ROUGH, _ACUTE, _GRAVE, _CIRCUMFLEX = "\u0313\u0314\u0301\u0300\u0342"
# What is typed before a Greek capital, and the marks that it stands for.
_BEFORE_CAPITAL = {
    **dict.fromkeys("\u1fbf\u1fbd\u02bc", _SMOOTH), **dict.fromkeys("\u1ffe\u02bd", _ROUGH),
    **dict.fromkeys("\u0384\u1ffd\u00b4", _ACUTE), "\u1fef": _GRAVE, "\u1fc0": _CIRCUMFLEX,
    "῎": _SMOOTH + _ACUTE, "῍": _SMOOTH + _GRAVE, "῏": _SMOOTH + _CIRCUMFLEX,
    "῞": _ROUGH + _ACUTE, "῝": _ROUGH + _GRAVE, "῟": _ROUGH + _CIRCUMFLEX,
}  # fmt: skip
_MARKED_CAPITAL = re.compile(rf"(?<![\w\u0300-\u036f])([{''.join(_BEFORE_CAPITAL)}]{{1,2}})([ΑΕΗΙΟΥΩΡΆΈΉΊΌΎΏᾼῌῼ])")
MATHS_FOR_GREEK = str.maketrans("∆∑∏", "ΔΣΠ")
_SURROGATE = re.compile("[\ud800-\udfff]")
_MARK_LOOKALIKES = re.compile(r"(?<!\S)(?:([∅ø⌀])|[oOоο]m\.)(?!\S)")
_TO_LATIN = str.maketrans(
    "АВСЕНІЈКМОРЅТХУԜасԁеһіјкорѕхуΑΒΕΖΗΙΚΜΝΟΡΤΥΧϹαοϲ",
    "ABCEHIJKMOPSTXYWacdehijkopsxyABEZHIKMNOPTYXCaoc",
)

RAISED_DIGITS, LOWERED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
PRIVATE_USE = re.compile("[\ue000-\uf8ff\U000f0000-\U0010ffff]")
CONTROL_PICTURE = re.compile("[\u2400-\u241f\ufffd]")


def clean(text: str, private_use: Mapping[int, str] | None = None) -> str:
    """Returns a cell's text in standard, composed Unicode with single spaces."""
    if private_use:
        text = text.translate(private_use)
    text = _MARKED_CAPITAL.sub(_capital_with_marks, text)
    text = " ".join(_SURROGATE.sub("\ufffd", text).translate(_RESPELLED).split())
    text = _MARK_LOOKALIKES.sub(lambda found: "Ø" if found[1] else "om.", text)
    return unicodedata.normalize("NFC", text)


def _capital_with_marks(match: re.Match[str]) -> str:
    """Puts the breathing and the accent that were typed before a Greek capital onto that capital."""
    capital = unicodedata.normalize("NFD", match[2])
    return capital[0] + "".join(_BEFORE_CAPITAL[sign] for sign in match[1]) + capital[1:]


def lemma_spelling(text: str) -> str:
    """Replaces a typewriter apostrophe and a mathematical ∆, ∑ or ∏ in a lemma, where they would split the entry.

    Words keep these signs as they were typed.
    """
    return text.replace("'", "’").translate(MATHS_FOR_GREEK)


def to_latin(text: str) -> str:
    """Replaces the Cyrillic and Greek letters that look Latin with the Latin ones, as sigla and addresses mean them."""
    return text.translate(_TO_LATIN)


def code_point(letter: str) -> str:
    return f"U+{ord(letter):04X}"


def word_set(texts: Iterable[str]) -> frozenset[str]:
    """Returns the words of a list as a set, so that their order and the commas between them do not count."""
    return frozenset(word for text in texts for word in clean(text).replace(",", " ").split())
