"""Makes the parts of a document around its text: page, running heads, embedded fonts, and a zip that never varies."""

import hashlib
import io
import uuid
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any
from xml.sax.saxutils import quoteattr

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm

from ucheval.export.legend import imprint
from ucheval.model.edition import Edition
from ucheval.office.document import open_document
from ucheval.system.messages import tr
from ucheval.system.output import NO_DATE, zip_member
from ucheval.system.problems import failure

_LONGEST_PROPERTY = 255
_MOST_BYTES = 2_000_000_000
_OBFUSCATED_FONT = "application/vnd.openxmlformats-officedocument.obfuscatedFont"
_UNWANTED_PARTS = ("thumbnail", "stylesWithEffects", "customXml", "numbering", "webSettings")


def blank_document(edition: Edition, title: str) -> Any:
    """Makes a document without text, on the edition's page, with the template's styles if there is one."""
    template = edition.print.template
    document: Any = open_document(template) if template else docx.Document()
    body = document.element.body
    body.clear()
    body.append(parse_xml(f"<w:sectPr {nsdecls('w')}/>"))
    for owner in (document.part, document.part.package):
        for key, relation in list(owner.rels.items()):
            if relation.reltype.endswith(("header", "footer", "comments") if template else _UNWANTED_PARTS):
                del owner.rels[key]
    # Only the styles are wanted of a template. Its settings may hold an old compatibility mode, or tracked changes.
    mode = 'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"'
    document.settings.element[:] = [parse_xml(f"<w:compat {nsdecls('w')}><w:compatSetting {mode}/></w:compat>")]
    document.settings.odd_and_even_pages_header_footer = False

    width, height = edition.print.page_millimetres
    section = document.sections[0]
    section.page_width = Mm(width)
    section.page_height = Mm(height)
    section.left_margin = section.right_margin = Mm(round(width / 10))
    section.top_margin = Mm(24)
    section.bottom_margin = Mm(22)
    section.header_distance = Mm(13)
    section.footer_distance = Mm(11)
    section.gutter = 0

    properties = document.core_properties
    properties.title = title[:_LONGEST_PROPERTY]
    properties.author = "; ".join(edition.credits)[:_LONGEST_PROPERTY]
    properties.comments = "; ".join(imprint(edition))[:_LONGEST_PROPERTY]
    properties.last_modified_by = "ucheval"
    properties.created = properties.modified = NO_DATE
    return document


def set_margin_text(margin: Any, paragraph: str) -> None:
    """Fills a header or footer with a paragraph given as XML."""
    margin.is_linked_to_previous = False
    old = margin.paragraphs[0]._p
    old.getparent().replace(old, parse_xml(paragraph.replace("<w:p>", f"<w:p {nsdecls('w')}>", 1)))


def embed_fonts(document: Any, families: dict[str, dict[str, bytes]]) -> None:
    """Embeds the fonts in the document. Each family comes with its faces, by their names."""
    for key, relation in list(document.part.rels.items()):
        if relation.reltype == RELATIONSHIP_TYPE.FONT_TABLE:
            del document.part.rels[key]
    package = document.part.package
    listed = ""
    files: list[Part] = []
    for family, faces in families.items():
        listed += f'<w:font w:name={quoteattr(family)}><w:family w:val="roman"/><w:pitch w:val="variable"/>'
        for name, data in faces.items():
            number = len(files) + 1
            # OOXML has a font's first 32 bytes masked with its key.
            key = uuid.UUID(bytes=hashlib.sha256(data).digest()[:16])
            masked = bytes(byte ^ mask for byte, mask in zip(data, key.bytes[::-1] * 2, strict=False)) + data[32:]
            files.append(Part(PackURI(f"/word/fonts/font{number}.odttf"), _OBFUSCATED_FONT, masked, package))
            listed += f'<w:embed{name} r:id="rId{number}" w:fontKey="{{{str(key).upper()}}}"/>'
        listed += "</w:font>"
    listing = f'<?xml version="1.0" encoding="UTF-8"?><w:fonts {nsdecls("w", "r")}>{listed}</w:fonts>'
    table = Part(PackURI("/word/fontTable.xml"), CONTENT_TYPE.WML_FONT_TABLE, listing.encode(), package)
    for file in files:
        table.relate_to(file, RELATIONSHIP_TYPE.FONT)
    document.part.relate_to(table, RELATIONSHIP_TYPE.FONT_TABLE)
    document.settings.element.insert(0, parse_xml(f"<w:embedTrueTypeFonts {nsdecls('w')}/>"))


def save(document: Any, paragraphs: Iterable[str], path: Path) -> None:
    """Writes the document with `paragraphs` as its text."""
    shell = io.BytesIO()
    document.save(shell)
    with zipfile.ZipFile(shell) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name in source.namelist():
            if name != document.part.partname.membername:
                target.writestr(zip_member(name), source.read(name))
                continue
            before, body, after = source.read(name).partition(b"<w:body>")
            # Opened by name, the part gets a fixed date and the quick compression.
            with target.open(name, "w") as part:
                part.write(before + body)
                written = 0
                for paragraph in paragraphs:
                    written += part.write(paragraph.encode())
                    if written > _MOST_BYTES:
                        cause = tr("A document would be larger than a .docx file can be.")
                        raise failure(
                            "ucheval", "output", cause, tr("Look for overlong phrases, or divide the edition.")
                        )
                part.write(after)
