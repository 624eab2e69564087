"""What a save has changed in the entries."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher
from typing import NamedTuple

from markupsafe import Markup, escape

from ucheval.dictionary.adapt import AdaptedTable
from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.text import entry_text
from ucheval.model.rows import Phrase

EntryTexts = dict[tuple[str, str], str]  # by language and lemma

_MOST_UNCHANGED = 24  # words and the gaps between them, in a row


class Change(NamedTuple):
    language: str
    lemma: str
    before: Markup
    after: Markup


def touched_lemmas(before: list[AdaptedTable], after: list[AdaptedTable]) -> set[str]:
    """Those of the phrases that are in only one of the two."""

    def described(tables: list[AdaptedTable], others: list[AdaptedTable]) -> dict[str, Phrase]:
        changed = (table for table in tables if not any(table is other for other in others))
        return {
            repr([(row.address, row.quotation, row.line, row.grammatical, row.readings) for row in phrase]): phrase
            for table in changed
            for phrase in table.phrases
        }

    old, new = described(before, after), described(after, before)
    rows = (row for key in old.keys() ^ new.keys() for row in old.get(key) or new[key])
    return {reading.lemma for row in rows for readings in row.readings.values() for reading in readings.values()}


def entry_texts(lexicon: Lexicon, lemmas: set[str]) -> EntryTexts:
    entries = [entry for entry in lexicon.all_entries if entry.lemma in lemmas]
    return {(entry.language, entry.lemma): entry_text(entry) for entry in entries}


class Changes:
    def __init__(self, before: EntryTexts, after: EntryTexts, source: str) -> None:
        differing = [key for key in after | before if before.get(key) != after.get(key)]
        self._texts = {key: (before.get(key, ""), after.get(key, "")) for key in differing}
        self._keys = sorted(differing, key=lambda key: key[0] == source)
        self._compared: dict[tuple[str, str], Change] = {}
        self.count = len(differing)

    def first(self, words: int) -> list[Change]:
        """As many as have about so many words. They are compared only when they are shown."""
        shown = []
        for key in self._keys:
            if key not in self._compared:
                before, after = self._texts[key]
                self._compared[key] = Change(*key, *_compared(before.splitlines(), after.splitlines()))
            change = self._compared[key]
            words -= len((change.before + change.after).split())
            if words < 0:
                break
            shown.append(change)
        return shown


def _compared(old_lines: list[str], new_lines: list[str]) -> tuple[Markup, Markup]:
    """The headword's line, and the lines that differ."""
    both = set(old_lines[1:]) & set(new_lines[1:])
    old, new = (_words(line for line in lines if line not in both) for lines in (old_lines, new_lines))
    before = after = Markup()
    for kind, old_start, old_end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        gone, come = old[old_start:old_end], new[new_start:new_end]
        if kind == "equal":
            same = escape(_shortened(gone))
            before, after = before + same, after + same
        else:
            before += Markup("<del>{}</del>").format("".join(gone)) if gone else ""
            after += Markup("<ins>{}</ins>").format("".join(come)) if come else ""
    return before, after


def _shortened(words: list[str]) -> str:
    if len(words) <= _MOST_UNCHANGED:
        return "".join(words)
    half = _MOST_UNCHANGED // 2
    return f"{''.join(words[:half]).rstrip()} … {''.join(words[-half:]).lstrip('; ')}"


def _words(lines: Iterable[str]) -> list[str]:
    return re.findall(r"[^\s;:]+|[\s;:]+", "\n".join(lines))
