"""Writes paragraphs as XML text. Adding runs one by one through python-docx would take minutes."""

from collections.abc import Iterable
from functools import cache
from xml.sax.saxutils import escape, quoteattr

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Line, Span
from ucheval.export.docx.styles import font_element, line_style, span_style
from ucheval.export.font_choice import FontChoice

TAB = "<w:r><w:tab/></w:r>"
# Word's own non-breaking hyphen is no text, and a program that reads only the text would run 18-19 into 1819.
# Such programs find the plain hyphen in the fallback, which Word and LibreOffice pass over.
_HYPHEN = (
    '<w:noBreakHyphen/><mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:w14="http://schemas.microsoft.com/office/word/2010/wordml">'
    '<mc:Choice Requires="w14"/><mc:Fallback><w:t>-</w:t></mc:Fallback></mc:AlternateContent>'
)
_UNBROKEN_KINDS = (notation.ADDRESS, notation.QUOTATION, notation.RAISED_SIGN)
_LANGUAGE_KINDS = (notation.HEADWORD, notation.SUBLEMMA, notation.LEMMA, notation.WORD)


def _bookmark_name(entry: IndexEntry) -> str:
    """Returns the name of an entry's bookmark. Word allows 40 letters, digits and underscores."""
    name, _, digest = entry.id.replace("-", "_").rpartition("_")
    return f"{name[:31]}_{digest}"


class Body:
    """A writer of one document's paragraphs. Each method returns XML as text."""

    def __init__(self, lexicon: Lexicon, language: str, style_ids: dict[str, str], fonts: FontChoice) -> None:
        self._ids = {name: quoteattr(style_id) for name, style_id in style_ids.items()}
        self._language = language
        self._entries = lexicon.entries(language)
        self._bookmarks = 0
        self._edition = lexicon.edition
        self._fonts = fonts
        self._letterforms = {key: self._edition.letterforms(key) for key in self._edition.languages}
        self.run = cache(self._run)  # An address or a lemma stands many times in a document.

    def _run(self, span: Span) -> str:
        """Returns the XML of a span in its style. A lemma that has an entry in this document becomes a link to it."""
        text, kind, language, target = span
        style = f"<w:rStyle w:val={self._ids[span_style(kind, self._edition.languages.get(language))]}/>"
        tag = ""
        of_language = ""
        if kind in _LANGUAGE_KINDS:
            # On the run as well, so that the tag outlives a template's own styles.
            tag = f'<w:lang w:val="{self._edition.languages[language].tag}"/>'
            of_language = language
            text = text.translate(self._letterforms[language])
        run = ""
        for font, piece in self._fonts.pieces(text, of_language):
            piece = escape(piece)
            if kind in _UNBROKEN_KINDS:
                piece = piece.replace(" ", "\u00a0").replace("-", f"</w:t>{_HYPHEN}<w:t>")
            properties = style + (font_element(font) if font else "") + tag
            run += f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{piece}</w:t></w:r>'
        if kind != notation.HEADWORD and language == self._language and target in self._entries:
            run = f'<w:hyperlink w:anchor="{_bookmark_name(self._entries[str(target)])}">{run}</w:hyperlink>'
        return run

    def runs(self, spans: Iterable[Span]) -> str:
        return "".join(map(self.run, spans))

    def paragraph(self, style: str, runs: str, section: str = "") -> str:
        return f"<w:p><w:pPr><w:pStyle w:val={self._ids[style]}/>{section}</w:pPr>{runs}</w:p>"

    def text(self, style: str, text: str) -> str:
        """Returns a paragraph of plain text in this style."""
        return self.paragraph(style, self.run(Span(text)))

    def line(self, line: Line, entry: IndexEntry) -> str:
        """Returns a line of an entry as a paragraph. The headword's line gets the entry's bookmark."""
        runs = self.runs(line.spans)
        if line.kind == notation.HEADWORD:
            self._bookmarks += 1
            start = f'<w:bookmarkStart w:id="{self._bookmarks}" w:name="{_bookmark_name(entry)}"/>'
            runs = f'{start}{runs}<w:bookmarkEnd w:id="{self._bookmarks}"/>'
        elif line.bullet:
            runs = self.run(line.bullet) + TAB + runs
        return self.paragraph(line_style(line.kind, line.depth), runs)

    def field(self, instruction: str, style: str, shown: str = " ") -> str:
        """Returns a field, such as the page number, that Word works out. `shown` is for programs that cannot."""
        begin, separate, end = (f'<w:fldChar w:fldCharType="{step}"/>' for step in ("begin", "separate", "end"))
        code = f'<w:instrText xml:space="preserve"> {escape(instruction)} </w:instrText>'
        parts = (begin, code, separate, f'<w:t xml:space="preserve">{shown}</w:t>', end)
        return "".join(f"<w:r><w:rPr><w:rStyle w:val={self._ids[style]}/></w:rPr>{part}</w:r>" for part in parts)
