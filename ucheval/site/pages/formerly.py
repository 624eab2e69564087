"""Makes the pages of a lemma's earlier spellings, which lead to its present ones."""

from ucheval.site.pages.concordance import concordance_urls
from ucheval.site.pages.entry import whole_entry_url
from ucheval.site.site import Pages, Site


def pages(site: Site) -> Pages:
    for entry in site.lexicon.all_entries:
        for spelling in entry.description.formerly:
            for url in filter(None, [entry.url, whole_entry_url(entry), *concordance_urls(entry)[1:]]):
                variables = {"entry": entry, "spelling": spelling, "present": url}
                yield url.replace(entry.id, site.edition.slug(entry.language, spelling)), variables
