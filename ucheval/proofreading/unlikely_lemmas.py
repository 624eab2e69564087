"""A lemma that cannot be its word's, by the edition's other rows and the lists: θεοῦ with θέλω."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ucheval.proofreading.finding import Finding
from ucheval.proofreading.uses import Use, examples, places_of
from ucheval.proofreading.vocabulary import EditionVocabulary
from ucheval.proofreading.words import Form, bare_word, begin_alike, is_a_numeral, may_have_one_root, resemblance
from ucheval.system.messages import tr
from ucheval.system.problems import at_places, quoted

# A form's fit is its resemblance, from 0 to 1, to a lemma or to the nearest of that lemma's other forms.
_GOOD_FIT = 0.8  # Such a form may well be the lemma's, whatever else it could be.
_POOR_FIT = 0.7  # θεοῦ and θέλω have 0.5, and most real forms have more than this.
_NO_FIT = 0.45  # Unrelated words have this much by chance.
_CLEARLY_BETTER = 0.2  # A rival must fit by so much more, since verbs of one root differ by less.
_SHORTEST_TO_JUDGE = 3  # Shorter forms are mostly those of pronouns, and are unlike any lemma.
_MOST_RIVALS = 5  # Only the commonest renderings of a counterpart are tried as rivals.
_MOST_FORMS_COMPARED = 60  # A lemma with more forms has shown all its stems by then.

# How likely a fault is, by what speaks for another lemma.
_BY_OTHER_ROWS = 0.88
_BY_THE_COUNTERPART = 0.78
_BY_A_LIST = 0.65
_BY_ITS_LETTERS_ALONE = 0.5


class _Doubt(NamedTuple):
    """The reason to doubt a form's lemma, with its likelihood and the uses that show what is usual."""

    likelihood: float
    evidence: str
    compared: list[Use]


def unlikely_lemmas(vocabulary: EditionVocabulary, other: EditionVocabulary, reported: set[Use]) -> Iterator[Finding]:
    """Finds words whose lemma does not seem to be their own. `other` is the other language's vocabulary.

    Uses that have been `reported` are passed over, and those that are found join them.
    """
    for lemmas in vocabulary.by_form.values():
        for uses in lemmas.values():
            unreported = [use for use in uses if use not in reported]
            doubt = _Trial(uses, vocabulary, other).doubt() if unreported else None
            if doubt:
                suspect = [use for use in unreported if not _fits_another_word_of_its_phrase(use, vocabulary)]
                reported.update(unreported)
                yield from _findings(suspect, doubt)


def _findings(uses: list[Use], doubt: _Doubt) -> Iterator[Finding]:
    by_spelling: defaultdict[str, list[Use]] = defaultdict(list)
    for use in uses:
        by_spelling[use.form.text].append(use)
    for form, uses_of_the_form in by_spelling.items():
        cause = tr(
            "The word {form} has the lemma {lemma} ({count}×), which does not seem to be its own.",
            form=quoted(form),
            lemma=quoted(uses_of_the_form[0].lemma),
            count=len(uses_of_the_form),
        )
        remedy = tr("Correct the lemma, or the word.")
        problem = at_places(places_of(uses_of_the_form), "unlikely-lemma", f"{cause} {doubt.evidence}", remedy)
        yield Finding(problem, doubt.likelihood, (), examples(doubt.compared))


def _fits_another_word_of_its_phrase(use: Use, vocabulary: EditionVocabulary) -> bool:
    """Tells whether a use's lemma resembles another word of its phrase.

    The lemmas of a phrase need not stand in the order of its words.
    """
    if use.stands_alone:
        return False
    language = vocabulary.language
    words = [word for reading in use.readings_of_the_phrase() for word in reading.word.split()]
    other_words = [word for word in words if word != use.reading.word]
    return any(resemblance(word, bare_word(use.lemma, language), language) >= _GOOD_FIT for word in other_words)


