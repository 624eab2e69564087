"""Looks forms up in the lists that simplemma has for some languages, from Wiktionary and other open sources."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, partial
from importlib.metadata import version
from itertools import islice

from ucheval.model.language import Language
from ucheval.prepare import spelling
from ucheval.prepare.lemmas.guesses import guessing_entries, lemma_entries
from ucheval.prepare.lemmas.index import CountIndex, Entry, KeyKind, index_of
from ucheval.system import cache as stored

_SAMPLE = 12_000  # The endings are learnt from about so many forms.
_LETTERS_OF_A_PAGE = 6  # Forms that share so many first letters are stored together, as a page.
_SHORTEST_VERB = 4  # At least so many letters must follow a preverb.


def _load_lemmas_by_form(name: str) -> Mapping[str, str]:
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    try:
        return DefaultDictionaryFactory().get_dictionary(name)
    except (ValueError, OSError):  # The downloaded program has only the lists of our own languages.
        return {}


def _is_sound(lemma: str, language: Language) -> bool:
    """Tells whether a lemma is fit to be suggested.

    Some lemmas lack their accent, or are not as a dictionary has them.
    """
    return lemma.isalpha() and not language.is_odd_lemma(lemma)


def _page_key(form: str, language: Language) -> str:
    return language.spelling.same_letters(form[:_LETTERS_OF_A_PAGE])


def _index_entries(language: Language) -> Iterator[Entry]:
    forms = _load_lemmas_by_form(language.simplemma)
    lemmas = Counter(forms.values())
    # A million forms are stored several times faster as pages, each with those that begin alike.
    pages: defaultdict[str, list[str]] = defaultdict(list)
    for form, lemma in forms.items():
        pages[form[:_LETTERS_OF_A_PAGE]].append(f"{form}\t{lemma}\t{lemmas[lemma]}")
    for beginning, lines in pages.items():
        yield KeyKind.BEGINNING, _page_key(beginning, language), "\n".join(lines), 1
    sound = {lemma for lemma in lemmas if _is_sound(lemma, language)}
    if language.spelling.letter_choices:
        for lemma in sorted(sound):
            yield KeyKind.LEMMA_BUT_FOR_SLIPS, language.spelling.same_letters(lemma), lemma, lemmas[lemma]
    sample = islice(forms, 0, None, len(forms) // _SAMPLE + 1)
    yield from guessing_entries(Counter((form, forms[form]) for form in sample if forms[form] in sound), language)
    yield from lemma_entries(Counter(lemma for lemma in sorted(sound) if not lemma[0].isupper()), language)


class InstalledList:
    """The list of forms and lemmas that simplemma has for one language. It is empty if simplemma has none."""

    def __init__(self, language: Language) -> None:
        self._language = language
        self.index = CountIndex()
        if language.simplemma:
            key = stored.key("simplemma", version("simplemma"), language.digest)
            self.index = index_of(partial(_index_entries, language), key)
        self._is_sound = cache(partial(_is_sound, language=language))
        self._page = cache(self._read_page)

    def _read_page(self, key: str) -> dict[str, dict[str, int]]:
        """Returns the forms of one page, each with its lemmas and the number of forms that each lemma has.

        Two spellings of a form may have different lemmas.
        """
        same_letters = self._language.spelling.same_letters
        page: defaultdict[str, dict[str, int]] = defaultdict(dict)
        for text in self.index.counts(KeyKind.BEGINNING, key):
            for line in text.split("\n"):
                form, lemma, count = line.split("\t")
                page[same_letters(form) if same_letters.rules else form][lemma] = int(count)
        return page

    def _look_up(self, form: str) -> Counter[str]:
        page = self._page(_page_key(form, self._language))
        return Counter(page.get(self._language.spelling.same_letters(form)))

    def _best_sound_lemma(self, form: str) -> str:
        return next(filter(self._is_sound, self.as_listed(form)), "")

    def as_listed(self, form: str) -> Iterator[str]:
        """Yields the form's lemmas, sound or not, with the likeliest first."""
        if not self._language.simplemma:
            return
        for spelled in spelling.other_spellings(form, self._language):
            yield from (lemma for lemma, _ in self._look_up(spelled).most_common())

    def lemmas(self, form: str) -> Counter[str]:
        """Returns the form's lemmas, as a common word and as a name. A capital may begin a name, or only a sentence."""
        if not form[:1].isupper():
            return Counter(
                filter(None, [self._best_sound_lemma(form.lower()) or self._best_sound_lemma(form.capitalize())])
            )
        small = self._best_sound_lemma(form.lower())
        name = self._best_sound_lemma(form.capitalize())
        is_own_lemma = name == spelling.as_in_a_lemma(form, self._language)
        return Counter(filter(None, [small, name, name if is_own_lemma else small]))

    def usual_spelling(self, lemma: str) -> str:
        """Returns the spelling with the most forms, among the lemmas that differ only by such letters as u and v."""
        spellings = self.index.counts(KeyKind.LEMMA_BUT_FOR_SLIPS, self._language.spelling.same_letters(lemma))
        return max(spellings, key=spellings.__getitem__, default=lemma)

    def compound(self, form: str) -> Counter[str]:
        """Returns the lemma of a compound verb that the list has only without its preverb."""
        plain = spelling.as_in_a_lemma(form.lower(), self._language)
        for prefix, rest in spelling.without_preverbs(plain, self._language):
            if len(rest) >= _SHORTEST_VERB and (lemma := self._best_sound_lemma(rest)):
                return Counter([prefix + lemma])
        return Counter()
