"""Writes the dictionary as JSON and its alignments as CSV. Their fields are public: add to them, never rename."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.model.alignment import Alignment, Usage

FORMAT_VERSION = 1

_USAGE_FIELDS = ("words", "lemmas", "sublemmas", "sigla", "variant", "repetition")
_FORMULA = ("=", "+", "-", "@")
_NUMBER_OR_DATE = re.compile(r"[\d./:, eE-]+")
_dump = json.JSONEncoder(ensure_ascii=False, separators=(",", ":")).encode


def _usage_data(usage: Usage) -> dict[str, Any]:
    spellings = [{"words": words, "sigla": sigla or usage.sigla} for words, sigla in usage.spellings]
    return {
        "variant": not usage.main,
        "sigla": usage.sigla,
        "spellings": spellings,
        "lemmas": usage.lemmas,
        "sublemmas": usage.sublemmas,
        "repetitions": [member.repetition for member in usage.members],
        "relation": usage.relation,
    }


def _entry_data(entry: IndexEntry, numbers: dict[int, int], names: dict[str, str]) -> dict[str, Any]:
    """Returns an entry as JSON data. `numbers` gives each alignment's position, and `names` each language's name."""
    senses = []
    for sense in entry.senses:
        equivalents = [
            {
                "relation": equivalent.name.relation,
                "lemmas": equivalent.name.lemmas,
                "sublemmas": equivalent.name.sublemmas,
                "count": equivalent.count._asdict(),
                "alignments": [numbers[id(occurrence.alignment)] for occurrence in equivalent.occurrences],
            }
            for equivalent in sense.equivalents
        ]
        senses.append({"sublemmas": sense.path, "count": sense.count._asdict(), "equivalents": equivalents})
    description = entry.description
    see_also = [{"language": names[language], "lemma": lemma} for language, lemma in description.see_also]
    own_columns = (
        {"columns": {column.heading: column.text for column in description.columns}} if description.columns else {}
    )
    return {
        "id": entry.id,
        "lemma": entry.lemma,
        "url": entry.url,
        "count": entry.count._asdict(),
        "part_of_speech": description.part_of_speech,
        "meaning": description.meaning,
        "note": description.note_text,
        "see_also": see_also,
        "formerly": description.formerly,
        **own_columns,
        "senses": senses,
    }


def _json_array(items: Iterable[object]) -> str:
    """Writes a JSON array with one item to a line, so that two versions can be compared."""
    return "[\n" + ",\n".join(map(_dump, items)) + "\n]"


def json_chunks(lexicon: Lexicon) -> Iterator[str]:
    edition = lexicon.edition
    names = {key: language.setting_name for key, language in edition.languages.items()}
    witnesses = {
        name: [{"siglum": siglum, "description": text} for siglum, text in lexicon.witnesses(language).items()]
        for language, name in names.items()
    }
    head = {"format": "ucheval", "version": FORMAT_VERSION, "title": edition.title, "credits": edition.credits}
    head |= {"licence": edition.licence, "edition": edition.edition, "doi": edition.doi}
    yield _dump(head | {"url": edition.url, "witnesses": witnesses})[:-1]

    numbers = {id(alignment): number for number, alignment in enumerate(lexicon.alignments)}
    for opening, language in zip((',\n"entries":{', ","), names, strict=True):
        entries = (_entry_data(entry, numbers, names) for entry in lexicon.entries(language).values())
        yield f'{opening}"{names[language]}":{_json_array(entries)}'

    usages: dict[Usage, int] = {}

    def alignment_data(alignment: Alignment) -> dict[str, Any]:
        others = (*alignment.translation_alternatives, *alignment.source_alternatives)
        return {
            "address": alignment.address.text,
            "quotation": alignment.quotation,
            edition.translation.setting_name: usages.setdefault(alignment.translation, len(usages)),
            edition.source.setting_name: usages.setdefault(alignment.source, len(usages)),
            "alternatives": [usages.setdefault(usage, len(usages)) for usage in others],
        }

    yield f'}},\n"alignments":{_json_array(map(alignment_data, lexicon.alignments))}'
    described = ({"language": names[usage.language], **_usage_data(usage)} for usage in usages)
    yield f',\n"usages":{_json_array(described)}}}\n'


def _escape_formula(cell: str) -> str:
    """Puts an apostrophe before a text that Excel would take for a formula."""
    return f"'{cell}" if cell.startswith(_FORMULA) else cell


def spreadsheet_text(cell: str) -> str:
    """Puts an apostrophe before a text that Excel would take for a formula, a number, a time or a date."""
    return f"'{cell}" if _NUMBER_OR_DATE.fullmatch(cell) or re.fullmatch(r"\d+:\d+", cell) else _escape_formula(cell)


def _usage_cells(usage: Usage) -> list[object]:
    texts = (usage.words, " & ".join(usage.lemmas), " | ".join(filter(None, usage.sublemmas)), "".join(usage.sigla))
    return [*map(_escape_formula, texts), int(not usage.main), usage.members[0].repetition]


def csv_chunks(lexicon: Lexicon) -> Iterator[str]:
    file = io.StringIO()
    writer = csv.writer(file)
    languages = lexicon.edition.languages.values()
    sides = [f"{language.setting_name}_{field}" for language in languages for field in _USAGE_FIELDS]
    writer.writerow(["workbook", "row", "address", "quotation", "relation", *sides])
    for alignment in lexicon.alignments:
        row = alignment.rows[0]
        address = alignment.address.text
        address = f"'{address}" if _NUMBER_OR_DATE.fullmatch(address) else address
        place = (_escape_formula(row.workbook), row.number, address, int(alignment.quotation), alignment.relation)
        usage_cells = _usage_cells(alignment.translation) + _usage_cells(alignment.source)
        writer.writerow([*place, *usage_cells])
    yield "\ufeff"  # Without this mark, Excel reads UTF-8 as the local code page.
    yield file.getvalue()
