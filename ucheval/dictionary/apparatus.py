"""Finds the places at which the witnesses differ, each with all its readings."""

from typing import NamedTuple

from ucheval.dictionary.witness_text import Passage, WitnessTexts
from ucheval.model.address import TextOrder
from ucheval.model.marks import MAIN, NO_SOURCE, OMITTED, Sigla


class WholeReading(NamedTuple):
    """The whole reading that some witnesses share at a place of variation."""

    text: str  # This is its words, or else a sign such as om.
    lemmas: tuple[str, ...]
    sigla: Sigla


class Variation(NamedTuple):
    """A place at which the witnesses differ, with the main text's reading and the variants."""

    rows: Passage
    main: WholeReading
    variants: tuple[WholeReading, ...]
    agreeing: tuple[Sigla, ...]  # These sets of witnesses have the same words or lemmas against the main text.

    @property
    def departing(self) -> list[str]:
        """Lists the sigla of the witnesses that depart from the main text here."""
        return [siglum for variant in self.variants for siglum in variant.sigla]


def variations(texts: WitnessTexts, order: TextOrder) -> list[Variation]:
    """Returns all places of variation, in the order of the text."""
    passages = sorted(dict.fromkeys(texts.passages.values()), key=lambda rows: order.key(rows[0].address))
    return [variation_at(texts, rows) for rows in passages]


def own_lemmas(texts: WitnessTexts, siglum: str, rows: Passage) -> tuple[str, ...]:
    """Returns the lemmas of the words in which the witness departs here, or for the main text all of them."""
    departing_rows = [row for row in rows if siglum == MAIN or siglum in texts.departures.get(row, ())]
    return tuple(lemma for row in departing_rows for lemma in texts.reads(siglum, row).lemmas)


def _words_or_sign(texts: WitnessTexts, siglum: str, rows: Passage) -> str:
    signs = [texts.reads(siglum, row).sign for row in reversed(rows)]
    return texts.words(siglum, rows) or next(filter(None, signs), OMITTED)


def variation_at(texts: WitnessTexts, rows: Passage) -> Variation:
    """Collects what each witness reads in these rows, and which witnesses agree against the main text."""
    departing = texts.witnesses.in_order(siglum for row in rows for siglum in texts.departures.get(row, ()))
    variants: dict[str, WholeReading] = {}
    alike: dict[object, Sigla] = {}
    for siglum in departing:
        text = _words_or_sign(texts, siglum, rows)
        lemmas = own_lemmas(texts, siglum, rows)
        variant = variants.get(text, WholeReading(text, lemmas, ()))
        variants[text] = variant._replace(sigla=(*variant.sigla, siglum))
        forms = " ".join(form for row in rows for form in texts.reads(siglum, row).forms)
        for shared in (forms or text, lemmas if text not in (OMITTED, NO_SOURCE) else ()):
            if shared:
                alike[shared] = (*alike.get(shared, ()), siglum)
    carriers = tuple(siglum for siglum in texts.carriers(rows[0]) if siglum not in departing)
    main = WholeReading(_words_or_sign(texts, MAIN, rows), own_lemmas(texts, MAIN, rows), carriers)
    agreeing = dict.fromkeys(sigla for sigla in alike.values() if len(sigla) > 1)
    return Variation(rows, main, tuple(variants.values()), tuple(agreeing))
