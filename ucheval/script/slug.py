"""Names for URLs. They are cited, so neither these steps nor the hash may ever change."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable

from ucheval.script.steps import Steps

_LONGEST = 40


def transliterate(text: str, transliterations: Iterable[Steps]) -> str:
    """Spells a text in small ASCII letters and digits, with hyphens between its words: `λόγος` gives `logos`."""
    bare = "".join(sign for sign in unicodedata.normalize("NFD", text.lower()) if not unicodedata.combining(sign))
    for steps in transliterations:
        bare = steps(bare)
    return "-".join(re.findall("[a-z0-9]+", bare.replace("ø", "zero")))


def slug(language: str, text: str, transliterations: Iterable[Steps]) -> str:
    """Returns the name of a text in a URL, such as `logos-1a2b3c4d`, which is also a valid xml:id.

    The hash parts what transliterates alike, such as Κύριος and κύριος.
    """
    name = transliterate(text, transliterations)[:_LONGEST].rstrip("-")
    digest = hashlib.sha256(f"{language}:{text}".encode()).hexdigest()[:8]
    return f"{name if name[:1].isalpha() else 'x' + name}-{digest}"
