"""Each lemma's page, and for a frequent one the pages that continue it."""

import math
from collections import Counter
from collections.abc import Container, Iterator, Sequence

from markupsafe import Markup

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry
from ucheval.export.site.concordance import Concordance, usages
from ucheval.export.site.pages import Page, Site, batches, numbered
from ucheval.model.languages import OTHER

_MOST_REFERENCES, _SHORTENED_TO = 300, 6
_FIRST_LINES, _LINES_TO_A_PAGE = 60, 500
_BARS, _NEIGHBOURS = 10, 4
_CHART_WIDTH, _CHART_HEIGHT, _CHART_LABELS = 520, 64, 8


class LemmaPages:
    def __init__(self, site: Site) -> None:
        self.site = site
        self.concordance = Concordance(site.lexicon, site.html)
        sermons = list(site.layout.sermons)
        self.step = min(_CHART_WIDTH / max(len(sermons), 1), 80)
        self.positions = {sermon: round(self.step * (index + 0.5), 1) for index, sermon in enumerate(sermons)}
        every = 1 if len(sermons) <= _CHART_LABELS else 5 * math.ceil(len(sermons) / 30)
        label = Markup('<text x="{:g}" y="96">{}</text>')
        self.labels = Markup().join(label.format(self.positions[sermon], sermon[:9]) for sermon in sermons[::every])

    def pages(self, language: str, only: Container[str] | None = None) -> Iterator[Page]:
        entries = list(self.site.lexicon.entries(language).values())
        for index, entry in enumerate(entries):
            if only is None or entry.lemma in only:
                yield from self._pages(entry, entries[max(0, index - _NEIGHBOURS) : index + _NEIGHBOURS + 1])

    def _pages(self, entry: IndexEntry, neighbours: Sequence[IndexEntry]) -> Iterator[Page]:
        site, language = self.site, entry.language
        counted = usages(entry)
        rows = [self.concordance.row(occurrence, language) for occurrence in counted]
        parts = [rows[:_FIRST_LINES], *filter(None, batches(rows[_FIRST_LINES:], _LINES_TO_A_PAGE))]
        urls = [f"{entry.url}#concordance", *numbered(f"concordance/{entry.id}/", len(parts))[1:]]
        lines = list(notation.index_lines(entry))
        whole = f"entry/{entry.id}/" if len(entry.occurrences) > _MOST_REFERENCES else ""
        partners = {lemma: None for found in entry.occurrences for lemma in found.alignment.usage(language).lemmas}
        equivalents = site.equivalents(entry)
        spread = Counter(found.alignment.rows[0].sermon for found in counted)
        yield site.page(
            entry.url,
            "lemma",
            entry=entry,
            printed=self._entry(lines, whole),
            whole=whole,
            partners=[notation.lemma_spans([lemma], language) for lemma in partners if lemma != entry.lemma],
            equivalents=[(notation.lemma_spans(lemmas, OTHER[language]), n) for lemmas, n in equivalents[:_BARS]],
            more_equivalents=max(0, len(equivalents) - _BARS),
            spread=spread,
            chart=self._chart(spread),
            forms=site.forms(entry),
            neighbours=neighbours,
            rows=Markup("\n".join(parts[0])),
            urls=urls,
        )
        if whole:
            yield site.page(whole, "entry", entry=entry, printed=self._entry(lines, ""))
        for url, part in zip(urls[1:], parts[1:], strict=True):
            yield site.page(url, "concordance", entry=entry, rows=Markup("\n".join(part)), urls=urls)

    def _entry(self, lines: list[notation.Line], whole: str) -> Markup:
        """With `whole`, long lines are cut short and lead to that page."""
        paragraphs = []
        for number, line in enumerate(lines):
            hidden = len(line.references) - _SHORTENED_TO if whole else 0
            more = ""
            if hidden > 1:
                line = line._replace(references=line.references[:_SHORTENED_TO])
                label = self.site.words["more_references"].format(n=hidden)
                more = f'; <a class="more" href="../../{whole}#e{number}">{label}</a>'
            anchor = f"e{number}" if len(line.references) > _SHORTENED_TO + 1 else ""
            paragraphs.append(self.site.html.paragraph(line, anchor, more))
        return Markup("\n".join(paragraphs))

    def _chart(self, spread: Counter[str]) -> dict[str, object]:
        most = max(spread.values())
        bars = (f"M{self.positions[s]:g} 80v-{max(1, round(_CHART_HEIGHT * n / most))}" for s, n in spread.items())
        return {"bars": "".join(bars), "width": f"{self.step * 0.7:.1f}", "most": most, "labels": self.labels}
