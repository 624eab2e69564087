"""Suggests the source for sermons, learning from the finished tables and from the sermons themselves."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ucheval.model.edition import Edition
from ucheval.prepare.affinity import Affinity, Evidence, Token, evidence_in_language_files, evidence_in_tables
from ucheval.prepare.lemmas.suggest import MADE_UP, Suggester, Suggestion
from ucheval.prepare.links import Link, Pass, Texts, link_words
from ucheval.prepare.source_text import SourceFile
from ucheval.prepare.source_use import Misfit, Part, misfits, refusals, unproven, what_is_unused
from ucheval.prepare.teachers import Teachers
from ucheval.system.problems import Problem, UchevalError
from ucheval.system.workers import Pool, start

_LEAST_CHANCE_TO_TEACH = 0.8  # A link with at least this chance teaches the next pass.
_FIRST_PASS = Pass(rounds=1)
# Each of these learns from the links of the one before.
_LATER_PASSES = (Pass(rounds=1, searches=True), Pass(rounds=1), Pass(rounds=2), Pass(rounds=3))
_ONLY_PASS = Pass(rounds=5)  # A short stretch is read only once.
# A short source teaches few of its own words, so a stretch of rare ones looks like a digression of the translator.
# It is therefore read with more trust, and so is a source with a file that the first pass doubts.
_TRUST = 1.5
_SHARE_OF_A_SHORT_SOURCE = 0.7  # A source is short if it has fewer words than this share of the translation's.
# A sure link has this chance. Less is asked of a pair that is known from more than a few places.
_SURE_CHANCE = 0.9999
_SURE_CHANCE_IF_KNOWN = 0.99
_USES_OF_A_KNOWN_PAIR = 3


class Passage(NamedTuple):
    """The words of a sermon's source, with the lemmas that are suggested for them."""

    parts: list[Part]
    words: list[str]
    lemmas: list[Suggestion]
    breaks: list[float]  # Each word has a number for how much it looks like the beginning of a passage.


class Sermon(NamedTuple):
    """A sermon's translation and its source, ready to be linked."""

    translation: Sequence[Token]  # A word's lemma may be missing.
    passage: Passage
    # This has the source that is already typed beside a translated word, by that word's place.
    anchors: Mapping[int, str]


