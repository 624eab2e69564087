"""Makes the guide, which says how to read an entry and which signs this edition has."""

from ucheval.dictionary.cell_words import is_shortened
from ucheval.export.address_guide import address_guide
from ucheval.export.legend import instructive_entry, sign_spans
from ucheval.model.marks import NO_SOURCE
from ucheval.site.site import Pages, Site


def _signs_in_variants(site: Site) -> set[str]:
    """Returns the signs that stand in variants. The indices may lack them, since a variant needs no lemma."""
    variations = (variation for of_language in site.lexicon.text.variations.values() for variation in of_language)
    texts = {variant.text for variation in variations for variant in variation.variants}
    signs = {"Ø G" if text == NO_SOURCE else text for text in texts}
    return signs | {"-…" for text in texts if is_shortened(text)}


def pages(site: Site) -> Pages:
    signs = sign_spans(site.lexicon, _signs_in_variants(site))
    yield (
        "guide/",
        {"example": instructive_entry(site.lexicon), "signs": signs, "addresses": address_guide(site.lexicon)},
    )
