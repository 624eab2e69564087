"""The notation's spans as Markdown that reads well as it is. site/extension.py dresses it for the website."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from markupsafe import Markup

from ucheval.dictionary import notation
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Line, Span
from ucheval.model.languages import LANGUAGE_TAGS
from ucheval.model.marks import MARKS

_WITH_BACKSLASH = re.compile(r"[\\`*_\[\]{}#]|^[-+!]|(?<=\+)\+")
# No backslash holds for these in every kind of Markdown.
# After : or ; and a plain space, text could pass for an address.
_AS_NUMBER = re.compile(r"""[&<>~^|$"]|^[:=]|(?<==)=|:(?=\w)|(?<=[:;&<>~^|$"]) (?=[ -~]*\d)""")
_LIST_NUMBER = re.compile(r"^(\d+)([.)])(?= |$)")
_TO_AN_ITEM = 10  # references. Python-Markdown takes time by the square of an item's length
_TAGS = {notation.REPETITION: "sub", notation.VARIANT_COUNT: "sup", notation.RAISED_SIGN: "sup"}


def markdown_text(text: str) -> Markup:
    """Text in which no sign can begin markup."""
    pieces = _AS_NUMBER.split(text)
    signs = [f"&#{ord(sign)};" for sign in _AS_NUMBER.findall(text)]
    escaped = [_WITH_BACKSLASH.sub(r"\\\g<0>", piece) + sign for piece, sign in zip(pieces, [*signs, ""], strict=True)]
    return Markup(_LIST_NUMBER.sub(r"\1\\\2", "".join(escaped)))


class EntryMarkdown:
    """For files in a folder just below the top."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self.span = cache(self._span)  # an address or a lemma stands on many pages

    def spans(self, spans: Iterable[Span]) -> Markup:
        return Markup("".join(map(self.span, spans)))

    def entry(self, lines: Iterable[Line]) -> Markup:
        return Markup("\n".join(self._items(lines)))

    def _items(self, lines: Iterable[Line]) -> Iterator[str]:
        above: list[int] = []  # the depths of the senses that the line stands under
        for line in lines:
            if line.kind != notation.EQUIVALENT:
                above = [depth for depth in above if depth < line.depth]
            mark = [line.bullet, notation.SPACE] if line.bullet and line.bullet.kind == notation.RELATION else []
            indent = "    " * len(above)
            if len(line.references) <= _TO_AN_ITEM:
                yield f"{indent}- {self.spans(mark + line.spans)}"
            else:
                yield f"{indent}- {self.spans(mark + line.head).rstrip()}"
                for start in range(0, len(line.references), _TO_AN_ITEM):
                    references = line.references[start : start + _TO_AN_ITEM]
                    end = ";" if start + _TO_AN_ITEM < len(line.references) else ""
                    yield f"{indent}    - {self.spans(notation.joined(references, notation.SEMICOLON))}{end}"
            if line.kind != notation.EQUIVALENT:
                above.append(line.depth)

    def _span(self, span: Span) -> str:
        kind, language = span.kind, span.language
        if kind == notation.SIGN:
            return re.sub(r"[\[\]{}]", r"\\\g<0>", span.text)
        shown = str(markdown_text(span.text))
        if kind in (notation.LEMMA, notation.WORD):
            if entry := self._lexicon.entries(language).get(str(span.target or "")):
                return f"[{shown}](../{entry.url.removesuffix('/')}.md)"
            return shown if span.text in MARKS else f'<span lang="{LANGUAGE_TAGS[language]}">{shown}</span>'
        if kind in (notation.HEADWORD, notation.SUBLEMMA):
            return f"**{shown}**"
        if kind == notation.QUOTATION:
            return f"***{shown}***"
        if kind == notation.LABEL:
            return f"*{shown}*"
        if kind in (notation.SIGLA, notation.RAISED_SIGLA):
            tag = "abbr" if kind == notation.SIGLA else "sup"
            return f'<{tag} class="{language}">{shown}</{tag}>'
        return f"<{_TAGS[kind]}>{span.text}</{_TAGS[kind]}>" if kind in _TAGS else shown
