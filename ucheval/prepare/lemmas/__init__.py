"""Suggests lemmas from the edition's own rows, from lists of real forms, and else by guessing."""
