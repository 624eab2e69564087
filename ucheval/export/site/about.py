"""The pages around the dictionary: home, search, statistics, guide and downloads."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from markupsafe import Markup

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry
from ucheval.export.docx.documents import DOCUMENTS
from ucheval.export.formats import DATA_FILES
from ucheval.export.pdf.indices import PDFS
from ucheval.export.site.browse import letter_links
from ucheval.export.site.corpus import corpus_witnesses
from ucheval.export.site.pages import Page, Site
from ucheval.model.languages import LANGUAGES, SLAVONIC
from ucheval.model.marks import MAIN, MARKS, RELATIONS


def about_pages(site: Site, introduction: str) -> Iterator[Page]:
    """`introduction` is the project's own home page, in Markdown."""
    sermons, total = _statistics(site)
    letters = {language: letter_links(site, language) for language in LANGUAGES}
    yield site.page("", "home", introduction=Markup(introduction), letters=letters, total=total)
    yield site.page("statistics/", "statistics", sermons=sermons, total=total, pages=site.layout.sermons)
    address = next((line.address.text for page in site.layout.pages for line in page.lines), "")
    yield site.page("search/", "search", address=address)
    witnesses = {language: corpus_witnesses(site, language) for language in LANGUAGES}
    yield site.page("corpus/", "corpus", sermons=site.layout.sermons, witnesses=witnesses, relations=RELATIONS)
    example = max(site.lexicon.entries(SLAVONIC).values(), key=_instructive, default=None)
    yield site.page("guide/", "guide", printed=site.markdown.entry(notation.index_lines(example) if example else ()))


def _instructive(entry: IndexEntry) -> tuple[bool, ...]:
    """A short entry that shows most of the notation."""
    return (len(entry.occurrences) <= 6, entry.lemma not in MARKS, len(entry.senses) > 1, *map(bool, entry.count))


def _statistics(site: Site) -> tuple[dict[str, Counter[str]], Counter[str]]:
    sermons: dict[str, Counter[str]] = {sermon: Counter() for sermon in site.layout.sermons}
    for phrase in site.lexicon.phrases:
        sermons[phrase[0].sermon]["phrases"] += len(phrase) > 1
        for row in phrase:
            counts = sermons[row.sermon]
            counts["rows"] += 1
            counts["quoted"] += row.quotation
            variants = False
            for language, readings in row.readings.items():
                main = readings.get(MAIN)
                variants |= len(readings) > bool(main)
                if main and main.word and main.word not in MARKS and not main.borrowed_from:
                    counts[f"words_{language}"] += 1
            counts["variants"] += variants
    total = sum(sermons.values(), Counter())
    for language in LANGUAGES:
        entries = site.lexicon.entries(language)
        total[f"lemmas_{language}"] = len(entries)
        for entry in entries.values():
            for sermon in {found.alignment.rows[0].sermon for found in entry.occurrences}:
                sermons[sermon][f"lemmas_{language}"] += 1
    return sermons, total


def downloads_page(site: Site, folder: Path, names: Sequence[str]) -> Page:
    def described(name: str) -> tuple[str, str]:
        size, (kilo, mega) = (folder / name).stat().st_size, site.words["size_units"]
        return name, f"{size / 1e6:.1f} {mega}" if size >= 1e6 else f"{max(1, round(size / 1e3))} {kilo}"

    kinds = {"downloads_pdf": PDFS.keys(), "downloads_print": DOCUMENTS.keys(), "downloads_data": DATA_FILES.keys()}
    groups = {heading: [described(name) for name in names if name in kind] for heading, kind in kinds.items()}
    return site.page("downloads/", "downloads", groups=groups)
