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
_BREATHING_BEFORE_CAPITAL = re.compile(r"(?<!\w)([\u1fbf\u1ffe])([ΑΕΗΙΟΥΩΡ])")
_BREATHINGS = {"\u1fbf": "\u0313", "\u1ffe": "\u0314"}
_SURROGATE = re.compile("[\ud800-\udfff]")
_MARK_LOOKALIKES = re.compile(r"(?<!\S)(?:([∅ø⌀])|[oOоο]m\.)(?!\S)")
_TO_LATIN = str.maketrans(
    "АВСЕНІЈКМОРЅТХУԜасԁеһіјкорѕхуΑΒΕΖΗΙΚΜΝΟΡΤΥΧϹαοϲ",
    "ABCEHIJKMOPSTXYWacdehijkopsxyABEZHIKMNOPTYXCaoc",
)

RAISED_DIGITS, LOWERED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
PRIVATE_USE = re.compile("[\ue000-\uf8ff\U000f0000-\U0010ffff]")
CONTROL_PICTURE = re.compile("[\u2400-\u241f\ufffd]")
CYRILLIC = re.compile("[\u0400-\u0482\u048a-\u052f\u1c80-\u1c88\ua640-\ua66e\u2c00-\u2c5f]")
GREEK = re.compile("[\u0386\u0388-\u03ff\u1f00-\u1ffc]")


def clean(text: str, private_use: Mapping[int, str] | None = None) -> str:
    """A cell's text in standard, composed Unicode with single spaces."""
    if private_use:
        text = text.translate(private_use)
    text = _BREATHING_BEFORE_CAPITAL.sub(lambda found: found[2] + _BREATHINGS[found[1]], text)
    text = " ".join(_SURROGATE.sub("\ufffd", text).translate(_RESPELLED).split())
    text = _MARK_LOOKALIKES.sub(lambda found: "Ø" if found[1] else "om.", text)
    return unicodedata.normalize("NFC", text)


def lemma_spelling(text: str) -> str:
    """Words keep a typewriter apostrophe as typed; in a lemma it would split the entry."""
    return text.replace("'", "’")


def to_latin(text: str) -> str:
    """Cyrillic and Greek letters that look Latin, as they are meant in sigla and addresses."""
    return text.translate(_TO_LATIN)


def code_point(letter: str) -> str:
    return f"U+{ord(letter):04X}"


def word_set(texts: Iterable[str]) -> frozenset[str]:
    """The words of a list, however it is divided and ordered."""
    return frozenset(word for text in texts for word in clean(text).replace(",", " ").split())
