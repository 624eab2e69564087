import ast
import re
from graphlib import TopologicalSorter

from helpers import ROOT


def test_imports_run_one_way():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| (`.*?) \|", page, re.MULTILINE)
    layers = {name: rank for rank, row in enumerate(rows) for name in re.findall(r"`(\w+)/?`", row)} | {"version": 0}
    imports = {}
    for path in (ROOT / "ucheval").rglob("[a-z]*.py"):
        module = ".".join(path.relative_to(ROOT).with_suffix("").parts)
        nodes = [node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.ImportFrom)]
        ours = [node for node in nodes if node.module.startswith("ucheval")]
        names = {f"{node.module}.{alias.name}" for node in ours for alias in node.names}
        imports[module] = names | {node.module for node in ours}
        assert [name for name in names if layers[name.split(".")[1]] > layers[module.split(".")[1]]] == [], module
    assert set(TopologicalSorter(imports).static_order()) >= set(imports)
