"""Reads a language's file: one of those in data/languages, or an edition's own."""

import hashlib
import unicodedata
from collections.abc import Sequence
from functools import cache
from itertools import combinations
from pathlib import Path
from typing import NamedTuple

from ucheval.model.language import Grammar, Language, LetterChoice, Lexicons, SpellingRules, as_setting_name
from ucheval.script.collate import letters_with_variants
from ucheval.script.normalise import clean
from ucheval.script.scripts import runs_right_to_left, script_of
from ucheval.script.steps import Rule, Steps, Trait, letter_pairs
from ucheval.settings.language_limits import refuse_large_file, refuse_many_steps
from ucheval.settings.language_schema import (
    FoldingSection,
    GrammarSection,
    LanguageFile,
    LetterChoiceSection,
    SpellingSection,
)
from ucheval.settings.text import SettingsText
from ucheval.system import resources
from ucheval.system.messages import tr
from ucheval.system.problems import UchevalError

_FOLDER = resources.PACKAGE / "data" / "languages"
_LETTERS_OF_A_SAMPLE = 20


def shipped_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.yml"))


@cache
def shipped_language(name: str) -> Language:
    return read_language(_FOLDER / f"{name}.yml")


class _StepsOfAFile(NamedTuple):
    """A maker of steps and traits that know their line in a language's file.

    Each is tried on a sample at once, so most harmful ones are refused before any work.
    """

    text: SettingsText
    sample: str

    def steps(self, rules: Sequence[Rule], *keys: str | int) -> Steps:
        steps = Steps(rules, self.text.problem(keys, "", ""))
        steps(self.sample)
        return steps

    def trait(self, pattern: str, *keys: str | int) -> Trait:
        trait = Trait(pattern, self.text.problem(keys, "", ""))
        trait.count(self.sample)
        return trait


def read_language(path: Path) -> Language:
    refuse_large_file(path)
    text = SettingsText(path)
    refuse_many_steps(text)
    given = text.checked(LanguageFile, text.values)
    alphabet = letters_with_variants(given.alphabet)
    letters = [letter for letter, _ in alphabet]
    _refuse_unusable_alphabet(text, given, "".join(letters))
    keyboard = given.keyboard.split() or [letter for letter in letters if not letter.isascii()]
    folding = given.folding or FoldingSection(letters=_variants_as_steps(alphabet))
    shapes = [given.shapes] if given.shapes else []
    file = _StepsOfAFile(text, sample="".join(letters)[:_LETTERS_OF_A_SAMPLE])
    for number, scheme in enumerate(given.schemes):  # Only the browser runs these, and it cannot refuse them.
        for rules in (scheme.before, scheme.key, *scheme.queries):
            file.steps(rules, "schemes", number)
    bulgarian = given.name.bg or given.name.en
    letter_folding = [*shapes, *folding.letters]
    names = {"en": given.name.en, "bg": bulgarian, "bg_copies": given.name.bg_copies or bulgarian}
    scripts = frozenset(map(str.title, given.scripts)) or frozenset(map(script_of, "".join(letters))) - {""}
    schemes = [scheme.model_dump() for scheme in given.schemes]
    search_help = [{"en": list(hint.en), "bg": list(hint.bg or hint.en)} for hint in given.search_help]
    emblem = given.emblem or "".join(keyboard[-1:])
    lexicons = Lexicons(**given.lexicons.model_dump()) if given.lexicons else None
    renderings = {as_setting_name(name): listed for name, listed in given.renderings.items()}
    return Language(
        key=given.key,
        digest=hashlib.sha256(repr(text.values).encode(errors="replace")).hexdigest(),
        labels=tuple(given.labels),
        names=names,
        tag=given.tag,
        alphabet=given.alphabet,
        scripts=scripts,
        punctuation=given.punctuation,
        unattested=given.unattested,
        shapes=letter_pairs(given.shapes),
        sorted_as=letter_pairs(given.sorted_as),
        folded_letters=file.steps(letter_folding, "folding", "letters"),
        folded_then=file.steps(folding.then, "folding", "then"),
        schemes=schemes,
        search_help=search_help,
        keyboard=tuple(keyboard),
        palette=tuple(given.palette.split()),
        emblem=emblem,
        transliteration=file.steps(given.transliteration, "transliteration"),
        spelling=_spelling_rules(given.spelling, "".join(letters), file),
        grammar=_grammar(given.grammar, file),
        article=given.article,
        simplemma=given.simplemma,
        odd_lemmas=file.trait(given.odd_lemmas, "odd_lemmas"),
        rival_lemmas=_groups_by_lemma(given.rival_lemmas),
        distinct_lemmas=_pairs_within_groups(given.distinct_lemmas),
        lexicons=lexicons,
        particles=tuple(given.particles.split()),
        forms=given.forms,
        renderings=renderings,
        without_counterpart=tuple(given.without_counterpart.split()),
        dictionaries=given.dictionaries,
        private_use=given.private_use,
        table_font=given.table_font,
        source_list=given.source_list.lower() or f"{given.key}-sources.txt",
    )


