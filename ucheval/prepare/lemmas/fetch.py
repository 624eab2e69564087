"""Fetches the lists that a language's file names. Nothing else in ucheval uses the network."""

import logging
import tempfile
from pathlib import Path
from typing import Any

from ucheval.model.edition import Edition
from ucheval.model.language import Lexicons
from ucheval.system import output, progress
from ucheval.system.messages import tr
from ucheval.system.problems import failure

FOLDER = "lexicons"  # beside the settings

_PATIENCE = 30  # seconds


def offered(edition: Edition) -> list[Lexicons]:
    return [language.lexicons for language in edition.languages.values() if language.lexicons]


def lacking(lists: Lexicons, edition: Edition) -> dict[str, Path]:
    """By address, where each of the files belongs that are not there yet."""
    paths = {f"{lists.address.rstrip('/')}/{name}": edition.folder / FOLDER / Path(name).name for name in lists.files}
    return {address: path for address, path in paths.items() if not path.exists()}


class _Bar:
    """Hands what Pooch says of a download to the desk."""

    def __init__(self, label: str) -> None:
        self.total, self._done, self._label = 0, 0, label

    def update(self, size: int) -> None:
        self._done += size
        if tell := progress.listener.get():
            tell(self._label, min(self._done / max(self.total, 1), 1))

    def reset(self) -> None:
        self._done = 0

    def close(self) -> None:
        self.reset()


def fetch(lists: Lexicons, edition: Edition) -> list[Path]:
    """All of them, or none."""
    import pooch

    pooch.get_logger().setLevel(logging.ERROR)
    wanted = lacking(lists, edition)
    checksums = {Path(name).name: checksum for name, checksum in lists.files.items()}
    by_hand = tr(
        "Try again, or download {addresses} yourself and put them into {folder}.",
        addresses=", ".join(wanted),
        folder=edition.folder / FOLDER,
    )
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for address, path in wanted.items():
            bar: Any = _Bar(path.name) if progress.listener.get() else progress.is_on_a_terminal()
            downloader = pooch.HTTPDownloader(progressbar=bar, timeout=_PATIENCE)
            try:
                pooch.retrieve(address, f"sha256:{checksums[path.name]}", path.name, folder, downloader=downloader)
            except OSError:
                cause = tr("It could not be fetched. This computer may be offline.")
                raise failure(path, "lexicon", cause, by_hand) from None
            except ValueError:
                cause = tr("What came is not the file that was expected, and was not kept.")
                raise failure(path, "lexicon", cause, by_hand) from None
        with output.replacing_files(list(wanted.values())) as staged:
            for path, new in zip(wanted.values(), staged, strict=True):
                new.write_bytes(Path(folder, path.name).read_bytes())
    return list(wanted.values())
