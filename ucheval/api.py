"""The public Python API. These names and fields are kept from release to release; the other modules' are not."""

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from ucheval.dictionary.aggregate import IndexEntry, Occurrence
from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.text import entry_text
from ucheval.model.language import ROLES, Language
from ucheval.project.project import open_project
from ucheval.script.normalise import clean, lemma_spelling
from ucheval.system.problems import Problem, UchevalError

PathName = str | PathLike[str]


@dataclass(frozen=True)
class Attestation:
    address: str
    words: str
    sigla: tuple[str, ...]
    counterpart: str
    counterpart_sigla: tuple[str, ...]
    quotation: bool
    workbook: str
    row: int


@dataclass(frozen=True)
class Equivalent:
    name: str
    lemmas: tuple[str, ...]
    relation: str
    under: tuple[str, ...]
    count: int
    variant_count: int
    attestations: tuple[Attestation, ...]


@dataclass(frozen=True)
class Entry:
    lemma: str
    language: str
    id: str
    url: str
    count: int
    variant_count: int
    equivalents: tuple[Equivalent, ...]
    text: str
    part_of_speech: str = ""
    meaning: str = ""
    note: str = ""
    see_also: tuple[str, ...] = ()
    formerly: tuple[str, ...] = ()
    columns: tuple[tuple[str, str], ...] = ()


def _attestation(occurrence: Occurrence, language: str) -> Attestation:
    alignment = occurrence.alignment
    own, other, row = alignment.usage(language), alignment.counterpart(language), alignment.rows[0]
    return Attestation(
        alignment.address.text,
        own.words,
        own.sigla,
        other.words,
        other.sigla,
        alignment.quotation,
        row.workbook,
        row.number,
    )


def _entry(entry: IndexEntry, language: Language) -> Entry:
    equivalents = tuple(
        Equivalent(
            str(found.name), found.name.lemmas, found.name.relation, sense.path, *found.count,
            tuple(_attestation(occurrence, entry.language) for occurrence in found.occurrences),
        )
        for sense in entry.senses
        for found in sense.equivalents
    )  # fmt: skip
    about = entry.description
    see_also = tuple(lemma for _, lemma in about.see_also)
    columns = tuple((column.heading, column.text) for column in about.columns)
    return Entry(
        entry.lemma, language.setting_name, entry.id, entry.url, *entry.count, equivalents, entry_text(entry),
        about.part_of_speech, about.meaning, about.note_text, see_also, about.formerly, columns,
    )  # fmt: skip


class Dictionary:
    """An edition's entries in both directions. Get one from `load`."""

    def __init__(self, built: Lexicon, problems: Iterable[Problem]) -> None:
        self.title: str = built.edition.title
        self.licence: str = built.edition.licence
        self.edition: str = built.edition.edition
        self.doi: str = built.edition.doi
        self.problems: tuple[Problem, ...] = tuple(problems)
        self._private_use = built.edition.private_use
        self._built, self._languages = built, built.edition.languages
        self._folded: dict[tuple[str, str], list[IndexEntry]] = {}
        for entry in built.all_entries:
            fold = self._languages[entry.language].fold
            for key in {fold(spelling) or spelling for spelling in (entry.lemma, *entry.description.formerly)}:
                self._folded.setdefault((entry.language, key), []).append(entry)

    def entries(self, language: str) -> list[Entry]:
        """In alphabetical order, all entries of "translation" or "source", or of a language by its name: "greek"."""
        for role, named in zip(ROLES, self._languages.values(), strict=True):
            if language in (role, named.setting_name):
                return [_entry(entry, named) for entry in self._built.entries(named.key).values()]
        names = " or ".join(f'"{named.setting_name}"' for named in self._languages.values())
        raise ValueError(f"language is {names}, not {language!r}")

    def lookup(self, lemma: str) -> list[Entry]:
        """The entries for a lemma or a former spelling, whatever the accents or case. One spelled so is first."""
        lemma = lemma_spelling(clean(lemma, self._private_use))
        found = []
        for key, language in self._languages.items():
            found += [_entry(entry, language) for entry in self._folded.get((key, language.fold(lemma) or lemma), [])]
        return sorted(found, key=lambda entry: entry.lemma != lemma)


def load(*tables: PathName, settings: PathName | None = None, keep_going: bool = False) -> Dictionary:
    """Reads workbooks, folders or zip archives; without any, those that the settings name.

    Raises UchevalError where an entry would be wrong or lost, unless `keep_going` is set.
    """
    built, report = open_project([Path(table) for table in tables], Path(settings) if settings else None).load()
    if not report.allows_output(keep_going):
        raise UchevalError(*(problem for problem in report.problems if problem.level == "error"))
    return Dictionary(built, report.problems)
