"""Fetches the lists that a language's file names. Nothing else in ucheval uses the network."""

from pathlib import Path

from ucheval.model.edition import Edition
from ucheval.model.language import Lexicons
from ucheval.system import output
from ucheval.system.messages import tr
from ucheval.system.problems import failure

FOLDER = "lexicons"  # This folder lies beside the settings.


def downloadable_lists(edition: Edition) -> list[Lexicons]:
    """Returns the sets of lists that can be downloaded for the edition's languages."""
    return [language.lexicons for language in edition.languages.values() if language.lexicons]


def missing_files(lists: Lexicons, edition: Edition) -> dict[str, Path]:
    """Returns the download address and the path of each file of the lists that the edition does not have yet."""
    paths = {f"{lists.address.rstrip('/')}/{name}": edition.folder / FOLDER / Path(name).name for name in lists.files}
    return {address: path for address, path in paths.items() if not path.exists()}


def fetch(lists: Lexicons, edition: Edition) -> list[Path]:
    """Downloads the files that are missing and returns their paths. If one download fails, no file is saved."""
    from ucheval.prepare.lemmas.download import NotDownloaded, download

    wanted = missing_files(lists, edition)
    checksums = {Path(name).name: checksum for name, checksum in lists.files.items()}
    contents = []
    for address, path in wanted.items():
        try:
            contents.append(download(address, checksums[path.name]))
        except NotDownloaded as fault:
            by_hand = tr(
                "Try again, or download {addresses} yourself and put them into {folder}.",
                addresses=", ".join(wanted),
                folder=edition.folder / FOLDER,
            )
            raise failure(path, "lexicon", fault.cause, by_hand) from None
    with output.replacing_files(list(wanted.values())) as staged:
        for new, data in zip(staged, contents, strict=True):
            new.write_bytes(data)
    return list(wanted.values())
