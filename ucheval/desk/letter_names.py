"""Names letters, for telling apart two spellings that look the same."""

import unicodedata

from ucheval.system.messages import marked, message_language, tr

# The keys are the first word of a letter's name in Unicode.
_SCRIPTS = {
    "CYRILLIC": marked("Cyrillic"),
    "GLAGOLITIC": marked("Glagolitic"),
    "GREEK": marked("Greek"),
    "LATIN": marked("Latin"),
}
# The keys are a character's category in Unicode, or the first letter of that.
_KINDS = {
    "Ll": marked("small letter"),
    "Lu": marked("capital letter"),
    "Co": marked("private-use letter"),
    "L": marked("letter"),
    "M": marked("mark above or below a letter"),
    "N": marked("digit"),
    "P": marked("punctuation mark"),
    "Z": marked("space"),
}
_MARKS = {
    "\u0300": marked("grave accent"),
    "\u0301": marked("acute accent"),
    "\u0304": marked("macron"),
    "\u0306": marked("breve"),
    "\u0308": marked("diaeresis"),
    "\u0313": marked("smooth breathing"),
    "\u0314": marked("rough breathing"),
    "\u0342": marked("circumflex"),
    "\u0345": marked("iota subscript"),
    "\u0483": marked("titlo"),
    "\u0487": marked("pokrytie"),
}


def letter_name(letter: str) -> str:
    """Returns a letter's Unicode name in English, and in another language describes it by its kind and marks."""
    unicode_name = unicodedata.name(letter, "")
    if unicode_name and message_language() == "en":
        return unicode_name.lower()
    if letter in _MARKS:
        return tr(_MARKS[letter])
    category = unicodedata.category(letter)
    parts = [tr(_KINDS.get(category) or _KINDS.get(category[0]) or marked("sign"))]
    if script := _SCRIPTS.get(unicode_name.partition(" ")[0]):
        parts.append(tr(script))
    parts += [tr(_MARKS[mark]) for mark in unicodedata.normalize("NFD", letter) if mark in _MARKS]
    return ", ".join(parts)
