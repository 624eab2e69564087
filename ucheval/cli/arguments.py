"""Defines the commands and their options."""

import argparse
import re
from collections.abc import Sequence
from pathlib import Path

from ucheval.version import __version__

COMMANDS = (
    "init",
    "extract",
    "align",
    "collate",
    "lexicons",
    "check",
    "docx",
    "pdf",
    "build",
    "serve",
    "export",
    "lemmas",
    "rename",
    "undo",
    "unlock",
)


def _add_messages_option(parser: argparse.ArgumentParser, default: str | None) -> None:
    parser.add_argument("--messages", choices=("en", "bg"), type=str.lower, default=default, help="their language")


def _add_source_option(parser: argparse.ArgumentParser, about: str) -> None:
    names = ("--source", "--greek")
    parser.add_argument(*names, dest="sources", action="append", default=[], type=Path, metavar="SOURCE", help=about)


def _add_suggestion_options(parser: argparse.ArgumentParser) -> None:
    about = "learn from these finished tables (default: the project's), treebanks or word lists"
    parser.add_argument("--suggest-from", nargs="+", action="extend", type=Path, metavar="TABLES", help=about)
    where = parser.add_mutually_exclusive_group()
    where.add_argument("-o", "--output", type=Path, metavar="OUT", help="the copy to write, or a folder for the copies")
    where.add_argument("--write", action="store_true", help="change the tables themselves, keeping the earlier files")
    parser.add_argument("--force", action="store_true", help="replace a file that exists")


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    """Parses the command line.

    If it begins with a path and no command, the files were dropped on the program. A mistyped command is not taken for
    a path.
    """
    dropping = argparse.ArgumentParser(prog="ucheval", add_help=False, allow_abbrev=False)
    _add_messages_option(dropping, None)
    dropping.add_argument("--project", type=Path, metavar="DIR", help="where new sermons go, if they lie in no project")
    _, other_arguments = dropping.parse_known_args(arguments)
    first = other_arguments[0] if other_arguments else "-"
    if first in COMMANDS or first.startswith("-") or (re.fullmatch("[A-Za-z]+", first) and not Path(first).exists()):
        parser = make_parser()
        options = parser.parse_args(arguments)
        if options.command == "extract" and options.sources and len(options.documents) > 1:
            parser.error("--source (--greek) needs just one transcription")
        if options.command == "export" and options.witness and options.format != "reading":
            parser.error("--witness needs --format reading")
        return options
    dropping.add_argument("paths", nargs="+", type=Path, metavar="PATH")
    return dropping.parse_args(arguments, argparse.Namespace(command="drop"))


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="ucheval",
        description="Makes word lists, indices and a dictionary website from a translation aligned with its source.",
        epilog="With no command, `ucheval PATH...` does what is usual for a workbook, a transcription or a folder. "
        "New here? Try: ucheval init my-edition --example",
    )
    parser.add_argument("--version", action="version", version=f"ucheval {__version__}")
    _add_messages_option(parser, None)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, summary: str, tables: bool = True, keep_going: bool = True) -> argparse.ArgumentParser:
        added = commands.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.", allow_abbrev=False
        )
        _add_messages_option(added, argparse.SUPPRESS)
        if tables:
            about = "workbooks, folders or zip archives (default: those that the settings name)"
            added.add_argument("tables", nargs="*", type=Path, metavar="TABLES", help=about)
        if name not in ("init", "unlock"):
            about = "the settings (default: ucheval.yml here, or with the tables)"
            added.add_argument("--settings", type=Path, metavar="FILE", help=about)
        if keep_going:
            added.add_argument("--keep-going", action="store_true", help="go on despite errors in the tables")
        return added

    init = command("init", "make a new project", tables=False, keep_going=False)
    init.add_argument("folder", type=Path, metavar="DIR")
    init.add_argument("--example", action="store_true", help="fill it with a small example edition")

    extract = command("extract", "turn transcriptions into tables to be annotated", tables=False)
    extract.add_argument(
        "documents", nargs="+", type=Path, metavar="TRANSCRIPTION", help="a .docx, .txt or TEI .xml file"
    )
    extract.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="a folder or an .xlsx file (default: beside each)"
    )
    extract.add_argument(
        "--sermon", metavar="N", help="the sermon (default: the number that the file's name begins with)"
    )
    about = "suggest lemmas from these finished tables, treebanks or word lists"
    extract.add_argument("--suggest-from", nargs="+", action="extend", type=Path, metavar="TABLES", help=about)
    extract.add_argument("--force", action="store_true", help="replace a table that exists")
    _add_source_option(extract, "suggest the source too, from this .txt, .docx or TEI .xml file")

    align = command("align", "suggest the missing lemmas, and the source for each word", tables=False)
    align.add_argument("tables", nargs="+", type=Path, metavar="TABLE")
    _add_source_option(
        align, "a .txt, .docx or TEI .xml file, or a folder with each table's, besides the project's sources"
    )
    _add_suggestion_options(align)

    collate = command("collate", "suggest the variant readings of another manuscript", tables=False)
    collate.add_argument("tables", nargs="+", type=Path, metavar="TABLE")
    collate.add_argument("--witness", required=True, metavar="SIGLUM", help="the manuscript's siglum, such as W")
    about = "its text as a .txt, .docx or TEI .xml file, or a folder with each table's"
    collate.add_argument("--text", dest="texts", action="append", required=True, type=Path, metavar="TEXT", help=about)
    _add_suggestion_options(collate)

    lexicons = command("lexicons", "show the lists that lemmas are suggested from", tables=False, keep_going=False)
    lexicons.add_argument("--fetch", action="store_true", help="download those that the languages' files name")

    check = command("check", "find the mistakes in the tables", keep_going=False)
    check.add_argument("--proofread", action="store_true", help="also find where the sermons disagree with each other")
    check.add_argument("--strict", action="store_true", help="exit with 1 on warnings too")
    check.add_argument("--format", choices=("text", "json"), default="text", help="json is for programs")
    check.add_argument("--annotate", type=Path, metavar="DIR", help="write copies with a comment on each such cell")

    docx = command("docx", "write the word lists and indices for Word")
    docx.add_argument("-o", "--output", type=Path, metavar="DIR", default=Path("out"), help="the folder (default: out)")

    about = "write only these two documents; may be repeated"
    docx.add_argument("--only", choices=("list", "index", "atergo"), action="append", help=about)

    pdf = command("pdf", "set the indices as PDF")
    pdf.add_argument("-o", "--output", type=Path, metavar="DIR", default=Path("out"), help="the folder (default: out)")

    pdf.add_argument("--book", action="store_true", help="set book.pdf, with the preface and all four indices, instead")

    build = command("build", "make the website, with the documents and the data for download")
    build.add_argument(
        "-o", "--output", type=Path, metavar="DIR", default=Path("site"), help="the folder (default: site)"
    )
    build.add_argument("--url", help="where the site will be published (default: url in the settings)")

    serve = command("serve", "show the desk and the website on this computer, and renew them when a table is saved")
    serve.add_argument("--port", type=int, help="default: the first free one from 8000")
    serve.add_argument("--open", action="store_true", help="open the desk in the browser")

    export = command("export", "write the dictionary as plain text or as data")
    export.add_argument(
        "--format", choices=("text", "tei", "json", "csv", "markdown", "reading"), default="text", help="default: text"
    )
    about = "whose text `reading` gives, such as sla-W or gre-Cs (default: the translation's main text)"
    export.add_argument("--witness", metavar="NAME", help=about)
    export.add_argument("-o", "--output", type=Path, metavar="FILE", help="a folder for markdown (default: print it)")

    command("lemmas", "write or renew lemmas.xlsx, in which the editors give meanings")

    about = "list the cells in which a lemma or sublemma stands, or respell it there"
    rename = command("rename", about, tables=False, keep_going=False)
    rename.add_argument("old", metavar="OLD")
    rename.add_argument("new", metavar="NEW")
    rename.add_argument("tables", nargs="*", type=Path, metavar="TABLES", help="default: those that the settings name")
    rename.add_argument("--sublemma", action="store_true", help="OLD is a sublemma, even if a lemma is spelled so too")
    rename.add_argument("--under", default="", metavar="LEMMA", help="rename the sublemma only under this lemma")
    rename.add_argument("--write", action="store_true", help="change them, keeping the earlier files")

    undo = command("undo", "put back the files of the last change", tables=False, keep_going=False)
    about = "the change that is meant, as earlier-versions numbers it; it is refused unless that is still the last"
    undo.add_argument("number", nargs="?", type=int, metavar="NUMBER", help=about)

    unlock = command("unlock", "remove a lock that Excel or Word left when it crashed", tables=False, keep_going=False)
    unlock.add_argument("files", nargs="+", type=Path, metavar="FILE")
    return parser
