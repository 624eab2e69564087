"""Prints what pyproject.toml requires, one to a line: with `lowest`, pinned to the least versions that it allows."""

import sys
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
required = [line.partition(";")[0] for line in project["dependencies"]]
if sys.argv[1:] == ["lowest"]:
    print(*(line.replace(">=", "==") for line in required), sep="\n")
else:
    print(*required, *(line for extra in sys.argv[1:] for line in project["optional-dependencies"][extra]), sep="\n")
