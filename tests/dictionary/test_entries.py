"""The table's conventions, one at a time."""

import pytest
from helpers import WORD, clean_load, index, lines, settings, word_list

from ucheval.dictionary.notation import a_tergo_line, plain

CASES = {
    "repetition, counted across an empty row": (
        f"{WORD}\n\n{WORD}\n{WORD}",
        "• λόγος (3): 1/5a4; 1/5a4₂β; 1/5a4₃γ",
    ),
    "with Slavonic sigla alone the Greek index goes first": (
        f"A=глаголъ GH | B=глаголъ | {WORD}\nA=глаголъ GH | B=глаголъ | {WORD}",
        "• λόγος (2): 1/5a4GH » слово S; 1/5a4βGH₂ » слово S₂",
    ),
    "the Slavonic index takes the hyphen's place": (
        "A=рѣчь W | B=рѣчь | E=1/5a4 | Q=ῥῆμα | R=ῥῆμα\n" * 2,
        "• ῥῆμα (2var): 1/5a4W-Cs; 1/5a4W₂Csβ",
    ),
    "default variants": (f"A=рѣчь | B=рѣчь | {WORD}", "• λόγος (1): 1/5a4 » [рѣчьWGH]"),
    "W is no variant in its own passage": (
        "A=рѣчь | B=рѣчь | " + WORD.replace("1/5", "1/W168"),
        "• λόγος (1): 1/W168a4GH » слово W",
    ),
    "sigla in citation order": (f"{WORD} | Q=ῥῆμα PaPbM | R=ῥῆμα", "• λόγος (1): 1/5a4 » {ῥῆμαMPbPa}"),
    "Ø takes no lemma": (f"A=рѣчь WH Ø G | B=рѣчь | {WORD}", "• λόγος (1): 1/5a4 » [рѣчьWH]"),
    "a sublemma with sigla": (
        f"{WORD} | Q=εἰς M πρὸς Ph | R=εἰς M / πρός Ph | S=πρός + Acc. Ph",
        "• λόγος (1): 1/5a4 » {εἰςM, πρός + Acc.Ph}",
    ),
    "a lemma without sigla is for the other witnesses": (
        f"A=рѣчь W гласъ GH | B=рѣчь W / гласъ | {WORD}",
        "• λόγος (1): 1/5a4 » [рѣчьW, гласъGH]",
    ),
    "a variant without a lemma stays out": (f"A=рѣчь W | {WORD}", "• λόγος (1): 1/5a4"),
    "a variant with the main lemma stays a variant": (
        f"A=словеса W | B=слово | {WORD}",
        "слово (1 + 1var)\n• λόγος (2): 1/5a4W; 1/5a4 » [словоW]",
    ),
    "a span runs from the least address to the greatest": (
        "E=5/24c1 | F#=а | H=а | L=α | M=α\nE=5/24b21 | F#=б",
        "• α (1): 5/24b21-c1",
    ),
    "a star makes no other line": ("E=6/33c11 | F#=а | H=а | L=α | M=α\nE=6/33c11* | F#=б", "• α (1): 6/33c11"),
    "a relation mark is the bullet": (f"{WORD} | I=≈", "≈ слово (1): 1/5a4"),
    "a relation mark stands before its reading": (
        f"A=рѣчь W | B=рѣчь | {WORD} | I=≠ слово божиѥ",
        "• λόγος (1): 1/5a4W » ≠ слово божиѥ S",
    ),
    "a label follows its lemma": (f"{WORD} | N=Gen.", "• λόγος Gen. (1): 1/5a4"),
    "a row takes the address above": (f"{WORD}\nF=и | H=и | L=καὶ | M=καί", "• καί (1): 1/5a4"),
    "a phrase's first row takes the phrase's address": (
        f"{WORD}\nF=ₓ | H=ₓ | L#=τὰ | M=ὁ | O#=\nE=2/9b1 | F=прочеѥ | H=прочии | L#=ἑξῆς | M=ἑξῆς",
        "• ₓ (1): 2/9b1",
    ),
    "a filled first sublemma is the word's own": (
        "E=1/6a1 | F#=въ | H=въ | I#=въ + Acc. | J=въ истинѫ | L=εἰκότως | M=εἰκότως\nF#=истиноу | H=истина",
        "въ (1)\n| въ + Acc. (1)\n| | въ истинѫ (1)\n• εἰκότως (1): 1/6a1\nистина (1)\n| въ истинѫ (1)",
    ),
    "phrases need a column in common": (
        "E=1/1a1 | F#=а | H=а | L=α | M=α\nE=1/1a2 | F=б | H=б | L#=β | M=β",
        "• α (1): 1/1a1",
    ),
    "private-use and plain letters meet": (
        "E=1/1a1 | F=\ue205 | H=\ue205 | L=ἀϕίημι | M=ἀϕίημι\nE=1/1a2 | F=и | H=и | L=ἀφίημι | M=ἀφίημι",
        "и (2)\n• ἀφίημι (2): 1/1a1; 1/1a2",
    ),
    "the arrow is no reading": (
        "A=↓ | E=1/1a1 | F#=въ | H=въ | L=ἐν | M=ἐν\nA=вънѫтрь H | B=вънѫтрь | F#=срѣдѣ | H=срѣда",
        "• ἐν (1): 1/1a1H » въ & срѣда S",
    ),
    "a lemma beside the arrow takes the sigla below": (
        f"A=↓ | B=рѣчь | {WORD}\nA=рѣчь сию H | F=се | H=сь | L=τοῦτον | M=οὗτος",
        "• λόγος (1): 1/5a4 » [рѣчьH]",
    ),
}


