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

_Rows = list[tuple[Use, Use]]  # Each row of a pair has the translation's use and the source's.


def odd_pairs(translation: EditionVocabulary, source: EditionVocabulary, reported: set[Use]) -> Iterator[Finding]:
    """Finds rare pairs of two frequent lemmas that otherwise keep to their usual counterparts.

    Uses that have been `reported` are passed over.
    """
    rare_rows = {
        vocabulary: cache(partial(_count_rows_with_rare_counterparts, vocabulary))
        for vocabulary in (translation, source)
    }
    for (lemma, counterpart), rows in _rare_pairs(translation, source, reported).items():
        if translation.is_a_known_rendering(lemma, counterpart, source):
            continue
        expected = float(len(rows))
        for vocabulary, its_lemma, opposite in ((translation, lemma, counterpart), (source, counterpart, lemma)):
            together = vocabulary.counterparts[its_lemma][opposite]
            other_rare_rows = rare_rows[vocabulary](its_lemma) - (together if together <= _RARE_COUNT else 0)
            # Half a row is added, since a lemma that has had no rare counterpart yet may still get one.
            expected *= (other_rare_rows + 0.5) / (vocabulary.count(its_lemma) - together + 1)
        if expected <= _MOST_EXPECTED and _are_akin(lemma, counterpart, translation, source):
            expected *= _WHERE_AKIN
        if expected <= _MOST_EXPECTED:
            oddness = min(1, math.log(_MOST_EXPECTED / expected, _ODDEST))
            yield _finding(rows, oddness, translation, source)


def _are_akin(lemma: str, counterpart: str, translation: EditionVocabulary, source: EditionVocabulary) -> bool:
    """Tells whether two lemmas are near in meaning.

    They are if a chain of repeated pairs joins them, as же, δέ, а and καί does.
    """
    near_the_lemma = _repeated_counterparts(lemma, translation) - {counterpart}
    for rendering in _repeated_counterparts(counterpart, source) - {lemma}:
        if not near_the_lemma.isdisjoint(_repeated_counterparts(rendering, translation)):
            return True
    return False


def _repeated_counterparts(lemma: str, vocabulary: EditionVocabulary) -> set[str]:
    """Returns those of a lemma's commonest counterparts that it has more than once."""
    commonest = vocabulary.ranked_counterparts(lemma)[:_MOST_IN_A_CHAIN]
    return {counterpart for counterpart, count in commonest if count >= _RARE_COUNT}


def _count_rows_with_rare_counterparts(vocabulary: EditionVocabulary, lemma: str) -> int:
    return sum(count for count in vocabulary.counterparts[lemma].values() if count <= _RARE_COUNT)


def _rare_pairs(
    translation: EditionVocabulary, source: EditionVocabulary, reported: set[Use]
) -> dict[tuple[str, str], _Rows]:
    """Finds the rare pairs of frequent lemmas, in the rows that nothing else explains.

    Phrases are passed over, since a phrase is rendered as a whole.
    """
    sources: defaultdict[Row, list[Use]] = defaultdict(list)
    for use in source.uses:
        if use.lemma and use.counterparts and use.stands_alone:
            sources[use.row].append(use)
    pairs: defaultdict[tuple[str, str], _Rows] = defaultdict(list)
    for use in translation.uses:
        if not use.lemma:
            continue
        for opposite in sources.get(use.row, ()):
            if use in reported or opposite in reported or not _is_rare(use.lemma, opposite.lemma, translation, source):
                continue
            if _are_unexplained(use, opposite, translation, source):
                pairs[use.lemma, opposite.lemma].append((use, opposite))
    return pairs


def _is_rare(lemma: str, counterpart: str, vocabulary: EditionVocabulary, other: EditionVocabulary) -> bool:
    """Tells whether two lemmas are both frequent, and yet seldom stand opposite each other."""
    together = max(vocabulary.times_opposite(lemma, counterpart), other.times_opposite(counterpart, lemma))
    fewer = min(vocabulary.count(lemma), other.count(counterpart))
    return fewer - together >= _FREQUENT and together <= _RARE_SHARE * fewer


def _are_unexplained(use: Use, opposite: Use, translation: EditionVocabulary, source: EditionVocabulary) -> bool:
    """Tells whether neither an editor's mark nor a variant explains why two uses stand opposite each other.

    A variant may explain the main text: the translator read the Greek variant, or the variant has his word.
    """
    if use.is_explained_by_the_editor:
        return False
    sides = [(use, translation, source), (opposite, source, translation)]
    variants = [side for side in sides if side[0].group.variant]
    for side_use, vocabulary, other in variants or sides:
        if not all(_is_rare(side_use.lemma, counterpart, vocabulary, other) for counterpart in side_use.counterparts):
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
        usual = [
            (rendering, count) for rendering, count in usual if rendering not in (use.lemma, opposite.lemma)
        ] or usual
        cause += " " + tr("{lemma} mostly has {listed}.", lemma=lemma, listed=unquoted_with_counts(usual))
        commonest, _ = usual[0]
        compared += examples(vocabulary.uses_by_counterpart(lemma)[commonest])[:_COMPARED_FOR_EACH]
    suspect = []
    for translation_use, source_use in rows:
        suspect += _suspect_uses(translation_use, source_use)
    remedy = tr("Check that the two words belong in one row.")
    likelihood = _LEAST_LIKELIHOOD + (_MOST_LIKELIHOOD - _LEAST_LIKELIHOOD) * oddness
    return Finding(at_places(places_of(suspect), "odd-pair", cause, remedy), likelihood, (), tuple(compared))


def _suspect_uses(use: Use, opposite: Use) -> list[Use]:
    """Returns the variant's use, if one is a variant.

    Otherwise either may be wrong, and the source's is put first, since it is wrong more often.
    """
    return [candidate for candidate in (opposite, use) if candidate.group.variant] or [opposite, use]
