"""One sublemma that is typed in several ways: `въ + Loc.`, `въ + Loc` and `въ +loc.`"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from ucheval.model.language import Language
from ucheval.proofreading.finding import Finding
from ucheval.proofreading.sublemmas import Sublemma, governing_word, sublemma_key, sublemmas_in
from ucheval.proofreading.vocabulary import EditionVocabulary
from ucheval.proofreading.ways import Ways, finding_of_ways, renamings_between, with_counts
from ucheval.proofreading.words import parts_of
from ucheval.system.messages import tr

_LIKELIHOOD = 0.97  # Two sublemmas hardly ever differ so little on purpose.
_AS_THE_MANUAL_HAS_IT = re.compile(r"\S+ \+ [A-Z][a-z]+\.|[A-Za-z]+\.")

_Key = tuple[str, ...]


def sublemma_spellings(vocabulary: EditionVocabulary) -> Iterator[Finding]:
    """Finds sublemmas that are typed in several ways."""
    language = vocabulary.language
    sublemmas = list(sublemmas_in(vocabulary))
    with_a_case = {sublemma_key(candidate.text, language) for candidate in sublemmas if governing_word(candidate.text)}
    groups: defaultdict[_Key, Ways] = defaultdict(dict)
    for sublemma in sublemmas:
        groups[_grouping_key(sublemma, with_a_case, language)].setdefault(sublemma.text, []).append(sublemma.place)
    groups_of_a_text = Counter(text for ways in groups.values() for text in ways)
    for ways in groups.values():
        if len(ways) > 1 and not _are_true_pairs(list(ways), language):
            yield _finding(_likeliest_first(ways), groups_of_a_text, language)


def _grouping_key(sublemma: Sublemma, with_a_case: set[_Key], language: Language) -> _Key:
    """Returns the key that the spellings of one sublemma share.

    Under въ, a bare `Loc.` or `+ Loc.` is `въ + Loc.`, if the edition has that.
    """
    word = parts_of(sublemma.use.lemma, language).word
    with_its_lemma = sublemma_key(f"{word} + {sublemma.text}", language)
    return with_its_lemma if word and with_its_lemma in with_a_case else sublemma_key(sublemma.text, language)


def _are_true_pairs(texts: list[str], language: Language) -> bool:
    """Tells whether sublemmas differ by different words, as `εἴ τις` and `εἴ τίς` may.

    A preposition with its case does not.
    """
    first, *others = texts
    return not governing_word(first) and all(language.are_two_words(first, other) for other in others)


def _likeliest_first(ways: Ways) -> Ways:
    def merit(text: str) -> tuple[int, bool]:
        return len(ways[text]), _AS_THE_MANUAL_HAS_IT.fullmatch(text) is not None

    return {text: ways[text] for text in sorted(ways, key=merit, reverse=True)}


def _finding(ways: Ways, groups_of_a_text: Counter[str], language: Language) -> Finding:
    cause = tr("These seem to be one sublemma, and are printed apart: {listed}.", listed=with_counts(ways))
    renamings = renamings_between(ways, is_sublemma=True, language=language.key)
    # A renaming would also change a bare `Loc.` under other lemmas, where it means something else.
    safe_renamings = tuple(renaming for renaming in renamings if groups_of_a_text[renaming.old] == 1)
    return finding_of_ways(ways, "sublemma-spellings", cause, tr("Type them alike."), _LIKELIHOOD, safe_renamings)
