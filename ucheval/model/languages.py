"""The two languages, and what each is called where."""

from ucheval.script import normalise

SLAVONIC, GREEK = LANGUAGES = ("sla", "gre")
OTHER = {SLAVONIC: GREEK, GREEK: SLAVONIC}
LANGUAGE_NAMES = {SLAVONIC: "slavonic", GREEK: "greek"}  # as keys of the settings and the exports
LANGUAGE_TAGS = {SLAVONIC: "cu", GREEK: "grc"}
SCRIPTS = {SLAVONIC: normalise.CYRILLIC, GREEK: normalise.GREEK}
