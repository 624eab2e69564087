"""Makes the page that leads into one direction of the dictionary by its first or last letters."""

from functools import partial

from ucheval.site.pages.frequency import ranked
from ucheval.site.pages.part_of_speech import part_url
from ucheval.site.site import Pages, Site, Variables


def _variables(site: Site, language: str, a_tergo: bool) -> Variables:
    by_part = site.lexicon.by_part_of_speech(language)
    return {
        "language": language,
        "a_tergo": a_tergo,
        "letters": site.lexicon.by_letter(language, a_tergo),
        "parts": [(part, part_url(site, language, part), len(entries)) for part, entries in by_part.items()],
        "ranked": ranked(site, language),
    }


def pages(site: Site) -> Pages:
    for language in site.edition.languages:
        yield f"{language}/", partial(_variables, site, language, a_tergo=False)
        yield f"atergo/{language}/", partial(_variables, site, language, a_tergo=True)
