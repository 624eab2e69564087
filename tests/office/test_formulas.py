import pytest

from ucheval.office.formulas import shifted_formula


@pytest.mark.parametrize(
    ("formula", "below"),
    [
        ("SUM(F1:INDEX(F:F,A$1))", "SUM(F3:INDEX(F:F,A$1))"),
        ("INDEX(A1:B2,1):$C1", "INDEX(A3:B4,1):$C3"),
        ("\"A1\"&'B1 x'!A1&Q1!B1&Q1:Q2!C1", "\"A1\"&'B1 x'!A3&Q1!B3&Q1:Q2!C3"),
        ("LOG10(A1)+1E5+TAX2020x+ZZZ1+Table1[[A1]:[B1]]", "LOG10(A3)+1E5+TAX2020x+ZZZ1+Table1[[A1]:[B1]]"),
        ("SUM(1:$2)+A1048576", "SUM(3:$2)+A2"),
    ],
)
def test_a_formula_is_moved_as_excel_fills_it_down(formula, below):
    assert shifted_formula(formula, 2, 0) == below


def test_and_across():
    assert shifted_formula("$A1+B:$C+Z$1", 0, 1) == "$A1+C:$C+AA$1"
