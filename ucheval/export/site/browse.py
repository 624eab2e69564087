"""The headwords by first letter, by last letter and by frequency."""

from collections.abc import Iterator

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry
from ucheval.export.site.pages import Page, Site, batches, numbered
from ucheval.model.marks import MARKS
from ucheval.script.collate import a_tergo_form
from ucheval.script.slug import slug

_TO_A_PAGE = 500
_MOST_FREQUENT = 30


def letter_url(language: str, letter: str, a_tergo: bool = False) -> str:
    return f"{'atergo' if a_tergo else 'browse'}/{slug(language, letter or 'other')}/"


def letter_links(site: Site, language: str, a_tergo: bool = False) -> list[tuple[str, str, int]]:
    by_letter = site.lexicon.by_letter(language, a_tergo)
    return [(letter, letter_url(language, letter, a_tergo), len(entries)) for letter, entries in by_letter.items()]


def main_equivalents(site: Site, entry: IndexEntry) -> list[str]:
    """Up to three, words before marks."""
    names = [" & ".join(lemmas) for lemmas, _ in site.equivalents(entry)[:6]]
    return [name for name in names if name not in MARKS][:3] or names[:1]


def browse_pages(site: Site, language: str) -> Iterator[Page]:
    def described(entry: IndexEntry) -> tuple[IndexEntry, list[notation.Span], str]:
        return entry, notation.count_spans(entry.count), ", ".join(main_equivalents(site, entry))

    ranked = sorted(site.lexicon.entries(language).values(), key=lambda entry: -entry.count.total)
    frequent = [described(entry) for entry in ranked[:_MOST_FREQUENT] if entry.lemma not in MARKS]
    for a_tergo in (False, True):
        letters = letter_links(site, language, a_tergo)
        url = f"atergo/{language}/" if a_tergo else f"{language}/"
        yield site.page(url, "letters", letters=letters, a_tergo=a_tergo, frequent=frequent, language=language)
        for letter, entries in site.lexicon.by_letter(language, a_tergo).items():
            listed = [(a_tergo_form(e.lemma) if a_tergo else e.lemma, *described(e)) for e in entries]
            url = letter_url(language, letter, a_tergo)
            yield site.page(
                url, "letter", letter=letter, letters=letters, a_tergo=a_tergo, entries=listed, language=language
            )
    parts = batches(ranked, _TO_A_PAGE)
    urls = numbered(f"frequency/{language}/", len(parts))
    for number, (url, part) in enumerate(zip(urls, parts, strict=True)):
        listed_part = list(map(described, part))
        yield site.page(url, "frequency", entries=listed_part, first=number * _TO_A_PAGE, urls=urls, language=language)
