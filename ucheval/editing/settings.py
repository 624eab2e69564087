"""Changes ucheval.yml, keeping its comments and its order."""

import io
from collections.abc import Mapping
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from ucheval.editing.change import ChangedFile, Edit
from ucheval.office.package import read_file
from ucheval.office.workbook_changes import Difference
from ucheval.script.decode import decode
from ucheval.settings.file import SettingsFile
from ucheval.settings.text import SettingsText, with_colons_quoted
from ucheval.system.change_names import change_named
from ucheval.system.messages import tr
from ucheval.system.problems import failure


def settings_text(path: Path) -> str:
    return decode(str(path), read_file(path)).text.replace("\r\n", "\n") if path.exists() else ""


def set_text(path: Path, text: str, what: str = "") -> Edit:
    """Returns the change that gives the settings file this text, which is first checked as when the file is read."""
    before = read_file(path) if path.exists() else None
    old = settings_text(path)
    text = text.replace("\r\n", "\n")
    after = (text.replace("\n", "\r\n") if before and b"\r\n" in before else text).encode()
    SettingsFile(path, after).edition({})
    old_lines = old.splitlines()
    new_lines = text.splitlines()
    differences = [
        Difference(str(first + 1), "\n".join(old_lines[start:end]), "\n".join(new_lines[first:last]))
        for kind, start, end, first, last in SequenceMatcher(None, old_lines, new_lines, autojunk=False).get_opcodes()
        if kind != "equal"
    ]
    changed = ChangedFile(path, before, after if differences or before is None else before, differences)
    return Edit(path.parent, what or change_named("change-settings"), [changed])


def value_at(settings: Any, key: str) -> Any:
    """Returns the value of a setting, or an empty text. The key may have several parts, as `print.pdf` does."""
    for name in key.split("."):
        settings = settings.get(name, "") if isinstance(settings, dict) else ""
    return settings


def set_values(path: Path, values: Mapping[str, Any], what: str = "", start_from: str = "") -> Edit:
    """Returns the change that gives some settings new values.

    `start_from` is the text for a file that is not there yet.
    """
    text = with_colons_quoted((settings_text(path) or start_from).replace("\u00a0", " "))
    present = SettingsText(path, text.encode()).values
    yaml = YAML()
    yaml.preserve_quotes = True
    yaml.width = 10_000
    yaml.indent(mapping=2, sequence=4, offset=2)
    changed = {key: value for key, value in values.items() if _differs(value_at(present, key), value)}
    try:
        loaded = yaml.load(text)
        document = {} if loaded is None else loaded
        for key, value in changed.items():
            _set_nested_value(document, key.split("."), value)
        written = io.StringIO()
        yaml.dump(document, written)
    except (YAMLError, TypeError):
        raise failure(path, "settings", tr("It cannot be changed safely."), tr("Change its text instead.")) from None
    if not changed:
        new = settings_text(path) or start_from
    elif loaded is None:
        # A file of comments alone has nothing that they could be kept with.
        new = text + written.getvalue()
    else:
        new = written.getvalue()
    after = SettingsText(path, new.encode()).values
    sections = {key.partition(".")[0] for key in changed}
    if any(after.get(key) != value for key, value in present.items() if key not in sections):
        raise failure(path, "settings", tr("It cannot be changed safely."), tr("Change its text instead."))
    return set_text(path, new, what)


def _differs(present: Any, wanted: Any) -> bool:
    if isinstance(wanted, bool):
        return wanted != (str(present).lower() in ("true", "yes", "on", "1"))
    if isinstance(wanted, dict) and isinstance(present, dict):
        return list(wanted.items()) != list(present.items())
    return bool(present or wanted) and wanted not in (present, [present])


def _set_nested_value(section: Any, names: list[str], value: Any) -> None:
    """Sets the value that the names lead to. What stays of a list or a mapping keeps its comments."""
    name = names[0]
    present = section.get(names[0])
    if names[1:]:
        section[name] = present if isinstance(present, dict) else {}
        _set_nested_value(section[name], names[1:], value)
    elif isinstance(value, dict) and isinstance(present, dict) and list(value)[: len(present)] == list(present):
        present.update({key: text for key, text in value.items() if present.get(key) != text})
    elif isinstance(value, list) and isinstance(present, list) and len(value) >= len(present):
        for at, item in enumerate(value[: len(present)]):
            if item != present[at]:
                present[at] = item
        present.extend(value[len(present) :])
    else:
        section[name] = value


def accept_findings(path: Path, findings: list[tuple[str, list[str]]]) -> Edit:
    """Returns the change that adds findings to the setting `accept`. Each finding is its code and its words."""
    present = value_at(SettingsText(path, settings_text(path).encode()).values, "accept") or []
    accepted = list(present) if isinstance(present, list) else [present]
    accepted += [{code: words} for code, words in findings]
    codes = list(dict.fromkeys(code for code, _ in findings))
    words = [word for _, words in findings for word in words]
    return set_values(path, {"accept": accepted}, change_named("accept-findings", code=codes, words=words))
