"""What all kinds of page share: the templates, and the site that they describe."""

import json
from collections import Counter
from collections.abc import Sequence
from html import escape
from typing import Any, NamedTuple, TypeVar

import jinja2
from markupsafe import Markup

from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.export.legend import wording
from ucheval.export.site.concordance import forms
from ucheval.export.site.entry_markdown import EntryMarkdown, markdown_text
from ucheval.export.site.html import Html
from ucheval.export.site.overrides import OwnTemplates
from ucheval.export.site.text_layout import TextLayout
from ucheval.export.site.tooltips import Tooltips
from ucheval.model.languages import LANGUAGE_TAGS, OTHER
from ucheval.system import resources
from ucheval.system.messages import tr
from ucheval.system.problems import failure

Item = TypeVar("Item")


class Page(NamedTuple):
    url: str  # from the root, ending in a slash unless it is the root
    markdown: str
    part: str = ""  # HTML that the theme sets beside the Markdown: charts, long tables, rows of letters

    @property
    def files(self) -> dict[str, bytes]:
        """By their paths in the generated project."""
        files = {f"docs/{markdown_file(self.url)}": self.markdown.encode()}
        return files | {f"theme/{part_file(self.url)}": self.part.encode()} if self.part else files


def markdown_file(url: str) -> str:
    """Pages at the first level are folders, since others stand below them."""
    return f"{url}index.md" if url.count("/") < 2 else f"{url[:-1]}.md"


def part_file(url: str) -> str:
    return f"parts/{markdown_file(url).removesuffix('.md')}.html"


def batches(items: Sequence[Item], size: int) -> list[Sequence[Item]]:
    return [items[start : start + size] for start in range(0, len(items), size)] or [[]]


def numbered(url: str, count: int) -> list[str]:
    """The URLs of a list that runs over several pages."""
    return [url, *(f"{url[:-1]}-{number}/" for number in range(2, count + 1))]


def as_material_needs(title: str) -> str:
    """Material takes titles for HTML."""
    return escape(title, quote=False).replace('"', "&quot;")


class Site:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon, self.edition = lexicon, lexicon.edition
        self.words = wording(self.edition.interface)
        self.layout = TextLayout(lexicon)
        self.html = Html(lexicon, self.layout, "../../")
        self._forms: dict[str, list[tuple[str, int]]] = {}
        self._equivalents: dict[str, list[tuple[tuple[str, ...], int]]] = {}
        self.markdown = EntryMarkdown(lexicon)
        described = {language: dict(found.descriptions) for language, found in self.edition.witnesses.items()}
        self.tooltips = Tooltips(self.words["signs"], described)
        own = OwnTemplates(self.edition.folder / "templates")
        self.problems = own.problems
        loader = jinja2.ChoiceLoader([own, jinja2.FileSystemLoader(resources.BUNDLED / "templates")])
        self._names = set(loader.list_templates())
        self._templates = jinja2.Environment(
            loader=loader,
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
            "yaml": lambda value: Markup(json.dumps(as_material_needs(value), ensure_ascii=False)),
            "file": markdown_file,
            "markdown": self.markdown.spans,
            "number": lambda value: f"{value:,}".replace(",", "\u202f"),
            "spans": self.html.spans,
        }
        self._templates.globals |= {"t": self.words, "edition": self.edition, "tags": LANGUAGE_TAGS, "other": OTHER}

    def page(self, url: str, template: str, **context: Any) -> Page:
        """From templates/NAME.md.j2, and templates/parts/NAME.html.j2 if there is one."""
        context |= {"url": url, "root": "../" * url.count("/")}
        markdown = self.rendered(f"{template}.md.j2", context)
        part = f"parts/{template}.html.j2"
        html = self.tooltips.added_to(self.rendered(part, context)) if part in self._names else ""
        about = f"kind: {template}\n" + (f"part: {part_file(url)}\n" if html else "")
        markdown = (
            markdown.replace("---\n", f"---\n{about}", 1)
            if markdown.startswith("---\n")
            else f"---\n{about}---\n{markdown}"
        )
        # The theme reads the part as a template, in which a brace might begin a command.
        return Page(url, markdown + "\n", html.rstrip().replace("{", "&#123;"))

    def rendered(self, name: str, context: dict[str, Any]) -> str:
        try:
            return self._templates.get_template(name).render(context)
        except (jinja2.TemplateError, UnicodeDecodeError, TypeError) as error:
            file = getattr(error, "filename", None) or self.edition.folder / "templates" / name
            remedy = tr("Mend the template and save it as UTF-8, or delete it to use ucheval's own.")
            raise failure(file, "settings", f"{error}.", remedy, str(getattr(error, "lineno", ""))) from None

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
