"""Reads the words of a scanned Greek edition, which may be broken, marked for notes, or have stray letters."""

import re
import unicodedata

from ucheval.prepare.source_words import (
    LETTERS,
    RAISED,
    UNSEEN,
    WORD,
    SourceWords,
    breaks_before,
    clean_with_line_ends,
    punctuation_after,
    with_single_spaces,
)
from ucheval.script.normalise import MATHS_FOR_GREEK

_GREEK = re.compile("[\u0386\u0388-\u03ff\u1f00-\u1ffc]")
# After a final sigma, a Latin letter is a mark that has lost its raised type.
_NOTE_MARK = re.compile(f"[{RAISED}]+|(?<=ς)[a-z]\\b")
# What may stand between the halves of a word: quotation marks, numbers of lines, and Migne's letters for a column.
_BETWEEN = r"""(?:[\s\d.|‖¬“”„‘’«»"'-]|\b[A-Za-z]+\b)*"""
_BREAK = re.compile(
    rf"(?P<first>{LETTERS})(?P<gap>(?P<hyphen> ?[-\u2010\u2011\u00ad¬⸗]){_BETWEEN}|[|‖/]+\d*[|‖]?)"
    rf"(?=(?P<second>{LETTERS}))"
)
_QUOTE = re.compile(r"(?<!\w)(?P<opens>[‘'‛])(?=\w)|(?P<word>\w*)[’'](?=(?P<next>\s*\w?))")
_APOSTROPHE_BEFORE_CAPITAL = re.compile(r"(?<!\w)([‘’'])(?=([ΑΕΗΙΟΥΩ]\w*))")
_LOOK_ALIKES = str.maketrans(
    "ABEZHIKMNOPTXYaeiıkopstuvwxyАВГЕКМНОПРТФХІаекопртфхуі",
    "ΑΒΕΖΗΙΚΜΝΟΡΤΧΥαειικορςτυνωχγΑΒΓΕΚΜΗΟΠΡΤΦΧΙαεκοπρτφχγι",
)
_BREATHING = re.compile("[\u0313\u0314]")
_ACCENT = re.compile("[\u0300\u0301\u0342]")
_ROUGH_BREATHING = "\u1ffe"
_SMOOTH_BREATHING = "\u1fbf"
_ELIDED = ("δι", "παρ", "ἵν", "περ", "ἆρ")  # These elided words end as a whole word could.


def _decomposed(text: str) -> str:
    return unicodedata.normalize("NFD", text)


def _join_broken_word(match: re.Match[str]) -> str:
    """Returns the first half of a broken word without its gap, or the text as it is if these are two words.

    A hyphen at the end of a line is trusted. Any other break is closed if the halves could not be two words.
    """
    first = _decomposed(match["first"])
    second = _decomposed(match["second"])
    hyphen = match["hyphen"] or ""
    is_spaced = hyphen.startswith(" ")
    is_word_end = first.endswith("ς") or "\u0300" in first or _BREATHING.search(second) or second[0].isupper()
    is_sure = hyphen and not is_spaced and ("\n" in match["gap"] or hyphen in "¬\u00ad")
    are_two = is_word_end or (is_spaced and _ACCENT.search(first) and _ACCENT.search(second))
    is_one_word = is_sure or not are_two
    if is_one_word and _GREEK.search(first + second):
        return match["first"]
    return match[0]


def _apostrophe_as_breathing(match: re.Match[str]) -> str:
    """Turns an apostrophe before a capital vowel into a breathing, unless the word has one already."""
    if _BREATHING.search(_decomposed(match[2])):
        return match[0]
    return _ROUGH_BREATHING if match[1] == "‘" else _SMOOTH_BREATHING


def _without_quotation_marks(text: str) -> str:
    """Removes single quotation marks. An apostrophe stays where a vowel is elided."""
    is_open = False

    def replacement(match: re.Match[str]) -> str:
        nonlocal is_open
        if match["opens"]:
            is_open = True
            return " "
        word = match["word"]
        before_vowel = _decomposed(match["next"].strip().lower())[:1] in tuple("αεηιουω")
        could_be_whole = _decomposed(word).rstrip("\u0300\u0301\u0342\u0345")[-1:] in "αεηιουωνρςξψ"
        may_close_a_quotation = is_open and word.lower() not in _ELIDED
        is_elided = before_vowel and word[-1:] not in "ς" and not may_close_a_quotation
        if not could_be_whole or is_elided:
            return match[0]
        is_open = False
        return f"{word} "

    return _QUOTE.sub(replacement, text)


def _in_greek_letters(word: str) -> str:
    """Replaces the Latin and Cyrillic letters in a Greek word by the Greek ones that look like them."""
    letters = re.sub(r"(?<=\w)s(?=\w)", "σ", _decomposed(word)).translate(_LOOK_ALIKES)
    return unicodedata.normalize("NFC", letters)


def greek_words(text: str, private_use: dict[int, str]) -> SourceWords:
    """Splits a Greek text into mended words, and records what was mended or left out."""
    text = unicodedata.normalize("NFC", UNSEEN.sub("", _decomposed(text))).replace("µ", "μ")
    text = with_single_spaces(text)
    marks = _NOTE_MARK.findall(text)
    text = _NOTE_MARK.sub("", text)
    if _BREATHING.search(_decomposed(text)):
        text = _APOSTROPHE_BEFORE_CAPITAL.sub(_apostrophe_as_breathing, text)
    text = _without_quotation_marks(_BREAK.sub(_join_broken_word, text))
    typed = list(WORD.finditer(clean_with_line_ends(text, private_use).translate(MATHS_FOR_GREEK)))
    greek_matches = [word for word in typed if _GREEK.search(word[0])]
    greek = [word[0] for word in greek_matches]
    mended = {word: _in_greek_letters(word) for word in greek if re.search("[A-Za-zıА-я]", _decomposed(word))}
    foreign = [word[0] for word in typed if not _GREEK.search(word[0])]
    words = [mended.get(word, word) for word in greek]
    return SourceWords(words, breaks_before(greek_matches), foreign, mended, marks, punctuation_after(greek_matches))
