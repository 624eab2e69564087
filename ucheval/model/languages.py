"""The two languages, and what each is called where."""

from ucheval.script import normalise
from ucheval.system.messages import marked

SLAVONIC, GREEK = LANGUAGES = ("sla", "gre")
OTHER = {SLAVONIC: GREEK, GREEK: SLAVONIC}
LANGUAGE_NAMES = {SLAVONIC: "slavonic", GREEK: "greek"}  # as keys of the settings and the exports
LANGUAGE_ADJECTIVES = {SLAVONIC: marked("Slavonic"), GREEK: marked("Greek")}  # as in "a Greek word"
LANGUAGE_TAGS = {SLAVONIC: "cu", GREEK: "grc"}
SCRIPTS = {SLAVONIC: normalise.CYRILLIC, GREEK: normalise.GREEK}
