"""What all kinds of page share: the templates, and the site that they describe."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeVar

import jinja2
from markupsafe import Markup

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.legend import wording
from ucheval.export.site.concordance import forms
from ucheval.export.site.html import Html
from ucheval.export.site.text_layout import TextLayout
from ucheval.model.languages import LANGUAGE_TAGS, OTHER
from ucheval.system import resources
from ucheval.system.problems import failure

Item = TypeVar("Item")

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")


class Page(NamedTuple):
    url: str  # from the root, ending in a slash unless it is the root
    markdown: str

    @property
    def file(self) -> str:
        """Pages at the first level are folders, since others stand below them."""
        return f"{self.url}index.md" if self.url.count("/") < 2 else f"{self.url[:-1]}.md"


def markdown_text(text: str) -> Markup:
    """Text for a place where Markdown is read: no sign in it can begin markup."""
    return Markup(_PUNCTUATION.sub(lambda found: f"&#{ord(found[0])};", text))


def batches(items: Sequence[Item], size: int) -> list[Sequence[Item]]:
    return [items[start : start + size] for start in range(0, len(items), size)] or [[]]


def numbered(url: str, count: int) -> list[str]:
    """The URLs of a list that runs over several pages."""
    return [url, *(f"{url[:-1]}-{number}/" for number in range(2, count + 1))]


class Site:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon, self.edition = lexicon, lexicon.edition
        self.words = wording(self.edition.interface)
        self.layout = TextLayout(lexicon)
        self.html = Html(lexicon, self.layout, "../../")
        self._forms: dict[str, list[tuple[str, int]]] = {}
        self._equivalents: dict[str, list[tuple[tuple[str, ...], int]]] = {}
        folders = [self.edition.folder / "templates", resources.BUNDLED / "templates"]
        self._templates = jinja2.Environment(
            loader=jinja2.FileSystemLoader(folders, encoding="utf-8-sig"),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            comment_start_string="{##",  # {#id} is Markdown's
            comment_end_string="##}",
        )
        self._templates.filters |= {
            "text": markdown_text,
            "yaml": lambda value: Markup(json.dumps(value, ensure_ascii=False)),
            "number": lambda value: f"{value:,}".replace(",", "\u202f"),
            "spans": self.html.spans,
        }
        self._templates.globals |= {"t": self.words, "edition": self.edition, "tags": LANGUAGE_TAGS, "other": OTHER}

    def page(self, url: str, template: str, **context: Any) -> Page:
        name = f"{template}.md.j2"
        try:
            markdown = self._templates.get_template(name).render(url=url, root="../" * url.count("/"), **context)
        except (jinja2.TemplateError, UnicodeDecodeError, TypeError) as error:
            file = getattr(error, "filename", None) or self.edition.folder / "templates" / name
            remedy = "Mend the template and save it as UTF-8, or delete it to use ucheval's own."
            raise failure(file, "settings", f"{error}.", remedy, str(getattr(error, "lineno", ""))) from None
        return Page(url, self.html.explained(markdown) + "\n")

    def forms(self, entry: IndexEntry) -> list[tuple[str, int]]:
        if entry.id not in self._forms:
            self._forms[entry.id] = forms(entry)
        return self._forms[entry.id]

    def equivalents(self, entry: IndexEntry) -> list[tuple[tuple[str, ...], int]]:
        """The other language's lemmas, whatever their sublemmas and marks, the most frequent first."""
        if entry.id not in self._equivalents:
            other = OTHER[entry.language]
            pairs = {(found.alignment.usage(other).lemmas, found.usage_number): None for found in entry.occurrences}
            self._equivalents[entry.id] = Counter(lemmas for lemmas, _ in pairs).most_common()
        return self._equivalents[entry.id]
