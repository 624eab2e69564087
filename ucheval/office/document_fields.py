"""Word's fields and links. A field has a code, which is not shown, and then a result, which is."""

import re
from dataclasses import dataclass
from typing import Any
from urllib.parse import quote

from ucheval.office import prose
from ucheval.office.document_styles import W
from ucheval.office.prose import Losses

_WEB_ADDRESS = re.compile(r"(?i)(https?://|mailto:).{1,2000}")
# Word works these out each time that it shows them.
_WITHOUT_RESULT = re.compile(r"(?i)\s*(EQ|SYMBOL|LISTNUM|AUTONUM\w*|FORMCHECKBOX|FORMDROPDOWN|\w+BUTTON)\b")
# With \z, a table of contents marks its page numbers, and those are left out.
_LIST_OF_PAGES = re.compile(r"\s*(INDEX\b|TOC\b(?!.*\\z))")
_DEEPEST, _LONGEST_CODE = 20, 3000


def web_link(address: str, anchor: str | None, losses: Losses) -> str:
    """Returns the web or mail address of a link, or "" if it leads within the document, to a file or to a script."""
    if address and not _WEB_ADDRESS.fullmatch(address):
        losses.add(prose.LINK, address[:200])
        return ""
    if address and anchor:
        address = f"{address.partition('#')[0]}#{anchor[:200]}"
    return re.sub(r"""[\s<>"]""", lambda sign: quote(sign[0]), address)


@dataclass
class _Field:
    """A field that has begun, with as much of its code as has been read."""

    code: str = ""
    is_at_result: bool = False
    link: str = ""


class OpenFields:
    """The fields that have begun and not yet ended. They may lie within each other, and run over several paragraphs."""

    def __init__(self, losses: Losses) -> None:
        self._losses = losses
        self._fields: list[_Field] = []

    @property
    def is_in_code(self) -> bool:
        """Tells whether the text at this point is part of a field's code, and so is not shown."""
        return not all(field.is_at_result for field in self._fields)

    @property
    def link(self) -> str:
        """The address to which the text at this point links, or "" if no open field is a link."""
        return next((field.link for field in self._fields if field.link), "")

    def follow(self, element: Any) -> None:
        """Takes in a piece of a code, or the sign that a field begins, comes to its result or ends."""
        step = element.get(f"{W}fldCharType")
        if step == "begin":
            if len(self._fields) > _DEEPEST:
                raise ValueError(step)
            self._fields.append(_Field())
        elif self._fields and step is None:
            self._fields[-1].code = (self._fields[-1].code + (element.text or ""))[:_LONGEST_CODE]
        elif self._fields:
            field = self._fields[-1]
            if not field.is_at_result:
                field.is_at_result = True
                field.link = self.link_of(field.code)
            if step == "end":
                self._fields.pop()

    def link_of(self, code: str) -> str:
        """Returns the address to which a field with this code leads, or "" if it is no link.

        A field that we cannot show truly is noted as a loss.
        """
        if _WITHOUT_RESULT.match(code):
            self._losses.add(prose.FIELD, code)
        is_in_contents = any(field.code.lstrip().startswith("TOC") for field in self._fields)
        if _LIST_OF_PAGES.match(code) or (code.lstrip().startswith("PAGEREF") and not is_in_contents):
            self._losses.add(prose.PAGE_REFERENCE, code)
        address = re.match(r'\s*HYPERLINK\s+(?:"([^"]*)"|([^\s\\]\S*))', code)
        anchor = re.search(r'\\l\s+"([^"]*)"', code)
        if not address:
            return ""
        return web_link(address[1] or address[2] or "", anchor and anchor[1], self._losses)
