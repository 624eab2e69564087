"""A form that has several lemmas, where the counterparts do not explain it."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ucheval.proofreading.finding import Finding
from ucheval.proofreading.uses import Use, examples, places_of
from ucheval.proofreading.vocabulary import EditionVocabulary
from ucheval.proofreading.ways import unquoted_with_counts
from ucheval.proofreading.words import bare_word, parts_of, without_joined_word
from ucheval.system.messages import tr
from ucheval.system.problems import at_places, quoted

# The likelihood grows between these with the number of rows that speak against each suspect one.
_LEAST_LIKELIHOOD = 0.5
_MOST_LIKELIHOOD = 0.85
_WITHOUT_A_COUNTERPART = 0.4  # Nothing explains such a row, but nothing speaks against it either.
# Without a counterpart, a lemma is suspect if the form has it so seldom, and has another so many times as often.
_RARE = 2
_FAR_COMMONER = 3
_COUNTERPARTS_NAMED = 3


def several_lemmas(vocabulary: EditionVocabulary, reported: set[Use]) -> Iterator[Finding]:
    """Finds forms that have several lemmas, where the counterparts do not explain the choice.

    Uses that have been `reported` are neither suspect nor evidence, and those that are found join them.
    """
    for lemmas in vocabulary.by_form.values():
        unreported = {lemma: [use for use in uses if use not in reported] for lemma, uses in lemmas.items()}
        unreported = {lemma: uses for lemma, uses in unreported.items() if uses}
        if len(unreported) < 2:
            continue
        counterparts = {lemma: _counterparts(uses) for lemma, uses in unreported.items()}
        suspects: defaultdict[tuple[str, frozenset[str]], list[Use]] = defaultdict(list)
        for lemma, uses in unreported.items():
            rivals = [rival for rival in unreported if _are_rivals(lemma, rival, vocabulary)]
            for use in uses:
                if rival := _likelier_lemma(use, rivals, counterparts, unreported, vocabulary):
                    suspects[use.form.text, frozenset([lemma, rival])].append(use)
        for (_, pair), uses in suspects.items():
            reported.update(uses)
            yield _finding(uses, {lemma: unreported[lemma] for lemma in unreported if lemma in pair})


def _counterparts(uses: list[Use]) -> Counter[str]:
    return Counter(counterpart for use in uses for counterpart in use.counterparts)


def _are_rivals(lemma: str, other: str, vocabulary: EditionVocabulary) -> bool:
    """Tells whether two lemmas of one form are different words.

    A verb with сѧ has the forms of the verb without it. A bare lemma beside a labelled one is another finding.
    """
    language = vocabulary.language
    if other in vocabulary.spellings_of(lemma):
        return False
    if without_joined_word(lemma, language) == without_joined_word(other, language):
        return False
    return parts_of(lemma, language).word != other and parts_of(other, language).word != lemma


def _likelier_lemma(
    use: Use,
    rivals: list[str],
    counterparts: dict[str, Counter[str]],
    uses: dict[str, list[Use]],
    vocabulary: EditionVocabulary,
) -> str:
    """Returns another lemma of the form that suits the row at least as well as its own, or "" if there is none.

    The `counterparts` and the `uses` are those of this form alone, by lemma.
    """
    if not use.counterparts:
        return "" if counterparts[use.lemma] else _far_commoner_lemma(use.lemma, rivals, uses, vocabulary)

    def suitability(lemma: str) -> int:
        return max(vocabulary.times_opposite(lemma, counterpart) for counterpart in use.counterparts)

    def with_this_form(lemma: str) -> int:
        return max(counterparts[lemma][counterpart] for counterpart in use.counterparts)

    own_counterparts = counterparts[use.lemma]
    has_it_with_other_forms = any(
        vocabulary.times_opposite(use.lemma, opposite) > own_counterparts[opposite] for opposite in use.counterparts
    )
    for rival in sorted(rivals, key=suitability, reverse=True):
        if with_this_form(rival) >= with_this_form(use.lemma):
            return rival
        is_in_doubt = with_this_form(rival) > 0 or not has_it_with_other_forms
        if is_in_doubt and suitability(rival) >= suitability(use.lemma):
            return rival
    return ""


def _far_commoner_lemma(
    lemma: str, rivals: list[str], uses: dict[str, list[Use]], vocabulary: EditionVocabulary
) -> str:
    """Returns a lemma that the form has far more often than this rare one, or "" if there is none.

    Without counterparts only the counts can speak. They say nothing of homonyms such as `и conj.` and `и pron.`
    """
    count = len(uses[lemma])
    for rival in rivals:
        are_homonyms = bare_word(lemma, vocabulary.language) == bare_word(rival, vocabulary.language)
        if count <= _RARE and len(uses[rival]) >= _FAR_COMMONER * count and not are_homonyms:
            return rival
    return ""


def _finding(suspect: list[Use], uses: dict[str, list[Use]]) -> Finding:
    first, second = sorted(uses, key=lambda lemma: len(uses[lemma]))
    cause = tr(
        "The form {form} has the lemmas {first} ({first_count}×) and {second} ({second_count}×).",
        form=quoted(suspect[0].form.text),
        first=quoted(first),
        first_count=len(uses[first]),
        second=quoted(second),
        second_count=len(uses[second]),
    )
    opposite = _counterparts(suspect)
    suspect_lemmas = {use.lemma for use in suspect}
    usual = [use for lemma in uses if lemma not in suspect_lemmas for use in uses[lemma]]
    with_those_counterparts = [use for use in usual if not opposite.keys().isdisjoint(use.counterparts)]
    if opposite:
        listed = unquoted_with_counts(opposite.most_common(_COUNTERPARTS_NAMED))
        cause += " " + tr("The counterparts here do not explain the choice: {listed}.", listed=listed)
        share_against = len(with_those_counterparts) / (len(with_those_counterparts) + len(suspect))
        likelihood = _LEAST_LIKELIHOOD + (_MOST_LIKELIHOOD - _LEAST_LIKELIHOOD) * share_against
    else:
        cause += " " + tr("There is no counterpart here to explain the choice.")
        likelihood = _WITHOUT_A_COUNTERPART
    problem = at_places(places_of(suspect), "several-lemmas", cause, tr("Check which is meant."))
    return Finding(problem, likelihood, (), examples(with_those_counterparts or usual))
