"""The places at which the witnesses differ, each with all its readings."""

from typing import NamedTuple

from ucheval.dictionary.witness_text import Passage, WitnessTexts
from ucheval.model.address import TextOrder
from ucheval.model.marks import MAIN, NO_SOURCE, OMITTED, Sigla


class WholeReading(NamedTuple):
    """All that some witnesses have at a place."""

    text: str  # its words, or else a sign such as om.
    lemmas: tuple[str, ...]
    sigla: Sigla


class Variation(NamedTuple):
    rows: Passage
    main: WholeReading
    variants: tuple[WholeReading, ...]
    agreeing: tuple[Sigla, ...]  # the sets of witnesses that have the same words or lemmas against the main text

    @property
    def departing(self) -> list[str]:
        return [siglum for variant in self.variants for siglum in variant.sigla]


def variations(texts: WitnessTexts, order: TextOrder) -> list[Variation]:
    """In the order of the text."""
    passages = sorted(dict.fromkeys(texts.passages.values()), key=lambda rows: order.key(rows[0].address))
    return [variation_at(texts, rows) for rows in passages]


def own_lemmas(texts: WitnessTexts, siglum: str, rows: Passage) -> tuple[str, ...]:
    """Those of the words in which the witness departs."""
    own = [row for row in rows if siglum == MAIN or siglum in texts.departures.get(row, ())]
    return tuple(lemma for row in own for lemma in texts.reads(siglum, row).lemmas)


def _text(texts: WitnessTexts, siglum: str, rows: Passage) -> str:
    signs = [texts.reads(siglum, row).sign for row in reversed(rows)]
    return texts.words(siglum, rows) or next(filter(None, signs), OMITTED)


def variation_at(texts: WitnessTexts, rows: Passage) -> Variation:
    departing = texts.witnesses.in_order(siglum for row in rows for siglum in texts.departures.get(row, ()))
    variants: dict[str, WholeReading] = {}
    alike: dict[object, Sigla] = {}
    for siglum in departing:
        text, lemmas = _text(texts, siglum, rows), own_lemmas(texts, siglum, rows)
        variant = variants.get(text, WholeReading(text, lemmas, ()))
        variants[text] = variant._replace(sigla=(*variant.sigla, siglum))
        forms = " ".join(form for row in rows for form in texts.reads(siglum, row).forms)
        for shared in (forms or text, lemmas if text not in (OMITTED, NO_SOURCE) else ()):
            if shared:
                alike[shared] = (*alike.get(shared, ()), siglum)
    carriers = tuple(siglum for siglum in texts.carriers(rows[0]) if siglum not in departing)
    main = WholeReading(_text(texts, MAIN, rows), own_lemmas(texts, MAIN, rows), carriers)
    agreeing = dict.fromkeys(sigla for sigla in alike.values() if len(sigla) > 1)
    return Variation(rows, main, tuple(variants.values()), tuple(agreeing))
