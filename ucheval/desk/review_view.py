"""A sermon under review, as its script gets it."""

from ucheval.model.marks import OMITTED
from ucheval.review.review import Review
from ucheval.review.sermon import ADDED, OpenSermon
from ucheval.review.words import CONFIRMED, DOUBTFUL, WordRow, columns_of, is_one_phrase

View = dict[str, object]
_NOT_SHOWN = ("fingerprint", "is_open", "fills")


def _shown(sermon: OpenSermon, position: int) -> View:
    word = sermon.words[position]
    shown = {name: value for name, value in word._asdict().items() if name not in _NOT_SHOWN}
    if word.seems_omitted:
        shown |= {"source": OMITTED, "source_state": DOUBTFUL}
    return shown | {
        "is_confirmed": word.states == {CONFIRMED},
        "is_doubtful": DOUBTFUL in word.states or (word.is_open and word.is_real and not word.lemma),
        "is_in_phrase": bool(word.fills),
        "continues_phrase": position > 0 and is_one_phrase(sermon.words[position - 1], word),
    }


def _set_aside(sermon: OpenSermon) -> list[str]:
    fields = columns_of(sermon.edition)
    lines = []
    for change in sermon.set_aside:
        address_and_word = change.key.partition(ADDED)[0].rpartition(" ")[0]
        texts = [str(text) for field, text in change.values.items() if field in fields and text]
        lines.append(f"{address_and_word}: {', '.join(texts) or '—'}")
    return lines


def changes_view(review: Review, sermon: OpenSermon, before: list[WordRow]) -> View:
    """The words that differ from `before`, and all keys where a row has come or gone."""
    earlier = {word.key: word for word in before}
    changed = {position for position, word in enumerate(sermon.words) if earlier.get(word.key) != word}
    changed |= {position + 1 for position in changed if position + 1 < len(sermon.words)}  # its phrase may begin anew
    view: View = {
        "words": [_shown(sermon, position) for position in sorted(changed)],
        "waiting": len(review.draft.steps),
        "set_aside": _set_aside(sermon),
    }
    return view if list(earlier) == list(sermon.positions) else view | {"order": list(sermon.positions)}


def whole_view(review: Review, sermon: OpenSermon) -> View:
    return changes_view(review, sermon, []) | {"passage": sermon.passage, "version": sermon.version}
