"""Writes the entries as a folder of Markdown files, without the website around them."""

from pathlib import Path

from ucheval.dictionary.lexicon import Lexicon
from ucheval.site.plain_markdown import plain_markdown
from ucheval.site.site import Site
from ucheval.site.urls import markdown_file
from ucheval.system.folders import write_tree
from ucheval.system.output_folder import replacing_folder


def write_entries(lexicon: Lexicon, folder: Path) -> None:
    site = Site(lexicon, entries_alone=True)
    files = {"index.md": site.rendered("alone/contents.md.j2", {"language": ""})}
    for language in lexicon.edition.languages:
        files[f"{language}/index.md"] = site.rendered("alone/contents.md.j2", {"language": language})
        for entry in lexicon.entries(language).values():
            files[markdown_file(entry.url)] = site.rendered("alone/lemma.md.j2", {"entry": entry})
    with replacing_folder(folder) as staged:
        write_tree(staged, {name: plain_markdown(str(text)).encode() for name, text in files.items()})
