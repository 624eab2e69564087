"""Reads ucheval.yml into an Edition."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from ucheval.model.address import Address, parse_address
from ucheval.model.edition import Columns, Edition, Group, Print, Witnesses
from ucheval.model.language import ROLES, SOURCE, TRANSLATION, Language, as_setting_name
from ucheval.model.marks import MARKS
from ucheval.script.collate import Alphabet
from ucheval.script.font import FontFile, read_font
from ucheval.script.normalise import word_set
from ucheval.settings import schema
from ucheval.settings.language_file import read_language, shipped_language, shipped_names
from ucheval.settings.text import SettingsText
from ucheval.system import resources
from ucheval.system.advice import advice
from ucheval.system.messages import set_message_language, tr
from ucheval.system.problems import UchevalError, quoted

# This matches the whole title of the Uchitel'noe evangelie, in Latin or Cyrillic letters and without signs. Учителни
# слова is another work.
_UCHITELNOE = re.compile("(?:the)?u(?:ch|c)itel(?:noe|no|noto)evangeli[ej]e?|учитель?но(?:е|то)?евангели[еѥ]")
# The sections whose keys name a language, and what follows the name in them.
_BY_LANGUAGE = {
    "witnesses": [""],
    "default_variants": [""],
    "collated": [""],
    "alphabets": [""],
    "dictionaries": [""],
    "columns": ["", "_variants"],
    "print": ["_font"],
}
_RIGHT_TO_LEFT = ("arabic", "aramaic", "hebrew", "persian", "syriac")


@cache
def _defaults() -> schema.Settings:
    return schema.Settings.model_validate(resources.data("edition"))


def default_languages() -> tuple[Language, Language]:
    return shipped_language(_defaults().languages.translation), shipped_language(_defaults().languages.source)


class SettingsFile:
    """The checked contents of a settings file, or the defaults where there is none."""

    def __init__(self, path: Path | None, proposed: bytes | None = None) -> None:
        """`proposed` is checked as if the file held it."""
        self.path = path
        self.folder = path.parent if path else Path()
        self._text = SettingsText(path, proposed)
        self.problems = self._text.problems  # These problems do not keep the file from being read.
        self.problem = self._text.problem
        typed = self._text.values if isinstance(self._text.values, dict) else {}
        # The language is set before the rest is checked, so that its faults are told in that language too.
        if proposed is None:
            set_message_language("settings", str(typed.get("messages", "")).lower()[:2])
        self.language_files: list[Path] = []  # These are the edition's own language files.
        self.languages = self._load_languages(typed)  # The keys are "translation" and "source".
        self.values = self._text.checked(schema.Settings, self._with_roles_as_keys(typed) or self._text.values)

    def _load_languages(self, typed: dict[str, Any]) -> dict[str, Language]:
        """Loads the two languages that the settings name, and refuses them unless they differ."""
        named = self._text.checked(schema.Settings, {"languages": typed.get("languages", "")}).languages
        languages = {role: self._load_language(role, getattr(named, role)) for role in ROLES}
        translation, source = languages.values()
        for attribute in ("key", "tag", "setting_name"):
            if getattr(translation, attribute) == getattr(source, attribute):
                cause = tr("The two languages must differ in name, key and tag.")
                raise UchevalError(self.problem(("languages",), cause, tr("Name both, as translation and source.")))
        return languages

    def _load_language(self, role: str, name: str) -> Language:
        name = name.strip() or getattr(_defaults().languages, role)
        if name.lower().endswith((".yml", ".yaml")):
            self.language_files.append(self.folder / name.replace("\\", "/"))
            return read_language(self.language_files[-1])
        if name.lower() in shipped_names():
            return shipped_language(name.lower())
        if name.lower() in _RIGHT_TO_LEFT:
            cause = tr("{name} is written from right to left, which ucheval cannot set.", name=name.title())
        else:
            cause = tr("ucheval has no file for {name}.", name=quoted(name))
        remedy = tr("Write one of {listed}, or name a .yml file of your own.", listed=", ".join(shipped_names()))
        raise UchevalError(self.problem(("languages", role), cause, remedy))

    def _with_roles_as_keys(self, typed: dict[str, Any]) -> dict[str, Any]:
        """Returns the settings with `translation` and `source` wherever a key names one of the two languages."""
        values = dict(typed)
        for section, endings in _BY_LANGUAGE.items():
            roles = {
                language.setting_name + ending: role + ending
                for role, language in self.languages.items()
                for ending in endings
            }
            self._text.spellings |= {(section, role): name for name, role in roles.items()}
            if not isinstance(typed.get(section), dict):
                continue
            values[section] = {}
            for key, value in typed[section].items():
                name = roles.get(as_setting_name(key), key)
                if name in values[section]:
                    raise UchevalError(
                        self.problem((section, key), tr("The key is given twice."), tr("Keep one of them."))
                    )
                self._text.spellings[section, name] = key
                values[section][name] = value
        return values

    def spelled(self, key: str) -> str:
        """Returns a key such as `witnesses.source` as the file spells it, or else with the language's name."""
        section, _, name = key.partition(".")
        return f"{section}.{self._text.spellings[section, name]}" if (section, name) in self._text.spellings else key

    @property
    def tables(self) -> list[Path]:
        return [self.folder / name.replace("\\", "/") for name in self.values.tables]

    @property
    def _has_default_languages(self) -> bool:
        return tuple(self.languages.values()) == default_languages()

    def edition(self, source_lists: Mapping[str, dict[str, str]]) -> Edition:
        """Makes the Edition that the settings describe.

        `source_lists` holds, by language, the witnesses that are listed beside the tables.
        """
        given = self.values
        languages = {role: self._with_labels(language) for role, language in self.languages.items()}
        translation, source = languages.values()
        witnesses = {
            language.key: self._witnesses(role, language, source_lists.get(language.key))
            for role, language in languages.items()
        }
        usual_title = _defaults().title if self._has_default_languages else f"{translation.name}–{source.name}"
        alphabets = {
            language.key: _alphabet(getattr(given.alphabets, role), language) for role, language in languages.items()
        }
        dictionaries = {language.key: self._dictionaries(role) for role, language in languages.items()}
        accepted = frozenset((code, word_set(words)) for item in given.accept for code, words in item.items())
        return Edition(
            title=given.title or usual_title,
            credits=tuple(given.credits),
            url=given.url,
            licence=given.licence,
            edition=given.edition,
            doi=given.doi,
            unit=tuple(filter(None, given.unit)),
            interface=given.language,
            folder=self.folder,
            settings_file=self.path,
            translation=translation,
            source=source,
            witnesses=witnesses,
            passages=self._passages(witnesses[translation.key]),
            alphabets=alphabets,
            private_use=source.private_use | translation.private_use | given.private_use,
            columns=self._columns(),
            ignore=frozenset(given.ignore),
            accept=accepted,
            dictionaries=dictionaries,
            lemma_columns=tuple(dict.fromkeys(filter(None, given.lemma_columns))),
            abbreviations=given.abbreviations,
            apparatus=given.apparatus.model_dump(),
            print=self._print_settings(),
            table_font=given.table_font or translation.table_font,
        )

    def _with_labels(self, language: Language) -> Language:
        """Returns the language with all labels, such as `gen.`, that the defaults, its file or the settings declare."""
        declared = set(_defaults().labels).union(language.labels, self.values.labels, self.values.abbreviations)
        words = set(" ".join(declared).split())
        labels = sorted(word for word in words if word.endswith("."))
        return replace(language, labels=tuple(labels))

    def _dictionaries(self, role: str) -> dict[str, str]:
        """Returns a language's links to outside dictionaries, from the settings or else from its file."""
        given: dict[str, str] | None = getattr(self.values.dictionaries, role)
        return self.languages[role].dictionaries if given is None else given

    def _passages(self, witnesses: Witnesses) -> dict[str, Address | str]:
        """Returns where each sermon's addresses such as 1/W168a25 stand: "first", "last" or after a given address."""
        passages = self.values.passages
        if passages is None and self._has_default_languages and witnesses.main == next(iter(_usual_sigla(TRANSLATION))):
            passages = _defaults().passages
        places: dict[str, Address | str] = {}
        for sermon, place in (passages or {}).items():
            number = sermon.lstrip("0") or "0"
            places[number] = parse_address(place) or place
        return places

    def _columns(self) -> Columns:
        given = self.values.columns
        groups = []
        for role, language in self.languages.items():
            for variant, key in ((False, role), (True, f"{role}_variants")):
                word, lemma, *sublemmas = getattr(given, key)
                groups.append(Group(language.key, variant, word, lemma, tuple(sublemmas)))
        return Columns(given.address, given.line, tuple(groups))

    def _print_settings(self) -> Print:
        given = self.values.print
        files = [self._load_font("font_files", name) for name in given.font_files]
        fonts = {}
        for role, language in self.languages.items():
            font = getattr(given, f"{role}_font")
            if font.lower().endswith((".ttf", ".otf", ".ttc")):
                files.insert(0, self._load_font(f"{role}_font", font))
                font = files[0].family
            fonts[language.key] = font
        template = self.folder / given.template.replace("\\", "/") if given.template else None
        return Print(
            given.page_size, fonts, given.letterforms, template, tuple(files), given.pdf, given.meanings, given.passim
        )

    def _load_font(self, key: str, name: str) -> FontFile:
        try:
            return read_font(self.folder / name.replace("\\", "/"))
        except (OSError, ValueError):
            cause = tr("{file} is not there, or is no TrueType or OpenType font.", file=name)
            raise UchevalError(self.problem(("print", key), cause, tr("Check the path."))) from None

    def _borrowed_sigla(self, role: str) -> dict[str, str]:
        """Returns sigla and descriptions for a language whose witnesses are not listed.

        Only the Uchitel'noe evangelie may cite its manuscripts, so other editions get the sigla undescribed.
        """
        usual_sigla = _usual_sigla(role)
        title = self.values.title
        if self.languages[role] != default_languages()[ROLES.index(role)]:
            return {next(iter(usual_sigla)): ""}
        if not self._has_default_languages:
            return dict.fromkeys(usual_sigla, "")
        if not title or _UCHITELNOE.fullmatch(_bare_letters(title)):
            return usual_sigla
        cause = tr(
            "No {language} witnesses are listed, so the sigla of the Uchitel'noe evangelie are used, undescribed.",
            language=self.languages[role].adjective,
        )
        remedy = advice("list-own-witnesses")
        self.problems.append(self.problem(("witnesses",), cause, remedy)._replace(code="default-witnesses"))
        return dict.fromkeys(usual_sigla, "")

    def _witnesses(self, role: str, language: Language, listed: dict[str, str] | None) -> Witnesses:
        own_witnesses: dict[str, str] | None = getattr(self.values.witnesses, role) or listed
        witnesses = Witnesses(language, own_witnesses or self._borrowed_sigla(role), (), own=bool(own_witnesses))
        variants = self._default_variants(role, witnesses)
        collated = self._collated_sigla(role, witnesses)
        return replace(witnesses, default_variants=variants, collated=collated)

    def _collated_sigla(self, role: str, witnesses: Witnesses) -> tuple[str, ...]:
        """Returns the sigla of the witnesses that were compared throughout, the main one first."""
        typed = getattr(self.values.collated, role) or getattr(_defaults().collated, role)
        if typed == "all":
            return tuple(witnesses.descriptions)
        named = () if typed == "none" else self._parse_sigla("collated", role, witnesses)
        return witnesses.in_order([witnesses.main, *named])

    def _default_variants(self, role: str, witnesses: Witnesses) -> tuple[str, ...]:
        """Returns the sigla of the witnesses to which a variant without sigla belongs."""
        others = list(witnesses.descriptions)[1:]
        variants = self._parse_sigla("default_variants", role, witnesses)
        if not variants:
            variants = witnesses.sigla_in(getattr(_defaults().default_variants, role))
            if not set(variants) <= set(others):
                variants = tuple(others[:1] if role == SOURCE else others)
        return witnesses.in_order(variants)

    def _parse_sigla(self, section: str, role: str, witnesses: Witnesses) -> tuple[str, ...]:
        """Parses the sigla that a section names, written together or apart, and refuses any wrong one."""
        typed = getattr(getattr(self.values, section), role).replace(",", " ").split()
        sigla: list[str] = []
        for run in typed:
            sigla += witnesses.sigla_in(run) or [run]
        for siglum in sigla:
            if (siglum == witnesses.main and section != "collated") or siglum not in witnesses.descriptions:
                cause = tr("{unknown} is not one of the variant witnesses.", unknown=siglum)
                raise UchevalError(self.problem((section, role), cause, advice("declare-siglum")))
        return tuple(sigla)


@cache  # An alphabet remembers its keys, and the desk sorts the lemmas at every save.
def _alphabet(letters: str, language: Language) -> Alphabet:
    labels: tuple[str, ...] = ()
    if language.is_in_latin_letters:
        labels = (*MARKS, *language.labels)
    return Alphabet(letters or language.alphabet, language.shapes, language.sorted_as, labels)


def _usual_sigla(role: str) -> dict[str, str]:
    """Returns the sigla and descriptions of the Uchitel'noe evangelie's witnesses, which are the default."""
    sigla: dict[str, str] = getattr(_defaults().witnesses, role)
    return sigla


def _bare_letters(title: str) -> str:
    """Returns the title in small letters, without spaces, accents or other signs."""
    decomposed = unicodedata.normalize("NFD", title.lower())
    return "".join(letter for letter in decomposed if unicodedata.category(letter) == "Ll")
