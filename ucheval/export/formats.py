"""Lists the exports by name, and the files that a site offers for download."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.data import csv_chunks, json_chunks
from ucheval.export.docx.documents import documents, write_document
from ucheval.export.pdf.indices import BOOK, can_set_pdf, pdfs, write_pdf
from ucheval.export.tei import tei_chunks
from ucheval.export.text import text_chunks
from ucheval.model.edition import Edition
from ucheval.system import progress, workers
from ucheval.system.messages import tr
from ucheval.system.workers import Pool

FORMATS: dict[str, Callable[[Lexicon], Iterator[str]]] = {
    "text": text_chunks,
    "tei": tei_chunks,
    "json": json_chunks,
    "csv": csv_chunks,
}
DATA_FILES = {"dictionary.xml": "tei", "dictionary.json": "json", "alignments.csv": "csv"}
# With more alignments than this, Typst takes over 2 GB for an index, and so sets one at a time.
_MOST_SIDE_BY_SIDE = 250_000


def download_names(edition: Edition, with_pdf: bool = True) -> list[str]:
    names = [*documents(edition), *DATA_FILES]
    if with_pdf and edition.print.pdf and can_set_pdf():
        names += [*pdfs(edition), BOOK]
    return names


def write_files(lexicon: Lexicon, paths: dict[str, Path]) -> None:
    """Writes each named download to its path."""
    for name, path in paths.items():
        if name.endswith(".docx"):
            write_document(lexicon, name, path)
        elif name.endswith(".pdf"):
            write_pdf(lexicon, name, path)
        else:
            with path.open("wb") as file:
                file.writelines(map(str.encode, FORMATS[DATA_FILES[name]](lexicon)))


def start_writing(lexicon: Lexicon, paths: dict[str, Path], pool: Pool | None) -> Callable[[], None]:
    """Gives the files to a worker. The function that it returns waits for them, or without a pool writes them."""
    if pool is None:
        return partial(write_files, lexicon, paths)
    # The tables alone are sent: the worker sorts them into entries sooner than it could unpickle those.
    return workers.start(
        pool, write_files, Lexicon(lexicon.edition, lexicon.tables, lexicon.letters, lexicon.descriptions), paths
    )


def write_documents(lexicon: Lexicon, paths: dict[str, Path], pool: Pool | None) -> None:
    """Writes the documents, those of the source language in a worker if there is a pool."""
    if (
        paths.keys() & pdfs(lexicon.edition).keys()
        and sum(len(table.alignments) for table in lexicon.tables) > _MOST_SIDE_BY_SIDE
    ):
        pool = None
    of_source = {name: path for name, path in paths.items() if f"-{lexicon.edition.source.key}." in name}
    finish = start_writing(lexicon, of_source, pool if of_source else None)
    for name in progress.with_progress_bar([name for name in paths if name not in of_source], tr("Writing documents")):
        write_files(lexicon, {name: paths[name]})
    finish()
