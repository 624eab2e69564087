"""What the review offers: lemmas to choose from, and better links around one that was corrected."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

from ucheval.model.edition import Edition
from ucheval.model.marks import MARKS
from ucheval.prepare.affinity import Affinity, Evidence, Token
from ucheval.prepare.aligner import Aligner, links_within
from ucheval.prepare.links import Texts
from ucheval.prepare.suggested_cells import renderings
from ucheval.prepare.teachers import Teachers
from ucheval.review.draft import Step, WordChange, change_of
from ucheval.review.sermon import OpenSermon
from ucheval.review.words import CONFIRMED, DOUBTFUL, SURE, WordRow

_MOST_CHOICES = 9
_SHORTEST_BEGINNING = 3  # letters
_RENEWED, _IN_SIGHT, _MARGIN = 6, 14, 8  # words: suggested anew, looked at to each side, and more of the source
LEMMA_OF = {"lemma": "lemma", "sublemma": "lemma", "source_lemma": "source_lemma", "source_sublemma": "source_lemma"}
WORD_OF = {"lemma": "word", "source_lemma": "source"}
NO_LINK: dict[str, Any] = {
    "source": "",
    "source_lemma": "",
    "source_sublemma": "",
    "places": (),
    "source_state": CONFIRMED,
    "source_lemma_state": CONFIRMED,
}


class Suggesting:
    def __init__(self, teachers: Teachers, edition: Edition) -> None:
        self._aligner = Aligner(teachers, edition)
        self.languages = {"lemma": edition.translation, "source_lemma": edition.source}
        self._suggesters = {"lemma": self._aligner.translation_lemmas, "source_lemma": self._aligner.source_lemmas}
        self._affinities: dict[str, Affinity] = {}
        self._chosen: dict[str, str] = {}  # by a form of the source, the lemma that the editor gave it last
        # By the field of a lemma, each one of the edition with its first sublemmas.
        self._known: dict[str, defaultdict[str, Counter[str]]] = {field: defaultdict(Counter) for field in WORD_OF}
        for row in (row for phrase in teachers.phrases for row in phrase if not row.unconfirmed):
            for field, language in self.languages.items():
                for reading in row.readings[language.key].values():
                    self._known[field][reading.lemma].update(filter(None, reading.sublemmas[:1]))

    def learn(self, step: Step, sermon: OpenSermon) -> None:
        for change in (change for change in step.changes if change.is_decided and change.sermon == sermon.name):
            word = sermon.by_key.get(change.key)
            for field in LEMMA_OF.keys() & change.values.keys() if word else ():
                sublemmas = self._known[LEMMA_OF[field]][getattr(word, LEMMA_OF[field])]
                sublemmas.update([change.values[field]] if field not in WORD_OF and change.values[field] else [])
            if word and word.source_lemma and change.values.get("source_lemma_state") == CONFIRMED:
                self._chosen[self.languages["source_lemma"].form(word.source)] = word.source_lemma

    def choices(self, word: WordRow, field: str, typed: str) -> list[tuple[str, str]]:
        """Each with how the edition has rendered it, or how often it has that sublemma."""
        lemma_field = LEMMA_OF[field]
        fold, known = self.languages[lemma_field].fold, self._known[lemma_field]
        if field != lemma_field:
            sublemmas = known.get(getattr(word, lemma_field), Counter()).most_common()
            return [(text, f"({count})") for text, count in sublemmas if fold(typed) in fold(text)][:_MOST_CHOICES]
        suggester = self._suggesters[field]
        form = getattr(word, WORD_OF[field]).rpartition(" ")[2]
        found = suggester.suggest(form)
        lemmas = [getattr(word, field), *([found.lemma, *found.others] if found else [])]
        in_the_edition = sorted(known, key=lambda lemma: (len(lemma), lemma))
        if typed:
            beginning = fold(typed)
            lemmas = [lemma for lemma in (*lemmas, *in_the_edition) if fold(lemma).startswith(beginning)]
        else:
            lemmas += _beginning_alike(fold(form), {lemma: fold(lemma) for lemma in in_the_edition})
        lemmas = list(dict.fromkeys(filter(None, lemmas)))[:_MOST_CHOICES]
        return [(lemma, renderings(lemma, suggester)) for lemma in lemmas]

    def link_values(self, sermon: OpenSermon, place: int, state: str) -> dict[str, Any]:
        source = sermon.passage[place]
        lemma, lemma_state = self._source_lemma(source)
        return NO_LINK | {
            "source": source,
            "source_lemma": lemma,
            "places": (place,),
            "source_state": state,
            "source_lemma_state": DOUBTFUL if state == DOUBTFUL else lemma_state,
        }

    def _source_lemma(self, source: str) -> tuple[str, str]:
        if chosen := self._chosen.get(self.languages["source_lemma"].form(source)):
            return chosen, SURE
        found = self._aligner.source_lemmas.suggest(source)
        return (found.lemma, SURE if found.is_sure else DOUBTFUL) if found else (source, DOUBTFUL)

    def affinity(self, sermon: OpenSermon) -> Affinity:
        """It learns from the links that the workbook has, the sure suggestions too."""
        if sermon.version not in self._affinities:
            linked = (word for word in sermon.stored.values() if word.places and word.source_state != DOUBTFUL)
            pairs = Counter((_token(word), Token(word.source, word.source_lemma)) for word in linked)
            for source in set(sermon.passage):  # the suggester keeps them, so that no key has to wait
                self._aligner.source_lemmas.suggest(source)
            self._affinities = {sermon.version: self._aligner.affinity(Evidence(pairs, {}))}
        return self._affinities[sermon.version]

    def around(self, sermon: OpenSermon, position: int) -> Iterator[WordChange]:
        """New suggestions for the next words whose link is doubtful or missing. The others hold them in place."""
        words = sermon.words[max(0, position - _IN_SIGHT) : position + _IN_SIGHT + 1]
        # What the editor has already looked at must not change unseen.
        near = sermon.words[position + 1 : position + _RENEWED + 1]
        renewed = {word.key for word in near if _may_be_relinked(word)}
        places = sorted(place for word in words for place in word.places)
        if not renewed or not places:
            return
        middle = places[len(places) // 2]
        places = [place for place in places if abs(place - middle) <= 4 * _IN_SIGHT]
        stretch = range(max(0, places[0] - _MARGIN), min(len(sermon.passage), places[-1] + _MARGIN + 1))
        source = [Token(sermon.passage[at], self._source_lemma(sermon.passage[at])[0]) for at in stretch]
        anchors = {number: word.source for number, word in enumerate(words) if word.key not in renewed}
        links = links_within(Texts(list(map(_token, words)), source, anchors), self.affinity(sermon))
        taken = {place for word in sermon.words if word.key not in renewed for place in word.places}
        found = {words[number].key: stretch[link.source] for number, link in links.items()}
        found = {key: place for key, place in found.items() if key in renewed and place not in taken}
        for word in (word for word in near if word.key in renewed):
            if word.key in found and (found[word.key],) != word.places:
                yield change_of(sermon.name, word, False, **self.link_values(sermon, found[word.key], DOUBTFUL))
            elif word.key not in found and not set(word.places).isdisjoint(found.values()):
                yield change_of(sermon.name, word, False, **NO_LINK)


def _beginning_alike(form: str, folded_lemmas: dict[str, str]) -> list[str]:
    """Those that share the longest beginning with a form, as тьма does with тьмѣ."""
    for length in range(len(form), _SHORTEST_BEGINNING - 1, -1):
        if lemmas := [lemma for lemma, folded in folded_lemmas.items() if folded.startswith(form[:length])]:
            return lemmas
    return []


def _token(word: WordRow) -> Token:
    return Token(word.word, word.lemma or word.word)


def _may_be_relinked(word: WordRow) -> bool:
    is_doubtful = word.source_state == DOUBTFUL and word.source not in MARKS and not word.source_sublemma
    return word.seems_omitted or (is_doubtful and not word.is_locked)
