"""Lists the headwords that begin, or end, with one letter."""

from ucheval.script.collate import a_tergo_form
from ucheval.site.site import Pages, Site
from ucheval.site.urls import letter_url


def pages(site: Site) -> Pages:
    for language in site.edition.languages:
        for a_tergo in (False, True):
            letters = site.lexicon.by_letter(language, a_tergo)
            about = {"language": language, "a_tergo": a_tergo, "letters": letters, "a_tergo_form": a_tergo_form}
            for letter, entries in letters.items():
                yield (
                    letter_url(site.edition, language, letter, a_tergo),
                    about | {"letter": letter, "entries": entries},
                )
