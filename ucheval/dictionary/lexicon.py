"""An edition's entries in both directions, from which every output is written."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from operator import itemgetter

from ucheval.dictionary.adapt import AdaptedTable
from ucheval.dictionary.aggregate import IndexEntry, aggregate, distinct, in_text_order
from ucheval.dictionary.running_text import RunningText
from ucheval.model.address import TextOrder
from ucheval.model.alignment import Alignment, Usage
from ucheval.model.description import Descriptions
from ucheval.model.edition import Edition
from ucheval.model.marks import NO_SOURCE
from ucheval.model.rows import Phrase


@dataclass
class Lexicon:
    edition: Edition
    tables: list[AdaptedTable]
    letters: str = ""  # all that occur in the tables
    descriptions: Descriptions = field(default_factory=dict)
    _entries: dict[str, dict[str, IndexEntry]] = field(default_factory=dict)

    @cached_property
    def order(self) -> TextOrder:
        return TextOrder(self.edition.passages, (table.addresses for table in self.tables))

    @property
    def phrases(self) -> Iterable[Phrase]:
        return (phrase for table in self.tables for phrase in table.phrases)

    @cached_property
    def text(self) -> RunningText:
        return RunningText(self.tables, self.order, self.edition)

    @cached_property
    def alignments(self) -> list[Alignment]:
        """In the order of the text, each once."""
        found = (alignment for table in self.tables for alignment in table.alignments)
        return distinct(in_text_order(found, self.order))

    @cached_property
    def usages(self) -> set[Usage]:
        return {usage for alignment in self.alignments for usage in (alignment.translation, alignment.source)}

    @cached_property
    def signs(self) -> set[str]:
        """The notation's signs that occur, among all that is typed as a lemma, sublemma or mark."""
        alignments, usages = self.alignments, self.usages
        members = {(usage.in_source, member) for usage in usages for member in usage.members}
        occurs = {
            "[ ]": any(alignment.translation_alternatives for alignment in alignments),
            "{ }": any(alignment.source_alternatives for alignment in alignments),
            "quotation": any(alignment.quotation for alignment in alignments),
            "var": not all(usage.main for usage in usages),
            "&": any(len(usage.members) > 1 for usage in usages),
            "|": any(member.sublemmas for _, member in members),
            "2, 3": any(member.repetition > 1 for in_source, member in members if not in_source),
            "β, γ": any(member.repetition > 1 for in_source, member in members if in_source),
        }
        addresses = {alignment.address.text for alignment in alignments}
        lacking = {usage for usage in usages if NO_SOURCE in usage.lemmas}
        occurs |= {
            "address*": any("*" in address for address in addresses),
            "add": any(address.endswith("add") for address in addresses),
            NO_SOURCE: any(usage.in_source and usage.main for usage in lacking),
            "Ø G": any(not (usage.in_source and usage.main) for usage in lacking),
        }
        occurs |= {"»": occurs["[ ]"] or occurs["{ }"], "→": occurs["|"]}
        typed = {*"".join({usage.relation for usage in usages})}
        typed |= {text for _, member in members for text in (member.lemma, *member.sublemmas)}
        typed |= {word for text in typed for word in text.split() if len(word) > 1}
        return (typed - occurs.keys()) | {sign for sign, found in occurs.items() if found}

    def entries(self, language: str) -> dict[str, IndexEntry]:
        """By lemma, in alphabetical order."""
        if language not in self._entries:
            self._entries[language] = aggregate(language, self.tables, self.order, self.edition, self.descriptions)
        return self._entries[language]

    @property
    def all_entries(self) -> Iterator[IndexEntry]:
        return (entry for language in self.edition.languages for entry in self.entries(language).values())

    def by_part_of_speech(self, language: str) -> dict[str, list[IndexEntry]]:
        parts: dict[str, list[IndexEntry]] = {}
        for entry in self.entries(language).values():
            if entry.description.part_of_speech:
                parts.setdefault(entry.description.part_of_speech, []).append(entry)
        return dict(sorted(parts.items()))

    def headwords(self, language: str) -> int:
        return len(self.entries(language))

    def by_letter(self, language: str, a_tergo: bool = False) -> dict[str, list[IndexEntry]]:
        """The entries under their first letter, or their last. Ø, labels and the like come last, under no letter."""
        alphabet = self.edition.alphabets[language]
        key = alphabet.a_tergo_key if a_tergo else alphabet.key
        letters: dict[str, list[IndexEntry]] = {}
        for found, entry in sorted(
            ((key(lemma), entry) for lemma, entry in self.entries(language).items()), key=itemgetter(0)
        ):
            letters.setdefault(alphabet.letter(found), []).append(entry)
        return dict(sorted(letters.items(), key=lambda item: not item[0]))

    def witnesses(self, language: str) -> dict[str, str]:
        """The sigla that the entries rest on, with their descriptions, in citation order."""
        known = self.edition.witnesses[language]
        sources = {usage.sigla for usage in self.usages if usage.language == language}
        used = known.in_order(siglum for source in sources for siglum in source)
        return {siglum: known.descriptions.get(siglum, "") for siglum in used}
