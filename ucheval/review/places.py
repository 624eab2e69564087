"""Finds where in the passage each row's source stands. A table has the word, but not its place."""

from collections import defaultdict
from collections.abc import Sequence
from difflib import SequenceMatcher

from ucheval.model.language import Language

_FARTHEST = 40  # words from where it is expected


def find_places(sources: Sequence[str], passage: Sequence[str], language: Language) -> list[tuple[int, ...]]:
    """For each row. Words that keep the passage's order are placed first, and the others near them."""
    wanted = [(row, language.fold(word)) for row, source in enumerate(sources) for word in source.split()]
    folded = list(map(language.fold, passage))
    blocks = SequenceMatcher(None, [word for _, word in wanted], folded, autojunk=False).get_matching_blocks()
    in_order = {first + step: place + step for first, place, size in blocks for step in range(size)}
    taken, free = set(in_order.values()), defaultdict(list)
    for place, word in enumerate(folded):
        if place not in taken:
            free[word].append(place)
    places: list[tuple[int, ...]] = [() for _ in sources]
    expected = 0
    for number, (row, word) in enumerate(wanted):
        if number in in_order:
            expected = in_order[number]
            places[row] += (expected,)
        elif near := [(abs(place - expected), place) for place in free[word] if abs(place - expected) <= _FARTHEST]:
            _, nearest = min(near)
            free[word].remove(nearest)
            places[row] += (nearest,)
    return places
