"""The paper's figures: a few rows in, the entries out. The paper prints C for the default Greek variant, now Cs."""

from helpers import index, lines, word_list

FIGURE_1 = (
    "A=въ WGH | B=въ | C=въ + Loc. | E=1/7d1 | F=оу | G=оу насъ | H=оу praep. | I=оу + Gen. | L=om. | "
    "Q=παρ’ | R=παρά | S=παρά + Acc."
)


def test_figure_2_lists():
    assert word_list(FIGURE_1, "sla") + word_list(FIGURE_1, "gre") == lines("""
        въ
        | въ + Loc.
          παρά + Acc. → παρά: въ WGH/παρ’ Cs (1/7d1WGH-Cs » оу S)
        оу praep.
        | оу + Gen.
          παρά + Acc. → παρά: оу/παρ’ Cs (1/7d1Cs » [въ WGH])
        παρά
        | παρά + Acc.
          въ + Loc. → въ: παρ’ Cs/въ WGH (1/7d1WGH-Cs » оу S)
          оу + Gen. → оу praep.: παρ’ Cs/оу (1/7d1Cs » [въ WGH])
    """)


def test_figure_2_indices():
    assert lines(index(FIGURE_1)) == lines("""
        въ (1var)
        | въ + Loc. (1var)
          • παρά + Acc. → παρά (1var): 1/7d1WGH-Cs » оу + Gen. S
        оу praep. (1)
        | оу + Gen. (1)
          • παρά + Acc. → παρά (1var): 1/7d1Cs » [въ + Loc.WGH]
        παρά (1var)
        | παρά + Acc. (1var)
          • въ + Loc. → въ (1var): 1/7d1WGH-Cs » оу + Gen. S
          • оу + Gen. → оу praep. (1): 1/7d1Cs » [въ + Loc.WGH]
    """)


def test_figure_4_one_to_many():
    rows = """
        E=10/59a12 | F#=ꙁакона | H=ꙁаконъ | I=ꙁаконъ дати | L=νομοθετεῖν | M=νομοθετέω
        E=10/59a13 | F#=дати | H=дати"""
    assert word_list(rows, "sla") + word_list(rows, "gre") == lines("""
        дати
        | ꙁаконъ дати
          νομοθετέω: ꙁакона дати/νομοθετεῖν (10/59a12-13)
        ꙁаконъ
        | ꙁаконъ дати
          νομοθετέω: ꙁакона дати/νομοθετεῖν (10/59a12-13)
        νομοθετέω
          ꙁаконъ дати → ꙁаконъ & дати: νομοθετεῖν/ꙁакона дати (10/59a12-13)
    """)


def test_figure_5_grammatical_word():
    rows = """
        E=1/6b16 | F#=речено | H=рещи | L=εἴρηται | M=λέγω
        E=1/6b16 | F#=єстъ | H=быти | I#=gramm. | M=pass."""
    assert word_list(rows, "sla") + word_list(rows, "gre") == lines("""
        быти
        | | gramm.
          pass.: речено єстъ/εἴρηται (1/6b16)
        рещи
          λέγω: речено єстъ/εἴρηται (1/6b16)
        λέγω
          рещи: εἴρηται/речено єстъ (1/6b16)
        pass.
          быти gramm.: εἴρηται/речено єстъ (1/6b16)
    """)
    assert index(rows) == index(rows.replace("I#=", "J#="))


def test_figure_6_many_to_many():
    rows = """
        E=04/18a11 | F#=доброу | H=добръ | I=добрѫ жиꙁнь имѣти | L=ἀπολαύοντας | M=ἀπολαύω | N=ἀπολαύω εὐημερίας
        E=04/18a12 | F#=жиꙁнь | H=жиꙁнь | L=εὐημερίας | M=εὐημερία
        E=04/18a12 | F#=имоуща· | H=имѣти"""
    greek = "ἀπολαύω εὐημερίας → ἀπολαύω & εὐημερία: доброу жиꙁнь имоуща·/ἀπολαύοντας εὐημερίας (4/18a11-12)"
    slavonic = "добрѫ жиꙁнь имѣти → добръ & жиꙁнь & имѣти: ἀπολαύοντας εὐημερίας/доброу жиꙁнь имоуща· (4/18a11-12)"
    assert word_list(rows, "sla") == [
        line for lemma in ("добръ", "жиꙁнь", "имѣти") for line in (lemma, "| добрѫ жиꙁнь имѣти", greek)
    ]
    assert word_list(rows, "gre") == [
        line for lemma in ("ἀπολαύω", "εὐημερία") for line in (lemma, "| ἀπολαύω εὐημερίας", slavonic)
    ]


def test_figure_7_several_variants():
    rows = """
        A=ѥдинородоу H | B=ѥдинородъ | E=1/W168a34 | F=ѥдиночедоу | H=ѥдиночѧдъ | L=μονογενῆ | M=μονογενής
        E=1/W168a28 | F=ѥдиночедаго | H=ѥдиночѧдъ | L=μονογενοῦς | M=μονογενής
        A=иночедаго G  ѥдинородоу H | B=ѥдинородъ H / иночѧдъ G | E!=1/W168a25 | F=ѥдиночедоу | H=ѥдиночѧдъ | L=μονογενοῦς | M=μονογενής
        A=ѥдиночеды WH Ø G | B=ѥдиночѧдъ | E=1/5a4 | F=иночадꙑи | H=иночѧдъ | L=μονογενής | M=μονογενής"""
    first = "1/5a4 » [ѥдиночѧдъWH]; 1/W168a25G » ѥдиночѧдъ W [ѥдинородъH]"
    second = "1/W168a25H » ѥдиночѧдъ W [иночѧдъG]; 1/W168a34H » ѥдиночѧдъ W"
    third = "1/5a4WH » иночѧдъ S; 1/W168a25 » [иночѧдъG, ѥдинородъH]; 1/W168a28; 1/W168a34 » [ѥдинородъH]"
    assert lines(index(rows)) == lines(f"""
        иночѧдъ (1 + 1var)
          • μονογενής (2): {first}
        ѥдинородъ (2var)
          • μονογενής (2): {second}
        ѥдиночѧдъ (3 + 1var)
          • μονογενής (4): {third}
        μονογενής (4)
          • иночѧдъ (1 + 1var): {first}
          • ѥдинородъ (2var): {second}
          • ѥдиночѧдъ (3 + 1var): {third}
    """)
