"""Provides the public Python API.

These names and fields are kept from release to release; the other modules' are not.
"""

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
    """One place in the text at which a lemma stands opposite an equivalent, with the words of both languages."""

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
    """What a lemma corresponds to in the other language, with its counts and attestations."""

    name: str
    lemmas: tuple[str, ...]
    relation: str
    under: tuple[str, ...]
    count: int
    variant_count: int
    attestations: tuple[Attestation, ...]


@dataclass(frozen=True)
class Entry:
    """A lemma's entry, with its equivalents, its printed text and what the editors say of it."""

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


def _public_attestation(occurrence: Occurrence, language: str) -> Attestation:
    alignment = occurrence.alignment
    own = alignment.usage(language)
    other = alignment.counterpart(language)
    row = alignment.rows[0]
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


def _public_entry(entry: IndexEntry, language: Language) -> Entry:
    equivalents = []
    for sense in entry.senses:
        for rendering in sense.equivalents:
            attestations = tuple(
                _public_attestation(occurrence, entry.language) for occurrence in rendering.occurrences
            )
            equivalent = Equivalent(
                name=str(rendering.name),
                lemmas=rendering.name.lemmas,
                relation=rendering.name.relation,
                under=sense.path,
                count=rendering.count.main,
                variant_count=rendering.count.variant,
                attestations=attestations,
            )
            equivalents.append(equivalent)
    description = entry.description
    see_also = tuple(lemma for _, lemma in description.see_also)
    columns = tuple((column.heading, column.text) for column in description.columns)
    return Entry(
        lemma=entry.lemma,
        language=language.setting_name,
        id=entry.id,
        url=entry.url,
        count=entry.count.main,
        variant_count=entry.count.variant,
        equivalents=tuple(equivalents),
        text=entry_text(entry),
        part_of_speech=description.part_of_speech,
        meaning=description.meaning,
        note=description.note_text,
        see_also=see_also,
        formerly=description.formerly,
        columns=columns,
    )


class Dictionary:
    """An edition's entries in both directions. Get one from `load`."""

    def __init__(self, built: Lexicon, problems: Iterable[Problem]) -> None:
        self.title: str = built.edition.title
        self.licence: str = built.edition.licence
        self.edition: str = built.edition.edition
        self.doi: str = built.edition.doi
        self.problems: tuple[Problem, ...] = tuple(problems)
        self._private_use = built.edition.private_use
        self._built = built
        self._languages = built.edition.languages
        self._folded: dict[tuple[str, str], list[IndexEntry]] = {}
        for entry in built.all_entries:
            fold = self._languages[entry.language].fold
            spellings = (entry.lemma, *entry.description.formerly)
            for key in {fold(spelling) or spelling for spelling in spellings}:
                self._folded.setdefault((entry.language, key), []).append(entry)

    def entries(self, language: str) -> list[Entry]:
        """Returns all entries of "translation" or "source", or of a language such as "greek", in alphabetical order."""
        for role, named in zip(ROLES, self._languages.values(), strict=True):
            if language in (role, named.setting_name):
                return [_public_entry(entry, named) for entry in self._built.entries(named.key).values()]
        names = " or ".join(f'"{named.setting_name}"' for named in self._languages.values())
        raise ValueError(f"language is {names}, not {language!r}")

    def lookup(self, lemma: str) -> list[Entry]:
        """Finds the entries for a lemma or a former spelling, whatever the accents or case.

        An entry that is spelled exactly so comes first.
        """
        lemma = lemma_spelling(clean(lemma, self._private_use))
        entries = []
        for key, language in self._languages.items():
            entries += [
                _public_entry(entry, language) for entry in self._folded.get((key, language.fold(lemma) or lemma), [])
            ]
        return sorted(entries, key=lambda entry: entry.lemma != lemma)


def load(*tables: PathName, settings: PathName | None = None, keep_going: bool = False) -> Dictionary:
    """Reads workbooks, folders or zip archives; without any, those that the settings name.

    Raises UchevalError where an entry would be wrong or lost, unless `keep_going` is set.
    """
    built, report = open_project([Path(table) for table in tables], Path(settings) if settings else None).load()
    if not report.allows_output(keep_going):
        raise UchevalError(*(problem for problem in report.problems if problem.level == "error"))
    return Dictionary(built, report.problems)
