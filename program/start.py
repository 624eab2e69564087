"""Starts the built program. PyInstaller takes this file as its entry point."""

import sys

from ucheval.cli.program import start

if __name__ == "__main__":
    sys.exit(start())
