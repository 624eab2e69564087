import sys

from ucheval.cli.program import start

if __name__ == "__main__":
    sys.exit(start())
