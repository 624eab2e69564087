"""Makes a lemma's own page."""

import math
from collections import Counter
from functools import partial
from itertools import islice
from typing import Any
from urllib.parse import quote

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.model.edition import Edition
from ucheval.script.homonyms import split_numbers
from ucheval.site.concordance import FIRST_LINES
from ucheval.site.pages.concordance import concordance_urls
from ucheval.site.pages.entry import whole_entry_url
from ucheval.site.site import Pages, Site

_NEIGHBOURS = 4
_SHARED_EQUIVALENTS = 3
_RELATED = 5
_CHART_WIDTH = 520
_CHART_HEIGHT = 64
_CHART_LABELS = 8


def pages(site: Site) -> Pages:
    chart = _Chart(list(site.layout.sermons))
    for language in site.edition.languages:
        entries = list(site.lexicon.entries(language).values())
        for index, entry in enumerate(entries):
            neighbours = entries[max(0, index - _NEIGHBOURS) : index + _NEIGHBOURS + 1]
            yield entry.url, partial(_variables, site, entry, neighbours, chart)


def _variables(site: Site, entry: IndexEntry, neighbours: list[IndexEntry], chart: "_Chart") -> dict[str, Any]:
    language = entry.language
    places = entry.places
    partners = {
        lemma: None for occurrence in entry.occurrences for lemma in occurrence.alignment.usage(language).lemmas
    }
    by_sermon = Counter(place[0].alignment.rows[0].sermon for place in places)
    return {
        "entry": entry,
        "language": language,
        "whole": whole_entry_url(entry),
        "partners": [lemma for lemma in partners if lemma != entry.lemma],
        "forms": site.concordance.forms(entry).counted,
        "equivalents": site.equivalents(language, entry.lemma),
        "spread": by_sermon,
        "related": _related(site, entry),
        "elsewhere": _outside_dictionary_links(entry, site.edition),
        "pairs": len({id(occurrence.alignment) for occurrence in entry.occurrences}),
        "lines": site.concordance.lines(places[:FIRST_LINES], language),
        "urls": concordance_urls(entry),
        "neighbours": neighbours,
        "chart": chart,
    }


def _outside_dictionary_links(entry: IndexEntry, edition: Edition) -> dict[str, str]:
    """Returns the lemma's URL in each outside dictionary, by that one's name.

    Labels and homonyms' numbers are left out, since those dictionaries do not know them.
    """
    word = " ".join(filter(edition.languages[entry.language].is_word, split_numbers(entry.lemma)[0].split()))
    patterns = edition.dictionaries[entry.language] if word else {}
    return {name: pattern.replace("{lemma}", quote(word, safe="")) for name, pattern in patterns.items()}


def _related(site: Site, entry: IndexEntry) -> dict[str, list[str]]:
    """Finds, for the entry's most frequent equivalents, the other words that they answer to."""
    lemmas = [lemma for lemmas, _ in site.equivalents(entry.language, entry.lemma) for lemma in lemmas]
    own, other = (site.edition.languages[key] for key in (entry.language, site.edition.other[entry.language]))
    related = {}
    for lemma in islice(filter(other.is_word, dict.fromkeys(lemmas)), _SHARED_EQUIVALENTS):
        words = (names[0] for names, _ in site.equivalents(other.key, lemma) if len(names) == 1)
        other_words = (word for word in words if word != entry.lemma and own.is_word(word))
        if listed := list(islice(other_words, _RELATED)):
            related[lemma] = listed
    return related


class _Chart:
    """The bar chart of a lemma's places by sermon."""

    def __init__(self, sermons: list[str]) -> None:
        step = min(_CHART_WIDTH / max(len(sermons), 1), 80)
        self.width = f"{step * 0.7:.1f}"
        self.positions = {sermon: f"{round(step * (index + 0.5), 1):g}" for index, sermon in enumerate(sermons)}
        self.labelled = sermons[:: 1 if len(sermons) <= _CHART_LABELS else 5 * math.ceil(len(sermons) / 30)]

    def bars(self, spread: Counter[str]) -> str:
        """Returns the SVG path that draws a bar for each sermon's count."""
        most = max(spread.values())
        return "".join(f"M{self.positions[s]} 80v-{max(1, round(_CHART_HEIGHT * n / most))}" for s, n in spread.items())
