"""Makes MkDocs' settings: those that come from the edition, overlaid by the project's mkdocs.yml."""

import copy
import json
import re
import tempfile
from typing import Any, NamedTuple

import yaml
from mkdocs.config.defaults import MkDocsConfig

from ucheval.export.legend import imprint
from ucheval.export.pdf.preface import MARKDOWN_EXTENSIONS
from ucheval.site.mkdocs import commonmark
from ucheval.site.mkdocs.file import GENERATED, MkDocsFile
from ucheval.site.mkdocs.menu import make_menu
from ucheval.site.site import Site, escape_title
from ucheval.site.sources import Sources
from ucheval.site.urls import heading_anchor
from ucheval.system.advice import advice
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, quoted

Values = dict[str, Any]

_EXCLUDED = "*.map\n/assets/javascripts/lunr/\n/assets/javascripts/workers/\n!.nojekyll\n!.ucheval-output\n"
# Release 1.0 wrote these into every project's file. Material's page cannot do without them.
_WRONGLY_EXCLUDED = re.compile(r"^/assets/(javascripts/|stylesheets/|images/favicon\.png)$", re.MULTILINE)
# Pages' URLs and the making of the site depend on these.
_FIXED = {
    "docs_dir": f"{GENERATED.as_posix()}/docs",
    "site_dir": "site",
    "use_directory_urls": True,
    "theme.name": "material",
    "theme.custom_dir": f"{GENERATED.as_posix()}/theme",
}
_UNFIT_FEATURES = ("navigation.instant", "navigation.tabs.sticky")
_HOOK = """# A list in mkdocs.yml replaces what it inherits. This puts back what the pages cannot do without.
from pathlib import Path

import yaml
from mkdocs.config.config_options import PathSpec
from mkdocs.utils.yaml import get_yaml_loader


def on_config(config):
    needed = yaml.load(Path(__file__).with_name("edition.yml").read_text(encoding="utf-8"), get_yaml_loader())
    config.exclude_docs = PathSpec().validate(needed["exclude_docs"])
    for name, options in needed["markdown_extensions"].items():
        if name not in config.markdown_extensions:
            config.markdown_extensions.append(name)
        config.mdx_configs[name] = options | config.mdx_configs.get(name, {})
"""


class Configuration(NamedTuple):
    """MkDocs' settings for one site, with the warnings about the project's mkdocs.yml."""

    values: Values  # This is all that MkDocs is given.
    inherited: Values  # The project's mkdocs.yml builds on these values.
    problems: list[Problem]

    @property
    def files(self) -> dict[str, bytes]:
        """Returns the files with which plain MkDocs makes the same site of the generated project."""
        files = {"edition.yml": yaml.dump(self.inherited, allow_unicode=True, sort_keys=False).encode()}
        if "hooks" in self.inherited:
            files["mend.py"] = _HOOK.encode()
        return files


def configure(site: Site, sources: Sources) -> Configuration:
    file = MkDocsFile(site.edition.folder)
    own = copy.deepcopy(file.values)
    problems = [*file.problems, *_remove_unusable_settings(own, file)]
    ours = _from_the_edition(site, sources)

    def missing_page(name: str) -> Exception:
        return file.refusal("nav", tr("There is no page {name} in site_src.", name=quoted(name)), name)

    ours["extra"]["menu"] = make_menu(site, sources, own.pop("nav", None), missing_page)
    excluded = str(own.pop("exclude_docs", ""))
    ours["exclude_docs"] += _WRONGLY_EXCLUDED.sub("", excluded)
    needs_hook = bool(excluded) or isinstance(own.get("markdown_extensions"), list)
    own["markdown_extensions"] = _as_options_by_name(own.get("markdown_extensions", {}), file, "markdown_extensions")
    if site.edition.url:
        own.pop("site_url", None)
    values = _merged(ours, own)
    _validate(values, file, problems)
    problems += _missing_files(values, sources, file)
    hooks = {"hooks": [f"{GENERATED.as_posix()}/mend.py"]} if needs_hook else {}
    return Configuration(values, ours | hooks, problems)


def _from_the_edition(site: Site, sources: Sources) -> Values:
    edition = site.edition
    words = site.words

    def palette(scheme: str, brightness: str, icon: str, switch: str) -> Values:
        toggle = {"icon": f"material/{icon}", "name": words[switch]}
        colours = {"scheme": scheme, "primary": "custom", "accent": "custom"}
        return {"media": f"(prefers-color-scheme: {brightness})", **colours, "toggle": toggle}

    return {
        "site_name": escape_title(edition.title),
        "site_url": edition.url,
        "theme": {
            "name": "material",
            "language": edition.interface,
            "font": False,
            "favicon": "assets/icon.svg",
            "palette": [
                palette("default", "light", "weather-night", "to_dark"),
                palette("slate", "dark", "white-balance-sunny", "to_light"),
            ],
        },
        # MkDocs' own menu of every page would take minutes to make.
        "nav": ["index.md"],
        "not_in_nav": "*",
        "plugins": [],
        "exclude_docs": _EXCLUDED,
        "validation": {"links": {"unrecognized_links": "ignore", "anchors": "ignore"}},
        "markdown_extensions": {
            **{name: {} for name in MARKDOWN_EXTENSIONS},
            "toc": {"slugify": heading_anchor},
            commonmark.__name__: {},
        },
        "extra": {
            "generator": False,
            "interface": edition.interface,
            "homepage": "index.html",
            "imprint": imprint(edition),
            "t": json.loads(json.dumps(words)),  # This turns its tuples into lists, since Zensical refuses tuples.
            "own_style": "assets/extra.css" in sources.docs,
        },
    }


