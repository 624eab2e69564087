"""Finds the words of the text that a note is about: by its lemma, or else by the likeness of its reading."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache

from ucheval.dictionary.cell_words import is_shortened
from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.variants.apparatus_tokens import ELLIPSIS, SIC
from ucheval.prepare.variants.apparatus_words import NotUnderstood, is_small_word
from ucheval.script.normalise import clean
from ucheval.system.messages import marked

Words = tuple[str, ...]

NOT_IN_THE_TEXT = marked("the words that it quotes were not found at its mark")
NO_SPAN = marked("it is not clear which words the reading replaces")

# Likeness runs from 0 to 1.
_ALIKE = 0.6  # Two forms of one word are at least so alike.
_NEARLY_THE_SAME = 0.8  # A lemma that was typed carelessly is at least so like the text.
_UNLIKE = 0.35
_CLEAR_LEAD = 0.1  # By so much the best span must be better than the next.
_COST_OF_A_LOST_WORD = 0.3  # A word of the span has nothing like it in the reading.
_LONGEST_SMALL_WORD = 3  # In letters. Prepositions and particles are alike only if they are the same.
_LONGEST_ENDING = 2  # In letters, without jers.
_NEARBY = 4  # In words.
_LONGEST_ABRIDGED = 120  # In words.


@lru_cache(maxsize=50_000)
def key_of(word: str, language: Language) -> str:
    """Returns a key that is the same for most spellings of a word, abbreviated or not."""
    return spelling.loose_key(spelling.in_full(word, language) or word, language).replace(" ", "")


def _ratio(first: str, second: str) -> float:
    return SequenceMatcher(None, first, second, autojunk=False).ratio()


def _likeness(first: str, second: str) -> float:
    """Returns how alike two keys are, from 0 to 1. It is 0 unless they could be forms of one word."""
    if max(len(first), len(second)) < _LONGEST_SMALL_WORD or min(len(first), len(second)) == 1:
        return float(first == second)
    ratio = _ratio(first, second)
    return ratio if ratio >= _ALIKE else 0


class MarkedText:
    """The words of a transcription, as they are seen from the word that has a note's mark."""

    def __init__(self, keys: Sequence[str], mark: int, language: Language, private_use: dict[int, str]) -> None:
        self._keys = keys
        self.mark = mark
        self.language = language
        self._private_use = private_use
        self.marked_key = keys[mark]

    def cleaned(self, word: str) -> str:
        return clean(word, self._private_use)

    def keys_of(self, words: Words) -> list[str]:
        return [key_of(self.cleaned(word), self.language) for word in words if word != SIC]

    def _nearby(self) -> Sequence[str]:
        return self._keys[max(0, self.mark - _NEARBY) : self.mark + _NEARBY + 1]

    def has_nearby(self, words: Words) -> bool:
        """Says whether each of these words stands within a few words of the mark."""
        return all(key in self._nearby() for key in self.keys_of(words))

    def has_the_like_of(self, word: str, span: range) -> bool:
        """Says whether a span of the text has a word that could be a form of this one."""
        return any(_likeness(key, self._keys[place]) for key in self.keys_of((word,)) for place in span)

    def could_end_the_marked_word(self, word: str) -> bool:
        """Says whether a word could be a mere ending for the marked word, as ть is in `W - ть`."""
        key = "".join(self.keys_of((word,)))
        is_much_shorter = len(key) <= _LONGEST_ENDING and len(self.marked_key) > _LONGEST_SMALL_WORD
        return is_much_shorter or self.marked_key[_LONGEST_ENDING:].endswith(key)

    def is_quoted_by(self, words: Words) -> bool:
        """Says whether these words quote the text at the mark, spelling aside."""
        return any(self.mark in span for span, likeness in self._quoted_spans(words).items() if likeness == 1)

    def _spans_near_the_mark(self, longest: int) -> Iterator[range]:
        """Yields the spans of up to `longest` words that have the marked word, or touch it."""
        for first in range(max(0, self.mark - longest), min(self.mark + 2, len(self._keys))):
            for stop in range(max(first + 1, self.mark), min(first + longest, len(self._keys)) + 1):
                yield range(first, stop)

    def _likeness_of_a_quotation(self, quoted: Sequence[str], span: range) -> float:
        """Returns how well some keys quote a span, from 0 to 1.

        A quotation may divide its words otherwise, or it may have a slip in a long word.
        """
        in_the_text = self._keys[span.start : span.stop]
        if "".join(in_the_text) == "".join(quoted):
            return 1
        if len(in_the_text) != len(quoted) or not all(map(_likeness, in_the_text, quoted)):
            return 0
        ratio = _ratio("".join(in_the_text), "".join(quoted))
        return ratio if ratio >= _NEARLY_THE_SAME else 0

    def _quoted_spans(self, lemma: Words) -> dict[range, float]:
        """Returns the spans near the mark that a lemma may quote, each with its likeness."""
        if ELLIPSIS in lemma:
            return self._abridged_quotations(lemma[: lemma.index(ELLIPSIS)], lemma[lemma.index(ELLIPSIS) + 1 :])
        keys = self.keys_of(lemma)
        likenesses = {
            span: self._likeness_of_a_quotation(keys, span) for span in self._spans_near_the_mark(len(keys) + 2)
        }
        return {span: likeness for span, likeness in likenesses.items() if likeness}

    def _abridged_quotations(self, opening: Words, close: Words) -> dict[range, float]:
        """Returns the span that a lemma such as `вьсѣ … бꙑшѧ` quotes, with the likeness 1, or else nothing.

        The mark is at one end. The other end must be the only one of its kind, or much the nearest.
        """
        if not opening or not close or ELLIPSIS in close:
            return {}
        starts = [span.start for span in self._places_of(opening)]
        stops = [span.stop for span in self._places_of(close)]
        spans = [range(start, stop) for start in starts for stop in stops if self.mark in (start, stop - 1)]
        spans = sorted((span for span in spans if len(span) >= len(opening) + len(close)), key=len)
        if not spans or (len(spans) > 1 and len(spans[1]) < 2 * len(spans[0])):
            return {}
        return {spans[0]: 1}

    def _places_of(self, words: Words) -> Iterator[range]:
        """Yields the spans that these words quote, as far from the mark as an abridged lemma may reach."""
        keys = self.keys_of(words)
        for first in range(max(0, self.mark - _LONGEST_ABRIDGED), min(self.mark + _LONGEST_ABRIDGED, len(self._keys))):
            span = range(first, first + len(keys))
            if span.stop <= len(self._keys) and self._likeness_of_a_quotation(keys, span):
                yield span

    def span_of_lemma(self, lemma: Words) -> range:
        """Returns the span that a note's lemma quotes, or the marked word if there is no lemma.

        Raises NotUnderstood if no span fits best.
        """
        if not lemma:
            return range(self.mark, self.mark + 1)
        likenesses = self._quoted_spans(lemma) or self._quoted_spans(_from_until_as_an_ellipsis(lemma))

        def merit(span: range) -> tuple[float, bool, bool]:
            return likenesses[span], self.mark in span, span[-1] == self.mark

        spans = sorted(likenesses, key=merit, reverse=True)
        if not spans or (len(spans) > 1 and merit(spans[0]) == merit(spans[1])):
            raise NotUnderstood(NOT_IN_THE_TEXT)
        return spans[0]

    def span_of_new_order(self, reading: Words) -> range:
        """Returns the span at the mark whose words a reading has in another order."""
        keys = self.keys_of(reading)
        spans = [span for span in self._spans_near_the_mark(len(keys)) if self.mark in span]
        spans = [span for span in spans if len(self._partners(keys, span)) == len(keys) > 1]
        if len(spans) != 1:
            raise NotUnderstood(NO_SPAN)
        return spans[0]

    def span_of_reading(self, reading: Words) -> range:
        """Returns the span that a reading without a lemma replaces."""
        keys = self.keys_of(reading)
        if any(map(is_shortened, reading)):
            if len(keys) > 1:
                raise NotUnderstood(NO_SPAN)
            return self.span_of_lemma(())
        divided_otherwise = [span for span, likeness in self._quoted_spans(reading).items() if likeness == 1]
        if len(divided_otherwise) == 1 and self.mark in divided_otherwise[0]:
            return divided_otherwise[0]
        return self._span_of_one_word(keys[0]) if len(keys) == 1 else self._span_of_several_words(keys)

    def _span_of_one_word(self, key: str) -> range:
        """Returns the span that a reading of one word replaces.

        It is the marked word, unless the reading is two words run together, as добродѣтели for добрѣ дѣтели.
        """
        of_the_marked_word = _ratio(key, self.marked_key)
        for neighbour in (self.mark - 1, self.mark + 1):
            if not 0 <= neighbour < len(self._keys):
                continue
            pair = range(min(neighbour, self.mark), max(neighbour, self.mark) + 1)
            together = _ratio(key, "".join(self._keys[pair.start : pair.stop]))
            of_the_neighbour = _ratio(key, self._keys[neighbour])
            if together >= max(_NEARLY_THE_SAME, of_the_marked_word + _CLEAR_LEAD, of_the_neighbour + _CLEAR_LEAD):
                return pair
            if len(key) > _LONGEST_SMALL_WORD and of_the_marked_word < _UNLIKE and of_the_neighbour >= _NEARLY_THE_SAME:
                raise NotUnderstood(NO_SPAN)  # The mark seems to be on the wrong word.
        return self.span_of_lemma(())

    def _partners(self, keys: Sequence[str], span: range) -> dict[int, int]:
        """Returns, by the place of a word in the span, which of the reading's words is like it.

        The most alike are paired first.
        """
        pairs = [
            (_likeness(key, self._keys[place]), place, number) for number, key in enumerate(keys) for place in span
        ]
        partners: dict[int, int] = {}
        for likeness, place, number in sorted(pairs, key=lambda pair: -pair[0]):
            if likeness and place not in partners and number not in partners.values():
                partners[place] = number
        return partners

    def _span_of_several_words(self, keys: Sequence[str]) -> range:
        """Returns the span that a reading of several words replaces, or raises NotUnderstood.

        Each end of the span must have the mark, or a word that is like one of the reading's.
        """
        scores: dict[range, float] = {}
        for span in self._spans_near_the_mark(len(keys) + 2):
            if self.mark not in span:
                continue
            partners = self._partners(keys, span)
            has_both_ends = span[0] in partners and span[-1] in partners
            is_held_by_the_mark = {span[0], span[-1]} <= {*partners, self.mark} and len(span) <= len(keys)
            if partners and (has_both_ends or is_held_by_the_mark):
                likeness = sum(_likeness(keys[number], self._keys[place]) for place, number in partners.items())
                scores[span] = likeness - _COST_OF_A_LOST_WORD * (len(span) - len(partners))
        spans = sorted(scores, key=scores.__getitem__, reverse=True)
        is_the_best = bool(spans) and all(scores[spans[0]] - scores[other] >= _CLEAR_LEAD for other in spans[1:2])
        if not is_the_best or not self._has_clear_ends(keys, spans[0]):
            raise NotUnderstood(NO_SPAN)
        return spans[0]

    def _has_clear_ends(self, keys: Sequence[str], span: range) -> bool:
        """Says whether it is beyond doubt where the words that a reading replaces begin and end.

        Words that a reading has beyond its span may be added, but they may also replace the words beside it.
        """
        partners = self._partners(keys, span)
        in_order = [partners[place] for place in sorted(partners)]
        if in_order != sorted(in_order):
            # A small word that seems to have moved may be another of its kind, which the witness adds.
            small = [place for place in partners if len(keys[partners[place]]) <= _LONGEST_ENDING]
            if len(partners) < len(span) or any(keys[partners[place]] != self._keys[place] for place in small):
                return False
        if self.mark not in (span[0], span[-1], *partners):
            return False
        if span[-1] != self.mark:
            # In `и слово` for `слово и`, the witness may have added its own и.
            moves_a_small_word = in_order != sorted(in_order) and len(self._keys[span[-1]]) <= _LONGEST_SMALL_WORD
            if moves_a_small_word or max(in_order) != len(keys) - 1:
                return False
        leading = keys[: min(in_order)] if span[0] in partners else []
        if not leading or span[0] == 0:
            return True
        is_small = all(len(key) <= _LONGEST_SMALL_WORD for key in leading)
        follows_a_small_word = len(self._keys[span[0] - 1]) <= _LONGEST_SMALL_WORD
        repeats_the_marked_word = len(span) == 1 and keys[-1] == self.marked_key
        if is_small:
            return not follows_a_small_word or repeats_the_marked_word
        return follows_a_small_word and repeats_the_marked_word


def _from_until_as_an_ellipsis(lemma: Words) -> Words:
    """Turns a lemma such as `от вьсѣ до бꙑшѧ` or `вьсѣ usque ad бꙑшѧ` into `вьсѣ … бꙑшѧ`."""
    until = [place for place, word in enumerate(lemma) if place and is_small_word(word, "until")]
    if not until:
        return lemma
    first = 1 if until[0] > 1 and is_small_word(lemma[0], "from") else 0
    return (*lemma[first : until[0]], ELLIPSIS, *lemma[until[-1] + 1 :])
