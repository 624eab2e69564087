"""What the site's scripts need: the search index, and the edition's wording and keyboard."""

import json
from typing import Any

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.model.language import ROLES, Language
from ucheval.model.marks import NO_SOURCE, OMITTED
from ucheval.site.site import Site


def folding_rules(language: Language) -> dict[str, Any]:
    """For site_src/assets/fold.js."""
    return {"letters": language.folded_letters.rules, "then": language.folded_then.rules, "schemes": language.schemes}


def _forms(site: Site, entry: IndexEntry) -> list[str]:
    return sorted(form for form, _ in site.concordance.forms(entry).counted if form != entry.lemma)


def _unindexed(site: Site, language: str) -> list[tuple[str, str, str]]:
    """The words that are in no entry, each with its address and the URL of its line."""
    texts = site.lexicon.text.texts[language]
    found = (
        (" ".join(texts.reads(siglum, row).forms), row.address.start.text, site.layout.url(row.address))
        for row, siglum in texts.unindexed(site.lexicon.phrases)
    )
    return list(dict.fromkeys(found))


def _phrases(entry: IndexEntry, language: Language) -> list[str]:
    sublemmas = [sense.path[-1] for sense in entry.senses[1:] if not language.is_label(sense.path[-1])]
    usages = (found.alignment.usage(entry.language) for found in entry.occurrences)
    spelled = [words for usage in usages if len(usage.members) > 1 for words, _ in usage.spellings]
    return list(dict.fromkeys(sublemmas + [words.replace("ₓ", "").strip() for words in spelled]))


def search_index(site: Site) -> dict[str, Any]:
    """Words only: the browser folds them itself, which is quicker than loading their keys."""
    languages = {
        language: {
            "tag": site.edition.languages[language].tag,
            "rules": folding_rules(site.edition.languages[language]),
            "lemmas": list(entries),
            "ids": [entry.id for entry in entries.values()],
            "counts": [entry.count.total for entry in entries.values()],
            "equivalents": [site.main_equivalents(entry) for entry in entries.values()],
            "forms": [_forms(site, entry) for entry in entries.values()],
            "meanings": [entry.description.meaning for entry in entries.values()],
            "formerly": [entry.description.formerly for entry in entries.values()],
            "unindexed": _unindexed(site, language),
            "phrases": [_phrases(entry, site.edition.languages[language]) for entry in entries.values()],
        }
        for language in site.edition.languages
        for entries in [site.lexicon.entries(language)]
    }
    return {
        "privateUse": {chr(code): letter for code, letter in site.edition.private_use.items()},
        "languages": languages,
        "lines": {page.url: [line.address.text for line in page.lines] for page in site.layout.pages},
    }


def edition_script(site: Site) -> str:
    languages = site.edition.languages.values()
    keyboard = {language.tag: language.keyboard for language in languages if language.keyboard}
    words = site.words["script"] | {
        key: site.words[key] for key in ("keyboard", "copy", "search", "sermon", "main_text", "languages", "line")
    }
    words["signs"] = {sign: site.words["signs"][sign] for sign in (OMITTED, NO_SOURCE, "Ø G", "-…")}
    words["emblems"] = " ".join(language.emblem for language in languages if language.keyboard)
    named = {role: {"key": found.key, "tag": found.tag} for role, found in zip(ROLES, languages, strict=True)}
    exported = {"words": words, "keyboard": keyboard, "languages": named}
    return "".join(f"export const {name} = {json.dumps(value)};\n" for name, value in exported.items())
