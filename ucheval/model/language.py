"""A language, as its file in data/languages describes it."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ucheval.model.marks import MARKS
from ucheval.script.fold import fold
from ucheval.script.homonyms import split_numbers
from ucheval.script.scripts import LATIN, script_of
from ucheval.script.steps import Steps, Trait
from ucheval.system.messages import message_language

TRANSLATION, SOURCE = ROLES = ("translation", "source")

_LABEL = re.compile(r"[A-Za-z]+\.(?: ?[A-Za-z]+\.)*")
_PUNCTUATION = ("Po", "Pi", "Pf")  # Unicode's categories. Brackets and hyphens belong to a word
_PART_OF_A_WORD = "'’*#"


class Adjective(str):
    """A language's name in a sentence. `{name:a}` gives "an Armenian", and `{name:ата}` gives "гръцката"."""

    def __format__(self, form: str) -> str:
        if form == "a":
            return f"{'an' if self[0] in 'AEIO' else 'a'} {self}"
        if form and self.endswith("и"):
            return self[:-1] + form
        return str(self)


class LetterChoice(NamedTuple):
    """One way to use letters that an edition chooses between by their place in the word, as Latin u and v."""

    shown_by: Trait
    steps: Steps


class SpellingRules(NamedTuple):
    """What does not make two forms different words. docs/languages.md has an example of each."""

    slips: Steps
    usual: Steps
    loose: Steps
    movable: Steps
    same_letters: Steps
    abbreviated: Trait
    raised: Steps
    after_raised: tuple[str, ...]
    contractions: Steps
    attached: Steps
    usual_lemma: Trait
    lemmas_have_marks: bool
    marks: Steps
    elided: tuple[str, ...]
    before_elision: Steps
    prefixes: Steps
    regional: Steps
    vocalised: str
    preverbs: frozenset[str]
    long_endings: Steps
    as_lemma: Steps
    new_lemma: Steps
    as_listed: tuple[Steps, ...]
    in_copies: tuple[Steps, ...]
    numerals: Steps
    listed_lemma: Steps
    dictionary_forms: Steps
    conventions: tuple[tuple[str, ...], ...]
    letter_choices: tuple[tuple[LetterChoice, ...], ...]


class Grammar(NamedTuple):
    """What helps to apply an edition's habits. None of it is suggested until the edition's rows show the habit."""

    verb_lemma: Trait
    joined_to_verbs: tuple[tuple[str, ...], ...]  # Each word with its spellings.
    prepositions: dict[str, tuple[str, ...]]  # Those that take several cases, each with the labels of its cases.
    case_endings: dict[str, tuple[str, ...]]  # By label.


class Lexicons(NamedTuple):
    """Lists of forms that are not ours to ship, and are fetched on request."""

    source: str
    licence: str
    address: str
    files: dict[str, str]  # below the address, each with its SHA-256


@dataclass(frozen=True, eq=False, repr=False)
class Language:
    key: str  # for URLs, files and --witness
    digest: str  # of its file
    labels: tuple[str, ...]  # those that are declared
    names: dict[str, str]  # en, bg and bg_copies
    tag: str
    alphabet: str
    scripts: frozenset[str]
    punctuation: str
    unattested: str  # the sign on a lemma whose own form no text has
    shapes: dict[str, str]
    sorted_as: dict[str, str]
    folded_letters: Steps
    folded_then: Steps
    schemes: list[dict[str, Any]]  # looser spellings, which only the browser searches by
    search_help: list[dict[str, list[str]]]
    keyboard: tuple[str, ...]
    palette: tuple[str, ...]  # further signs for typing at the desk. A mark is written on ◌
    emblem: str
    transliteration: Steps
    spelling: SpellingRules
    grammar: Grammar
    article: str
    simplemma: str
    odd_lemmas: Trait  # of those of simplemma's that are passed over
    rival_lemmas: dict[str, tuple[str, ...]]  # each with its whole group
    distinct_lemmas: frozenset[frozenset[str]]  # the pairs that look alike and are truly two words
    lexicons: Lexicons | None
    particles: tuple[str, ...]
    forms: dict[str, str]
    renderings: dict[str, dict[str, str]]  # by the other language's setting name
    without_counterpart: tuple[str, ...]
    dictionaries: dict[str, str]
    private_use: dict[int, str]
    table_font: str
    source_list: str

    def __repr__(self) -> str:
        """The digest stands for all that the file says, so this is enough to tell two languages apart."""
        return f"Language({self.key}, {self.digest}, {self.labels})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Language) and (self.digest, self.labels) == (other.digest, other.labels)

    def __hash__(self) -> int:
        return hash((self.digest, self.labels))

    @property
    def name(self) -> str:
        """In English: `Old Czech`."""
        return self.names["en"]

    @property
    def setting_name(self) -> str:
        """As the settings and the exports' fields have it: `old_czech`."""
        return as_setting_name(self.name)

    @property
    def adjective(self) -> Adjective:
        """For messages."""
        return Adjective(self.names[message_language()])

    @cached_property
    def is_in_latin_letters(self) -> bool:
        """Then a word cannot be told from a label or a siglum by its letters."""
        return LATIN in self.scripts

    def has_letter(self, sign: str) -> bool:
        return script_of(sign) in self.scripts

    def has_letters_in(self, text: str) -> bool:
        return any(map(self.has_letter, text))

    def is_label(self, text: str) -> bool:
        """`Gen.`, `pass.`, `Gen. abs.` In Latin letters `dixit.` is a word, and only declared labels count."""
        if not _LABEL.fullmatch(text):
            return False
        if self.is_in_latin_letters:
            return all(label in self.labels or label in MARKS for label in re.findall(r"\w+\.", text))
        return True

    def is_word(self, text: str) -> bool:
        return text not in MARKS and not self.is_label(text)

    def is_odd_lemma(self, lemma: str) -> bool:
        return self.odd_lemmas.count(unicodedata.normalize("NFD", lemma)) > 0

    def are_two_words(self, lemma: str, other: str) -> bool:
        """Whether the language's file has them as a true pair, as εἰς and εἷς. Numbers and labels do not count."""
        words, other_words = split_numbers(lemma)[0].split(), split_numbers(other)[0].split()
        return any(frozenset(pair) in self.distinct_lemmas for pair in zip(words, other_words, strict=False))

    def fold(self, text: str) -> str:
        """The key by which cleaned text is found."""
        return fold(text, self.folded_letters, self.folded_then)

    def form(self, word: str) -> str:
        """A word as it is listed: `слово•` is `слово`."""
        if not self.is_word(word) or (word.isascii() and not self.is_in_latin_letters):
            return word
        return word.strip(" " + (self.punctuation or _punctuation_in(word)))


def _punctuation_in(word: str) -> str:
    return "".join(sign for sign in word if unicodedata.category(sign) in _PUNCTUATION and sign not in _PART_OF_A_WORD)


def as_setting_name(name: str) -> str:
    return re.sub(r"[\W_]+", "_", name.strip().lower())
