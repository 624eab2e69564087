"""Reads ucheval.yml into an Edition."""

from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from ucheval.model.address import parse_address
from ucheval.model.edition import Columns, Edition, Group, Print, Witnesses
from ucheval.model.languages import GREEK, LANGUAGE_NAMES, LANGUAGES, SLAVONIC
from ucheval.model.marks import split_sigla
from ucheval.script.collate import Alphabet
from ucheval.script.decode import decode
from ucheval.script.normalise import clean
from ucheval.settings import schema
from ucheval.system import resources
from ucheval.system.problems import Problem, UchevalError, failure

FILE_NAME = "ucheval.yml"
_MOST_NODES = 100_000

Keys = tuple[str | int, ...]


class SettingsFile:
    """The checked contents of a settings file, or the defaults where there is none."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.folder = path.parent if path else Path()
        self.problems: list[Problem] = []  # those that do not keep it from being read
        self._lines: dict[Keys, int] = {}
        try:
            self.values = schema.Settings.model_validate(self._read(path) if path else {})
        except ValidationError as error:
            raise UchevalError(*(self._explain(found) for found in error.errors())) from None

    def _read(self, path: Path) -> Any:
        try:
            text, self.problems = decode(str(path), path.read_bytes())
            node = yaml.compose(text.replace("\u00a0", " "), yaml.BaseLoader)
            return (self._plain(node, ()) or {}) if node else {}
        except OSError as error:
            raise failure(path, "settings", f"It cannot be read: {error.strerror}.", "Check the path.") from None
        except (yaml.YAMLError, RecursionError) as error:
            mark = getattr(error, "problem_mark", None)
            cause = f"This is not valid YAML: {getattr(error, 'problem', None) or 'it cannot be parsed'}."
            remedy = "Indent with spaces, and put text that has a colon or a backslash in 'single quotes'."
            raise failure(path, "settings", cause, remedy, str(mark.line + 1) if mark else "") from None

    def _plain(self, node: yaml.Node, keys: Keys) -> Any:
        """Every scalar stays text, so that the siglum No or the address 554.20 is not turned into something else."""
        self._lines.setdefault(keys, node.start_mark.line + 1)
        if len(self._lines) > _MOST_NODES:
            raise UchevalError(self.problem((), "There are too many values.", "Remove the YAML aliases."))
        if isinstance(node, yaml.SequenceNode):
            return [self._plain(item, (*keys, index)) for index, item in enumerate(node.value)]
        if not isinstance(node, yaml.MappingNode):
            return clean(node.value) if keys[:1] in (("title",), ("credits",), ("witnesses",)) else node.value
        values = {}
        for key, value in node.value:
            name = str(key.value)
            self._lines[(*keys, name)] = key.start_mark.line + 1
            if name in values:
                raise UchevalError(self.problem((*keys, name), "The key is given twice.", "Keep one of them."))
            values[name] = self._plain(value, (*keys, name))
        return values

    def _explain(self, error: Mapping[str, Any]) -> Problem:
        keys = tuple(key for key in error["loc"] if key != "[key]")
        if error["type"] == "extra_forbidden":
            known = schema.keys_under(keys[:-1])
            near = get_close_matches(str(keys[-1]), known, 1)
            remedy = f"Did you mean {near[0]}?" if near else f"The keys here are {', '.join(known)}."
            return self.problem(keys, "There is no such key.", remedy)
        nested = error["type"] in ("model_type", "dict_type")
        cause = "It should hold lines of the form `key: value`" if nested else error["msg"]
        return self.problem(keys, cause.removeprefix("Value error, ") + ".", "See Settings in the manual.")

    def problem(self, keys: Keys, cause: str, remedy: str) -> Problem:
        line = next((self._lines[keys[:n]] for n in range(len(keys), -1, -1) if keys[:n] in self._lines), "")
        name = ".".join(key for key in keys if isinstance(key, str))
        return Problem(str(self.path or FILE_NAME), str(line), "settings", f"{name}: {cause}".lstrip(": "), remedy)

    @property
    def tables(self) -> list[Path]:
        return [self.folder / name.replace("\\", "/") for name in self.values.tables]

    def edition(self, source_lists: Mapping[str, dict[str, str]]) -> Edition:
        """`source_lists` holds, by language, the witnesses that are listed beside the tables."""
        given, default = self.values, schema.Settings.model_validate(resources.data("edition"))
        witnesses = {language: self._witnesses(language, source_lists.get(language), default) for language in LANGUAGES}
        passages = given.passages
        if passages is None and witnesses[SLAVONIC].main == next(iter(default.witnesses.slavonic)):
            passages = default.passages
        fonts = {SLAVONIC: given.print.slavonic_font, GREEK: given.print.greek_font}
        template = self.folder / given.print.template.replace("\\", "/") if given.print.template else None
        return Edition(
            title=given.title or default.title,
            credits=tuple(given.credits),
            url=given.url,
            interface=given.language,
            folder=self.folder,
            settings_file=self.path,
            witnesses=witnesses,
            passages={
                sermon.lstrip("0") or "0": parse_address(place) or place for sermon, place in (passages or {}).items()
            },
            alphabets={
                language: Alphabet(getattr(given.alphabets, name) or getattr(default.alphabets, name))
                for language, name in LANGUAGE_NAMES.items()
            },
            private_use=default.private_use | given.private_use,
            columns=_columns(given.columns),
            ignore=frozenset(given.ignore),
            print=Print(given.print.page_size, fonts, given.print.letterforms, template),
            table_font=given.table_font,
        )

    def _witnesses(self, language: str, listed: dict[str, str] | None, default: schema.Settings) -> Witnesses:
        name = LANGUAGE_NAMES[language]
        usual: dict[str, str] = getattr(default.witnesses, name)
        descriptions: dict[str, str] = getattr(self.values.witnesses, name)
        own = descriptions or listed or usual
        others = list(own)[1:]
        variants = split_sigla(getattr(self.values.default_variants, name))
        if unknown := [siglum for siglum in variants if siglum not in others]:
            cause = f"{unknown[0]} is not one of the variant witnesses."
            raise UchevalError(self.problem(("default_variants", name), cause, "Add it under witnesses."))
        if not variants:
            variants = split_sigla(getattr(default.default_variants, name))
            if not set(variants) <= set(others):
                variants = tuple(others if language == SLAVONIC else others[:1])
        return Witnesses(own, tuple(siglum for siglum in others if siglum in variants), own is not usual)


def _columns(given: schema.ColumnSettings) -> Columns:
    groups = (
        Group(language, variant, word, lemma, tuple(sublemmas))
        for language, name in LANGUAGE_NAMES.items()
        for variant in (False, True)
        for word, lemma, *sublemmas in [getattr(given, f"{name}_variants" if variant else name)]
    )
    return Columns(given.address, given.line, tuple(groups))
