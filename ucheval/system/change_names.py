"""Names the changes to a user's files. A record keeps the name, so it can be told in either language later."""

from collections.abc import Mapping

from ucheval.system.codes import name_of
from ucheval.system.messages import marked, tr
from ucheval.system.problems import first_few, quoted

# Records in earlier-versions/ have these names and blanks, so neither may be changed.
CHANGES = {
    "merge-copy": marked("merge a copy of {file}"),
    "replace-file": marked("replace {file}"),
    "add-file": marked("add {file}"),
    "remove-file": marked("remove {file}"),
    "rename-lemma": marked("rename {old} to {new}"),
    "rename-sublemma": marked("rename the sublemma {old} to {new}"),
    "rename-sublemma-under": marked("rename the sublemma {old} to {new} under {lemma}"),
    "change-settings": marked("change the settings"),
    "accept-findings": marked("accept {code}: {words}"),
    "renew-lemma-list": marked("renew the list of lemmas"),
    "set-preface": marked("set the preface"),
    "collate": marked("collate {witness} in {files}"),
    "suggest-source": marked("suggest the source's words in {files}"),
    "review": marked("review {files}"),
}
_QUOTED_BLANKS = ("old", "new", "lemma")
_MOST_LISTED = 5


class NamedChange(str):
    """A description of a change, in the user's language. The string remembers its name and what fills its blanks."""

    name: str
    values: Mapping[str, str | list[str]]


def change_named(name: str, /, **values: str | list[str]) -> NamedChange:
    """Describes the change of this name in the user's language.

    The values are not translated: they are the user's own words, files' names and findings' codes.
    """
    worded_values = {blank: _word_value(blank, value) for blank, value in values.items()}
    worded = NamedChange(tr(CHANGES[name], **worded_values))
    worded.name = name
    worded.values = values
    return worded


def _word_value(blank: str, value: str | list[str]) -> str:
    """Words the value that fills a blank: a lemma is quoted, a code is named, and a long list is shortened."""
    if isinstance(value, str):
        return quoted(value) if blank in _QUOTED_BLANKS else value
    if blank == "code":
        return ", ".join(map(quoted, map(name_of, value)))
    return first_few(value, _MOST_LISTED)


def in_present_language(what: str) -> str:
    """Words a change again, since the language may be another by now. One without a name stays as it is."""
    return change_named(what.name, **what.values) if isinstance(what, NamedChange) else what
