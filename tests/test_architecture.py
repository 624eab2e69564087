import ast
from collections import Counter

import pytest
from helpers import ROOT
from importlinter.cli import lint_imports


def test_imports_run_one_way():
    assert lint_imports(config_filename=str(ROOT / "pyproject.toml"), no_cache=True) == 0


@pytest.mark.thorough
def test_no_two_classes_share_a_name():
    modules = [ast.parse(path.read_bytes()) for path in (ROOT / "ucheval").rglob("*.py")]
    names = Counter(node.name for module in modules for node in module.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and not name.startswith("_")] == []
