"""Finds the words of a source's running text, without punctuation, editors' signs and the numbers of lines."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from ucheval.model.language import Language
from ucheval.script.normalise import clean

# Python's patterns do not count a mark, such as a titlo, as part of a word.
_MARKS = "".join(sign for sign in map(chr, range(0x10000)) if unicodedata.category(sign).startswith("M"))
_SIGNS_OF_SCRIPTS = "՚՛՜՞՟\U0001e000-\U0001e08f"  # Armenian signs, and raised Glagolitic and Cyrillic letters
_PRIVATE_LETTERS = "\ue000-\uf8ff\U000f0000-\U0010ffff"
LETTER = rf"(?:[^\W\d_]|[{_MARKS}{_SIGNS_OF_SCRIPTS}{_PRIVATE_LETTERS}])"
LETTERS = f"{LETTER}+"
WORD = re.compile(f"{LETTERS}['’]?")  # an apostrophe ends it, as in ἀπ’ἀρχῆς
# These are typed within a word for a stress, a titlo or a left-out letter, as in տե'ս, б~ъ and ч’то.
WITHIN_A_WORD = "'’`^~\u0384\u1fef\u1ffe\ua67e\u2cff"
_WORD_WITH_SIGNS = re.compile(f"{LETTERS}(?:[{WITHIN_A_WORD}]{{1,2}}{LETTERS})*['’]?")
_QUOTATION_MARK = re.compile(f"(?P<opens>(?<!{LETTER})['’‚](?={LETTER}))|['’](?!{LETTER})")
UNSEEN = re.compile(r"[\[\]()<>{}⟨⟩〈〉‹›⟦⟧⌈⌉⌊⌋⸀-⸍⸢-⸥*†‡\u0323]")  # editors' signs, which may stand within a word
RAISED = "\u00b9\u00b2\u00b3\u00aa\u00ba\u02b0-\u02b8\u02e1-\u02e3\u1d2c-\u1d6a\u1d9c-\u1dbf\u2070-\u209c"
_NOTE_MARK = re.compile(f"[{RAISED}]+")
HYPHENS = r"\-\u2010\u2011\u00ad\u058a¬⸗"
# A hyphen before a line's end or a space, or the stroke that shows where a manuscript's line ends: сло|во.
_BREAK = rf"[{HYPHENS}][\s|‖][\d\s|‖]{{0,12}}|=\n[\d\s]{{0,12}}|¬|[|‖]{{1,2}}(?:\d{{1,4}}[|‖]?)?"
_BROKEN_WORD = re.compile(rf"(?<=[^\s\d.,:;!?|‖{HYPHENS}])(?:{_BREAK})(?={LETTER})")

_LINES_END = "¶"
# What may stand before the first word of a passage: an empty line, a line's end, the end of a sentence.
_KINDS_OF_BREAK = (re.compile(_LINES_END * 2), re.compile(_LINES_END), re.compile("[.;·!?:։჻⁘⁙]"))
_LONG_PASSAGE = 30  # A break that comes only once in this many words has the greatest weight.
_MOST_BETWEEN_WORDS = 12  # At most this many signs are kept between two words.


class SourceWords(NamedTuple):
    """The words of a source's text, with what stood between them and what was left out or mended."""

    words: list[str]
    breaks: list[float]  # Each number says how much its word looks like the beginning of a passage.
    foreign: list[str]  # These words are in other letters, and were not taken.
    mended: dict[str, str]  # These words had letters of another alphabet. The keys are as they were typed.
    note_marks: list[str]
    punctuation: list[str]  # Each text has the signs and the space that follow its word.


def with_single_spaces(text: str) -> str:
    """Turns each run of spaces into one space, one line break or one empty line.

    A long run would make the other patterns slow.
    """

    def single(run: re.Match[str]) -> str:
        line_breaks = len(f"{run[0]} ".splitlines()) - 1
        return "\n" * min(line_breaks, 2) or " "

    return re.sub(r"\s{2,}|[\r\v\f\x85\u2028\u2029]", single, text)


def clean_with_line_ends(text: str, private_use: dict[int, str]) -> str:
    """The text is cleaned as a cell's is, but it has a sign wherever a line ended."""
    return _LINES_END.join(clean(line, private_use) for line in text.split("\n"))


def breaks_before(words: Sequence[re.Match[str]]) -> list[float]:
    """Returns how much each word looks like the beginning of a passage. The rarer a kind of break, the more it says.

    So paragraphs count however they are marked, and the ends of an edition's short lines count for little.
    """
    kinds = []
    end = 0
    for word in words:
        kinds.append([kind for kind in _KINDS_OF_BREAK if not end or kind.search(word.string, end, word.start())])
        end = word.end()
    counts = Counter(kind for kinds_before_word in kinds for kind in kinds_before_word)
    weights = {kind: min(len(words) / count, _LONG_PASSAGE) for kind, count in counts.items()}
    return [sum(weights[kind] for kind in kinds_before_word) for kinds_before_word in kinds]


def punctuation_after(words: Sequence[re.Match[str]]) -> list[str]:
    """Returns what stands between each word and the next, without the numbers of lines and any foreign words."""
    punctuation = []
    for word, following in zip_longest(words, words[1:]):
        between = word.string[word.end() : following.start() if following else None].replace(_LINES_END, " ")
        signs = re.sub(r"[\w][\w.,:\-]*", " ", between)
        signs = "".join(sign for sign in signs if sign.isspace() or unicodedata.category(sign).startswith("P"))
        punctuation.append(re.sub(r"\s+", " ", signs[:_MOST_BETWEEN_WORDS]) or " ")
    return punctuation


def without_quotation_marks(text: str) -> str:
    """Replaces the single quotation marks of a text by spaces.

    An apostrophe after a word stays, as in вам’, unless it closes a quotation.
    """
    is_open = False

    def kept(match: re.Match[str]) -> str:
        nonlocal is_open
        was_open, is_open = is_open, bool(match["opens"])
        return " " if was_open or is_open else match[0]

    return _QUOTATION_MARK.sub(kept, text)


def plain_words(text: str, language: Language, private_use: dict[int, str]) -> SourceWords:
    """Finds the words of a text in a language that has no module of its own for this, as Greek has."""
    text = with_single_spaces(UNSEEN.sub("", unicodedata.normalize("NFC", text)))
    marks = _NOTE_MARK.findall(text)
    text = clean_with_line_ends(_BROKEN_WORD.sub("", _NOTE_MARK.sub("", text)), private_use)
    pattern = WORD if language.spelling.elided else _WORD_WITH_SIGNS
    typed = list(pattern.finditer(without_quotation_marks(text)))
    taken = [word for word in typed if language.has_letters_in(word[0])]
    foreign = [word[0] for word in typed if not language.has_letters_in(word[0])]
    return SourceWords([word[0] for word in taken], breaks_before(taken), foreign, {}, marks, punctuation_after(taken))
