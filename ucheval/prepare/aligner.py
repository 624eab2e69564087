"""Suggests the Greek for a sermon's Slavonic words, having learnt from the finished tables."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ucheval.model.languages import GREEK
from ucheval.model.rows import Phrase
from ucheval.prepare.affinity import Affinity, Token
from ucheval.prepare.links import SURE, Link, link_words
from ucheval.prepare.suggest import GUESS, Suggester, Suggestion
from ucheval.system.messages import tr
from ucheval.system.problems import failure

_LEAST_SURE_SHARE = 0.15  # of the shorter text's words. Another passage has a few phrases in common by chance


class Passage(NamedTuple):
    """The Greek with the lemmas that are suggested for it."""

    words: list[str]
    lemmas: list[Suggestion]


class Aligner:
    def __init__(self, phrases: Sequence[Phrase]) -> None:
        self._phrases, self._greek_lemmas, self._affinity = phrases, Suggester(phrases, GREEK), Affinity(phrases)

    @cached_property
    def slavonic_lemmas(self) -> Suggester:
        return Suggester(self._phrases)

    def passage(self, words: list[str]) -> Passage:
        lemmas = {word: self._greek_lemmas.suggest(word) or Suggestion(word, GUESS, ()) for word in set(words)}
        return Passage(words, [lemmas[word] for word in words])

    def link(self, slavonic: Sequence[Token], passage: Passage, anchors: Mapping[int, str]) -> dict[int, Link]:
        """A Slavonic word without a lemma is given the suggested one."""
        suggested = {token.word: self.slavonic_lemmas.suggest(token.word) for token in set(slavonic) if not token.lemma}
        lemmas = {word: found.lemma if found else word for word, found in suggested.items()}
        tokens = [Token(token.word, token.lemma or lemmas[token.word]) for token in slavonic]
        greek = [Token(word, found.lemma) for word, found in zip(passage.words, passage.lemmas, strict=True)]
        return link_words(tokens, greek, self._affinity, anchors)


def refuse_another_passage(source: Path, links: Mapping[int, Link], slavonic_words: int, passage: Passage) -> None:
    sure = sum(link.chance >= SURE for link in links.values())
    if sure < _LEAST_SURE_SHARE * min(slavonic_words, len(passage.words)):
        cause = tr("It does not seem to be the source of this text: only {count:,} words could be linked.", count=sure)
        raise failure(
            source, "greek-source", cause, tr("Check that it is the right passage, or give more finished tables.")
        )
