"""The way into one direction: its letters, first or last."""

from ucheval.site.pages.frequency import ranked
from ucheval.site.pages.part_of_speech import part_url
from ucheval.site.site import Pages, Site


def pages(site: Site) -> Pages:
    for language in site.edition.languages:
        by_part = site.lexicon.by_part_of_speech(language)
        parts = [(part, part_url(site, language, part), len(entries)) for part, entries in by_part.items()]
        for url, a_tergo in ((f"{language}/", False), (f"atergo/{language}/", True)):
            letters = site.lexicon.by_letter(language, a_tergo)
            about = {"language": language, "a_tergo": a_tergo, "letters": letters, "parts": parts}
            yield url, about | {"ranked": ranked(site, language)}
