"""An odd pair of two frequent words: богъ with καί."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial

from ucheval.model.rows import Row
from ucheval.proofreading.finding import Finding
from ucheval.proofreading.uses import Use, examples, places_of
from ucheval.proofreading.vocabulary import EditionVocabulary
from ucheval.proofreading.ways import unquoted_with_counts
from ucheval.system.messages import tr
from ucheval.system.problems import Place, at_places, quoted

_FREQUENT = 5  # With fewer other rows, a lemma has not shown what it usually stands opposite.
_RARE_SHARE = 0.25  # A pair with more than this share of either lemma's rows is one of its usual pairs.
# A pair is odd if its two lemmas so seldom have a rare counterpart: it is the product of their two shares of such rows.
# Each further row of the pair counts against it as much again, since a translator repeats himself and a slip does not.
_MOST_EXPECTED = 0.04
_ODDEST = 300  # A pair that is expected so many times less than that is as odd as any can be.
_WHERE_AKIN = 50  # A translator takes a near synonym so many times more readily than any other word.
_RARE_COUNT = 2  # A counterpart that a lemma has no more often than this is a rare one.
_LEAST_LIKELIHOOD = 0.2
_MOST_LIKELIHOOD = 0.7
_COUNTERPARTS_NAMED = 2
_COMPARED_FOR_EACH = 2
_MOST_IN_A_CHAIN = 10  # Only a lemma's commonest counterparts say what it means.

_Rows = list[tuple[Use, Use]]  # The translation's use and the source's, for each row of a pair.


def odd_pairs(translation: EditionVocabulary, source: EditionVocabulary, told: set[Use]) -> Iterator[Finding]:
    rare_rows = {
        vocabulary: cache(partial(_rows_with_rare_counterparts, vocabulary)) for vocabulary in (translation, source)
    }
    for (lemma, counterpart), rows in _rare_pairs(translation, source, told).items():
        if translation.is_a_known_rendering(lemma, counterpart, source):
            continue
        expected = float(len(rows))
        for vocabulary, own, opposite in ((translation, lemma, counterpart), (source, counterpart, lemma)):
            together = vocabulary.counterparts[own][opposite]
            other_rare_rows = rare_rows[vocabulary](own) - (together if together <= _RARE_COUNT else 0)
            # Half a row is added, since a lemma that has had no rare counterpart yet may still get one.
            expected *= (other_rare_rows + 0.5) / (vocabulary.count(own) - together + 1)
        if expected <= _MOST_EXPECTED and _are_akin(lemma, counterpart, translation, source):
            expected *= _WHERE_AKIN
        if expected <= _MOST_EXPECTED:
            oddness = min(1, math.log(_MOST_EXPECTED / expected, _ODDEST))
            yield _finding(rows, oddness, translation, source)


def _are_akin(lemma: str, counterpart: str, translation: EditionVocabulary, source: EditionVocabulary) -> bool:
    """Whether a chain of repeated pairs joins them, as же, δέ, а and καί does. Then they are near in meaning."""
    near_the_lemma = _repeated_counterparts(lemma, translation) - {counterpart}
    for rendering in _repeated_counterparts(counterpart, source) - {lemma}:
        if not near_the_lemma.isdisjoint(_repeated_counterparts(rendering, translation)):
            return True
    return False


def _repeated_counterparts(lemma: str, vocabulary: EditionVocabulary) -> set[str]:
    commonest = vocabulary.ranked_counterparts(lemma)[:_MOST_IN_A_CHAIN]
    return {counterpart for counterpart, count in commonest if count >= _RARE_COUNT}


def _rows_with_rare_counterparts(vocabulary: EditionVocabulary, lemma: str) -> int:
    return sum(count for count in vocabulary.counterparts[lemma].values() if count <= _RARE_COUNT)


def _rare_pairs(
    translation: EditionVocabulary, source: EditionVocabulary, told: set[Use]
) -> dict[tuple[str, str], _Rows]:
    """The rare pairs of frequent lemmas, in the rows that nothing else explains. A phrase is rendered as a whole."""
    sources: defaultdict[Row, list[Use]] = defaultdict(list)
    for use in source.uses:
        if use.lemma and use.counterparts and use.stands_alone:
            sources[use.row].append(use)
    pairs: defaultdict[tuple[str, str], _Rows] = defaultdict(list)
    for use in translation.uses:
        for opposite in sources.get(use.row, ()) if use.lemma else ():
            if use in told or opposite in told or not _is_rare(use.lemma, opposite.lemma, translation, source):
                continue
            if _are_unexplained(use, opposite, translation, source):
                pairs[use.lemma, opposite.lemma].append((use, opposite))
    return pairs


def _is_rare(lemma: str, counterpart: str, vocabulary: EditionVocabulary, other: EditionVocabulary) -> bool:
    together = max(vocabulary.times_opposite(lemma, counterpart), other.times_opposite(counterpart, lemma))
    fewer = min(vocabulary.count(lemma), other.count(counterpart))
    return fewer - together >= _FREQUENT and together <= _RARE_SHARE * fewer


def _are_unexplained(use: Use, opposite: Use, translation: EditionVocabulary, source: EditionVocabulary) -> bool:
    """A variant may explain the main text: the translator read the Greek variant, or the variant has his word."""
    if use.is_explained_by_the_editor:
        return False
    sides = [(use, translation, source), (opposite, source, translation)]
    variants = [side for side in sides if side[0].group.variant]
    for own, vocabulary, other in variants or sides:
        if not all(_is_rare(own.lemma, counterpart, vocabulary, other) for counterpart in own.counterparts):
            return False
    # Two variants need have nothing to do with each other.
    return len(variants) < 2


def _finding(rows: _Rows, oddness: float, translation: EditionVocabulary, source: EditionVocabulary) -> Finding:
    use, opposite = rows[0]
    cause = tr(
        "{lemma} stands opposite {counterpart} ({count}×).",
        lemma=quoted(use.lemma),
        counterpart=quoted(opposite.lemma),
        count=len(rows),
    )
    compared: list[Place] = []
    for vocabulary, lemma in ((translation, use.lemma), (source, opposite.lemma)):
        usual = vocabulary.ranked_counterparts(lemma)[:_COUNTERPARTS_NAMED]
        usual = [(found, count) for found, count in usual if found not in (use.lemma, opposite.lemma)] or usual
        cause += " " + tr("{lemma} mostly has {listed}.", lemma=lemma, listed=unquoted_with_counts(usual))
        commonest, _ = usual[0]
        compared += examples(vocabulary.uses_by_counterpart(lemma)[commonest])[:_COMPARED_FOR_EACH]
    suspect = [found for row in rows for found in _suspect_uses(*row)]
    remedy = tr("Check that the two words belong in one row.")
    likelihood = _LEAST_LIKELIHOOD + (_MOST_LIKELIHOOD - _LEAST_LIKELIHOOD) * oddness
    return Finding(at_places(places_of(suspect), "odd-pair", cause, remedy), likelihood, (), tuple(compared))


def _suspect_uses(use: Use, opposite: Use) -> list[Use]:
    """The variant's, if one is a variant. Otherwise either may be wrong, and more often it is the source's."""
    return [found for found in (opposite, use) if found.group.variant] or [opposite, use]