class _Trial:
    """Weighs the evidence on one form with one lemma."""

    def __init__(self, uses: list[Use], vocabulary: EditionVocabulary, other: EditionVocabulary) -> None:
        self.uses, self.vocabulary, self.other = uses, vocabulary, other
        self.language = vocabulary.language
        self.form: Form = uses[0].form
        self.lemma = uses[0].lemma
        self.counterparts = Counter(counterpart for use in uses for counterpart in use.counterparts)

    def doubt(self) -> _Doubt | None:
        """Returns the strongest reason to doubt the lemma, or None if it may well be the form's."""
        if self._resemblance_to(self.lemma) >= _GOOD_FIT or self.vocabulary.listed.agree(self.form, self.lemma):
            return None
        if len(self.form.key) < _SHORTEST_TO_JUDGE and not self._is_contradicted():
            return None
        own_fit = self._fit(self.lemma)
        if own_fit >= _GOOD_FIT:
            return None
        return (
            self._doubt_from_other_rows(own_fit)
            or self._doubt_from_the_counterpart(own_fit)
            or self._doubt_from_a_list(own_fit)
            or self._doubt_from_the_letters(own_fit)
        )

    def _doubt_from_other_rows(self, own_fit: float) -> _Doubt | None:
        """Doubts the lemma if other rows give the form a lemma that fits it better.

        There is no doubt if the counterparts tell the two apart.
        """
        lemmas = self.vocabulary.by_form[self.form.key]
        for rival in sorted(filter(self._is_a_rival, lemmas), key=lambda lemma: -len(lemmas[lemma])):
            is_more_alike = self._fit(rival) >= own_fit + _CLEARLY_BETTER
            fits_better = is_more_alike or self.vocabulary.listed.agree(self.form, rival)
            is_a_homograph = self._suits_the_counterparts(self.lemma) and not self._suits_the_counterparts(rival)
            if fits_better and not is_a_homograph:
                evidence = tr("Elsewhere it has {lemma} ({count}×).", lemma=rival, count=len(lemmas[rival]))
                return _Doubt(_BY_OTHER_ROWS, evidence, lemmas[rival])
        return None

    def _doubt_from_the_counterpart(self, own_fit: float) -> _Doubt | None:
        """Doubts the lemma if the row's counterpart usually has another.

        That other lemma must be listed for the form, or fit it far better.
        """
        may_be_its_own = own_fit >= _POOR_FIT or begin_alike(
            self.form.text, bare_word(self.lemma, self.language), self.language
        )
        if may_be_its_own and self._suits_the_counterparts(self.lemma):
            return None
        for counterpart, _ in self.counterparts.most_common(1):
            for rival, count in self.other.ranked_counterparts(counterpart)[:_MOST_RIVALS]:
                if self._is_a_rival(rival) and self._is_far_likelier(rival, own_fit):
                    evidence = tr(
                        "It looks like a form of {lemma}, which stands opposite {counterpart} elsewhere ({count}×).",
                        lemma=rival,
                        counterpart=counterpart,
                        count=count,
                    )
                    uses = self.vocabulary.uses_by_counterpart(rival)[counterpart]
                    return _Doubt(_BY_THE_COUNTERPART, evidence, uses)
        return None

    def _is_far_likelier(self, rival: str, own_fit: float) -> bool:
        if self.vocabulary.listed.agree(self.form, rival):
            return True
        return self._resemblance_to(rival) >= max(_POOR_FIT, own_fit + _CLEARLY_BETTER)

    def _doubt_from_a_list(self, own_fit: float) -> _Doubt | None:
        """Doubts the lemma if a list has the form under one that fits better, and nothing else speaks for the row's."""
        if self._suits_the_counterparts(self.lemma) and own_fit >= _NO_FIT:
            return None
        # A list may make a lemma of a participle, or spell a prefix otherwise: ferens, adprehendo.
        word = bare_word(self.lemma, self.language)
        if may_have_one_root(self.form.text, word, self.language) and not self._is_contradicted():
            return None
        for listed in self.vocabulary.listed.of(self.form):
            if self._resemblance_to(listed) >= own_fit + _CLEARLY_BETTER:
                evidence = tr("The lists of forms give it {lemma}.", lemma=listed)
                return _Doubt(_BY_A_LIST, evidence, self.vocabulary.by_lemma.get(listed, []))
        return None

    def _doubt_from_the_letters(self, own_fit: float) -> _Doubt | None:
        """Doubts the lemma if the form is unlike both it and its other forms.

        An irregular form, as шьдъ is of ити, is known by its counterpart or by being in several tables. In a phrase the
        counterparts say too little, and so do the letters of a very short form or a numeral.
        """
        if self._suits_the_counterparts(self.lemma) or not all(use.stands_alone for use in self.uses):
            return None
        if len(self.form.key) < _SHORTEST_TO_JUDGE or is_a_numeral(self.form.text, self.language):
            return None
        is_contradicted = self._is_contradicted()
        if own_fit >= (_POOR_FIT if is_contradicted else _NO_FIT):
            return None
        # A stem often changes after its first letter, so that letter is enough unless other rows speak against it.
        word = bare_word(self.lemma, self.language)
        if may_have_one_root(self.form.text, word if is_contradicted else word[:1], self.language):
            return None
        if len({use.file for use in self.uses}) > 1:
            return None
        evidence = tr("It is unlike that lemma and its other forms.")
        others = [use for use in self.vocabulary.by_lemma[self.lemma] if use.form.key != self.form.key]
        return _Doubt(_BY_ITS_LETTERS_ALONE + (_NO_FIT - own_fit) / 2, evidence, others)

    def _is_contradicted(self) -> bool:
        """Tells whether the lemma has other rows, and never has these rows' counterparts there."""
        has_other_rows = self.vocabulary.count(self.lemma) > len(self.uses)
        return has_other_rows and bool(self.counterparts) and not self._suits_the_counterparts(self.lemma)

    def _is_a_rival(self, lemma: str) -> bool:
        """Tells whether a lemma is another word, and not a homonym, another spelling or the same verb with сѧ."""
        is_the_same_word = bare_word(lemma, self.language) == bare_word(self.lemma, self.language)
        return not is_the_same_word and lemma not in self.vocabulary.spellings_of(self.lemma)

    def _resemblance_to(self, lemma: str) -> float:
        return resemblance(self.form.text, bare_word(lemma, self.language), self.language)

    def _fit(self, lemma: str) -> float:
        """Scores from 0 to 1 how much the form resembles a lemma, or the nearest of that lemma's other forms.

        A form that mostly has another lemma is no evidence, since it may be the same fault again.
        """
        fit = self._resemblance_to(lemma)
        forms = [
            form
            for spelled in sorted(self.vocabulary.spellings_of(lemma))
            for form in self.vocabulary.forms[spelled].items()
        ]
        for key, uses in forms[:_MOST_FORMS_COMPARED]:
            if fit >= _GOOD_FIT:
                break
            is_undisputed = len(uses) == max(map(len, self.vocabulary.by_form[key].values()))
            if key != self.form.key and is_undisputed:
                fit = max(fit, resemblance(self.form.text, uses[0].form.text, self.language))
        return fit

    def _suits_the_counterparts(self, lemma: str) -> bool:
        """Tells whether most of these rows have a counterpart that suits the lemma.

        A counterpart suits it if the lemma has it in other rows, or in the language's file.
        """
        in_these_rows = self.counterparts if lemma in self.vocabulary.spellings_of(self.lemma) else Counter[str]()
        suitable = set()
        for counterpart in self.counterparts:
            is_in_other_rows = self.vocabulary.times_opposite(lemma, counterpart) > in_these_rows[counterpart]
            if is_in_other_rows or self.vocabulary.is_a_known_rendering(lemma, counterpart, self.other):
                suitable.add(counterpart)
        suited = [use for use in self.uses if not suitable.isdisjoint(use.counterparts)]
        return 2 * len(suited) >= len(self.uses)
