"""The notation's spans as linked HTML."""

import re
from collections.abc import Iterable
from functools import cache
from html import escape

from markupsafe import Markup

from ucheval.dictionary import notation
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Span
from ucheval.export.legend import wording
from ucheval.export.site.text_layout import TextLayout
from ucheval.model.address import Address
from ucheval.model.languages import LANGUAGE_TAGS
from ucheval.model.marks import MARKS

_SIGN = re.compile(r"[»→|\[{]|&amp;")


def text(typed: str) -> str:
    return escape(typed, quote=False)


class Html:
    """For pages at one depth below the root."""

    def __init__(self, lexicon: Lexicon, layout: TextLayout, root: str) -> None:
        self._lexicon, self._layout, self._root = lexicon, layout, root
        self._signs: dict[str, str] = wording(lexicon.edition.interface)["signs"]
        self.span = cache(self._html)  # an address or a lemma stands on many pages

    def spans(self, spans: Iterable[Span]) -> Markup:
        return Markup("".join(map(self.span, spans)))

    def paragraph(self, line: notation.Line, anchor: str = "") -> str:
        bullet = [line.bullet, notation.SPACE] if line.bullet else []
        attributes = f'class="{line.kind[0]}{min(line.depth, 3)}"' + (f' id="{anchor}"' if anchor else "")
        return f"<p {attributes}>{self.spans(bullet + line.spans)}</p>"

    def word(self, word: str, language: str, lemma: str | None) -> str:
        return self.span(Span(word, notation.WORD, language, lemma))

    def _html(self, span: Span) -> str:
        shown, kind, language = text(span.text), span.kind, span.language
        if isinstance(span.target, Address):
            quotation = ' class="quotation"' if kind == notation.QUOTATION else ""
            return f'<a{quotation} href="{self._root}{self._layout.url(span.target)}">{shown}</a>'
        if kind in (notation.SIGLA, notation.RAISED_SIGLA):
            sigla = f'<abbr class="{language}">{shown}</abbr>'
            return f"<sup>{sigla}</sup>" if kind == notation.RAISED_SIGLA else sigla
        if kind in (notation.LEMMA, notation.WORD, notation.HEADWORD, notation.SUBLEMMA):
            entry = self._lexicon.entries(language).get(span.target or "")
            shown = f"<abbr>{shown}</abbr>" if span.text in MARKS else shown
            if entry:
                return f'<a lang="{LANGUAGE_TAGS[language]}" href="{self._root}{entry.url}">{shown}</a>'
            tag = "b" if kind in (notation.HEADWORD, notation.SUBLEMMA) else "span"
            return f'<{tag} lang="{LANGUAGE_TAGS[language]}">{shown}</{tag}>'
        if kind == notation.SIGN:
            return _SIGN.sub(r"<abbr>\g<0></abbr>", shown)
        if kind in (notation.RELATION, notation.VARIANT_COUNT, notation.REPETITION) or span.text in self._signs:
            shown = f"<abbr>{shown}</abbr>"
        tag = {
            notation.REPETITION: "sub",
            notation.VARIANT_COUNT: "sup",
            notation.RAISED_SIGN: "sup",
            notation.LABEL: "i",
        }.get(kind, "")
        return f"<{tag}>{shown}</{tag}>" if tag else shown
