"""The guide to the notation."""

from ucheval.export.legend import instructive_entry
from ucheval.site.site import Pages, Site


def pages(site: Site) -> Pages:
    yield "guide/", {"example": instructive_entry(site.lexicon)}
