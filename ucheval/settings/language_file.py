"""Reads a language's file: one of those in data/languages, or an edition's own."""

import hashlib
import re
import unicodedata
from functools import cache
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator

from ucheval.model.language import ROLES, Language, Lexicons, SpellingRules, as_setting_name
from ucheval.script.collate import letters_with_variants
from ucheval.script.scripts import runs_right_to_left, script_of
from ucheval.script.steps import Steps, letter_pairs
from ucheval.settings.schema import Joined, Letters, Links, PrivateUse, Section, Texts, matching, site_url
from ucheval.settings.text import SettingsText
from ucheval.system import resources
from ucheval.system.messages import marked, tr
from ucheval.system.problems import UchevalError

_FOLDER = resources.PACKAGE / "data" / "languages"
# The site has pages of these names, or Windows allows no such folder.
_TAKEN_KEYS = (
    "assets", "atergo", "aux", "browse", "con", "corpus", "desk", "entry", "guide", "index", "nul", "other", "pos",
    "prn", "search", "text", "word", *ROLES,
)  # fmt: skip
_TAKEN_NAMES = ("address", "alternatives", "line", "quotation", *ROLES)


def _steps(rules: list[Any]) -> list[Any]:
    for rule in rules:
        try:
            Steps([rule])("")
        except (ValueError, LookupError, TypeError, AttributeError, re.error):
            raise ValueError(tr("“{text}” is not a step such as a:b or [pattern, replacement]", text=rule)) from None
    return rules


def _pairs(text: str) -> str:
    return str(_steps([text])[0])


def _pattern(text: str) -> str:
    _steps([[text, ""]])
    return text


def _key(key: str) -> str:
    if key in _TAKEN_KEYS:
        raise ValueError(tr("“{text}” is taken", text=key))
    return key


def _english_name(name: str) -> str:
    if as_setting_name(name) in _TAKEN_NAMES:
        raise ValueError(tr("“{text}” is taken", text=name))
    return name[0].upper() + name[1:]


# It also names a sheet in Excel and a style in Word.
Name = Annotated[str, matching(r"[^\W\d_][\w '’-]{0,30}", marked("a name of at most 31 letters"))]
Key = Annotated[str, matching("[a-z]{2,8}", marked("two to eight small Latin letters")), AfterValidator(_key)]
Tag = Annotated[str, matching("[a-z]{2,3}(-[A-Za-z0-9]{1,8})*", marked("a language tag such as cs or orv"))]
Rules = Annotated[
    list[Any], BeforeValidator(lambda value: [value] if isinstance(value, str) else value), AfterValidator(_steps)
]
Pairs = Annotated[Joined, AfterValidator(_pairs)]


class _Names(Section):
    en: Annotated[Name, AfterValidator(_english_name)]
    bg: Name = ""
    bg_copies: Name = ""


class _Folding(Section):
    letters: Rules = []
    then: Rules = []


class _Scheme(Section):
    name: str = ""
    before: Rules = []
    key: Rules = []
    queries: list[Rules] = [[]]


class _Help(Section):
    en: tuple[str, str]
    bg: tuple[str, str] | None = None


class _Spelling(Section):
    slips: Rules = []
    usual: Rules = []
    loose: Rules = []
    movable: Rules = []
    abbreviated: Annotated[str, AfterValidator(_pattern)] = ""
    lemmas_have_marks: bool | None = None
    marks: Rules = []
    elided: Joined = ""
    before_elision: Rules = []
    prefixes: Rules = []
    regional: Rules = []
    vocalised: Joined = ""
    preverbs: Joined = ""
    as_lemma: Rules = []
    as_listed: list[Rules] = []
    listed_lemma: Rules = []
    conventions: list[Joined] = []


class _Lexicons(Section):
    source: str
    licence: str
    address: Annotated[str, AfterValidator(site_url)]
    files: dict[
        Annotated[str, matching(r"([\w-]+/)*\w[\w-]*\.\w+", marked("a file's name"))],
        Annotated[str, matching("[0-9a-f]{64}", marked("a SHA-256 checksum"))],
    ]


class LanguageFile(Section):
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
    folding: _Folding | None = None
    schemes: list[_Scheme] = []
    search_help: list[_Help] = []
    keyboard: Joined = ""
    emblem: str = ""
    transliteration: Rules = []
    spelling: _Spelling = _Spelling()
    article: str = ""
    simplemma: str = ""
    odd_lemmas: Annotated[str, AfterValidator(_pattern)] = ""
    rival_lemmas: list[Joined] = []
    lexicons: _Lexicons | None = None
    particles: Joined = ""
    forms: dict[str, Joined] = {}
    renderings: dict[str, dict[str, Joined]] = {}
    without_counterpart: Joined = ""
    dictionaries: Links = {}
    private_use: PrivateUse = {}
    table_font: str = ""
    source_list: str = ""


