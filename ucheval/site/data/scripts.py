"""Packs the site's scripts and data so that they also work from a folder, where browsers refuse modules and `fetch`."""

import json
import re
from collections.abc import Mapping

_IMPORT = re.compile(r'^import (?:\{[^}]*\} from )?"\./([\w-]+\.js)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:const|function|class) (\w+))", re.MULTILINE)


def bundle(assets: Mapping[str, bytes]) -> bytes:
    """Returns assets/site.js with all that it imports, as one ordinary script."""
    parts: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in parts and f"assets/{name}" in assets:
            source = assets[f"assets/{name}"].decode().replace("\r\n", "\n")
            for imported in _IMPORT.findall(source):
                add(imported)
            names = ", ".join(export[2] for export in _EXPORT.finditer(source))
            body = _EXPORT.sub(r"\1", _IMPORT.sub("", source))
            parts[name] = f"const {{ {names} }} = (() => {{\n{body}\nreturn {{ {names} }};\n}})();\n"

    add("site.js")
    script = f'"use strict";\n{{\nconst scriptUrl = document.currentScript.src;\n{"".join(parts.values())}}}\n'
    return script.replace("import.meta.url", "scriptUrl").encode()


def data_script(data: object) -> bytes:
    """Writes data as a script for site_src/assets/data.js to load.

    A browser parses JSON sooner than the same data written as a script.
    """
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("\\", "\\\\").replace("'", "\\'")
    return f"document.currentScript.data = JSON.parse('{text}');\n".encode()
