"""Makes the page for the results of looking a word up."""

from ucheval.site.site import Pages, Site


def pages(site: Site) -> Pages:
    yield "search/", {"address": next(iter(site.layout.urls), "")}
