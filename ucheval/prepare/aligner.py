"""Suggests the source for sermons, learning from the finished tables and from the sermons themselves."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.prepare.affinity import Affinity, Evidence, Token, in_common_words, in_tables
from ucheval.prepare.lemmas.suggest import MADE_UP, Suggester, Suggestion
from ucheval.prepare.links import Link, Texts, link_words
from ucheval.prepare.teachers import Teachers
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError
from ucheval.system.workers import Pool, start

_LEARNT_FROM = 0.8  # the least chance of a link that teaches the next pass
_ROUNDS = (2, 5)  # of each pass after the first
# A sure link has this chance. Less is asked of a pair that is known from more than a few places.
_SURE, _SURE_IF_KNOWN, _KNOWN = 0.9999, 0.99, 3
# In the first pass, a source has this share of its words linked with this chance. Another passage has a third of it.
_LEAST_SHARE, _LIKELIER_THAN_NOT = 0.12, 0.6


class Passage(NamedTuple):
    """The source with the lemmas that are suggested for it."""

    file: Path
    words: list[str]
    lemmas: list[Suggestion]


class Sermon(NamedTuple):
    translation: Sequence[Token]  # a lemma may be missing
    passage: Passage
    anchors: Mapping[int, str]  # by a translated word's place, the source that is already typed beside it


class Aligner:
    def __init__(self, teachers: Teachers, edition: Edition) -> None:
        self._teachers, self.source_lemmas = teachers, teachers.suggester(edition.source)
        self._languages = (edition.translation, edition.source)
        self._evidence = (in_tables(teachers.phrases), in_common_words(*self._languages))

    @cached_property
    def translation_lemmas(self) -> Suggester:
        return self._teachers.suggester(self._languages[0])

    def passage(self, file: Path, words: list[str]) -> Passage:
        lemmas = {word: self.source_lemmas.suggest(word) or Suggestion(word, MADE_UP, ()) for word in set(words)}
        return Passage(file, words, [lemmas[word] for word in words])

    def _texts(self, sermon: Sermon) -> Texts:
        suggested = {
            word: self.translation_lemmas.suggest(word) for word, lemma in set(sermon.translation) if not lemma
        }
        lemmas = {word: found.lemma if found else word for word, found in suggested.items()}
        translation = [Token(word, lemma or lemmas[word]) for word, lemma in sermon.translation]
        source = [
            Token(word, found.lemma) for word, found in zip(sermon.passage.words, sermon.passage.lemmas, strict=True)
        ]
        return Texts(translation, source, sermon.anchors)

    def affinity(self, *learnt: Evidence) -> Affinity:
        return Affinity(*self._languages, *self._evidence, *learnt)

    def link(self, sermons: Sequence[Sermon], pool: Pool | None = None) -> list[dict[int, Link]]:
        """For each sermon, by the translated word's place. Raises where a source is another passage."""
        texts, affinity = list(map(self._texts, sermons)), self.affinity()
        links = _one_pass(texts, affinity, [{} for _ in texts], 1, pool)
        if refused := list(filter(None, map(_another_passage, sermons, links))):
            raise UchevalError(*refused)
        for rounds in _ROUNDS:
            affinity = self.affinity(_learnt(texts, links))
            links = _one_pass(texts, affinity, links, rounds, pool)
        return [
            {
                place: _weighed(link, pair.translation[place], pair.source[link.source], affinity)
                for place, link in found.items()
            }
            for pair, found in zip(texts, links, strict=True)
        ]


def links_within(texts: Texts, affinity: Affinity) -> dict[int, Link]:
    """For a short stretch of both texts."""
    return link_words(texts, affinity, {}, _ROUNDS[-1])


def _one_pass(
    texts: list[Texts], affinity: Affinity, earlier: list[dict[int, Link]], rounds: int, pool: Pool | None
) -> list[dict[int, Link]]:
    started = [
        start(pool, link_words, pair, affinity, links, rounds) for pair, links in zip(texts, earlier, strict=True)
    ]
    return [result() for result in started]


def _weighed(link: Link, translation: Token, source: Token, affinity: Affinity) -> Link:
    """A link that has taught itself is surer of itself than it should be."""
    return link._replace(
        sure=link.chance >= (_SURE_IF_KNOWN if affinity.times_met(translation, source) >= _KNOWN else _SURE)
    )


def _learnt(texts: list[Texts], links: list[dict[int, Link]]) -> Evidence:
    pairs, absent = Counter[tuple[Token, Token]](), Counter[str]()
    for (translation, source, _), found in zip(texts, links, strict=True):
        for place, token in enumerate(translation):
            if place in found and found[place].chance >= _LEARNT_FROM:
                pairs[token, source[found[place].source]] += 1
            elif place not in found and place - 1 in found and place + 1 in found:
                absent[token.lemma] += 1
    return Evidence(pairs, absent)


def _another_passage(sermon: Sermon, links: Mapping[int, Link]) -> Problem | None:
    linked = sum(link.chance >= _LIKELIER_THAN_NOT for link in links.values())
    if linked >= _LEAST_SHARE * min(len(sermon.translation), len(sermon.passage.words)):
        return None
    cause = tr("It does not seem to be the source of this text: only {count:,} words could be linked.", count=linked)
    return Problem(str(sermon.passage.file), "", "greek-source", cause, tr("Check that it is the right passage."))
