"""The figures for each sermon."""

from collections import Counter

from ucheval.model.marks import MAIN
from ucheval.site.site import Pages, Site


def pages(site: Site) -> Pages:
    sermons: dict[str, Counter[str]] = {sermon: Counter() for sermon in site.layout.sermons}
    for phrase in site.lexicon.phrases:
        sermons[phrase[0].sermon]["phrases"] += len(phrase) > 1
        for row in phrase:
            counts = sermons[row.sermon]
            counts["rows"] += 1
            counts["quoted"] += row.quotation
            counts["variants"] += any(siglum != MAIN for readings in row.readings.values() for siglum in readings)
            for language, texts in site.lexicon.text.texts.items():
                counts[f"words_{language}"] += len(texts.reads(MAIN, row).forms)
    total = sum(sermons.values(), Counter())
    for entry in site.lexicon.all_entries:
        total[f"lemmas_{entry.language}"] += 1
        for sermon in {found.alignment.rows[0].sermon for found in entry.occurrences}:
            sermons[sermon][f"lemmas_{entry.language}"] += 1
    yield "statistics/", {"sermons": sermons, "total": total}