def _remove_unusable_settings(own: Values, file: MkDocsFile) -> list[Problem]:
    """Removes the settings that the site cannot work with from the project's own, and warns of each."""
    if isinstance(own.get("theme"), str):
        own["theme"] = {"name": own["theme"]}
    for key in ("theme", "extra"):
        if not isinstance(own.get(key, {}), dict):
            raise file.refusal(key, tr("It should hold lines of the form `key: value`."))
    problems = []
    for path, fixed in _FIXED.items():
        section, _, key = path.rpartition(".")
        if (own.get(section, {}) if section else own).pop(key, fixed) != fixed:
            remedy = advice("leave-to-ucheval")
            problems.append(file.problem("site-page", key, tr("ucheval sets this itself, so it was not used."), remedy))
    own["plugins"] = _as_options_by_name(own.get("plugins", {}), file, "plugins")
    if own["plugins"].pop("search", None) is not None:
        cause = tr("The site has a search of its own, so this plugin was not used.")
        problems.append(file.problem("site-page", "plugins", cause, tr("Take it out."), "search"))
    features = own.get("theme", {}).get("features")
    for feature in _UNFIT_FEATURES if isinstance(features, list) else ():
        if feature in features:
            features.remove(feature)
            cause = tr(
                "The site's own menu and search cannot work with {feature}, so it was not used.", feature=feature
            )
            problems.append(file.problem("site-page", "features", cause, tr("Take it out."), feature))
    for key in ("INHERIT", "strict", "not_in_nav"):
        own.pop(key, None)
    if isinstance(own.get("hooks"), list):
        own["hooks"] = [str((file.path.parent / str(name)).resolve()) for name in own["hooks"]]
    return problems


def _as_options_by_name(listed: Any, file: MkDocsFile, key: str) -> Values:
    """Turns extensions or plugins into a dict of their options by name, since a list cannot be merged."""
    named: Values = {}
    for item in listed if isinstance(listed, list) else [listed]:
        if not isinstance(item, str | dict):
            raise file.refusal(key, tr("It should be a list of names."))
        if isinstance(item, str):
            named[item] = {}
        else:
            named |= {name: options or {} for name, options in item.items()}
    return named


def _merged(below: Values, above: Values) -> Values:
    both = {key for key in below.keys() & above.keys() if isinstance(below[key], dict) and isinstance(above[key], dict)}
    return below | above | {key: _merged(below[key], above[key]) for key in both}


def load_mkdocs_config(values: Values, docs: str, theme: str, site: str) -> MkDocsConfig:
    """Loads the values into an MkDocs configuration for these folders. It is not yet validated."""
    config = MkDocsConfig()
    config.load_dict(
        _merged(copy.deepcopy(values), {"docs_dir": docs, "site_dir": site, "theme": {"custom_dir": theme}})
    )
    return config


def _validate(values: Values, file: MkDocsFile, problems: list[Problem]) -> None:
    with tempfile.TemporaryDirectory() as empty:
        errors, warnings = load_mkdocs_config(values, empty, empty, f"{empty}-site").validate()
    for key, error in errors:
        cause = str(error).strip().splitlines()[0]
        name = re.search("['\"]([^'\"]+)['\"]", cause)
        raise file.refusal(key, f"{cause.rstrip('.')}.", name[1] if name else "")
    for key, warning in warnings:
        problems.append(
            file.problem("site-page", key, f"{str(warning).rstrip('.')}.", tr("Correct it, or take it out."))
        )
    palette = values["theme"]["palette"]
    options = palette if isinstance(palette, list) else [palette or {}]
    if not all(isinstance(option, dict) for option in options):
        raise file.refusal("palette", tr("It should hold lines of the form `key: value`."))


def _missing_files(values: Values, sources: Sources, file: MkDocsFile) -> list[Problem]:
    named = [(key, values["theme"].get(key)) for key in ("logo", "favicon")]
    for key in ("extra_css", "extra_javascript"):
        named += [(key, item.get("path") if isinstance(item, dict) else item) for item in values.get(key, ())]
    return [
        file.problem(
            "site-page",
            key,
            tr("There is no file {name} in site_src.", name=quoted(str(name))),
            tr("Put it there."),
            str(name),
        )
        for key, name in named
        if name and "//" not in str(name) and re.sub(r"^\./|[?#].*", "", str(name)) not in sources.docs | sources.theme
    ]
