"""Makes the statistics: the kinds of correspondence, the lists of notable words, and each sermon's size."""

from collections import Counter

from ucheval.dictionary.technique import FREQUENT, KINDS
from ucheval.model.marks import MAIN
from ucheval.site.pages.word_table import word_tables
from ucheval.site.site import Pages, Site

Figures = dict[str, Counter[str]]  # The keys are the sermons.


def kinds_by_sermon(site: Site) -> Figures:
    sermons: Figures = {sermon: Counter() for sermon in site.layout.sermons}
    for kind, rows in site.correspondences:
        sermons[rows[0].sermon][kind] += 1
    return sermons


def sizes_by_sermon(site: Site) -> Figures:
    sermons: Figures = {sermon: Counter() for sermon in site.layout.sermons}
    for phrase in site.lexicon.text.phrases:
        sermons[phrase[0].sermon]["phrases"] += len(phrase) > 1
        for row in phrase:
            counts = sermons[row.sermon]
            counts["rows"] += 1
            counts["quoted"] += row.quotation
            counts["variants"] += any(siglum != MAIN for readings in row.readings.values() for siglum in readings)
            for language, texts in site.lexicon.text.texts.items():
                counts[f"words_{language}"] += len(texts.reads(MAIN, row).forms)
    for entry in site.lexicon.all_entries:
        for sermon in {occurrence.alignment.rows[0].sermon for occurrence in entry.occurrences}:
            sermons[sermon][f"lemmas_{entry.language}"] += 1
    return sermons


def pages(site: Site) -> Pages:
    sermons = sizes_by_sermon(site)
    kinds = kinds_by_sermon(site)
    total = sum(sermons.values(), Counter())
    for language in site.edition.languages:
        total[f"lemmas_{language}"] = len(site.lexicon.entries(language))
    all_kinds = {kind: sum(counts[kind] for counts in kinds.values()) for kind in KINDS}
    technique = {"kinds": all_kinds, "kinds_by_sermon": kinds, "tables": word_tables(site), "frequent": FREQUENT}
    yield "statistics/", {"sermons": sermons, "total": total, **technique}
