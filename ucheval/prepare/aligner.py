"""Suggests the source for sermons, learning from the finished tables and from the sermons themselves."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.prepare.affinity import Affinity, Evidence, Token, in_common_words, in_tables
from ucheval.prepare.lemmas.suggest import MADE_UP, Suggester, Suggestion
from ucheval.prepare.links import Link, Pass, Texts, link_words
from ucheval.prepare.source_text import SourceFile
from ucheval.prepare.source_use import Misfit, Part, misfits, refusals, unproven, what_is_unused
from ucheval.prepare.teachers import Teachers
from ucheval.system.problems import Problem, UchevalError
from ucheval.system.workers import Pool, start

_LEARNT_FROM = 0.8  # the least chance of a link that teaches the next pass
_FIRST_PASS = Pass(rounds=1)
# Each of these learns from the links of the one before.
_LATER_PASSES = (Pass(rounds=1, searches=True), Pass(rounds=1), Pass(rounds=2), Pass(rounds=3))
_ONLY_PASS = Pass(rounds=5)  # for a short stretch
# A short source teaches few of its own words, so a stretch of rare ones looks like a digression of the translator.
# It is therefore read with more trust, and so is a source with a file that the first pass doubts.
_TRUST = 1.5
_PARTIAL = 0.7  # a source is short if it has fewer words than this share of the translation's
# A sure link has this chance. Less is asked of a pair that is known from more than a few places.
_SURE, _SURE_IF_KNOWN, _KNOWN = 0.9999, 0.99, 3


class Passage(NamedTuple):
    """The source with the lemmas that are suggested for it."""

    parts: list[Part]
    words: list[str]
    lemmas: list[Suggestion]
    breaks: list[float]  # for each word, how much it looks like the beginning of a passage


class Sermon(NamedTuple):
    translation: Sequence[Token]  # a lemma may be missing
    passage: Passage
    anchors: Mapping[int, str]  # by a translated word's place, the source that is already typed beside it


class Aligner:
    def __init__(self, teachers: Teachers, edition: Edition) -> None:
        self.teachers = teachers
        self._languages = (edition.translation, edition.source)
        self._ignored = edition.ignore
        self.unused: list[Problem] = []  # what was not used of the sources that have been linked

    @cached_property
    def _evidence(self) -> tuple[Evidence, Evidence]:
        return in_tables(self.teachers.phrases), in_common_words(*self._languages)

    @cached_property
    def source_lemmas(self) -> Suggester:
        return self.teachers.suggester(self._languages[1])

    @cached_property
    def translation_lemmas(self) -> Suggester:
        return self.teachers.suggester(self._languages[0])

    def lemmas_of(self, language: str) -> Suggester:
        return self.translation_lemmas if language == self._languages[0].key else self.source_lemmas

    def passage_of(self, files: Sequence[SourceFile], new: Collection[Path] = ()) -> Passage:
        """A sermon's source files, one after another. Those that are `new` are being added to the others."""
        passage = Passage([], [], [], [])
        for file in files:
            start = len(passage.words)
            passage.parts.append(Part(file.path, range(start, start + len(file.words)), file.path in new))
            passage.words.extend(file.words)
            passage.breaks.extend(file.breaks)
        suggest = self.source_lemmas.suggest
        lemmas = {word: suggest(word) or Suggestion(word, MADE_UP, ()) for word in set(passage.words)}
        passage.lemmas.extend(lemmas[word] for word in passage.words)
        return passage

    def _texts(self, sermon: Sermon) -> Texts:
        suggested = {
            word: self.translation_lemmas.suggest(word) for word, lemma in set(sermon.translation) if not lemma
        }
        lemmas = {word: found.lemma if found else word for word, found in suggested.items()}
        translation = [Token(word, lemma or lemmas[word]) for word, lemma in sermon.translation]
        source = [
            Token(word, found.lemma) for word, found in zip(sermon.passage.words, sermon.passage.lemmas, strict=True)
        ]
        return Texts(translation, source, sermon.anchors, sermon.passage.breaks)

    def affinity(self, *learnt: Evidence) -> Affinity:
        return Affinity(*self._languages, *self._evidence, *learnt)

    def link(self, sermons: Sequence[Sermon], pool: Pool | None = None) -> list[dict[int, Link]]:
        """For each sermon, by the translated word's place. Raises where a source is another passage.

        A file that the first pass doubts is read again with more trust, and must prove itself by the last pass.
        """
        texts, affinity = list(map(self._texts, sermons)), self.affinity()
        links = _one_pass(texts, affinity, [{} for _ in texts], _FIRST_PASS, pool)
        doubted, refused = [], []
        for number, sermon in enumerate(sermons):
            parts, pair = sermon.passage.parts, texts[number]
            doubted.append([misfit.part for misfit in misfits(parts, pair, links[number])])
            if doubted[number] or len(pair.source) < _PARTIAL * len(pair.translation):
                pair = texts[number] = pair._replace(trust=_TRUST)
                links[number] = link_words(pair, affinity, {}, _FIRST_PASS)
                refused += refusals(parts, _among(doubted[number], misfits(parts, pair, links[number])))
        if refused:
            raise UchevalError(*refused)
        for how in _LATER_PASSES:
            affinity = self.affinity(_learnt(texts, links))
            links = _one_pass(texts, affinity, links, how, pool)
        for sermon, pair, found, own_doubted in zip(sermons, texts, links, doubted, strict=True):
            refused += refusals(sermon.passage.parts, unproven(own_doubted, pair, found))
        if refused:
            raise UchevalError(*refused)
        return [
            _weighed_links(pair, self._in_files_that_fit(sermon.passage, pair, found, own_doubted), affinity)
            for sermon, pair, found, own_doubted in zip(sermons, texts, links, doubted, strict=True)
        ]

    def _in_files_that_fit(
        self, passage: Passage, texts: Texts, links: dict[int, Link], doubted: Sequence[Part]
    ) -> dict[int, Link]:
        """The links, except those into a doubted file that still seems another text. What is unused is noted."""
        unfit = _among(doubted, misfits(passage.parts, texts, links))
        for misfit in unfit:
            links = {row: link for row, link in links.items() if link.source not in misfit.part.places}
        unused = what_is_unused(passage.parts, unfit, passage.words, links)
        self.unused += [problem for problem in unused if problem.code not in self._ignored]
        return links


