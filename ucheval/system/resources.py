"""Finds ucheval's own files, in a wheel or in a checkout."""

import os
from pathlib import Path
from typing import Any

import yaml
from platformdirs import user_cache_path

PACKAGE = Path(__file__).parent.parent
# templates/, site_src/, example/ and mkdocs.yml stand at the top of a checkout and inside the wheel.
BUNDLED = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parent


def data(name: str) -> Any:
    """Loads one of the YAML files in data/, with every scalar a string."""
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return yaml.load((PACKAGE / "data" / f"{name}.yml").read_text(encoding="utf-8"), loader)


def cache_folder() -> Path:
    return Path(os.environ.get("UCHEVAL_CACHE") or user_cache_path("ucheval", appauthor=False))
