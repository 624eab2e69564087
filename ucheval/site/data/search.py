"""Makes the search index for the site's scripts, and gives them the edition's wording and keyboard."""

import json
from typing import Any

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.model.language import ROLES, Language
from ucheval.model.marks import NO_SOURCE, OMITTED
from ucheval.site.site import Site


def folding_rules(language: Language) -> dict[str, Any]:
    """Returns the rules by which site_src/assets/fold.js folds a language's spellings together."""
    return {"letters": language.folded_letters.rules, "then": language.folded_then.rules, "schemes": language.schemes}


def _forms(site: Site, entry: IndexEntry) -> list[str]:
    return sorted(form for form, _ in site.concordance.forms(entry).counted if form != entry.lemma)


def _unindexed(site: Site, language: str) -> list[tuple[str, str, str]]:
    """Lists the words that are in no entry, each with its address and the URL of its line."""
    texts = site.lexicon.text.texts[language]
    words = (
        (" ".join(texts.reads(siglum, row).forms), row.address.start.text, site.layout.url(row.address))
        for row, siglum in texts.unindexed(site.lexicon.phrases)
    )
    return list(dict.fromkeys(words))


def _phrases(entry: IndexEntry, language: Language) -> list[str]:
    """Lists the sublemmas and the phrases by which an entry can be found."""
    sublemmas = [sense.path[-1] for sense in entry.senses[1:] if not language.is_label(sense.path[-1])]
    usages = (occurrence.alignment.usage(entry.language) for occurrence in entry.occurrences)
    spelled = [words for usage in usages if len(usage.members) > 1 for words, _ in usage.spellings]
    return list(dict.fromkeys(sublemmas + [words.replace("ₓ", "").strip() for words in spelled]))


def _language_index(site: Site, key: str) -> dict[str, Any]:
    """Returns one language's part of the search index. Most of its lists have an item for each entry."""
    language = site.edition.languages[key]
    entries = site.lexicon.entries(key).values()
    index: dict[str, Any] = {"tag": language.tag, "rules": folding_rules(language)}
    index["lemmas"] = [entry.lemma for entry in entries]
    index["ids"] = [entry.id for entry in entries]
    index["counts"] = [entry.count.total for entry in entries]
    index["equivalents"] = [site.main_equivalents(entry) for entry in entries]
    index["forms"] = [_forms(site, entry) for entry in entries]
    index["meanings"] = [entry.description.meaning for entry in entries]
    index["formerly"] = [entry.description.formerly for entry in entries]
    index["unindexed"] = _unindexed(site, key)
    index["phrases"] = [_phrases(entry, language) for entry in entries]
    return index


def search_index(site: Site) -> dict[str, Any]:
    """Returns the search index.

    It has the words only, since the browser folds them sooner than it could load their keys.
    """
    languages = {language: _language_index(site, language) for language in site.edition.languages}
    private_use = {chr(code): letter for code, letter in site.edition.private_use.items()}
    lines = {page.url: [line.address.text for line in page.lines] for page in site.layout.pages}
    return {
        "privateUse": private_use,
        "languages": languages,
        "lines": lines,
    }


def edition_script(site: Site) -> str:
    """Returns the script that gives the others the edition's wording, keyboard and languages."""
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
