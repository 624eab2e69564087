"""Small tables for proof-reading, written shortly."""

from helpers import load

from ucheval.proofreading.proofread import proofread

SENTENCE = [
    "рече рещи εἶπεν λέγω",
    "богъ богъ θεός θεός",
    "и и καί καί",
    "свѣтъ свѣтъ φῶς φῶς",
    "на на ἐπί ἐπί",
    "земли землꙗ γῆς γῆ",
]


def table(*rows, sermon=1):
    """A row is its F, H, L and M, and then further cells such as `I=въ_+_Loc.` An underscore is a space."""
    lines = []
    for number, row in enumerate(rows, 1):
        cells = row.split()
        main = [f"{column}={text}" for column, text in zip("FHLM", cells, strict=False)]
        lines.append(" | ".join([f"E={sermon}/1a{number}", *main, *cells[4:]]).replace("_", " "))
    return "\n".join(lines)


def proofread_rows(*rows):
    return proofread(*load(table(*rows)))


def told(*rows):
    """Each finding's code with its cells."""
    problems = [finding.problem for finding in proofread_rows(*rows).findings]
    return [(problem.code, [place.cell for place in problem.places]) for problem in problems]
