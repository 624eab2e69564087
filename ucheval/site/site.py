"""Holds what all kinds of page share: the site that they describe, and the way from a template to a page."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, cached_property, partial
from html import escape
from types import SimpleNamespace
from typing import Any, NamedTuple

import jinja2
from markupsafe import Markup

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.technique import Correspondence, correspondences, rendered_lemmas
from ucheval.export.legend import imprint
from ucheval.export.wording import wording
from ucheval.model.marks import MARKS
from ucheval.site.concordance import Concordance
from ucheval.site.examples import filled_in, longest_sermon, sample_words, spelling_hints
from ucheval.site.layout import TextLayout
from ucheval.site.notation import Notation, as_text
from ucheval.site.overrides import BUNDLED_TEMPLATES, OwnTemplates
from ucheval.site.urls import GENERATED_PAGE, anchor, letter_url, markdown_file, markdown_link
from ucheval.system.messages import tr
from ucheval.system.problems import failure

# The variables of a page are what its template is given.
Variables = dict[str, Any]
# A kind of page yields each URL with its variables, or with a function that gives them if that is work that the desk
# can spare.
Pages = Iterator[tuple[str, Variables | Callable[[], Variables]]]


class Page(NamedTuple):
    """A generated page, as its URL and its Markdown."""

    url: str  # The URL starts from the root, and ends in a slash unless it is the root.
    markdown: str

    @property
    def files(self) -> dict[str, bytes]:
        """Returns the page's Markdown file, by its path in the generated project."""
        return {f"docs/{markdown_file(self.url)}": self.markdown.encode()}


def escape_title(title: str) -> str:
    """Escapes a title, since the Material theme takes titles for HTML."""
    return escape(title, quote=False).replace('"', "&quot;")


def _as_text_unless_markup(value: object) -> object:
    return as_text(value) if type(value) is str else value


def _examples(lexicon: Lexicon) -> dict[str, Any]:
    """Returns the wording that quotes the edition's own words, or its languages' hints."""
    sermon = longest_sermon(lexicon)
    words = wording(lexicon.edition)
    samples = sample_words(sermon)
    hints = spelling_hints(sermon)
    searches = filled_in(words["search_examples"], samples)
    placeholder = ", ".join(query for query, _ in searches)
    hints_without_example = [hint for query, hint in hints if not query]
    return {
        "search_placeholder": placeholder,
        "search_examples": searches + [(query, hint) for query, hint in hints if query],
        "search_hints": hints_without_example,
        "corpus_examples": filled_in(words["corpus_examples"], samples),
    }


class Site:
    """All that the pages are made from: the dictionary, the wording, the layout of the text and the templates."""

    def __init__(self, lexicon: Lexicon, with_origins: bool = False, entries_alone: bool = False) -> None:
        """With `with_origins`, concordances name each line's workbook and row."""
        self.lexicon = lexicon
        self.edition = lexicon.edition
        self.with_origins = with_origins
        self.words = wording(self.edition) | _examples(lexicon)
        self.layout = TextLayout(lexicon.text)
        self.notation = Notation(lexicon, None if entries_alone else self.layout)
        self.concordance = Concordance(lexicon, self.notation, with_origins)
        self.introduction = ""  # This is the project's own home page, in Markdown.
        self.downloads: dict[str, int] = {}  # These are the files' sizes, once they are written.
        self.equivalents = cache(lambda language, lemma: lexicon.entries(language)[lemma].equivalents())
        self.rendered_words = cache(lambda language: list(rendered_lemmas(lexicon, language)))
        own = self._own = OwnTemplates(self.edition.folder / "templates")
        self._templates = jinja2.Environment(
            loader=jinja2.ChoiceLoader([own, jinja2.FileSystemLoader(BUNDLED_TEMPLATES)]),
            autoescape=True,
            finalize=_as_text_unless_markup,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
            comment_start_string="{##",  # {#id} is Markdown's
            comment_end_string="##}",
        )
        self._templates.filters |= {
            "link": lambda url: Markup(markdown_link(url)),
            "anchor": lambda address: Markup(anchor(address.text)),
            "number": lambda value: f"{value:,}".replace(",", "\u202f"),
            "count": lambda count: self.notation.spans(notation.count_spans(count)),
            "lemmas": lambda lemmas, language: self.notation.spans(notation.lemma_spans(lemmas, language)),
            "word": self.notation.word,
        }
        self._templates.globals |= {
            "t": SimpleNamespace(**self.words),
            "edition": self.edition,
            "imprint": imprint(self.edition),
        }
        self._templates.globals |= {
            "tags": {key: language.tag for key, language in self.edition.languages.items()},
            "other": self.edition.other,
            "site": self,
            "letter_url": partial(letter_url, self.edition),
        }
        self.problems = own.set_aside_unfit(self._templates)

    @property
    def has_own_templates(self) -> bool:
        return bool(self._own.paths)

    @cached_property
    def correspondences(self) -> list[Correspondence]:
        return correspondences(self.lexicon)

    def main_equivalents(self, entry: IndexEntry) -> str:
        """Lists up to three of the entry's commonest equivalents. A mark is given only if there is no word."""
        names = [" & ".join(lemmas) for lemmas, _ in self.equivalents(entry.language, entry.lemma)[:6]]
        return ", ".join([name for name in names if name not in MARKS][:3] or names[:1])

    def page(self, kind: str, url: str, variables: Variables | Callable[[], Variables]) -> Page:
        """Makes a page from the template of its kind.

        The template may set `title`, `leads_to` for a page that has moved, and `has_own_text`.
        """
        variables = variables() if callable(variables) else variables
        module = self.rendered(f"{kind}.md.j2", variables | {"url": url, "root": "../" * url.count("/")})
        with self._reporting_template_errors(f"{kind}.md.j2"):
            front_matter = {"kind": kind, "title": escape_title(str(getattr(module, "title", self.edition.title)))}
            front_matter |= {"leads_to": str(module.leads_to)} if hasattr(module, "leads_to") else {}
        front = "".join(f"{key}: {json.dumps(value, ensure_ascii=False)}\n" for key, value in front_matter.items())
        mark = "" if hasattr(module, "has_own_text") else f"{GENERATED_PAGE}{markdown_file(url)}\n\n"
        return Page(url, f"---\n{front}---\n{mark}{module}\n")

    def rendered(self, name: str, variables: dict[str, Any]) -> Any:
        with self._reporting_template_errors(name):
            return self._templates.get_template(name).make_module(variables)

    @contextmanager
    def _reporting_template_errors(self, name: str) -> Iterator[None]:
        """Turns any exception from a project's own template into an error with its file and line."""
        try:
            yield
        except Exception as error:
            if not self._own.paths:
                raise
            file, line = self._own.place_of(error, name)
            remedy = tr("Mend the template and save it as UTF-8, or delete it to use ucheval's own.")
            raise failure(file, "settings", f"{type(error).__name__}: {error}.", remedy, line) from None
