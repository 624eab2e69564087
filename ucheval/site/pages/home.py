"""The home page."""

from markupsafe import Markup

from ucheval.dictionary.witness_text import Wording
from ucheval.model.languages import SLAVONIC
from ucheval.site.site import Pages, Site


def pages(site: Site) -> Pages:
    words = sum(len(Wording(words).forms) for _, words in site.lexicon.text.reading(SLAVONIC))
    yield "", {"introduction": Markup(site.introduction), "words": words}
