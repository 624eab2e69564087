"""A lemma that has a label or a number in some places and is bare in others: `и conj.` and `и`."""

from collections import defaultdict
from collections.abc import Iterator

from ucheval.prepare.spelling import usual_key
from ucheval.proofreading.finding import Finding, Renaming
from ucheval.proofreading.uses import examples, places_of
from ucheval.proofreading.vocabulary import EditionVocabulary
from ucheval.proofreading.ways import Ways, finding_of_ways, renamings_between, with_counts
from ucheval.proofreading.words import parts_of
from ucheval.system.messages import tr
from ucheval.system.problems import at_places

# How likely a fault is, where the bare lemma shares a counterpart with a labelled one, and where it does not.
_USED_ALIKE = 0.9
_USED_APART = 0.5


def find_inconsistent_labels(vocabulary: EditionVocabulary) -> Iterator[Finding]:
    """Finds lemmas that have a label or a number in some places and are bare in others.

    The vocabulary takes a bare lemma as one with its labelled lemma from then on, if there is only one.
    """
    language = vocabulary.language
    commonest_last = sorted(vocabulary.by_lemma, key=vocabulary.count)
    bare_lemmas = [lemma for lemma in commonest_last if parts_of(lemma, language).word == lemma]
    by_spelling = {usual_key(lemma, language): lemma for lemma in bare_lemmas}
    labelled: defaultdict[str, list[str]] = defaultdict(list)
    for lemma in vocabulary.by_lemma:
        word = parts_of(lemma, language).word
        bare = word if word in vocabulary.by_lemma else by_spelling.get(usual_key(word, language))
        if word != lemma and bare and not language.are_two_words(word, bare):
            labelled[bare].append(lemma)
    for bare, lemmas in labelled.items():
        if not _is_the_first_homonym(bare, lemmas, vocabulary):
            yield _finding(bare, sorted(lemmas, key=vocabulary.count, reverse=True), vocabulary)
            if len(lemmas) == 1:
                vocabulary.take_as_one([bare, *lemmas])


def _is_the_first_homonym(bare: str, lemmas: list[str], vocabulary: EditionVocabulary) -> bool:
    """Tells whether a bare lemma is a word of its own beside its numbered homonyms.

    Some editions number only the further homonyms: миръ and миръ². Those do not share their usual counterpart.
    """
    for lemma in lemmas:
        parts = parts_of(lemma, vocabulary.language)
        if (
            parts.label
            or 1 in parts.numbers
            or _usual_counterpart(lemma, vocabulary) == _usual_counterpart(bare, vocabulary)
        ):
            return False
    return True


def _usual_counterpart(lemma: str, vocabulary: EditionVocabulary) -> str:
    counterparts = vocabulary.counterparts[lemma]
    return max(counterparts, key=counterparts.__getitem__, default=lemma)


def _finding(bare: str, labelled: list[str], vocabulary: EditionVocabulary) -> Finding:
    language = vocabulary.language.key
    lemmas = sorted([*labelled, bare], key=vocabulary.count, reverse=True)
    ways: Ways = {lemma: places_of(vocabulary.by_lemma[lemma]) for lemma in lemmas}
    cause = tr(
        "This lemma has a label or a number in some places, and none in others: {listed}.", listed=with_counts(ways)
    )
    remedy = tr("Give it one everywhere, or nowhere.")
    used_alike = [lemma for lemma in labelled if vocabulary.counterparts[lemma] & vocabulary.counterparts[bare]]
    likelihood = _USED_ALIKE if used_alike else _USED_APART
    if len(labelled) == 1:
        renamings = renamings_between(ways, is_sublemma=False, language=language)
        return finding_of_ways(ways, "lemma-label", cause, remedy, likelihood, renamings)

    # Among several homonyms, one renaming serves only if all the bare rows have the counterparts of just one.
    renamings = ()
    if len(used_alike) == 1 and vocabulary.counterparts[bare].keys() <= vocabulary.counterparts[used_alike[0]].keys():
        renamings = (Renaming(bare, used_alike[0], is_sublemma=False, language=language),)
    labelled_uses = [use for lemma in labelled for use in vocabulary.by_lemma[lemma]]
    suspect = vocabulary.by_lemma[bare]
    usual = labelled_uses
    if len(suspect) > 2 * len(usual):
        suspect, usual = usual, suspect
    return Finding(at_places(places_of(suspect), "lemma-label", cause, remedy), likelihood, renamings, examples(usual))
