"""Makes the form for questions to the text."""

from ucheval.dictionary.technique import KINDS
from ucheval.model.marks import RELATIONS
from ucheval.site.site import Pages, Site


def pages(site: Site) -> Pages:
    witnesses = {}
    departing = {}
    for language, texts in site.lexicon.text.texts.items():
        # Where a language has one witness, there is nothing to choose.
        witnesses[language] = texts.sigla if len(texts.sigla) > 1 else ()
        departing[language] = [siglum for siglum in texts.sigla if siglum != texts.witnesses.main]
    parts = sorted({entry.description.part_of_speech for entry in site.lexicon.all_entries} - {""})
    choices = {"kinds": KINDS, "relations": RELATIONS, "parts": parts}
    yield "corpus/", choices | {"witnesses": witnesses, "departing": departing}
