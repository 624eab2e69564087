"""Makes the parallel text's table of contents."""

from ucheval.site.site import Pages, Site


def pages(site: Site) -> Pages:
    yield "text/", {"sermons": site.layout.sermons}
