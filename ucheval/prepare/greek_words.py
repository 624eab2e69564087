"""The words of a Greek text as it comes from a scanned edition: broken, marked for notes, and with stray letters."""

import re
import unicodedata
from typing import NamedTuple

from ucheval.script.normalise import GREEK, MATHS_FOR_GREEK, clean

_LETTERS = r"(?:[^\W\d_]|[\u0300-\u036f])+"
_WORD = re.compile(f"{_LETTERS}['’]?")
_RAISED = "\u00b9\u00b2\u00b3\u00aa\u00ba\u02b0-\u02b8\u02e1-\u02e3\u1d2c-\u1d6a\u1d9c-\u1dbf\u2070-\u209c"
# After a final sigma, a Latin letter is a mark that has lost its raised type.
_NOTE_MARK = re.compile(f"[{_RAISED}]+|(?<=ς)[a-z]\\b")
_UNSEEN = re.compile(r"[\[\]()<>{}⟨⟩〈〉‹›⟦⟧⌈⌉⌊⌋⸀-⸍⸢-⸥*†‡\u0323]")  # editors' signs, which may stand within a word
# What may stand between the halves of a word: quotation marks, numbers of lines, and Migne's letters for a column.
_BETWEEN = r"""(?:[\s\d.|‖¬“”„‘’«»"'-]|\b[A-Za-z]+\b)*"""
_BREAK = re.compile(
    rf"(?P<first>{_LETTERS})(?P<gap>(?P<hyphen> ?[-\u2010\u2011\u00ad¬⸗]){_BETWEEN}|[|‖/]+\d*[|‖]?)"
    rf"(?=(?P<second>{_LETTERS}))"
)
_QUOTE = re.compile(r"(?<!\w)(?P<opens>[‘'‛])(?=\w)|(?P<word>\w*)[’'](?=(?P<next>\s*\w?))")
_APOSTROPHE_BEFORE_CAPITAL = re.compile(r"(?<!\w)([‘’'])(?=([ΑΕΗΙΟΥΩ]\w*))")
_LOOK_ALIKES = str.maketrans(
    "ABEZHIKMNOPTXYaeiıkopstuvwxyАВГЕКМНОПРТФХІаекопртфхуі",
    "ΑΒΕΖΗΙΚΜΝΟΡΤΧΥαειικορςτυνωχγΑΒΓΕΚΜΗΟΠΡΤΦΧΙαεκοπρτφχγι",
)
_BREATHING, _ACCENT = re.compile("[\u0313\u0314]"), re.compile("[\u0300\u0301\u0342]")
_ELIDED = ("δι", "παρ", "ἵν", "περ", "ἆρ")  # these end as a whole word could


class GreekWords(NamedTuple):
    words: list[str]
    foreign: list[str]  # words in other letters
    mended: dict[str, str]  # by the word as it was typed
    note_marks: list[str]


def _decomposed(text: str) -> str:
    return unicodedata.normalize("NFD", text)


def with_single_spaces(text: str) -> str:
    """Each run of spaces as one, or as a line break if it has one. A long run would keep the other patterns busy."""
    return re.sub(r"\s{2,}", lambda run: "\n" if "\n" in run[0] else " ", text)


def _joined(found: re.Match[str]) -> str:
    """A hyphen at the end of a line is trusted. Any other break is closed if the halves could not be two words."""
    first, second, hyphen = _decomposed(found["first"]), _decomposed(found["second"]), found["hyphen"] or ""
    is_spaced = hyphen.startswith(" ")
    is_word_end = first.endswith("ς") or "\u0300" in first or _BREATHING.search(second) or second[0].isupper()
    is_sure = hyphen and not is_spaced and ("\n" in found["gap"] or hyphen in "¬\u00ad")
    are_two = is_word_end or (is_spaced and _ACCENT.search(first) and _ACCENT.search(second))
    return found["first"] if GREEK.search(first + second) and (is_sure or not are_two) else found[0]


def _breathing(found: re.Match[str]) -> str:
    return found[0] if _BREATHING.search(_decomposed(found[2])) else "\u1ffe" if found[1] == "‘" else "\u1fbf"


def _without_quotation_marks(text: str) -> str:
    """An apostrophe stays where a vowel is elided."""
    is_open = False

    def kept(found: re.Match[str]) -> str:
        nonlocal is_open
        if found["opens"]:
            is_open = True
            return " "
        word, before_vowel = found["word"], _decomposed(found["next"].strip().lower())[:1] in tuple("αεηιουω")
        could_be_whole = _decomposed(word).rstrip("\u0300\u0301\u0342\u0345")[-1:] in "αεηιουωνρςξψ"
        if not could_be_whole or (before_vowel and word[-1:] not in "ς" and (not is_open or word.lower() in _ELIDED)):
            return found[0]
        is_open = False
        return f"{word} "

    return _QUOTE.sub(kept, text)


def _in_greek_letters(word: str) -> str:
    letters = re.sub(r"(?<=\w)s(?=\w)", "σ", _decomposed(word)).translate(_LOOK_ALIKES)
    return unicodedata.normalize("NFC", letters)


def greek_words(text: str, private_use: dict[int, str]) -> GreekWords:
    text = unicodedata.normalize("NFC", _UNSEEN.sub("", _decomposed(text))).replace("µ", "μ")
    text = with_single_spaces(text)
    marks, text = _NOTE_MARK.findall(text), _NOTE_MARK.sub("", text)
    if _BREATHING.search(_decomposed(text)):
        text = _APOSTROPHE_BEFORE_CAPITAL.sub(_breathing, text)
    text = _without_quotation_marks(_BREAK.sub(_joined, text))
    typed = _WORD.findall(clean(text, private_use).translate(MATHS_FOR_GREEK))
    greek = [word for word in typed if GREEK.search(word)]
    mended = {word: _in_greek_letters(word) for word in greek if re.search("[A-Za-zıА-я]", _decomposed(word))}
    foreign = [word for word in typed if not GREEK.search(word)]
    return GreekWords([mended.get(word, word) for word in greek], foreign, mended, marks)
