"""The lemmas that the lists of forms give: the project's own, the language file's and the installed one."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.lemmas.index import CountIndex
from ucheval.prepare.lemmas.known_forms import KnownForms
from ucheval.prepare.lemmas.word_lists import WordList
from ucheval.proofreading.words import Form, bare_word, dictionary_key, form_of


@cache
def _installed_forms(name: str) -> Mapping[str, str]:
    """Loads simplemma's list of forms as it comes.

    To index it, as suggestions do, would take as long as all the proof-reading.
    """
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    with suppress(ValueError, OSError):  # The downloaded program has only the lists of our own languages.
        return DefaultDictionaryFactory().get_dictionary(name)
    return {}


class ListedLemmas:
    """Looks a form up in all the lists of one language. `of(form)` returns its lemmas, and caches them."""

    def __init__(self, lists: Sequence[WordList], language: Language) -> None:
        self._language = language
        parts = [part for word_list in lists for part in word_list.parts(language)]
        self._own_lists = KnownForms(CountIndex(*parts), language) if parts else None
        self._in_language_file: defaultdict[str, list[str]] = defaultdict(list)
        for lemma, forms in language.forms.items():
            for form in (lemma, *forms.split()):
                self._in_language_file[form_of(form, language).key].append(lemma)
        self.of = cache(self._lemmas_of)

    def _lemmas_of(self, form: Form) -> list[str]:
        """Returns a form's lemmas as the lists spell them. Those of the surest list come first."""
        lemmas = list(self._in_language_file.get(form.key, ()))
        if self._own_lists:
            counts = self._own_lists.alike(form.text, spelling.SAME_LETTERS, spelling.FOLDED, spelling.USUAL)
            lemmas += [lemma for lemma, _ in counts.most_common()]
        lemmas += self._installed_lemmas(form.text)
        return list(dict.fromkeys(lemmas))

    def _installed_lemmas(self, form: str) -> Iterator[str]:
        if not self._language.simplemma:
            return
        choices = [choice.steps for group in self._language.spelling.letter_choices for choice in group]
        spellings = [form, form.capitalize(), *(steps(form) for steps in choices)]
        for spelled in dict.fromkeys(spellings):
            for as_listed in spelling.other_spellings(spelled, self._language):
                lemma = _installed_forms(self._language.simplemma).get(as_listed)
                if lemma and not self._language.is_odd_lemma(lemma):
                    yield lemma

    def agree(self, form: Form, lemma: str) -> bool:
        """Tells whether a list gives the form this lemma, in whatever spelling or dictionary's form."""
        word = bare_word(lemma, self._language)
        own_keys = {self.key(rival) for rival in self._language.rival_lemmas.get(word, [word])}
        return any(self.key(listed) in own_keys for listed in self.of(form))

    def key(self, lemma: str) -> str:
        """Returns a key that is the same for a list's lemma and for the edition's spelling of it."""
        return dictionary_key(bare_word(lemma, self._language), self._language)
