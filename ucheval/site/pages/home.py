"""Makes the home page."""

from markupsafe import Markup

from ucheval.model.marks import MAIN
from ucheval.site.site import Pages, Site


def pages(site: Site) -> Pages:
    words = sum(
        len(site.lexicon.text.texts[site.edition.translation.key].reads(MAIN, row).forms)
        for phrase in site.lexicon.text.phrases
        for row in phrase
    )
    yield "", {"introduction": Markup(site.introduction), "words": words}
