"""Opens zip files (archives, workbooks, Word documents) within stated limits."""

import io
import struct
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import NamedTuple
from xml.parsers import expat

from ucheval.system.held_files import read_shared
from ucheval.system.messages import marked, tr
from ucheval.system.output import zip_member
from ucheval.system.problems import UchevalError, failure, quoted, reason_of

MEGABYTE = 1_000_000
MOST_UNPACKED = 200 * MEGABYTE
MOST_MEMBERS = 5_000
# Parts that are parsed into a tree take some thirty times their size in memory.
MOST_IN_TREE = 16 * MEGABYTE

SAVE_AS_XLSX = marked("Open it in Excel or LibreOffice and use Save As, Excel Workbook (.xlsx).")

_OLE = b"\xd0\xcf\x11\xe0"
_ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    ValueError,
    OSError,
    OverflowError,
    struct.error,
)


class WorkbookFile(NamedTuple):
    """The contents of a workbook's file, with its names for messages and for outputs."""

    path: str  # Messages use this path, which is as the user named it.
    name: str  # Outputs use this name, since they must not depend on where the file lay.
    data: bytes


def read_file(path: Path) -> bytes:
    try:
        if path.stat().st_size > MOST_UNPACKED:
            raise over_limit(
                str(path), tr("It is larger than {most_unpacked} MB.", most_unpacked=MOST_UNPACKED // MEGABYTE)
            )
        return read_shared(path)
    except FileNotFoundError:
        raise failure(path, "missing-file", tr("There is no such file or folder."), tr("Check the name.")) from None
    except PermissionError:
        cause = tr(
            "It cannot be read: another program holds it, as Excel does within OneDrive, or you may not read it."
        )
        raise failure(path, "unreadable-file", cause, tr("Close it in Excel, or check its permissions.")) from None
    except OSError as error:
        remedy = tr("Close the program that holds it, or check its permissions.")
        raise failure(
            path, "unreadable-file", tr("It cannot be read: {reason}.", reason=reason_of(error)), remedy
        ) from None


def over_limit(name: str, cause: str, cell: str = "") -> UchevalError:
    """Makes the error for a file that is over one of the limits."""
    remedy = tr("That is over the limit and far beyond real use. Split the file, or copy its text into a new one.")
    return failure(name, "over-limit", cause, remedy, cell)


def damaged(name: str, detail: str) -> UchevalError:
    """Makes the error for a file that is damaged or not fully saved."""
    remedy = tr("Save it again from the program that made it, or restore it from a copy.")
    return failure(name, "unreadable-file", tr("It is damaged or not fully saved ({detail}).", detail=detail), remedy)


class Package:
    """An open zip file. Opening it refuses a file that is damaged, protected, unsafe or too large."""

    def __init__(self, name: str, data: bytes, suffix: str) -> None:
        self.name = name
        if not data:
            raise damaged(name, tr("the file is empty"))
        if data.startswith(_OLE):
            if "EncryptedPackage".encode("utf-16-le") in data:
                raise self._protected()
            cause = tr("It is in the old binary Office format, or protected by a password.")
            raise failure(
                name, "wrong-format", cause, tr("Open it and use Save As, {suffix}, with no password.", suffix=suffix)
            )
        # Counted before the directory is read, which would itself take long.
        if data.count(b"PK\x01\x02") > 2 * MOST_MEMBERS:
            raise over_limit(name, tr("It has more than {most_members:,} members.", most_members=MOST_MEMBERS))
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_ERRORS:
            raise damaged(name, tr("it is not a whole {suffix} file", suffix=suffix)) from None
        self.members = {_member_name(info): info for info in self._zip.infolist() if not info.is_dir()}
        self._refuse_excess()

    def _protected(self) -> UchevalError:
        remedy = tr("Open it, remove the password (File, Info, Protect, Encrypt with Password) and save it.")
        return failure(self.name, "password", tr("It is protected by a password."), remedy)

    def _refuse_excess(self) -> None:
        """Refuses an archive that is too large, is encrypted or unusually packed, or has a path that leads outside."""
        if len(self.members) > MOST_MEMBERS:
            raise over_limit(self.name, tr("It has more than {most_members:,} members.", most_members=MOST_MEMBERS))
        if sum(info.file_size for info in self.members.values()) > MOST_UNPACKED:
            raise over_limit(
                self.name, tr("It unpacks to more than {most_unpacked} MB.", most_unpacked=MOST_UNPACKED // MEGABYTE)
            )
        for name, info in self.members.items():
            if name.startswith("/") or name[1:3] == ":/" or ".." in PurePosixPath(name).parts:
                cause = tr("The path {name} leads outside the archive.", name=quoted(name))
                raise failure(self.name, "unsafe-file", cause, tr("Pack the files anew."))
            if info.flag_bits & 1:
                raise self._protected()
            if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                cause = tr("It is packed with an unusual method.")
                raise failure(self.name, "wrong-format", cause, tr("Unpack it, or pack it as an ordinary zip."))

    def read(self, member: str) -> bytes:
        try:
            with self._zip.open(self.members[member]) as stream:
                # Asking for the stated size bounds the memory even where that size is a lie.
                return stream.read(self.members[member].file_size + 1)
        except KeyError:
            raise damaged(self.name, tr("{member} is missing", member=member)) from None
        except _ZIP_ERRORS:
            raise damaged(self.name, tr("{member} cannot be unpacked", member=member)) from None

    def small_xml(self, member: str, most: int = MOST_IN_TREE) -> bytes:
        """Reads an XML part, and refuses it unless it is safe to hand to a tree-building parser."""
        data = self.read(member)
        if len(data) > most:
            raise over_limit(
                self.name, tr("Its part {member} is larger than {most} MB.", member=member, most=most // MEGABYTE)
            )
        with self.parser(member) as parser:
            parser.Parse(data, True)
        return data

    @contextmanager
    def parser(self, member: str) -> Iterator["expat.XMLParserType"]:
        """Provides a streaming parser that refuses entities, and reports malformed XML as damage to the file."""

        def refuse(*_: object) -> None:
            cause = tr(
                "Its part {member} declares a DOCTYPE or XML entities, which Office never writes.", member=member
            )
            raise failure(self.name, "unsafe-file", cause, tr("Copy its contents into a new file."))

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartDoctypeDeclHandler = refuse
        try:
            yield parser
        except (expat.ExpatError, ValueError, LookupError):
            raise damaged(self.name, tr("{member} is malformed", member=member)) from None


def _member_name(info: zipfile.ZipInfo) -> str:
    name = info.filename.replace("\\", "/")
    if info.flag_bits & 0x800 or name.isascii():
        return name
    # macOS writes UTF-8 without saying so; Cyrillic Windows writes its console code page.
    raw = name.encode("cp437", errors="replace")
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp866")


def zipped(members: Mapping[str, bytes]) -> bytes:
    """Packs a zip archive whose bytes depend on its members alone, and not on the time or the system."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in members.items():
            archive.writestr(zip_member(name), data)
    return packed.getvalue()
