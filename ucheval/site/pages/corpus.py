"""The form for questions to the text."""

from ucheval.dictionary.technique import KINDS
from ucheval.model.marks import RELATIONS
from ucheval.site.site import Pages, Site


def pages(site: Site) -> Pages:
    witnesses = {language: texts.sigla for language, texts in site.lexicon.text.texts.items()}
    parts = sorted({entry.description.part_of_speech for entry in site.lexicon.all_entries} - {""})
    yield "corpus/", {"witnesses": witnesses, "kinds": KINDS, "relations": RELATIONS, "parts": parts}
