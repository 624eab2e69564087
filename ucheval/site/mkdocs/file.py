"""Reads the project's mkdocs.yml, with the line of each thing in it."""

import io
from pathlib import Path
from typing import Any

import yaml
from mkdocs.utils.yaml import get_yaml_loader

from ucheval.office.package import read_file
from ucheval.script.decode import decode
from ucheval.settings.text import parse_yaml_nodes
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure

NAME = "mkdocs.yml"
GENERATED = Path(".ucheval", "pages")  # mkdocs.yml looks for the pages here.


class MkDocsFile:
    """The project's mkdocs.yml, with its values and its lines."""

    def __init__(self, project: Path) -> None:
        self.path = project / NAME
        # Where the tables were named from outside, `build` has left the file in the current folder.
        if not self.path.is_file() and Path(NAME).is_file() and GENERATED.as_posix().encode() in read_file(Path(NAME)):
            self.path = Path(NAME)
        self.problems: list[Problem] = []
        self.values: dict[str, Any] = {}
        self._lines: list[str] = []
        if self.path.is_file():
            text, self.problems = decode(str(self.path), read_file(self.path))
            self._lines = text.splitlines()
            self.values = self._parsed(text)

    def _parsed(self, text: str) -> dict[str, Any]:
        try:
            parse_yaml_nodes(text, self.path)
            values = yaml.load(io.StringIO(text), get_yaml_loader()) or {}
        except (yaml.YAMLError, RecursionError, ValueError) as error:
            mark = getattr(error, "problem_mark", None)
            cause = tr("This is not valid YAML: {reason}.", reason=getattr(error, "problem", None) or "?")
            remedy = tr("Indent with spaces, and put text that has a colon or a backslash in 'single quotes'.")
            raise failure(self.path, "settings", cause, remedy, str(mark.line + 1) if mark else "") from None
        if not isinstance(values, dict):
            raise failure(
                self.path, "settings", tr("It should hold lines of the form `key: value`."), tr("Correct it."), "1"
            )
        return {str(key): value for key, value in values.items() if value is not None}

    def problem(self, code: str, key: str, cause: str, remedy: str, value: str = "") -> Problem:
        """Makes a problem at the key's line, or at the first line below it that has `value`."""
        lines = [(number, line) for number, line in enumerate(self._lines, 1) if not line.lstrip().startswith("#")]
        start = next((number for number, line in lines if line.lstrip("\"' ").startswith(key)), 0)
        line_number = next((number for number, line in lines if number >= start and value in line), start)
        return Problem(str(self.path), str(line_number or ""), code, f"{key}: {cause}", remedy)

    def refusal(self, key: str, cause: str, value: str = "") -> UchevalError:
        """Returns the error that refuses a setting, with its line."""
        return UchevalError(self.problem("settings", key, cause, tr("Correct it, or take it out."), value))
