"""The workbook reader: any saving of a table reads the same, and damage gives a finding."""

import random

import pytest
from helpers import damage, index, load, packed, seeds, trials

OPEN_XML = "http://schemas.openxmlformats.org"
ROWS = [  # the cells, and whether the row is in a phrase
    ({"E": "1/5a4", "F": "въ", "H": "въ", "L": "ὄντως", "M": "ὄντως"}, True),
    ({"E": "1/5a5", "F": "истинѫ", "H": "истина"}, True),
    ({"A": "рѣчь WH", "B": "рѣчь", "E": "1/5a6", "F": "слово", "H": "слово", "L": "λόγος", "M": "λόγος"}, False),
]
TYPED = "\n".join(
    " | ".join(f"{column}{'#' if column == 'F' and filled else ''}={text}" for column, text in row.items())
    for row, filled in ROWS
)
STYLES = (
    '<fonts><font><b val="0"/></font></fonts><fills><fill><patternFill/></fill><fill><patternFill patternType="solid">'
    '<fgColor rgb="FFFFFF00" tint="0.2"/></patternFill></fill></fills><cellXfs><xf numFmtId="0" fontId="0"/><xf fillId="1"/></cellXfs>'
)


def relations(**targets):
    listed = (
        f'<Relationship Id="{kind}" Type="{OPEN_XML}/officeDocument/2006/relationships/{kind}" Target="{to}"/>'
        for kind, to in targets.items()
    )
    return f'<Relationships xmlns="{OPEN_XML}/package/2006/relationships">{"".join(listed)}</Relationships>'


def saved(chance):
    """The parts of the table, each choice that a program has in saving it made at random."""
    strings, rows = [], ""
    fill_by = chance.choice(["cell", "row", "column"])
    for number, (row, filled) in enumerate(ROWS, 1):
        cells = ""
        by_row = filled and fill_by == "row"
        for column, text in sorted(({"F": ""} | row).items()):
            cut = chance.randrange(len(text))
            rich = chance.choice([
                f"<t>{text}</t>",
                f'<r><t xml:space="preserve">{text[:cut]}</t></r><r><rPr><sz val="9"/></rPr><t xml:space="preserve">{text[cut:]}</t></r>',
                f"<t>{text}</t><rPh><t>x</t></rPh>",
                f"<t>_x{ord(text[0]):04X}_{text[1:]}</t>",
                f"<r><rPr><strike/></rPr><t>x</t></r><r><t>{text}</t></r>",
            ])  # fmt: skip
            strings.append(f"<si>{rich}</si>")
            value = chance.choice([
                f't="s"><v>{len(strings) - 1}</v>',
                f't="inlineStr"><is>{rich}</is>',
                f't="inlineStr"><v>{text}</v><is>{rich}</is>',
                f't="str"><f>Z1</f><v>{text}</v>',
            ])  # fmt: skip
            cells += f'<c r="{column}{number}" s="{int(by_row or (filled and column == "F"))}" {value}</c>'
        style = ' s="1" customFormat="1"' if by_row else ""
        rows += f'<row r="{number}" hidden="{chance.choice("01")}"{style}>{cells}</row>'
    columns = '<cols><col min="6" max="6" style="1"/></cols>' if fill_by == "column" else ""
    main = f'xmlns="{OPEN_XML}/spreadsheetml/2006/main" xmlns:r="{OPEN_XML}/officeDocument/2006/relationships"'
    parts = {
        "_rels/.rels": relations(officeDocument="xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": relations(
            worksheet=chance.choice(["a.xml", "/xl/a.xml"]), styles="styles.xml", sharedStrings="strings.xml"
        ),
        "xl/workbook.xml": f'<workbook {main}><sheets><sheet name="a" r:id="worksheet"/></sheets></workbook>',
        "xl/a.xml": f'<worksheet {main}>{columns}<sheetData>{rows}</sheetData><mergeCells><mergeCell ref="W1:W2"/></mergeCells></worksheet>',
        "xl/styles.xml": f"<styleSheet {main}>{STYLES}</styleSheet>",
        "xl/strings.xml": f"<sst {main}>{''.join(strings)}</sst>",
    }
    return {chance.choice([name, name.upper()]): xml for name, xml in parts.items()}


@pytest.mark.parametrize("seed", seeds(20))
def test_a_table_saved_in_another_way_reads_the_same(seed):
    assert index(packed(saved(random.Random(seed)), "other.xlsx")) == index(TYPED)


@pytest.mark.parametrize("times", trials(60, 300))
def test_damaged_parts_give_a_finding(times):
    chance, refused = random.Random(1), 0
    for _ in range(times):
        lexicon, report = load(packed(damage(saved(chance), chance), "damaged.xlsx"))
        errors = [problem for problem in report.problems if problem.level == "error"]
        assert lexicon.alignments or errors
        assert all(problem.file == "damaged.xlsx" and problem.remedy for problem in errors)
        refused += bool(errors)
    assert refused > times / 6
