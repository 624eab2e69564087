"""The entries as a folder of Markdown files, without the website around them."""

from pathlib import Path

from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.site.lemmas import lemma_text
from ucheval.export.site.pages import Site, markdown_file
from ucheval.model.languages import LANGUAGES
from ucheval.system import output
from ucheval.system.folders import write_tree


def write_entries(lexicon: Lexicon, folder: Path) -> None:
    site = Site(lexicon)
    files = {"index.md": site.rendered("contents.md.j2", {"language": ""})}
    for language in LANGUAGES:
        letters = lexicon.by_letter(language)
        files[f"{language}/index.md"] = site.rendered("contents.md.j2", {"language": language, "letters": letters})
        for entry in lexicon.entries(language).values():
            files[markdown_file(entry.url)] = site.rendered("lemma.md.j2", lemma_text(site, entry) | {"url": entry.url})
    with output.replacing_folder(folder) as staged:
        write_tree(staged, {name: f"{text}\n".encode() for name, text in files.items()})