@pytest.mark.parametrize(("rows", "expected"), CASES.values(), ids=CASES)
def test_index(rows, expected):
    assert f"\n{expected}\n" in "\n".join(["", *lines(index(rows)), ""])


def test_equals_sign_repeats_the_word_above_but_not_within_a_phrase():
    rows = """
        E=1/1a1 | F=нѣсть | H=не | L=οὐκ | M=οὐ
        F== | H=бꙑти | L=εἰμί | M=εἰμί
        E=1/1a2 | F=въспѧть | H=въспѧть | L#=τοὐπίσω | M=ὁ
        L#== | M=ὀπίσω"""
    assert {"εἰμί: нѣсть/εἰμί (1/1a1)", "ὁ & ὀπίσω: въспѧть/τοὐπίσω (1/1a2)"} <= set(word_list(rows, "sla"))


def test_a_list_keeps_the_spelling_of_a_variant_that_has_the_main_lemma():
    assert (
        word_list(f"A=словеса W | B=слово | {WORD}", "sla")[1]
        == "λόγος: словеса W/λόγος (1/5a4W » слово S); слово/λόγος (1/5a4 » [словеса W])"
    )


def test_nothing_is_never_a_headword_and_omitted_is():
    lexicon = clean_load("E=1/1a1 | F=ₓ | H=ₓ | L=ὁ | M=ὁ\nF=om. | H=om. | L=δέ | M=δέ")
    assert list(lexicon.entries("sla")) == ["om."]


def _of_lemmas(lemmas):
    return clean_load("\n".join(f"E=1/1a{n} | F=а | H={lemma} | L=α | M=α" for n, lemma in enumerate(lemmas, 1)))


def test_alphabetical_order():
    ordered = [
        "ѕѣло",
        "земьнъ",
        "ꙁима",
        "и conj.",
        "игра",
        "ѿ",
        "отьць",
        "тъ",
        "оубо",
        "ѹбогъ",
        "щитъ",
        "цѣна",
        "Ø",
        "Instr.",
    ]
    assert list(_of_lemmas(sorted(ordered)).entries("sla")) == ordered


def test_a_tergo_order_and_form():
    by_letter = _of_lemmas(["богъ", "боꙗти сѧ", "и conj.", "вина"]).by_letter("sla", a_tergo=True)
    shown = [plain(a_tergo_line(entry).spans) for entries in by_letter.values() for entry in entries]
    assert shown == ["(1) вина", "(1) conj. и", "(1) сѧ боꙗти", "(1) богъ"]


def test_equivalents_go_plain_then_marked_then_joined():
    rows = """
        E=1/1a1 | F=а | H=а | L#=α | M=α
        L#=β | M=β
        E=1/1a2 | F=а | H=а | I=≈ | L=γ | M=γ
        E=1/1a3 | F=а | H=а | L=ω | M=ω"""
    assert lines(index(rows))[1:4] == ["• ω (1): 1/1a3", "≈ γ (1): 1/1a2", "• α & β (1): 1/1a1"]


def _cited(addresses):
    rows = "\n".join(WORD.replace("1/5a4", address) for address in addresses)
    return lines(index(rows))[1].partition(": ")[2].split("; ")


def test_w_passages_stand_where_the_settings_put_them():
    ordered = ["1/9a1", "1/W2a1", "2/W169a1", "2/9b1", "10/1a1", "24/119a4", "24/W1a1", "24/119a5"]
    assert _cited(sorted(ordered)) == ordered


def test_w_passages_otherwise_follow_the_table():
    ordered = ["7/W9a1", "7/3a1", "7/W300b1", "7/W300b2", "7/3a2"]
    assert _cited(ordered) == ordered


def test_another_edition():
    settings("""
        witnesses:
          slavonic: {No: Novgorod, Y: Yaroslavl, K2: Kyiv}
          greek: [Pg, V]
        default_variants: {slavonic: K2}
        alphabets: {slavonic: с р}
        private_use: {E344: ѣ}
    """)
    rows = """
        A=р\ue344чь | B=р\ue344чь | E=554.26 | F=слово | H=слово | L=λόγος | M=λόγος | Q=ῥῆμα | R=ῥῆμα
        A=слова K2Y | B=рѣчь | E=554.3 | F#=се | H=слово | L=λόγος | M=λόγος
        E=555.1 | F#=же"""
    assert lines(index(rows))[:5] == [
        "слово (2)",
        "• λόγος (2): 554.3-555.1 » [рѣчьYK2]; 554.26 » [рѣчьK2] {ῥῆμαV}",
        "• ῥῆμα (1var): 554.26V » [рѣчьK2] λόγος Pg",
        "рѣчь (2var)",
        "• λόγος (2): 554.3-555.1YK2 » слово No; 554.26K2 » слово No {ῥῆμαV}",
    ]