def shipped_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.yml"))


@cache
def shipped_language(name: str) -> Language:
    return read_language(_FOLDER / f"{name}.yml")


def read_language(path: Path) -> Language:
    text = SettingsText(path)
    given = text.checked(LanguageFile, text.values)
    alphabet = letters_with_variants(given.alphabet)
    letters = [letter for letter, _ in alphabet]
    _refuse_alphabet(text, given, "".join(letters))
    keyboard = given.keyboard.split() or [letter for letter in letters if not letter.isascii()]
    folding = given.folding or _Folding(letters=_variants_as_steps(alphabet))
    shapes = [given.shapes] if given.shapes else []
    bulgarian = given.name.bg or given.name.en
    return Language(
        key=given.key,
        digest=hashlib.sha256(repr(text.values).encode(errors="replace")).hexdigest(),
        labels=tuple(given.labels),
        names={"en": given.name.en, "bg": bulgarian, "bg_copies": given.name.bg_copies or bulgarian},
        tag=given.tag,
        alphabet=given.alphabet,
        scripts=frozenset(map(str.title, given.scripts)) or frozenset(map(script_of, "".join(letters))) - {""},
        punctuation=given.punctuation,
        unattested=given.unattested,
        shapes=letter_pairs(given.shapes),
        sorted_as=letter_pairs(given.sorted_as),
        folded_letters=Steps([*shapes, *folding.letters]),
        folded_then=Steps(folding.then),
        schemes=[scheme.model_dump() for scheme in given.schemes],
        search_help=[{"en": list(hint.en), "bg": list(hint.bg or hint.en)} for hint in given.search_help],
        keyboard=tuple(keyboard),
        emblem=given.emblem or "".join(keyboard[-1:]),
        transliteration=Steps(given.transliteration),
        spelling=_spelling_rules(given.spelling, "".join(letters)),
        article=given.article,
        simplemma=given.simplemma,
        odd_lemmas=given.odd_lemmas,
        rival_lemmas=_each_with_the_others(given.rival_lemmas),
        lexicons=Lexicons(**given.lexicons.model_dump()) if given.lexicons else None,
        particles=tuple(given.particles.split()),
        forms=given.forms,
        renderings={as_setting_name(name): listed for name, listed in given.renderings.items()},
        without_counterpart=tuple(given.without_counterpart.split()),
        dictionaries=given.dictionaries,
        private_use=given.private_use,
        table_font=given.table_font,
        source_list=given.source_list.lower() or f"{given.key}-sources.txt",
    )


def _refuse_alphabet(text: SettingsText, given: LanguageFile, letters: str) -> None:
    if any(map(runs_right_to_left, letters)):
        cause = tr("{name} is written from right to left, which ucheval cannot set.", name=given.name.en)
        remedy = tr("Use a transliteration in the tables, and give its alphabet here.")
        raise UchevalError(text.problem(("alphabet",), cause, remedy))
    if not any(map(script_of, letters)):
        cause = tr("It has no letters.")
        raise UchevalError(text.problem(("alphabet",), cause, tr("List them in order, parted by spaces.")))


def _each_with_the_others(groups: list[str]) -> dict[str, str]:
    return {
        one: " ".join(other for other in group.split() if other != one) for group in groups for one in group.split()
    }


def _variants_as_steps(alphabet: list[tuple[str, list[str]]]) -> list[list[str]]:
    """Where a file says nothing of folding, the spellings that sort alike are found alike too: `u(v)`."""
    steps = []
    for letter, variants in alphabet:
        for variant in variants:
            typed, meant = (unicodedata.normalize("NFD", spelling).lower() for spelling in (variant, letter))
            if all(sign.isalpha() or unicodedata.combining(sign) for sign in typed):
                steps.append([typed, meant])
    return steps


def _spelling_rules(given: _Spelling, letters: str) -> SpellingRules:
    has_marked_letters = unicodedata.normalize("NFD", letters) != letters
    return SpellingRules(
        slips=Steps(given.slips),
        usual=Steps(given.usual),
        loose=Steps(given.loose),
        movable=Steps(given.movable),
        abbreviated=given.abbreviated,
        lemmas_have_marks=has_marked_letters if given.lemmas_have_marks is None else given.lemmas_have_marks,
        marks=Steps(given.marks),
        elided=tuple(given.elided.split()),
        before_elision=Steps(given.before_elision),
        prefixes=Steps(given.prefixes),
        regional=Steps(given.regional),
        vocalised=given.vocalised,
        preverbs=tuple(given.preverbs.split()),
        as_lemma=Steps(given.as_lemma),
        as_listed=tuple(map(Steps, given.as_listed)),
        listed_lemma=Steps(given.listed_lemma),
        conventions=tuple(tuple(spellings.split()) for spellings in given.conventions),
    )