class Aligner:
    """Links the words of sermons to their sources, and suggests lemmas in both languages."""

    def __init__(self, teachers: Teachers, edition: Edition) -> None:
        self.teachers = teachers
        self._languages = (edition.translation, edition.source)
        self._ignored = edition.ignore
        self.unused: list[Problem] = []  # These notes say what was not used of the sources that have been linked.

    @cached_property
    def _evidence(self) -> tuple[Evidence, Evidence]:
        return evidence_in_tables(self.teachers.phrases), evidence_in_language_files(*self._languages)

    @cached_property
    def source_lemmas(self) -> Suggester:
        return self.teachers.suggester(self._languages[1])

    @cached_property
    def translation_lemmas(self) -> Suggester:
        return self.teachers.suggester(self._languages[0])

    def lemmas_of(self, language: str) -> Suggester:
        """Returns the suggester of lemmas for the language with this key."""
        return self.translation_lemmas if language == self._languages[0].key else self.source_lemmas

    def passage_of(self, files: Sequence[SourceFile], new: Collection[Path] = ()) -> Passage:
        """Joins a sermon's source files into one passage. The `new` files are being added to the others."""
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

    def _lemmatised_texts(self, sermon: Sermon) -> Texts:
        suggested = {
            word: self.translation_lemmas.suggest(word) for word, lemma in set(sermon.translation) if not lemma
        }
        lemmas = {word: suggestion.lemma if suggestion else word for word, suggestion in suggested.items()}
        translation = [Token(word, lemma or lemmas[word]) for word, lemma in sermon.translation]
        source = [
            Token(word, suggestion.lemma)
            for word, suggestion in zip(sermon.passage.words, sermon.passage.lemmas, strict=True)
        ]
        return Texts(translation, source, sermon.anchors, sermon.passage.breaks)

    def affinity(self, *learnt: Evidence) -> Affinity:
        return Affinity(*self._languages, *self._evidence, *learnt)

    def link(self, sermons: Sequence[Sermon], pool: Pool | None = None) -> list[dict[int, Link]]:
        """Returns each sermon's links, by the translated word's place. Raises an error if a source is another text.

        A file that the first pass doubts is read again with more trust, and must prove itself by the last pass.
        """
        texts = list(map(self._lemmatised_texts, sermons))
        affinity = self.affinity()
        links = _one_pass(texts, affinity, [{} for _ in texts], _FIRST_PASS, pool)
        doubted = []
        refused = []
        for number, sermon in enumerate(sermons):
            parts = sermon.passage.parts
            pair = texts[number]
            doubted.append([misfit.part for misfit in misfits(parts, pair, links[number])])
            if doubted[number] or len(pair.source) < _SHARE_OF_A_SHORT_SOURCE * len(pair.translation):
                pair = texts[number] = pair._replace(trust=_TRUST)
                links[number] = link_words(pair, affinity, {}, _FIRST_PASS)
                refused += refusals(parts, _misfits_among(doubted[number], misfits(parts, pair, links[number])))
        if refused:
            raise UchevalError(*refused)
        for later_pass in _LATER_PASSES:
            affinity = self.affinity(_evidence_in_links(texts, links))
            links = _one_pass(texts, affinity, links, later_pass, pool)
        for sermon, pair, sermon_links, own_doubted in zip(sermons, texts, links, doubted, strict=True):
            refused += refusals(sermon.passage.parts, unproven(own_doubted, pair, sermon_links))
        if refused:
            raise UchevalError(*refused)
        return [
            _mark_sure_links(
                pair, self._drop_links_to_misfits(sermon.passage, pair, sermon_links, own_doubted), affinity
            )
            for sermon, pair, sermon_links, own_doubted in zip(sermons, texts, links, doubted, strict=True)
        ]

    def _drop_links_to_misfits(
        self, passage: Passage, texts: Texts, links: dict[int, Link], doubted: Sequence[Part]
    ) -> dict[int, Link]:
        """Drops the links into a doubted file that still seems another text, and notes what is unused."""
        unfit = _misfits_among(doubted, misfits(passage.parts, texts, links))
        for misfit in unfit:
            links = {row: link for row, link in links.items() if link.source not in misfit.part.places}
        unused = what_is_unused(passage.parts, unfit, passage.words, links)
        self.unused += [problem for problem in unused if problem.code not in self._ignored]
        return links


def _misfits_among(parts: Sequence[Part], all_misfits: Sequence[Misfit]) -> list[Misfit]:
    return [misfit for misfit in all_misfits if misfit.part in parts]


def links_within(texts: Texts, affinity: Affinity) -> dict[int, Link]:
    """Links the words of a short stretch of both texts, in a single pass."""
    return link_words(texts, affinity, {}, _ONLY_PASS)


def _one_pass(
    texts: list[Texts], affinity: Affinity, earlier: list[dict[int, Link]], how: Pass, pool: Pool | None
) -> list[dict[int, Link]]:
    started = [start(pool, link_words, pair, affinity, links, how) for pair, links in zip(texts, earlier, strict=True)]
    return [result() for result in started]


def _mark_sure_links(texts: Texts, links: Mapping[int, Link], affinity: Affinity) -> dict[int, Link]:
    """Marks the links that are sure. More is asked of a rare pair, since such a link has mostly taught itself."""
    weighed = {}
    for place, link in links.items():
        is_known = affinity.times_met(texts.translation[place], texts.source[link.source]) >= _USES_OF_A_KNOWN_PAIR
        weighed[place] = link._replace(sure=link.chance >= (_SURE_CHANCE_IF_KNOWN if is_known else _SURE_CHANCE))
    return weighed


def _evidence_in_links(texts: list[Texts], links: list[dict[int, Link]]) -> Evidence:
    pairs = Counter[tuple[Token, Token]]()
    absent = Counter[str]()
    for (translation, source, *_), text_links in zip(texts, links, strict=True):
        for place, token in enumerate(translation):
            if place in text_links and text_links[place].chance >= _LEAST_CHANCE_TO_TEACH:
                pairs[token, source[text_links[place].source]] += 1
            elif place not in text_links and place - 1 in text_links and place + 1 in text_links:
                absent[token.lemma] += 1
    return Evidence(pairs, absent)
