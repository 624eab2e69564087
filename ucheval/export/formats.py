"""The exports by name, and the files that a site offers for download."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from pathlib import Path

from ucheval import progress
from ucheval.dictionary import Dictionary
from ucheval.export.data import csv_chunks, json_chunks
from ucheval.export.docx.documents import DOCUMENTS, write_document
from ucheval.export.tei import tei_chunks
from ucheval.export.text import text_chunks
from ucheval.model import GREEK

FORMATS: dict[str, Callable[[Dictionary], Iterator[str]]] = {
    "text": text_chunks,
    "tei": tei_chunks,
    "json": json_chunks,
    "csv": csv_chunks,
}
DATA_FILES = {"dictionary.xml": "tei", "dictionary.json": "json", "alignments.csv": "csv"}
DOWNLOADS = (*DOCUMENTS, *DATA_FILES)


def encoded(dictionary: Dictionary, format_name: str) -> Iterator[bytes]:
    return (chunk.encode() for chunk in FORMATS[format_name](dictionary))


def write_files(dictionary: Dictionary, paths: dict[str, Path], pool: Executor | None = None) -> None:
    """Writes each named download to its path. With a pool, a worker takes the Greek documents."""
    greek = {name: path for name, path in paths.items() if pool and name in DOCUMENTS and DOCUMENTS[name][1] == GREEK}
    elsewhere = pool.submit(_write, Dictionary(dictionary.edition, dictionary.tables), list(greek.items())) if pool else None
    _write(dictionary, progress.shown([item for item in paths.items() if item[0] not in greek], "Writing documents"))
    if elsewhere:
        elsewhere.result()


def _write(dictionary: Dictionary, paths: Iterable[tuple[str, Path]]) -> None:
    for name, path in paths:
        if name in DOCUMENTS:
            write_document(dictionary, name, path)
        else:
            with path.open("wb") as file:
                file.writelines(encoded(dictionary, DATA_FILES[name]))
