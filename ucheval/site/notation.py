"""Writes the notation's spans as Markdown, with each link, language and tooltip written in."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from markupsafe import Markup

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.cell_words import is_shortened
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Line, Span
from ucheval.export.wording import wording
from ucheval.model.address import Address
from ucheval.model.marks import NO_SOURCE
from ucheval.site.layout import TextLayout
from ucheval.site.urls import markdown_link

_COULD_BE_MARKUP = re.compile(r"""[\\`*_\[\]{}#&<>~^|$"\n]|^[-+!:=]|!$|^\d+[.)](?= |$)""")
_SIGN = re.compile(r"[»→|&\[\]{}]")
_SIGN_NAMES = {"[": "[ ]", "{": "{ }"}
_TAGS = {notation.REPETITION: "sub", notation.VARIANT_COUNT: "sup", notation.RAISED_SIGN: "sup"}
_ANCHORED_FROM = 8  # A line with so many references can be linked to.
_SHOWN = 10  # Each equivalent shows so many references where an entry is cut short.


@lru_cache(maxsize=30_000)
def as_text(text: str) -> Markup:
    """Escapes the signs that could begin markup, so that the text stays text in Markdown, HTML and attributes."""
    return Markup(_COULD_BE_MARKUP.sub(lambda match: f"{match[0][:-1]}&#{ord(match[0][-1])};", text))


class Notation:
    """A writer of entries and spans as Markdown.

    Without a `layout` there is no site around them, so addresses are not links, and there are no tooltips or styles.
    """

    def __init__(self, lexicon: Lexicon, layout: TextLayout | None) -> None:
        self._lexicon = lexicon
        self._layout = layout
        self._words = wording(lexicon.edition)
        self.span = lru_cache(30_000)(self._span)  # An address or a lemma stands on many pages.

    def spans(self, spans: Iterable[Span]) -> Markup:
        return Markup("".join(map(self.span, spans)))

    def word(self, word: str, language: str, lemma: str | None = None) -> Markup:
        return Markup(self.span(Span(word, notation.WORD, language, lemma)))

    def text(self, words: str) -> str:
        """Writes words of a running text, without links."""
        return self._explained_sign(words, "-…") if is_shortened(words) else str(as_text(words))

    def entry(self, entry: IndexEntry, whole: str = "") -> Markup:
        """Writes an entry as a Markdown list. With `whole`, the URL at which it stands in full, it is cut short."""
        return Markup("\n".join(self._items(notation.index_lines(entry), whole)))

    def _items(self, lines: Iterable[Line], whole: str) -> Iterator[str]:
        above: list[int] = []  # These are the depths of the senses that the line stands under.
        for number, line in enumerate(lines):
            if line.kind != notation.EQUIVALENT:
                above = [depth for depth in above if depth < line.depth]
            yield f"{'    ' * len(above)}- {self._line(line, f'e{number}', whole)}"
            if line.kind != notation.EQUIVALENT:
                above.append(line.depth)

    def _line(self, line: Line, anchor: str, whole: str) -> str:
        mark = [line.bullet, notation.SPACE] if line.bullet and line.bullet.kind == notation.RELATION else []
        hidden = line.references[_SHOWN:] if whole else ()
        text = str(self.spans(mark + (line._replace(references=line.references[:_SHOWN]) if hidden else line).spans))
        if hidden:
            more = self._words["more_references"].format(n=len(hidden))
            text += f'; <span class="more">[{more}]({markdown_link(whole)}#{anchor})</span>'
        if not self._layout:
            return text
        classes = f"{line.kind[0]}{min(line.depth, 3)}{' dot' if line.bullet and not mark else ''}"
        named = f' id="{anchor}"' if len(line.references) >= _ANCHORED_FROM else ""
        return f'<span class="{classes}"{named}>{text}</span>'

    def _span(self, span: Span) -> str:
        text, kind, language, target = span
        if kind == notation.SIGN:
            return _SIGN.sub(lambda match: self._explained_sign(match[0], _SIGN_NAMES.get(match[0], match[0])), text)
        if isinstance(target, Address):
            address = f"[{as_text(text)}]({markdown_link(self._layout.url(target))})" if self._layout else as_text(text)
            return f"***{address}***" if kind == notation.QUOTATION else str(address)
        if kind in (notation.SIGLA, notation.RAISED_SIGLA):
            known = self._lexicon.edition.witnesses[language]
            described = (": ".join(filter(None, [s, known.descriptions.get(s)])) for s in known.sigla_in(text))
            sigla = self._with_tooltip(text, "\n".join(described), f' class="{language}"')
            return f"<sup>{sigla}</sup>" if kind == notation.RAISED_SIGLA else sigla
        if kind == notation.REPETITION:
            return f"<sub>{self._explained_sign(text, '2, 3' if text.isdigit() else 'β, γ')}</sub>"
        written = self._explained_sign(text, self._sign_name(span))
        if kind in (notation.HEADWORD, notation.SUBLEMMA):
            return f"**{self._in_language(written, language)}**"
        if kind in (notation.LEMMA, notation.WORD):
            entry = self._lexicon.entries(language).get(target or "")
            return self._in_language(f"[{written}]({markdown_link(entry.url)})" if entry else written, language)
        if kind == notation.LABEL:
            return f"*{written}*"
        return f"<{_TAGS[kind]}>{written}</{_TAGS[kind]}>" if kind in _TAGS else written

    def _sign_name(self, span: Span) -> str:
        """Returns the name under which the legend would explain this span."""
        is_entry_of_source = span.language == self._lexicon.edition.source.key and (
            span.target or span.kind != notation.WORD
        )
        if span.text == NO_SOURCE and not is_entry_of_source:
            return "Ø G"
        if span.kind == notation.WORD and is_shortened(span.text):
            return "-…"
        return span.text[:1] if span.kind == notation.RELATION else span.text

    def _in_language(self, markdown: str, language: str) -> str:
        return (
            f'<span lang="{self._lexicon.edition.languages[language].tag}">{markdown}</span>'
            if self._layout
            else markdown
        )

    def _explained_sign(self, text: str, name: str) -> str:
        return self._with_tooltip(text, self._words["signs"].get(name, ""))

    def _with_tooltip(self, text: str, meaning: str, attributes: str = "") -> str:
        if meaning and self._layout:
            return f'<abbr{attributes} title="{as_text(meaning)}">{as_text(text)}</abbr>'
        return f"\\{text}" if text in ("[", "]", "{", "}", "|") else str(as_text(text))
