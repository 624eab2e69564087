"""Chooses among the lemmas that the editors have confirmed for a form, and among homonyms."""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ucheval.prepare.habits.lesson import headword, usual_form
from ucheval.prepare.habits.uses import Uses

_SHARE_TO_BE_SURE = 0.8  # A lemma is sure if it has this share of all the scores.
_UNSEEN_FORM = 0.3  # A homonym is credited with so many uses of a form that it may well have.
_STRAY_FORM = 0.05  # A lemma that has had no inflected uses is credited with so many.
_STRAY_COUNTERPART = 0.02  # This is the chance that a lemma stands beside a counterpart that it has never had.
_STRAY_DOUBTFUL_COUNTERPART = 0.2
_USES_OF_AN_UNINFLECTED_WORD = 3


class Counterpart(NamedTuple):
    """The lemma that stands beside a word in the other language, and whether their link is doubtful."""

    lemma: str = ""
    is_doubtful: bool = False


class ChosenLemma(NamedTuple):
    """The lemma that is chosen for a word, with the other candidates."""

    lemma: str
    is_sure: bool
    others: tuple[str, ...]
    is_by_form: bool  # The editors have confirmed it for this very form.


class _Profile(NamedTuple):
    """The forms and the counterparts that one lemma has had in the confirmed rows."""

    forms: Counter[str]
    counterparts: Counter[str]
    inflected: int  # So many of the lemma's uses are not spelled as its headword is.


class LemmaChooser:
    """Chooses a word's lemma in one language, by the word's form and by its counterpart."""

    def __init__(self, uses: Uses) -> None:
        self._uses = uses
        self._language = uses.language
        self._profiles: dict[str, _Profile] = {}
        self.choose = cache(self._choose)

    def clear_cache_of(self, lemmas: Iterable[str]) -> None:
        """Drops what was worked out from these lemmas' uses, since those have changed."""
        self.choose.cache_clear()
        for lemma in lemmas:
            self._profiles.pop(lemma, None)

    def _choose(self, word: str, suggested: str, counterpart: Counterpart) -> ChosenLemma | None:
        """Returns the likeliest lemma for a word, or None if the confirmed rows add nothing to `suggested`."""
        confirmed = self._confirmed_for(word)
        candidates = confirmed or [suggested]
        homonyms = {homonym for lemma in candidates for homonym in self._uses.homonyms(lemma)}
        if not confirmed and len(homonyms) < 2:
            return self._choose_beside_lone_homonym(word, *homonyms) if homonyms else None
        scores: dict[str, float] = dict(confirmed)
        for lemma in sorted(homonyms):
            scores[lemma] = self._form_score(word, lemma)
        if len(scores) > 1 and counterpart.lemma:
            scores = {lemma: score * self._counterpart_score(counterpart, lemma) for lemma, score in scores.items()}
        best = max(reversed(scores), key=scores.__getitem__)  # In a tie, the lemma that was confirmed later wins.
        others = sorted(scores.keys() - {best}, key=lambda lemma: (-scores[lemma], lemma))
        return ChosenLemma(
            best, scores[best] >= _SHARE_TO_BE_SURE * sum(scores.values()), tuple(others), best in confirmed
        )

    def _confirmed_for(self, word: str) -> Counter[str]:
        """Returns the confirmed lemmas of this very spelling, or else those of the same letters with other marks."""
        exact = Counter[str]()
        alike = Counter[str]()
        form = self._language.form(word)
        for (used, lemma, _, _), count in self._uses.of_form(word).items():
            alike[lemma] += count
            if used in (word, form):
                exact[lemma] += count
        return exact or alike

    def _choose_beside_lone_homonym(self, word: str, lemma: str) -> ChosenLemma | None:
        """Chooses a word's lemma where the edition has confirmed only one of the homonyms.

        With only `и conj.` confirmed, which never changes its form, ѥмоу must be another word `и`.
        """
        profile = self._profile(lemma)
        if profile.inflected or usual_form(word, self._language) in profile.forms:
            return None
        if profile.forms.total() < _USES_OF_AN_UNINFLECTED_WORD:
            return ChosenLemma(lemma, False, (), False)
        return ChosenLemma(headword(lemma), False, (lemma,), False)

    def _form_score(self, word: str, lemma: str) -> float:
        """Scores how well a form suits a lemma.

        A form that is new to a lemma is likelier, the more other forms of its kind the lemma has.
        """
        profile = self._profile(lemma)
        form = usual_form(word, self._language)
        if form == usual_form(headword(lemma), self._language):
            return profile.forms[form] + _UNSEEN_FORM
        share_inflected = (profile.inflected + _STRAY_FORM) / (profile.forms.total() + _STRAY_FORM)
        return profile.forms[form] + _UNSEEN_FORM * share_inflected

    def _counterpart_score(self, counterpart: Counterpart, lemma: str) -> float:
        counterparts = self._profile(lemma).counterparts
        stray = _STRAY_DOUBTFUL_COUNTERPART if counterpart.is_doubtful else _STRAY_COUNTERPART
        seen = counterparts[headword(counterpart.lemma)]
        return stray + (seen + stray) / (counterparts.total() + 1)

    def _profile(self, lemma: str) -> _Profile:
        if lemma not in self._profiles:
            forms = Counter[str]()
            counterparts = Counter[str]()
            for (word, _, _, counterpart), count in self._uses.by_lemma.of(lemma).items():
                forms[usual_form(word, self._language)] += count
                if counterpart:
                    counterparts[headword(counterpart)] += count
            inflected = forms.total() - forms[usual_form(headword(lemma), self._language)]
            self._profiles[lemma] = _Profile(forms, counterparts, inflected)
        return self._profiles[lemma]
