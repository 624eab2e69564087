"""Makes the site's menu: the dictionary's sections, then the editors' own pages in the order of `nav`."""

import re
from collections.abc import Callable
from typing import Any

from ucheval.site.site import Site
from ucheval.site.sources import Sources, page_url

MenuItem = dict[str, Any]  # The theme reads an item's title, url, file and children.

_SECTIONS = ("text", "corpus", "witnesses", "statistics", "guide", "downloads")


def make_menu(site: Site, sources: Sources, nav: Any, refuse: Callable[[str], Exception]) -> list[MenuItem]:
    """Makes the menu.

    What `nav` of mkdocs.yml names stands where it says, and a dictionary's section may be among it.
    """
    titles = {f"{language}/": name for language, name in site.words["languages"].items()}
    titles |= {f"{name}/": site.words[name] for name in _SECTIONS}
    sections = list(titles)
    for url in sources.urls:
        path, text = sources.pages[url]
        heading = re.search(r"^# +(.+?)(?: *\{[^}]*\})?[ #]*$", text, re.MULTILINE)
        titles[url] = sources.titles.get(url) or (heading[1] if heading else path.stem)
    named: set[str] = set()

    def items(listed: Any) -> list[MenuItem]:
        menu = []
        for entry in listed if isinstance(listed, list) else [listed]:
            for title, target in entry.items() if isinstance(entry, dict) else [("", entry)]:
                if isinstance(target, list | dict):
                    if children := items(target):
                        menu.append(children[0] | {"title": str(title), "children": _flat(children)})
                elif re.match("https?://|mailto:", str(target)):
                    menu.append(_item(str(title or target), target))
                elif (url := page_url(str(target).removeprefix("./"))) in titles:
                    named.add(url)
                    menu.append(_item(str(title or titles[url]), url))
                elif url:
                    raise refuse(str(target))
        return menu

    ordered = items(nav or [])
    others = sorted(url for url in sources.urls - named - {*sections} if url.count("/") == 1)
    first = [_item(titles[url], url) for url in sections if url not in named]
    return first + ordered + [_item(titles[url], url) for url in others]


def _item(title: str, url: str) -> MenuItem:
    """Makes a menu item. Its `file` also works from a folder, where nothing puts index.html after a page's address."""
    return {"title": title, "url": url, "file": url if ":" in url else f"{url}index.html", "children": []}


def _flat(items: list[MenuItem]) -> list[MenuItem]:
    pages: list[MenuItem] = []
    for item in items:
        pages += item["children"] or [item]
    return pages
