"""What must hold for any table, on tables made at random from fixed seeds."""

import random
from itertools import product

import pytest
from helpers import clean_load, index, save, seeds

LEMMAS = {"sla": ["богъ", "слово", "свѣтъ", "и conj.", "om."], "gre": ["θεός", "λόγος", "φῶς", "καί", "om."]}
COLUMNS = {"sla": ("F", "H", "A", "B"), "gre": ("L", "M", "Q", "R")}
SIGLA = {"sla": ["W", "G", "H"], "gre": ["Cs", "M", "Pa"]}
SEEDS = seeds(25)


def random_table(chance, sermon):
    """The rows, and each pair that they align: address, then lemma and siglum in each language."""
    rows, pairs, line = [], set(), 1
    for _ in range(20):
        phrase, first = [], line
        for _ in range(chance.choice([1, 1, 1, 2, 3])):
            readings = {
                language: {
                    siglum: chance.choice(lemmas)
                    for siglum in ["", *SIGLA[language]]
                    if not siglum or chance.random() < 0.2
                }
                for language, lemmas in LEMMAS.items()
            }
            phrase.append((line, chance.random() < 0.2, readings))
            last, line = line, line + (chance.random() < 0.5)
        for number, grammatical, readings in phrase:
            cells = [f"E={sermon}/1a{number}", *["J#="] * grammatical]
            for language, (word, lemma, variant_word, variant_lemma) in COLUMNS.items():
                main, *_ = readings[language].values()
                variants = [f"{text} {siglum}" for siglum, text in readings[language].items() if siglum]
                cells += [f"{word}{'#' * (len(phrase) > 1)}={main}", f"{lemma}={main}"]
                cells += [f"{variant_word}={' '.join(variants)}", f"{variant_lemma}={' / '.join(variants)}"]
            rows.append(" | ".join(cells))
        rows.append("")
        whole = f"{sermon}/1a{first}" + f"-{last}" * (last > first)
        units = [(f"{sermon}/1a{n}", [readings]) for n, grammatical, readings in phrase if grammatical]
        for address, unit in [*units, (whole, [readings for _, grammatical, readings in phrase if not grammatical])]:
            sides = (
                {(lemma, s) for readings in unit for s, lemma in readings[language].items()} for language in LEMMAS
            )
            pairs |= {(address, *slavonic, *greek) for slavonic, greek in product(*sides)}
    return "\n".join(rows), pairs


def printed_pairs(lexicon, language, other):
    return {
        (found.alignment.address.text, entry.lemma, lemma)
        for entry in lexicon.entries(language).values()
        for sense in entry.senses
        for equivalent in sense.equivalents
        for lemma in equivalent.name.lemmas
        for found in equivalent.occurrences
        if found.alignment.usage(other).lemmas == equivalent.name.lemmas
    }


@pytest.mark.parametrize("seed", SEEDS)
def test_both_directions_hold_just_the_pairs_of_the_table(seed):
    rows, pairs = random_table(random.Random(seed), 1)
    lexicon = clean_load(rows)
    assert printed_pairs(lexicon, "sla", "gre") == {(address, sla, gre) for address, sla, _, gre, _ in pairs}
    assert printed_pairs(lexicon, "gre", "sla") == {(address, gre, sla) for address, sla, _, gre, _ in pairs}


@pytest.mark.parametrize("seed", SEEDS)
def test_each_lemmatised_usage_is_in_its_index_under_its_witness(seed):
    rows, pairs = random_table(random.Random(seed), 1)
    lexicon = clean_load(rows)
    for address, *sides in pairs:
        for language, (lemma, siglum) in zip(LEMMAS, (sides[:2], sides[2:]), strict=True):
            occurrences = lexicon.entries(language)[lemma].occurrences
            usages = [
                found.alignment.usage(language) for found in occurrences if found.alignment.address.text == address
            ]
            assert any(usage.main or siglum in usage.sigla for usage in usages)
            assert siglum or any(usage.main for usage in usages)


@pytest.mark.parametrize("seed", SEEDS[:8])
def test_the_order_of_the_files_changes_nothing(seed):
    chance = random.Random(seed)
    files = [save(random_table(chance, chance.choice([1, 2]))[0], f"{number}.xlsx") for number in range(4)]
    assert index(*files) == index(*reversed(files)) == index(*chance.sample(files, 4))
