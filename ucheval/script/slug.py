"""Names for URLs. They are cited, so neither the table nor the hash may ever change."""

import hashlib
import re
import unicodedata

_PAIRS = """
а:a б:b в:v г:g д:d е:e є:e ж:zh ꙃ:dz ꙅ:dz ѕ:dz ꙁ:z з:z и:i і:i ꙇ:i ꙉ:gj к:k л:l м:m н:n о:o ѡ:o ѿ:ot п:p р:r с:s
т:t ѹ:u ꙋ:u у:u ф:f х:h щ:sht ц:c ч:ch ш:sh ъ: ꙑ:y ы:y ь: ѣ:e э:e ю:ju ꙗ:ja я:ja ѥ:je ѧ:e ꙙ:e ѫ:o ѩ:je ѭ:jo ѯ:ks
ѱ:ps ѳ:th ѵ:y α:a β:b γ:g δ:d ε:e ζ:z η:e θ:th ι:i κ:k λ:l μ:m ν:n ξ:x ο:o π:p ρ:r σ:s ς:s τ:t υ:y φ:ph χ:ch
ψ:ps ω:o ø:zero
"""
_LATIN = str.maketrans({pair[0]: pair[2:] for pair in _PAIRS.split()})
_LONGEST = 40


def transliterate(text: str) -> str:
    bare = "".join(c for c in unicodedata.normalize("NFD", text.lower()) if not unicodedata.combining(c))
    bare = re.sub("(?<=[αεηο])υ", "u", bare.replace("оу", "ѹ"))
    return "-".join(re.findall("[a-z0-9]+", bare.translate(_LATIN)))


def slug(language: str, text: str) -> str:
    """`logos-1a2b3c4d`. The hash parts what transliterates alike, such as Κύριος and κύριος. It is a valid xml:id."""
    name = transliterate(text)[:_LONGEST].rstrip("-")
    digest = hashlib.sha256(f"{language}:{text}".encode()).hexdigest()[:8]
    return f"{name if name[:1].isalpha() else 'x' + name}-{digest}"
