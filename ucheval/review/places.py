"""Finds where in the passage each row's source stands. A table has the word, but not its place.

A word such as καί stands in many places. Those are chosen that make the shortest way through the passage, on which a
jump counts the same however far it leads, since the passages of a catena's source stand in any order.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ucheval.model.language import Language

_FARTHEST = 40  # A word may stand this many words from where it is expected.
_NEAR = 12  # A step over more words than this is a jump.
# Each of these makes the way longer by so many words.
_JUMP = 20
_TURN = 1.5  # The step goes backwards.
_SAME_PLACE = 15
_OTHER_SPELLING = 2  # The word has another accent or capital there.


class _Way(NamedTuple):
    """The shortest way that ends at one place."""

    place: int
    length: float
    before: "_Way | None"


def _step_length(start: int, end: int) -> float:
    """Returns how much a step from one place to another adds to the way. A step to the next word adds nothing."""
    if end == start:
        return _SAME_PLACE
    return end - start - 1 if end > start else start - end + _TURN


def _extend_ways(ways: list[_Way], places: list[int], is_exact: list[bool]) -> list[_Way]:
    """Returns the shortest way to each place of the next word. Both lists are in the passage's order."""
    shortest = min(ways, key=lambda way: way.length, default=None)
    ends = [way.place for way in ways]
    continued = []
    for place, is_spelled_so in zip(places, is_exact, strict=True):
        length = shortest.length + _JUMP if shortest else 0
        before = shortest
        for way in ways[bisect_left(ends, place - _NEAR) : bisect_left(ends, place + _NEAR)]:
            if (stepped := way.length + _step_length(way.place, place)) < length:
                length = stepped
                before = way
        continued.append(_Way(place, length if is_spelled_so else length + _OTHER_SPELLING, before))
    return continued


def _shortest_way(words: Sequence[str], candidates: Sequence[list[int]], passage: Sequence[str]) -> list[int]:
    """Returns one place for each word, chosen from its candidates so that the whole way is shortest."""
    ways: list[_Way] = []
    for word, places in zip(words, candidates, strict=True):
        ways = _extend_ways(ways, places, [passage[place] == word for place in places])
    way, backwards = min(ways, key=lambda way: way.length, default=None), []
    while way:
        backwards.append(way.place)
        way = way.before
    return backwards[::-1]


def _is_astray(way: Sequence[int], number: int) -> bool:
    """Whether a word stands only far from both its neighbours, as one may that was typed from another source."""
    if not 0 < number < len(way) - 1:
        return False
    before, place, after = way[number - 1 : number + 2]
    return abs(after - before) <= _FARTHEST < min(abs(place - before), abs(place - after))


def _count_close_neighbours(way: Sequence[int], number: int) -> int:
    """Counts how many of the words around one word in the table stand near it in the passage too."""
    around = way[max(0, number - _NEAR) : number + _NEAR + 1]
    return sum(abs(place - way[number]) <= _FARTHEST for place in around)


def find_places(sources: Sequence[str], passage: Sequence[str], language: Language) -> list[tuple[int, ...]]:
    """Returns, for each row, the places of its source words in the passage. No place is given twice."""
    places_of = defaultdict(list)
    for place, word in enumerate(passage):
        places_of[language.fold(word)].append(place)
    typed = [(row, word) for row, source in enumerate(sources) for word in source.split()]
    findable = [(row, word) for row, word in typed if language.fold(word) in places_of]
    candidates = [places_of[language.fold(word)] for _, word in findable]
    way = _shortest_way([word for _, word in findable], candidates, passage)
    numbers = [number for number in range(len(way)) if not _is_astray(way, number)]
    # Where two words want one place, that one has it whose neighbours are there too. The other takes the nearest.
    owners: dict[int, int] = {}
    for number in sorted(numbers, key=lambda number: -_count_close_neighbours(way, number)):
        owners.setdefault(way[number], number)
    for number in numbers:
        if owners[way[number]] != number:
            free = [(abs(place - way[number]), place) for place in candidates[number] if place not in owners]
            distance, nearest = min(free, default=(_FARTHEST + 1, 0))
            if distance <= _FARTHEST:
                owners[nearest] = number
    places: list[tuple[int, ...]] = [() for _ in sources]
    for place in sorted(owners, key=owners.__getitem__):
        row, _ = findable[owners[place]]
        places[row] += (place,)
    return places
