"""Parses ucheval.yml as it is typed: every value is text, and knows its line."""

import json
import re
from collections.abc import Mapping
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar, get_args

import yaml
from pydantic import BaseModel, ValidationError

from ucheval.script.decode import decode
from ucheval.script.normalise import clean
from ucheval.system.advice import advice
from ucheval.system.messages import message_language, tr
from ucheval.system.problems import Problem, UchevalError, failure, reason_of

FILE_NAME = "ucheval.yml"
_MOST_EXPANDED = 200_000  # This counts the values and their letters.
_PRINTED = [(key,) for key in ("title", "credits", "witnesses", "licence", "edition", "unit", "lemma_columns")]
_WITH_A_COLON = re.compile(
    r"""(?m)^((?:title|licence|edition|credits): +)([^\s"'\[{|>#][^#\n]*?: [^#\n]*?)(?= +#| *\r?$)"""
)

Keys = tuple[str | int, ...]
Model = TypeVar("Model", bound=BaseModel)


def with_colons_quoted(text: str) -> str:
    """Puts quotes around a value that has a colon. YAML refuses `title: A: B`, but it can mean only one thing."""
    return _WITH_A_COLON.sub(lambda match: match[1] + json.dumps(match[2], ensure_ascii=False), text)


def parse_yaml_nodes(text: str, path: Path) -> yaml.Node | None:
    """Parses the text into YAML nodes.

    Refuses aliases that name each other, since a few lines of them can stand for millions of values.
    """
    sizes: dict[int, int] = {}

    def size(node: yaml.Node) -> int:
        if id(node) not in sizes:
            if isinstance(node, yaml.MappingNode):
                sizes[id(node)] = 1 + sum(size(key) + size(value) for key, value in node.value)
            elif isinstance(node, yaml.SequenceNode):
                sizes[id(node)] = 1 + sum(map(size, node.value))
            else:
                sizes[id(node)] = 1 + len(node.value)
        return sizes[id(node)]

    root: yaml.Node | None = yaml.compose(text, yaml.BaseLoader)
    if root and size(root) > len(text) + _MOST_EXPANDED:
        raise failure(path, "settings", tr("There are too many values."), tr("Remove the YAML aliases."))
    return root


class SettingsText:
    """The values of a YAML file as text, with the line of each, so that a problem can name its line."""

    def __init__(self, path: Path | None, proposed: bytes | None = None) -> None:
        self.path = path
        self._proposed = proposed
        self.problems: list[Problem] = []
        self.spellings: dict[Keys, str] = {}  # This says how the keys are typed that are checked under another name.
        self._lines: dict[Keys, int] = {}
        self.values: Any = self._read(path) if path else {}

    def _read(self, path: Path) -> Any:
        try:
            text, self.problems = decode(str(path), path.read_bytes() if self._proposed is None else self._proposed)
            node = parse_yaml_nodes(with_colons_quoted(text.replace("\u00a0", " ")), path)
            return (self._plain_values(node, ()) or {}) if node else {}
        except OSError as error:
            raise failure(
                path, "settings", tr("It cannot be read: {reason}.", reason=reason_of(error)), tr("Check the path.")
            ) from None
        except (yaml.YAMLError, RecursionError) as error:
            mark = getattr(error, "problem_mark", None)
            cause = tr("This is not valid YAML: {reason}.", reason=getattr(error, "problem", None) or "?")
            remedy = tr("Indent with spaces, and put text that has a colon or a backslash in 'single quotes'.")
            raise failure(path, "settings", cause, remedy, str(mark.line + 1) if mark else "") from None

    def _plain_values(self, node: yaml.Node, keys: Keys) -> Any:
        """Turns a YAML node into dicts, lists and strings, and notes the line of each.

        Every scalar stays text, so that the siglum No or the address 554.20 is not turned into something else.
        """
        self._lines.setdefault(keys, node.start_mark.line + 1)
        if isinstance(node, yaml.SequenceNode):
            return [self._plain_values(item, (*keys, index)) for index, item in enumerate(node.value)]
        if not isinstance(node, yaml.MappingNode):
            return clean(node.value) if keys[:1] in _PRINTED else node.value
        values = {}
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                cause = tr("It should hold lines of the form `key: value`.")
                raise UchevalError(self.problem(keys, cause, tr("Correct it.")))
            name = key.value
            self._lines[(*keys, name)] = key.start_mark.line + 1
            if name in values:
                raise UchevalError(self.problem((*keys, name), tr("The key is given twice."), tr("Keep one of them.")))
            values[name] = self._plain_values(value, (*keys, name))
        return values

    def problem(self, keys: Keys, cause: str, remedy: str) -> Problem:
        """Makes a problem that names the line of the setting with these keys, or else that of its nearest section."""
        if keys[:2] in self.spellings:
            keys = (keys[0], self.spellings[keys[:2]], *keys[2:])
        line = next((self._lines[keys[:n]] for n in range(len(keys), -1, -1) if keys[:n] in self._lines), "")
        name = ".".join(key for key in keys if isinstance(key, str))
        return Problem(str(self.path or FILE_NAME), str(line), "settings", f"{name}: {cause}".lstrip(": "), remedy)

    def checked(self, model: type[Model], values: Any) -> Model:
        """Returns the values as an instance of the model. Raises an error with a problem for each wrong value."""
        try:
            return model.model_validate(values)
        except ValidationError as error:
            raise UchevalError(*(self._problem_from_validation(model, details) for details in error.errors())) from None

    def _problem_from_validation(self, model: type[BaseModel], error: Mapping[str, Any]) -> Problem:
        """Words one of pydantic's errors as a problem, with its line and a remedy."""
        keys = tuple(key for key in error["loc"] if key != "[key]")
        if error["type"] == "extra_forbidden":
            known = [self.spellings.get((*keys[:-1], key), key) for key in _keys_under(model, keys[:-1])]
            if similar_keys := get_close_matches(str(keys[-1]), known, 1):
                remedy = tr("Did you mean {key}?", key=similar_keys[0])
            else:
                remedy = tr("The keys here are {known}.", known=", ".join(known))
            return self.problem(keys, tr("There is no such key."), remedy)
        if error["type"] == "missing":
            cause = tr("The key is missing.")
        elif error["type"] in ("model_type", "dict_type"):
            cause = tr("It should hold lines of the form `key: value`.")
        elif error["type"] == "literal_error":
            cause = tr("It should be {values}.", values=error["ctx"]["expected"].replace(" or ", tr(" or ")))
        elif error["type"] == "value_error" or message_language() == "en":
            cause = error["msg"].removeprefix("Value error, ") + "."
        else:
            cause = tr("The value is not of the right kind.")
        return self.problem(keys, cause, advice("see-the-manual"))


def _keys_under(model: Any, keys: Keys) -> list[str]:
    """Lists the keys that are allowed in the section to which `keys` lead."""
    for key in keys:
        if isinstance(key, str):
            model = model.model_fields[key].annotation
            # This is the type in a list, or that of a section that may be left out.
            model = next(iter(get_args(model)), model)
    return list(model.model_fields)
