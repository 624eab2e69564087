"""From a command's name to its work. Only that command's module is imported."""

from argparse import Namespace
from functools import partial
from importlib import import_module

from ucheval.cli.telling import exit_code
from ucheval.system import workers
from ucheval.system.messages import wish

_MODULES = {"drop": "drop"} | dict.fromkeys(
    ("extract", "align", "collate", "lexicons", "lemmas", "rename", "undo", "unlock"), "table_commands"
)


def run(options: Namespace) -> int:
    workers.spare_the_collector()
    wish("option", options.messages)
    module = import_module(f"ucheval.cli.{_MODULES.get(options.command, 'commands')}")
    return exit_code(partial(getattr(module, options.command), options))
