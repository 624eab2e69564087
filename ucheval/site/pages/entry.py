"""Makes the page that has a long entry in full. On the lemma's page it is cut short."""

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.site.site import Pages, Site

_MOST_REFERENCES = 300


def whole_entry_url(entry: IndexEntry) -> str:
    """Returns the URL of the page with the entry in full, or an empty string if it is short enough to need none."""
    return f"entry/{entry.id}/" if len(entry.occurrences) > _MOST_REFERENCES else ""


def pages(site: Site) -> Pages:
    return ((url, {"entry": entry}) for entry in site.lexicon.all_entries if (url := whole_entry_url(entry)))
