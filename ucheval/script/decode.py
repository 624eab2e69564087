"""Decodes text files as editors save them: in Unicode, or in the Windows code page in which the words make sense."""

import codecs
import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from ucheval.system.messages import tr
from ucheval.system.problems import Problem, failure, quoted

_BYTES_TO_JUDGE_BY = 400_000
_LEAST_PLAUSIBLE_SHARE = 0.5  # A code page is refused if fewer of the words than this make sense in it.
_SPECIAL_BYTE = re.compile(rb"[\x80-\xff]")
_WORD = re.compile(r"[^\W\d_]+")
_NOT_CYRILLIC = re.compile(
    r"[a-z]|^[ъьы]|[бвгджзклмнпрстфхцчшщ](?:й(?!о)|[бвгджзклмнпрстфхцчшщ]{4})|[аеиоуыэюяйгкх]ь|[аеиоуыэюяй]ы|[ђѓљњќћџўґ]"
)
_NOT_GREEK = re.compile(r"[a-z]|ς.|.σ$|[άέήίόύώ].*[άέήίόύώ]")
_NOT_WESTERN = re.compile(r"[^a-z]{3}|^[^a-z]{2}$")


def _is_plausible_greek(word: str) -> bool:
    syllables = len(re.findall("[αεηιουωϊϋ]+", word))
    accented = re.search("[άέήίόύώΐΰ]", word.lower())
    return not _NOT_GREEK.search(word.lower()) and bool(accented or syllables < 2)


# The code pages stand in order of preference. Each has its name and a test of whether a word is plausible in it.
_CODE_PAGES: dict[str, tuple[str, Callable[[str], bool]]] = {
    "cp1251": ("Windows-1251 (Cyrillic)", lambda word: not _NOT_CYRILLIC.search(word.lower())),
    "cp1252": ("Windows-1252 (Western)", lambda word: not _NOT_WESTERN.search(word.lower())),
    "cp1253": ("Windows-1253 (Greek)", _is_plausible_greek),
}
# Short Greek and Cyrillic words may pass for each other. Then the one with more of its language's usual letters wins.
_USUAL_LETTERS = "аеиотнрсвлк" + "αεηιοτνσςρκ"


class Decoded(NamedTuple):
    """The text of a file, with any note about its encoding."""

    text: str
    problems: list[Problem]  # There is a note here if the encoding had to be worked out.


def _share_of_plausible_words(text: str, could_be_meant: Callable[[str], bool]) -> float:
    """Returns the share of the words with non-ASCII letters that are spelled as real words can be."""
    words = [word for word in _WORD.findall(text) if not word.isascii()]
    plausible = [word for word in words if could_be_meant(word) and _has_usual_capitals(word)]
    return len(plausible) / len(words) if words else 1


def _has_usual_capitals(word: str) -> bool:
    return word.isupper() or word[1:] == word[1:].lower()


def _count_usual_letters(text: str) -> int:
    return sum(letter in _USUAL_LETTERS for letter in unicodedata.normalize("NFD", text.lower()).replace("и\u0306", ""))


def decode(name: str, data: bytes) -> Decoded:
    codec, problems = encoding_of(name, data)
    return Decoded(data.decode(codec, errors="replace"), problems)


def encoding_of(name: str, data: bytes) -> tuple[str, list[Problem]]:
    """Returns Python's name for the file's encoding, and a note if the encoding had to be worked out."""
    if codec := _detect_utf_16_or_32(data):
        return codec, []
    if _is_decodable(data, "utf-8"):
        return "utf-8-sig", []
    first_special = next(_SPECIAL_BYTE.finditer(data)).start()
    start = max(first_special - _BYTES_TO_JUDGE_BY // 2, 0)
    sample = data[start : start + _BYTES_TO_JUDGE_BY]
    readings = {code_page: sample.decode(code_page) for code_page in _CODE_PAGES if _is_decodable(data, code_page)}
    sense = {
        code_page: _share_of_plausible_words(text, _CODE_PAGES[code_page][1]) for code_page, text in readings.items()
    }
    remedy = tr("In Notepad, use Save As and choose the encoding UTF-8.")
    if max(sense.values(), default=0) < _LEAST_PLAUSIBLE_SHARE:
        raise failure(
            name, "settings", tr("It is not UTF-8, and makes no sense in Windows-1251, 1252 or 1253."), remedy
        )
    best = max(readings, key=lambda code_page: (sense[code_page], _count_usual_letters(readings[code_page])))
    text = readings[best]
    example = next((word for word in text.split() if not word.isascii()), "")
    cause = tr(
        "It is not UTF-8, and was read as {code_page}, which gives {example}.",
        code_page=_CODE_PAGES[best][0],
        example=quoted(example),
    )
    return best, [Problem(name, "", "encoding", cause, remedy)]


def _detect_utf_16_or_32(data: bytes) -> str:
    """Returns the codec of data in UTF-16 or UTF-32, or else "".

    Without a byte order mark, the line ends show UTF-16.
    """
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    for codec in ("utf-16-le", "utf-16-be"):
        lines = data[:_BYTES_TO_JUDGE_BY].decode(codec, errors="replace").count("\n")
        # In another encoding a line's end has a nought beside it only by a rare accident.
        if lines > 1 and lines > 0.6 * data[:_BYTES_TO_JUDGE_BY].count(b"\n"):
            return codec
    return ""


def _is_decodable(data: bytes, codec: str) -> bool:
    """Tells whether the data is valid in this codec.

    It is decoded piece by piece, since a large file takes several times its size as text.
    """
    pieces = (data[start : start + _BYTES_TO_JUDGE_BY] for start in range(0, len(data), _BYTES_TO_JUDGE_BY))
    try:
        for _ in codecs.iterdecode(pieces, codec):
            pass
    except UnicodeDecodeError:
        return False
    return True