def _refuse_unusable_alphabet(text: SettingsText, given: LanguageFile, letters: str) -> None:
    if any(map(runs_right_to_left, letters)):
        cause = tr("{name} is written from right to left, which ucheval cannot set.", name=given.name.en)
        remedy = tr("Use a transliteration in the tables, and give its alphabet here.")
        raise UchevalError(text.problem(("alphabet",), cause, remedy))
    if not any(map(script_of, letters)):
        cause = tr("It has no letters.")
        raise UchevalError(text.problem(("alphabet",), cause, tr("List them in order, parted by spaces.")))


def _groups_by_lemma(groups: list[str]) -> dict[str, tuple[str, ...]]:
    split_groups = [tuple(group.split()) for group in groups]
    return {lemma: group for group in split_groups for lemma in group}


def _pairs_within_groups(groups: list[str]) -> frozenset[frozenset[str]]:
    """Returns every two lemmas that share a group, spelled as they would be in a table's cell."""
    split_groups = [clean(group).split() for group in groups]
    return frozenset(frozenset(pair) for group in split_groups for pair in combinations(group, 2))


def _variants_as_steps(alphabet: list[tuple[str, list[str]]]) -> list[list[str]]:
    """Returns steps that fold each variant of a letter into that letter, as v into u for `u(v)`.

    They are used where a language's file says nothing of folding.
    """
    steps = []
    for letter, variants in alphabet:
        for variant in variants:
            typed, meant = (unicodedata.normalize("NFD", spelling).lower() for spelling in (variant, letter))
            if all(sign.isalpha() or unicodedata.combining(sign) for sign in typed):
                steps.append([typed, meant])
    return steps


def _spelling_rules(given: SpellingSection, letters: str, file: _StepsOfAFile) -> SpellingRules:
    """Makes the language's spelling rules from the section `spelling` of its file."""
    has_marked_letters = unicodedata.normalize("NFD", letters) != letters
    lemmas_have_marks = has_marked_letters if given.lemmas_have_marks is None else given.lemmas_have_marks
    as_listed = tuple(file.steps(rules, "spelling", "as_listed") for rules in given.as_listed)
    in_copies = tuple(file.steps(rules, "spelling", "in_copies") for rules in given.in_copies)
    conventions = tuple(tuple(spellings.split()) for spellings in given.conventions)
    letter_choices = tuple(_letter_choices(group, file) for group in given.letter_choices if group)
    return SpellingRules(
        slips=file.steps(given.slips, "spelling", "slips"),
        usual=file.steps(given.usual, "spelling", "usual"),
        loose=file.steps(given.loose, "spelling", "loose"),
        movable=file.steps(given.movable, "spelling", "movable"),
        same_letters=file.steps(given.same_letters, "spelling", "same_letters"),
        abbreviated=file.trait(given.abbreviated, "spelling", "abbreviated"),
        raised=file.steps(given.raised, "spelling", "raised"),
        after_raised=tuple(given.after_raised.split()),
        contractions=file.steps(given.contractions, "spelling", "contractions"),
        attached=file.steps(given.attached, "spelling", "attached"),
        usual_lemma=file.trait(given.usual_lemma, "spelling", "usual_lemma"),
        lemmas_have_marks=lemmas_have_marks,
        marks=file.steps(given.marks, "spelling", "marks"),
        elided=tuple(given.elided.split()),
        before_elision=file.steps(given.before_elision, "spelling", "before_elision"),
        prefixes=file.steps(given.prefixes, "spelling", "prefixes"),
        regional=file.steps(given.regional, "spelling", "regional"),
        vocalised=given.vocalised,
        preverbs=frozenset(given.preverbs.split()),
        long_endings=file.steps(given.long_endings, "spelling", "long_endings"),
        as_lemma=file.steps(given.as_lemma, "spelling", "as_lemma"),
        new_lemma=file.steps(given.new_lemma, "spelling", "new_lemma"),
        as_listed=as_listed,
        in_copies=in_copies,
        numerals=file.steps(given.numerals, "spelling", "numerals"),
        listed_lemma=file.steps(given.listed_lemma, "spelling", "listed_lemma"),
        dictionary_forms=file.steps(given.dictionary_forms, "spelling", "dictionary_forms"),
        conventions=conventions,
        letter_choices=letter_choices,
    )


def _grammar(given: GrammarSection, file: _StepsOfAFile) -> Grammar:
    joined_to_verbs = tuple(tuple(spellings.split()) for spellings in given.joined_to_verbs if spellings.strip())
    prepositions = {lemma: tuple(labels.split()) for lemma, labels in given.prepositions.items()}
    case_endings = {label: tuple(endings.split()) for label, endings in given.case_endings.items()}
    return Grammar(
        verb_lemma=file.trait(given.verb_lemma, "grammar", "verb_lemma"),
        joined_to_verbs=joined_to_verbs,
        prepositions=prepositions,
        case_endings=case_endings,
    )


def _letter_choices(group: list[LetterChoiceSection], file: _StepsOfAFile) -> tuple[LetterChoice, ...]:
    keys = ("spelling", "letter_choices")
    choices = []
    for choice in group:
        choices.append(LetterChoice(file.trait(choice.shown_by, *keys), file.steps(choice.steps, *keys)))
    return tuple(choices)
