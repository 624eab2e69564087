"""Defines the keys that a language's file may have, and what each may hold. docs/languages.md explains them."""

from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator

from ucheval.model.language import ROLES, as_setting_name
from ucheval.settings.language_limits import checked_steps
from ucheval.settings.schema import Joined, Letters, Links, PrivateUse, Section, Texts, matching, site_url
from ucheval.system.messages import marked, tr

# The site has pages of these names, or Windows allows no such folder.
_TAKEN_KEYS = (
    "assets", "atergo", "aux", "browse", "con", "corpus", "desk", "entry", "guide", "index", "nul", "other", "pos",
    "prn", "search", "text", "word", *ROLES,
)  # fmt: skip
_TAKEN_NAMES = ("address", "alternatives", "line", "quotation", *ROLES)


def _check_letter_pairs(text: str) -> str:
    return str(checked_steps([text])[0])


def _check_pattern(text: str) -> str:
    checked_steps([[text, ""]])
    return text


def _refuse_taken_key(key: str) -> str:
    if key in _TAKEN_KEYS:
        raise ValueError(tr("“{text}” is taken", text=key))
    return key


def _check_english_name(name: str) -> str:
    """Refuses a name that the settings use for something else, and gives any other a capital letter."""
    if as_setting_name(name) in _TAKEN_NAMES:
        raise ValueError(tr("“{text}” is taken", text=name))
    return name[0].upper() + name[1:]


# It also names a sheet in Excel and a style in Word.
Name = Annotated[str, matching(r"[^\W\d_][\w '’-]{0,30}", marked("a name of at most 31 letters"))]
Key = Annotated[
    str, matching("[a-z]{2,8}", marked("two to eight small Latin letters")), AfterValidator(_refuse_taken_key)
]
Tag = Annotated[str, matching("[a-z]{2,3}(-[A-Za-z0-9]{1,8})*", marked("a language tag such as cs or orv"))]
Rules = Annotated[
    list[Any],
    BeforeValidator(lambda value: [value] if isinstance(value, str) else value),
    AfterValidator(checked_steps),
]
Pairs = Annotated[Joined, AfterValidator(_check_letter_pairs)]
Expression = Annotated[str, AfterValidator(_check_pattern)]


class _Names(Section):
    """The language's names in English and in Bulgarian."""

    en: Annotated[Name, AfterValidator(_check_english_name)]
    bg: Name = ""
    bg_copies: Name = ""


class FoldingSection(Section):
    """The steps that fold a word's spellings together for searching."""

    letters: Rules = []
    then: Rules = []


class _Scheme(Section):
    """A scheme by which the site's search reads a query, such as a transliteration."""

    name: str = ""
    before: Rules = []
    key: Rules = []
    queries: list[Rules] = [[]]


class _Help(Section):
    """One hint of the site's search help, in English and perhaps in Bulgarian."""

    en: tuple[str, str]
    bg: tuple[str, str] | None = None


class LetterChoiceSection(Section):
    """One way of choosing between letters: the pattern that shows it in a text, and the steps that apply it."""

    shown_by: Expression
    steps: Rules


class SpellingSection(Section):
    """The section `spelling`, whose rules say which spellings are the same word."""

    same_letters: Rules = []
    slips: Rules = []
    usual: Rules = []
    loose: Rules = []
    movable: Rules = []
    abbreviated: Expression = ""
    raised: Rules = []
    after_raised: Joined = ""
    contractions: Rules = []
    attached: Rules = []
    usual_lemma: Expression = ""
    lemmas_have_marks: bool | None = None
    marks: Rules = []
    elided: Joined = ""
    before_elision: Rules = []
    prefixes: Rules = []
    regional: Rules = []
    vocalised: Joined = ""
    preverbs: Joined = ""
    long_endings: Rules = []
    as_lemma: Rules = []
    new_lemma: Rules = []
    as_listed: list[Rules] = []
    in_copies: list[Rules] = []
    numerals: Rules = []
    listed_lemma: Rules = []
    dictionary_forms: Rules = []
    conventions: list[Joined] = []
    letter_choices: list[list[LetterChoiceSection]] = []


class GrammarSection(Section):
    """The section `grammar`, which describes verbs, prepositions and case endings."""

    verb_lemma: Expression = ""
    joined_to_verbs: list[Joined] = []
    prepositions: dict[str, Joined] = {}
    case_endings: dict[str, Joined] = {}


class _Lexicons(Section):
    """The lists of forms that can be downloaded for the language, with each file's checksum."""

    source: str
    licence: str
    address: Annotated[str, AfterValidator(site_url)]
    files: dict[
        Annotated[str, matching(r"([\w-]+/)*\w[\w-]*\.\w+", marked("a file's name"))],
        Annotated[str, matching("[0-9a-f]{64}", marked("a SHA-256 checksum"))],
    ]


class LanguageFile(Section):
    """All the keys of a language's file."""

    name: Annotated[_Names, BeforeValidator(lambda name: {"en": name} if isinstance(name, str) else name)]
    key: Key
    tag: Tag
    alphabet: Letters
    scripts: Texts = []
    punctuation: str = ""
    unattested: str = ""
    labels: Texts = []
    shapes: Pairs = ""
    sorted_as: Pairs = ""
    folding: FoldingSection | None = None
    schemes: list[_Scheme] = []
    search_help: list[_Help] = []
    keyboard: Joined = ""
    palette: Joined = ""
    emblem: str = ""
    transliteration: Rules = []
    spelling: SpellingSection = SpellingSection()
    grammar: GrammarSection = GrammarSection()
    article: str = ""
    simplemma: str = ""
    odd_lemmas: Expression = ""
    rival_lemmas: list[Joined] = []
    distinct_lemmas: list[Joined] = []
    lexicons: _Lexicons | None = None
    particles: Joined = ""
    forms: dict[str, Joined] = {}
    renderings: dict[str, dict[str, Joined]] = {}
    without_counterpart: Joined = ""
    dictionaries: Links = {}
    private_use: PrivateUse = {}
    table_font: str = ""
    source_list: str = ""
