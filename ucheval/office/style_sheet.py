"""Keeps a workbook's lists of fonts, fills and cell formats free of repeated entries."""

import re
from typing import Any

from ucheval.office.changed_copy import ChangedCopy
from ucheval.office.xlsx import listed_sheets

# Excel and LibreOffice leave a few repeated fonts themselves. Their workbooks are left as they are.
_MOST_REPEATED_FONTS = 10

# The attributes by which sheets and texts refer to a cell format or to a font.
_FORMAT_OF_A_CELL = re.compile(rb"""(<(?:[\w.-]+:)?(?:c|row)(?:\s[^>]*?)?\ss=["'])(\d+)""")
_FORMAT_OF_A_COLUMN = re.compile(rb"""(<(?:[\w.-]+:)?col(?:\s[^>]*?)?\sstyle=["'])(\d+)""")
_FONT_OF_A_PHONETIC_HINT = re.compile(rb"""(<(?:[\w.-]+:)?phoneticPr(?:\s[^>]*?)?\sfontId=["'])(\d+)""")


def _comparison_key(element: Any) -> tuple[object, ...]:
    """Returns a key that is equal for entries which differ only in the order of their attributes and their parts."""
    parts = sorted(map(_comparison_key, element.iterfind("*")), key=repr)
    return (element.tag, tuple(sorted(element.attrib.items())), tuple(parts))


def number_in_list(listing: Any, entry: Any) -> str:
    """Returns the number of a font, fill or format in its list, and appends it first if the list has none like it."""
    meaning = _comparison_key(entry)
    for number, present in enumerate(listing):
        if present.attrib == entry.attrib and len(present) == len(entry) and _comparison_key(present) == meaning:
            return str(number)
    listing.append(entry)
    listing.set("count", str(len(listing)))
    return str(len(listing) - 1)


def _remove_repeated(listing: Any) -> dict[str, str]:
    """Keeps the first of like entries, and gives the new number for each old one."""
    kept: dict[object, str] = {}
    new_numbers = {}
    for number, entry in enumerate(listing.findall("*")):
        meaning = _comparison_key(entry)
        if meaning in kept:
            listing.remove(entry)
        new_numbers[str(number)] = kept.setdefault(meaning, str(len(kept)))
    listing.set("count", str(len(kept)))
    return new_numbers


def _renumbered(data: bytes, attribute: re.Pattern[bytes], new_numbers: dict[str, str]) -> bytes:
    """Returns the XML with a new number in each attribute that the pattern finds."""

    def renumber(match: re.Match[bytes]) -> bytes:
        old_number = match[2].decode()
        return match[1] + new_numbers.get(old_number, old_number).encode()

    return attribute.sub(renumber, data)


def merge_repeated_styles(copy: ChangedCopy) -> None:
    """Mends a workbook to which release 1.3 added a font at each save. Call it before any sheet is changed."""
    parts = copy.original
    for styles_part in parts.related(parts.main_part, "styles"):
        fonts = parts.tree(styles_part).findall("{*}fonts/{*}font")
        if len(fonts) - len(set(map(_comparison_key, fonts))) > _MOST_REPEATED_FONTS:
            _merge_styles(copy, copy.tree(styles_part))


def _merge_styles(copy: ChangedCopy, styles: Any) -> None:
    new_fonts = _remove_repeated(styles.find("{*}fonts"))
    new_fills = _remove_repeated(styles.find("{*}fills"))
    for cell_format in styles.iterfind("*/{*}xf"):
        for attribute, new_numbers in (("fontId", new_fonts), ("fillId", new_fills)):
            if cell_format.get(attribute) in new_numbers:
                cell_format.set(attribute, new_numbers[cell_format.get(attribute)])
    new_formats = _remove_repeated(styles.find("{*}cellXfs"))

    parts = copy.original
    sheets = [listed.part for listed in listed_sheets(parts)]
    for part in sheets:
        for reference in (_FORMAT_OF_A_CELL, _FORMAT_OF_A_COLUMN):
            copy.data[part] = _renumbered(copy.data[part], reference, new_formats)
    for part in (*sheets, *parts.related(parts.main_part, "sharedStrings")):
        if part in copy.data:
            copy.data[part] = _renumbered(copy.data[part], _FONT_OF_A_PHONETIC_HINT, new_fonts)
