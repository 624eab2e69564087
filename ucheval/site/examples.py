"""Chooses the searches that the site suggests. They are taken from the edition's own text, so each finds something."""

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.model.marks import MAIN, OMITTED

_SHORTEST = 5  # An example should have so many letters. Shorter words are mostly particles.
_MOST_TRIED = 50

Example = tuple[str, str]  # An example is what is typed, and what it finds.


def _is_single_word(lemma: str, lexicon: Lexicon, language: str) -> bool:
    return lemma.isalpha() and lexicon.edition.languages[language].is_word(lemma)


def _commonest(lexicon: Lexicon, language: str) -> IndexEntry | None:
    """Chooses a frequent lemma for the examples, if possible a long one whose commonest rendering is long too."""
    entries = [entry for entry in lexicon.entries(language).values() if _is_single_word(entry.lemma, lexicon, language)]
    entries.sort(key=lambda entry: -entry.size)
    for entry in entries[:_MOST_TRIED]:
        if len(entry.lemma) < _SHORTEST:
            continue
        if any(len(rendering) >= _SHORTEST for rendering in _renderings(entry, lexicon)[:1]):
            return entry
    return next(iter(entries), None)


def _renderings(entry: IndexEntry, lexicon: Lexicon) -> list[str]:
    other = lexicon.edition.other[entry.language]
    return [
        lemmas[0]
        for lemmas, _ in entry.equivalents()
        if len(lemmas) == 1 and _is_single_word(lemmas[0], lexicon, other)
    ]


def longest_sermon(whole: Lexicon) -> Lexicon:
    """Returns the dictionary of the longest sermon alone.

    The longest sermon has words enough for the examples, which the desk asks for after each save.
    """
    by_length = sorted(whole.tables, key=lambda table: len(table.alignments))
    return Lexicon(whole.edition, by_length[-1:])


def spelling_hints(lexicon: Lexicon) -> list[Example]:
    """Returns each language's hints on other ways to type it. The example is empty where the edition offers none."""
    hints = []
    for key, language in lexicon.edition.languages.items():
        for hint in language.search_help:
            example, explanation = hint[lexicon.edition.interface]
            hints.append((_own_example(example, lexicon, key), explanation))
    return hints


def _own_example(example: str, lexicon: Lexicon, language: str) -> str:
    """Finds a word of the edition to stand for a language file's example.

    An example in plain Latin letters is replaced by the transliteration of a frequent lemma.
    """
    entries = lexicon.entries(language)
    if example in entries:
        return example
    if not example.isascii():
        return ""
    words = [lemma for lemma in entries if _is_single_word(lemma, lexicon, language) and not lemma.isascii()]
    words.sort(key=lambda lemma: (len(lemma) < _SHORTEST, -entries[lemma].size))
    if not words:
        return ""
    # A lemma's URL is its transliteration with a hash after it.
    return entries[words[0]].id.rpartition("-")[0]


def sample_words(lexicon: Lexicon) -> dict[str, str]:
    """Chooses words of the edition for the blanks in the examples of data/en.yml.

    A blank for which there is nothing is left out.
    """
    edition = lexicon.edition
    translation = edition.translation.key
    source = edition.source.key
    words = {}
    if entry := _commonest(lexicon, source):
        words["source_lemma"] = entry.lemma
        words |= zip(("lemma", "second_lemma"), _renderings(entry, lexicon), strict=False)
    if "lemma" in words:
        words |= {"ending": words["lemma"][-3:], "beginning": words["lemma"][:3]}
    if omitted := lexicon.entries(translation).get(OMITTED) or lexicon.entries(source).get(OMITTED):
        words |= zip(["omitted"], _renderings(omitted, lexicon), strict=False)
    usages = (alignment.translation for table in lexicon.tables for alignment in table.alignments)
    sublemmas = (sublemma for usage in usages for sublemma in usage.sublemmas)
    words |= zip(["sublemma"], (sublemma for sublemma in sublemmas if " + " in sublemma), strict=False)
    texts = lexicon.text.texts[translation]
    for line in lexicon.text.lines:
        if not lexicon.text.after_words_left_out.isdisjoint(line.rows[1:]):
            continue
        forms = [form for row in line.rows for form in texts.reads(MAIN, row).forms]
        if len(forms) >= 3 and all(map(str.isalpha, forms[:3])):
            return words | {"run": " ".join(forms[:3]), "form": max(forms[:3], key=len)}
    return words


def filled_in(examples: list[Example], words: dict[str, str]) -> list[Example]:
    """Fills the examples' blanks with these words, and drops each example for which a word is missing."""
    filled = []
    for query, meaning in examples:
        try:
            filled.append((query.format_map(words), meaning.format_map(words)))
        except KeyError:
            continue
    return filled
