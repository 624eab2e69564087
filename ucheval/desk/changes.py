"""Finds what a save has changed in the entries."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher
from typing import NamedTuple

from markupsafe import Markup, escape

from ucheval.dictionary.adapt import AdaptedTable
from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.text import entry_text
from ucheval.model.rows import Phrase

EntryTexts = dict[tuple[str, str], str]  # The keys are a language and a lemma.

_MOST_UNCHANGED = 24  # This counts the words in a row, and the gaps between them.


class Change(NamedTuple):
    """An entry's text before and after a save, with the differences marked."""

    language: str
    lemma: str
    before: Markup
    after: Markup


def touched_lemmas(before: list[AdaptedTable], after: list[AdaptedTable]) -> set[str]:
    """Returns the lemmas of the phrases that a save has added, removed or changed."""

    def phrases_by_contents(tables: list[AdaptedTable], others: list[AdaptedTable]) -> dict[str, Phrase]:
        phrases = {}
        for table in tables:
            if any(table is other for other in others):
                continue
            for phrase in table.phrases:
                contents = [(row.address, row.quotation, row.line, row.grammatical, row.readings) for row in phrase]
                phrases[repr(contents)] = phrase
        return phrases

    old = phrases_by_contents(before, after)
    new = phrases_by_contents(after, before)
    lemmas: set[str] = set()
    for key in old.keys() ^ new.keys():
        for row in old.get(key) or new[key]:
            for readings in row.readings.values():
                lemmas.update(reading.lemma for reading in readings.values())
    return lemmas


def entry_texts(lexicon: Lexicon, lemmas: set[str]) -> EntryTexts:
    entries = [entry for entry in lexicon.all_entries if entry.lemma in lemmas]
    return {(entry.language, entry.lemma): entry_text(entry) for entry in entries}


class Changes:
    """The entries whose text a save has changed, those of the translation first."""

    def __init__(self, before: EntryTexts, after: EntryTexts, source: str) -> None:
        differing = [key for key in after | before if before.get(key) != after.get(key)]
        self._texts = {key: (before.get(key, ""), after.get(key, "")) for key in differing}
        self._keys = sorted(differing, key=lambda key: key[0] == source)
        self._compared: dict[tuple[str, str], Change] = {}
        self.count = len(differing)

    def first(self, words: int) -> list[Change]:
        """Returns the first changes, as many as fit into this number of words.

        An entry is compared only when it is shown.
        """
        changes = []
        for key in self._keys:
            if key not in self._compared:
                before, after = self._texts[key]
                self._compared[key] = Change(*key, *_diff_entry(before.splitlines(), after.splitlines()))
            change = self._compared[key]
            words -= len((change.before + change.after).split())
            if words < 0:
                break
            changes.append(change)
        return changes


def _diff_entry(old_lines: list[str], new_lines: list[str]) -> tuple[Markup, Markup]:
    """Returns an entry's headword line and differing lines, before and after, with the changed words marked."""
    both = set(old_lines[1:]) & set(new_lines[1:])
    old, new = (_split_words_and_gaps(line for line in lines if line not in both) for lines in (old_lines, new_lines))
    before = after = Markup()
    for kind, old_start, old_end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        removed = old[old_start:old_end]
        added = new[new_start:new_end]
        if kind == "equal":
            same = escape(_without_the_middle(removed))
            before = before + same
            after = after + same
        else:
            before += Markup("<del>{}</del>").format("".join(removed)) if removed else ""
            after += Markup("<ins>{}</ins>").format("".join(added)) if added else ""
    return before, after


def _without_the_middle(words: list[str]) -> str:
    """Joins a run of unchanged words, and leaves out the middle of a long one."""
    if len(words) <= _MOST_UNCHANGED:
        return "".join(words)
    half = _MOST_UNCHANGED // 2
    return f"{''.join(words[:half]).rstrip()} … {''.join(words[-half:]).lstrip('; ')}"


def _split_words_and_gaps(lines: Iterable[str]) -> list[str]:
    return re.findall(r"[^\s;:]+|[\s;:]+", "\n".join(lines))
