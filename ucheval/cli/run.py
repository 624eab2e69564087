"""Finds the function for a command and runs it. Only that command's module is imported."""

from argparse import Namespace
from functools import partial
from importlib import import_module

from ucheval.cli.telling import run_and_report_errors
from ucheval.system import workers
from ucheval.system.messages import set_message_language

_MODULES = {"drop": "drop"} | dict.fromkeys(
    ("extract", "align", "collate", "lexicons", "lemmas", "rename", "undo", "unlock"), "table_commands"
)


def run(options: Namespace) -> int:
    workers.disable_garbage_collection()
    set_message_language("option", options.messages)
    module = import_module(f"ucheval.cli.{_MODULES.get(options.command, 'commands')}")
    return run_and_report_errors(partial(getattr(module, options.command), options))
