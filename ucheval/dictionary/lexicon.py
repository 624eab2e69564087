"""Holds an edition's entries in both directions, from which every output is written."""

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
    """An edition's dictionary: its adapted tables, and the entries and the running text that are made of them."""

    edition: Edition
    tables: list[AdaptedTable]
    letters: str = ""  # These are all the letters that occur in the tables.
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
        """Returns all alignments in the order of the text, each once."""
        of_all_tables = (alignment for table in self.tables for alignment in table.alignments)
        return distinct(in_text_order(of_all_tables, self.order))

    @cached_property
    def usages(self) -> set[Usage]:
        return {usage for alignment in self.alignments for usage in (alignment.translation, alignment.source)}

    @cached_property
    def signs(self) -> set[str]:
        """Returns the notation's signs that occur in the entries, together with all that is typed as a lemma, sublemma
        or mark.
        """
        alignments = self.alignments
        usages = self.usages
        members = {(usage.in_source, member) for usage in usages for member in usage.members}
        occurs = {}
        occurs["[ ]"] = any(alignment.translation_alternatives for alignment in alignments)
        occurs["{ }"] = any(alignment.source_alternatives for alignment in alignments)
        occurs["quotation"] = any(alignment.quotation for alignment in alignments)
        occurs["var"] = not all(usage.main for usage in usages)
        occurs["&"] = any(len(usage.members) > 1 for usage in usages)
        occurs["|"] = any(member.sublemmas for _, member in members)
        occurs["2, 3"] = any(member.repetition > 1 for in_source, member in members if not in_source)
        occurs["β, γ"] = any(member.repetition > 1 for in_source, member in members if in_source)
        addresses = {alignment.address.text for alignment in alignments}
        lacking = {usage for usage in usages if NO_SOURCE in usage.lemmas}
        occurs["address*"] = any("*" in address for address in addresses)
        occurs["add"] = any(address.endswith("add") for address in addresses)
        occurs[NO_SOURCE] = any(usage.in_source and usage.main for usage in lacking)
        occurs["Ø G"] = any(not (usage.in_source and usage.main) for usage in lacking)
        occurs["»"] = occurs["[ ]"] or occurs["{ }"]
        occurs["→"] = occurs["|"]
        typed = {*"".join({usage.relation for usage in usages})}
        for _, member in members:
            typed.update([member.lemma, *member.sublemmas])
        typed |= {word for text in typed for word in text.split() if len(word) > 1}
        return (typed - occurs.keys()) | {sign for sign, does_occur in occurs.items() if does_occur}

    def entries(self, language: str) -> dict[str, IndexEntry]:
        """Returns a language's entries by lemma, in alphabetical order."""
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
        """Counts a language's headwords."""
        return len(self.entries(language))

    def by_letter(self, language: str, a_tergo: bool = False) -> dict[str, list[IndexEntry]]:
        """Groups the entries under their first letter, or their last.

        Ø, labels and the like come last, under no letter.
        """
        alphabet = self.edition.alphabets[language]
        key = alphabet.a_tergo_key if a_tergo else alphabet.key
        letters: dict[str, list[IndexEntry]] = {}
        keyed_entries = [(key(lemma), entry) for lemma, entry in self.entries(language).items()]
        for sort_key, entry in sorted(keyed_entries, key=itemgetter(0)):
            letters.setdefault(alphabet.letter(sort_key), []).append(entry)
        return dict(sorted(letters.items(), key=lambda item: not item[0]))

    def witnesses(self, language: str) -> dict[str, str]:
        """Returns the sigla that the entries rest on, with their descriptions, in citation order."""
        known = self.edition.witnesses[language]
        sources = {usage.sigla for usage in self.usages if usage.language == language}
        used = known.in_order(siglum for source in sources for siglum in source)
        return {siglum: known.descriptions.get(siglum, "") for siglum in used}