def _among(parts: Sequence[Part], found: Sequence[Misfit]) -> list[Misfit]:
    return [misfit for misfit in found if misfit.part in parts]


def links_within(texts: Texts, affinity: Affinity) -> dict[int, Link]:
    """For a short stretch of both texts."""
    return link_words(texts, affinity, {}, _ONLY_PASS)


def _one_pass(
    texts: list[Texts], affinity: Affinity, earlier: list[dict[int, Link]], how: Pass, pool: Pool | None
) -> list[dict[int, Link]]:
    started = [start(pool, link_words, pair, affinity, links, how) for pair, links in zip(texts, earlier, strict=True)]
    return [result() for result in started]


def _weighed_links(texts: Texts, links: Mapping[int, Link], affinity: Affinity) -> dict[int, Link]:
    """Says which links are sure. A link that has taught itself is surer of itself than it should be."""
    weighed = {}
    for place, link in links.items():
        is_known = affinity.times_met(texts.translation[place], texts.source[link.source]) >= _KNOWN
        weighed[place] = link._replace(sure=link.chance >= (_SURE_IF_KNOWN if is_known else _SURE))
    return weighed


def _learnt(texts: list[Texts], links: list[dict[int, Link]]) -> Evidence:
    pairs, absent = Counter[tuple[Token, Token]](), Counter[str]()
    for (translation, source, *_), found in zip(texts, links, strict=True):
        for place, token in enumerate(translation):
            if place in found and found[place].chance >= _LEARNT_FROM:
                pairs[token, source[found[place].source]] += 1
            elif place not in found and place - 1 in found and place + 1 in found:
                absent[token.lemma] += 1
    return Evidence(pairs, absent)
