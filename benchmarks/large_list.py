"""Makes up a list of 500,000 Slavonic forms, twenty to a lemma, as a generator of paradigms would."""

import random
from pathlib import Path

_LEMMAS = 25_000
_CONSONANTS = "бвгджзклмнпрстхчш"
_VOWELS = "аеиоъьѣѧѫ"
_ENDINGS = "ити итъ иши имъ ите ѧтъ ихъ ишѧ ихомъ исте илъ ила ило или ивъ ивъши ивъше ѧщи ѧще ѧщемоу"


def write_large_list(path: Path) -> None:
    chance = random.Random(0)
    stems = set[str]()
    while len(stems) < _LEMMAS:
        syllables = [chance.choice(_CONSONANTS) + chance.choice(_VOWELS) for _ in range(chance.randint(1, 4))]
        stems.add("".join(syllables) + chance.choice(_CONSONANTS))
    with path.open("w", encoding="utf-8") as file:
        for stem in sorted(stems):
            file.writelines(f"{stem}{ending}\t{stem}ити\n" for ending in _ENDINGS.split())
