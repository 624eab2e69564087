"""The exports by name, and the files that a site offers for download."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from functools import partial
from pathlib import Path

from ucheval import progress, workers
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


def write_files(dictionary: Dictionary, paths: dict[str, Path]) -> None:
    """Writes each named download to its path."""
    for name, path in paths.items():
        if name in DOCUMENTS:
            write_document(dictionary, name, path)
        else:
            with path.open("wb") as file:
                file.writelines(encoded(dictionary, DATA_FILES[name]))


def _write_in_worker(dictionary: Dictionary, paths: dict[str, Path]) -> None:
    workers.never_free(dictionary)
    write_files(dictionary, paths)


def start_writing(dictionary: Dictionary, paths: dict[str, Path], pool: Executor | None) -> Callable[[], None]:
    """Gives the files to a worker. The function that it returns waits for them, or without a pool writes them."""
    if pool is None:
        return partial(write_files, dictionary, paths)
    # The tables alone are sent: the worker sorts them into entries sooner than it could unpickle those.
    return pool.submit(_write_in_worker, Dictionary(dictionary.edition, dictionary.tables), paths).result


def write_documents(dictionary: Dictionary, paths: dict[str, Path], pool: Executor | None) -> None:
    greek = {name: path for name, path in paths.items() if DOCUMENTS[name][1] == GREEK}
    finish = start_writing(dictionary, greek, pool)
    for name in progress.shown([name for name in paths if name not in greek], "Writing documents"):
        write_document(dictionary, name, paths[name])
    finish()
