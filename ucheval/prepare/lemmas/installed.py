"""The lists of forms that simplemma has for some languages. They come from Wiktionary and other open sources."""

import json
from collections import Counter
from collections.abc import Mapping
from functools import cache
from importlib.metadata import version
from itertools import islice

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.lemmas.known_forms import Pairs
from ucheval.system import cache as stored

_SAMPLE = 12_000  # forms, from which the endings are learnt


@cache
def _forms(name: str) -> Mapping[str, str]:
    if not name:
        return {}
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    try:
        return DefaultDictionaryFactory().get_dictionary(name)
    except (ValueError, OSError):  # the downloaded program has only the lists of our own languages
        return {}


@cache
def _digest(name: str) -> tuple[list[list[str]], list[str]]:
    """Some of its forms with their lemmas, and all its lemmas. Going through a million forms takes seconds."""
    key = stored.key("simplemma", version("simplemma"), name)
    if (kept := stored.read(key)) is None:
        forms = _forms(name)
        sample = [(form, forms[form]) for form in islice(forms, 0, None, len(forms) // _SAMPLE + 1)]
        kept = json.dumps([sample, sorted(set(forms.values()))]).encode()
        stored.write(key, kept)
    pairs, lemmas = json.loads(kept)
    return pairs, lemmas


class InstalledList:
    def __init__(self, language: Language) -> None:
        self._language, self._rules = language, language.spelling

    @property
    def sample(self) -> Pairs:
        pairs = _digest(self._language.simplemma)[0] if self._language.simplemma else []
        return Counter((form, lemma) for form, lemma in pairs if self._is_sound(lemma))

    @property
    def all_lemmas(self) -> list[str]:
        lemmas = _digest(self._language.simplemma)[1] if self._language.simplemma else []
        return [lemma for lemma in lemmas if self._is_sound(lemma) and not lemma[0].isupper()]

    def _is_sound(self, lemma: str) -> bool:
        """Some lack their accent, or are not as a dictionary has them."""
        return lemma.isalpha() and not self._language.is_odd_lemma(lemma)

    def _lemma(self, form: str) -> str:
        return next(filter(self._is_sound, self.as_listed(form)), "")

    def as_listed(self, form: str) -> list[str]:
        """Sound or not."""
        return list(
            filter(None, map(_forms(self._language.simplemma).get, spelling.other_spellings(form, self._language)))
        )

    def lemmas(self, form: str) -> Counter[str]:
        """A capital may begin a name, or only a sentence."""
        small, name = self._lemma(form.lower()), self._lemma(form.capitalize())
        if not form[:1].isupper():
            return Counter(filter(None, [small or name]))
        is_own_lemma = name == spelling.as_in_a_lemma(form, self._language)
        return Counter(filter(None, [small, name, name if is_own_lemma else small]))

    def compound(self, form: str) -> Counter[str]:
        """Of a verb that the list has only without its preverb."""
        plain = spelling.as_in_a_lemma(form.lower(), self._language)
        for prefix in sorted(self._rules.preverbs, key=len, reverse=True):
            rest = plain.removeprefix(prefix)
            if rest != plain and len(rest) > 3 and (lemma := self._lemma(rest)):
                return Counter([prefix + lemma])
        return Counter()
