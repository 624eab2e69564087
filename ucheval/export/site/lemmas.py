"""Each lemma's page, and for a frequent one the pages that continue it."""

import math
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from itertools import islice
from typing import Any
from urllib.parse import quote

from markupsafe import Markup

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry
from ucheval.export.site.concordance import Concordance, usages
from ucheval.export.site.extension import ANCHORED_FROM
from ucheval.export.site.pages import Page, Site, batches, numbered
from ucheval.model.edition import Edition
from ucheval.model.languages import OTHER
from ucheval.model.marks import MARKS, is_label
from ucheval.script.homonyms import split_numbers

_MOST_REFERENCES = 300  # a longer entry is cut short on its page, and stands whole on another
_FIRST_LINES, _LINES_TO_A_PAGE = 60, 500
_BARS, _NEIGHBOURS = 10, 4
_SHARED_EQUIVALENTS, _RELATED = 3, 5
_CHART_WIDTH, _CHART_HEIGHT, _CHART_LABELS = 520, 64, 8


def lemma_text(site: Site, entry: IndexEntry, whole: str = "") -> dict[str, Any]:
    """What templates/lemma.md.j2 needs. `whole` is the URL at which the site has a long entry in full."""
    language, equivalents = entry.language, site.equivalents(entry)
    partners = {lemma: None for found in entry.occurrences for lemma in found.alignment.usage(language).lemmas}
    return {
        "entry": entry,
        "whole": whole,
        "printed": site.markdown.entry(notation.index_lines(entry)),
        "partners": [notation.lemma_spans([lemma], language) for lemma in partners if lemma != entry.lemma],
        "equivalents": [(notation.lemma_spans(lemmas, OTHER[language]), n) for lemmas, n in equivalents[:_BARS]],
        "more_equivalents": max(0, len(equivalents) - _BARS),
        "forms": site.forms(entry),
    }


def _is_word(lemma: str) -> bool:
    return lemma not in MARKS and not is_label(lemma)


def _elsewhere(entry: IndexEntry, edition: Edition) -> dict[str, str]:
    """By name, its address in each outside dictionary. Those know neither our labels nor our homonyms' numbers."""
    word = " ".join(part for part in split_numbers(entry.lemma)[0].split() if _is_word(part))
    patterns = edition.dictionaries[entry.language] if word else {}
    return {name: pattern.replace("{lemma}", quote(word, safe="")) for name, pattern in patterns.items()}


class LemmaPages:
    def __init__(self, site: Site, with_origins: bool = False) -> None:
        self.site = site
        self.concordance = Concordance(site.lexicon, site.html, with_origins)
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
        site = self.site
        counted = usages(entry)
        rows = [self.concordance.row(occurrence, entry.language) for occurrence in counted]
        first, *others = [rows[:_FIRST_LINES], *filter(None, batches(rows[_FIRST_LINES:], _LINES_TO_A_PAGE))]
        urls = [f"{entry.url}#concordance", *numbered(f"concordance/{entry.id}/", 1 + len(others))[1:]]
        spread = Counter(found.alignment.rows[0].sermon for found in counted)
        beside: dict[str, Any] = {
            "spread": spread,
            "chart": self._chart(spread),
            "neighbours": neighbours,
            "urls": urls,
        }
        beside |= {"related": self._related(entry), "elsewhere": _elsewhere(entry, site.edition)}
        whole = f"entry/{entry.id}/" if len(entry.occurrences) > _MOST_REFERENCES else ""
        yield site.page(entry.url, "lemma", rows=Markup("\n".join(first)), **beside, **lemma_text(site, entry, whole))
        if whole:
            paragraphs = (
                site.html.paragraph(line, f"e{number}" if len(line.references) >= ANCHORED_FROM else "")
                for number, line in enumerate(notation.index_lines(entry))
            )
            yield site.page(whole, "entry", entry=entry, printed=Markup("\n".join(paragraphs)))
        for url, part in zip(urls[1:], others, strict=True):
            yield site.page(url, "concordance", entry=entry, rows=Markup("\n".join(part)), urls=urls)

    def _related(self, entry: IndexEntry) -> list[tuple[str, list[IndexEntry]]]:
        """For its most frequent equivalents, the other words that they answer to."""
        own, others = (self.site.lexicon.entries(language) for language in (entry.language, OTHER[entry.language]))
        lemmas = [lemma for lemmas, _ in self.site.equivalents(entry) for lemma in lemmas if _is_word(lemma)]
        related = []
        for lemma in islice(dict.fromkeys(lemmas), _SHARED_EQUIVALENTS):
            words = (names[0] for names, _ in self.site.equivalents(others[lemma]) if len(names) == 1)
            sharing = (own[word] for word in words if word != entry.lemma and _is_word(word))
            if listed := list(islice(sharing, _RELATED)):
                related.append((lemma, listed))
        return related

    def _chart(self, spread: Counter[str]) -> dict[str, object]:
        most = max(spread.values())
        bars = (f"M{self.positions[s]:g} 80v-{max(1, round(_CHART_HEIGHT * n / most))}" for s, n in spread.items())
        return {"bars": "".join(bars), "width": f"{self.step * 0.7:.1f}", "most": most, "labels": self.labels}
