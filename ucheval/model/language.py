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
_PUNCTUATION = ("Po", "Pi", "Pf")  # These are Unicode's categories. Brackets and hyphens belong to a word.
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
    """The rules for differences of spelling that do not make two forms different words.

    docs/languages.md has an example of each.
    """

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
    """The facts of grammar that help to apply an edition's habits.

    Nothing is suggested from them until the edition's rows show the habit.
    """

    verb_lemma: Trait
    joined_to_verbs: tuple[tuple[str, ...], ...]  # Each such word is given with its spellings.
    # These take several cases, and each is given with the labels of its cases.
    prepositions: dict[str, tuple[str, ...]]
    case_endings: dict[str, tuple[str, ...]]  # The endings are listed by the label of their case.


class Lexicons(NamedTuple):
    """Lists of forms that are not ours to ship, and are fetched on request."""

    source: str
    licence: str
    address: str
    files: dict[str, str]  # These files lie below the address, and each is given with its SHA-256.


@dataclass(frozen=True, eq=False, repr=False)
class Language:
    """All that ucheval knows of one language: its letters, their order, its spelling rules and its word lists."""

    key: str  # The key names the language in URLs, in files and in --witness.
    digest: str  # This is the digest of the language's file.
    labels: tuple[str, ...]  # Only the declared labels are listed here.
    names: dict[str, str]  # The keys are en, bg and bg_copies.
    tag: str
    alphabet: str
    scripts: frozenset[str]
    punctuation: str
    unattested: str  # This sign marks a lemma whose own form no text has.
    shapes: dict[str, str]
    sorted_as: dict[str, str]
    folded_letters: Steps
    folded_then: Steps
    schemes: list[dict[str, Any]]  # Only the browser searches by these looser spellings.
    search_help: list[dict[str, list[str]]]
    keyboard: tuple[str, ...]
    palette: tuple[str, ...]  # The desk offers these further signs for typing. A mark is written on ◌.
    emblem: str
    transliteration: Steps
    spelling: SpellingRules
    grammar: Grammar
    article: str
    simplemma: str
    odd_lemmas: Trait  # Those of simplemma's lemmas that have this trait are passed over.
    rival_lemmas: dict[str, tuple[str, ...]]  # Each lemma is given with its whole group of rivals.
    distinct_lemmas: frozenset[frozenset[str]]  # These pairs look alike, and are truly two words.
    lexicons: Lexicons | None
    particles: tuple[str, ...]
    forms: dict[str, str]
    renderings: dict[str, dict[str, str]]  # They are listed by the other language's setting name.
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
        """The language's name in English, such as `Old Czech`."""
        return self.names["en"]

    @property
    def setting_name(self) -> str:
        """The language's name as the settings and the fields of the exports have it, such as `old_czech`."""
        return as_setting_name(self.name)

    @property
    def adjective(self) -> Adjective:
        """The language's name for use in a message, in the language of the messages."""
        return Adjective(self.names[message_language()])

    @cached_property
    def is_in_latin_letters(self) -> bool:
        """Tells whether the language is written in Latin letters, so that its words may look like labels or sigla."""
        return LATIN in self.scripts

    def has_letter(self, sign: str) -> bool:
        return script_of(sign) in self.scripts

    def has_letters_in(self, text: str) -> bool:
        return any(map(self.has_letter, text))

    def is_label(self, text: str) -> bool:
        """Tells whether a text is a grammatical label, such as `Gen.`, `pass.` or `Gen. abs.`

        In a language with Latin letters `dixit.` is a word, so only the declared labels count there.
        """
        if not _LABEL.fullmatch(text):
            return False
        if self.is_in_latin_letters:
            return all(label in self.labels or label in MARKS for label in re.findall(r"\w+\.", text))
        return True

    def is_word(self, text: str) -> bool:
        """Tells whether a text is neither a mark, such as `om.`, nor a label."""
        return text not in MARKS and not self.is_label(text)

    def is_odd_lemma(self, lemma: str) -> bool:
        """Tells whether the language's file says to pass over this lemma where simplemma gives it."""
        return self.odd_lemmas.count(unicodedata.normalize("NFD", lemma)) > 0

    def are_two_words(self, lemma: str, other: str) -> bool:
        """Tells whether the language's file lists two similar lemmas as different words, as it does εἰς and εἷς.

        Numbers and labels do not count.
        """
        words, other_words = split_numbers(lemma)[0].split(), split_numbers(other)[0].split()
        return any(frozenset(pair) in self.distinct_lemmas for pair in zip(words, other_words, strict=False))

    def fold(self, text: str) -> str:
        """Returns the key by which cleaned text is searched for, without case, marks and punctuation."""
        return fold(text, self.folded_letters, self.folded_then)

    def form(self, word: str) -> str:
        """Returns a word without the punctuation around it: `слово•` gives `слово`."""
        if not self.is_word(word) or (word.isascii() and not self.is_in_latin_letters):
            return word
        return word.strip(" " + (self.punctuation or _punctuation_in(word)))


def _punctuation_in(word: str) -> str:
    return "".join(sign for sign in word if unicodedata.category(sign) in _PUNCTUATION and sign not in _PART_OF_A_WORD)


def as_setting_name(name: str) -> str:
    return re.sub(r"[\W_]+", "_", name.strip().lower())
