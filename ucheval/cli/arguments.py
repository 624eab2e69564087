"""The commands and their options."""

import argparse
from pathlib import Path

from ucheval.version import __version__


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="ucheval",
        description="Makes word lists, indices and a dictionary website from aligned Slavonic and Greek tables.",
        epilog="New here? Try: ucheval init my-edition --example",
    )
    parser.add_argument("--version", action="version", version=f"ucheval {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, summary: str, tables: bool = True, keep_going: bool = True) -> argparse.ArgumentParser:
        added = commands.add_parser(
            name, help=summary, description=f"{summary[0].upper()}{summary[1:]}.", allow_abbrev=False
        )
        if tables:
            about = "workbooks, folders or zip archives (default: those that the settings name)"
            added.add_argument("tables", nargs="*", type=Path, metavar="TABLES", help=about)
        if name != "init":
            about = "the settings (default: ucheval.yml here, or with the tables)"
            added.add_argument("--settings", type=Path, metavar="FILE", help=about)
        if keep_going:
            added.add_argument("--keep-going", action="store_true", help="go on despite errors in the tables")
        return added

    init = command("init", "make a new project", tables=False, keep_going=False)
    init.add_argument("folder", type=Path, metavar="DIR")
    init.add_argument("--example", action="store_true", help="fill it with a small example edition")

    extract = command("extract", "turn transcriptions into tables to be annotated", tables=False)
    extract.add_argument("documents", nargs="+", type=Path, metavar="TRANSCRIPTION.docx")
    extract.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="a folder or an .xlsx file (default: beside each)"
    )
    extract.add_argument(
        "--sermon", metavar="N", help="the sermon (default: the number that the file's name begins with)"
    )
    about = "suggest lemmas from these finished tables"
    extract.add_argument("--suggest-from", nargs="+", action="extend", type=Path, metavar="TABLES", help=about)
    extract.add_argument("--force", action="store_true", help="replace a table that exists")

    check = command("check", "find the mistakes in the tables", keep_going=False)
    check.add_argument("--strict", action="store_true", help="exit with 1 on warnings too")
    check.add_argument("--format", choices=("text", "json"), default="text", help="json is for programs")
    check.add_argument("--annotate", type=Path, metavar="DIR", help="write copies with a comment on each such cell")

    docx = command("docx", "write the word lists and indices for Word")
    docx.add_argument("-o", "--output", type=Path, metavar="DIR", default=Path("out"), help="the folder (default: out)")

    build = command("build", "make the website, with the documents and the data for download")
    build.add_argument(
        "-o", "--output", type=Path, metavar="DIR", default=Path("site"), help="the folder (default: site)"
    )
    build.add_argument("--url", help="where the site will be published (default: url in the settings)")

    serve = command("serve", "show the website on this computer, and renew it when a table is saved")
    serve.add_argument("--port", type=int, help="default: the first free one from 8000")

    export = command("export", "write the dictionary as plain text or as data")
    export.add_argument(
        "--format", choices=("text", "tei", "json", "csv", "markdown"), default="text", help="default: text"
    )
    export.add_argument("-o", "--output", type=Path, metavar="FILE", help="a folder for markdown (default: print it)")
    return parser
