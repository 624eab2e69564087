"""Divides a note of an apparatus into sigla, terms such as `om.`, signs, and runs of a manuscript's words."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ucheval.dictionary.cell_words import has_letters
from ucheval.model.edition import Edition
from ucheval.prepare.variants.apparatus_words import ApparatusWords, NotUnderstood, is_small_word
from ucheval.script.normalise import clean, to_latin
from ucheval.script.scripts import script_of
from ucheval.system.messages import marked

# Each kind of token is one character, so that the shape of a note can be written as a short text.
SIGLA = "S"
WORDS = "w"
OMITS = "o"
ADDS = "a"
ADDS_BEFORE = "p"
BEFORE = "<"
AFTER = ">"
INSTEAD = "i"
TRANSPOSES = "t"
LEMMA_ENDS = "]"
COMMA = ","
SEMICOLON = ";"
COLON = ":"
DASH = "-"
ELLIPSIS, SIC = "…", "(!)"  # These two stand among the words.

REMARK = marked("it is a remark, or has one in it")
UNCLEAR = marked("it is not clear which witness reads what")
UNDECLARED = marked("a siglum is not among the witnesses")

_LONGEST_PIECE_TO_SPLIT = 60  # A piece with more characters is not searched for sigla.
_TERMS = {
    "omitted": OMITS,
    "added": ADDS,
    "added_before": ADDS_BEFORE,
    "before": BEFORE,
    "after": AFTER,
    "instead": INSTEAD,
    "transposed": TRANSPOSES,
}
_SIGNS = {
    "]": LEMMA_ENDS,
    ",": COMMA,
    "/": COMMA,
    ":": COLON,
    "=": COLON,
    "→": COLON,
    **dict.fromkeys(";|‖¦", SEMICOLON),
    **dict.fromkeys("-–—", DASH),
}
_SIC = re.compile(r"[(\[] ?(?:sic)? ?!+ ?[)\]]|[(\[]sic\.?[)\]]|\bsic\b!?|!", re.IGNORECASE)
_ELLIPSIS = re.compile(r"[(\[<]?(?:…|\. ?\. ?\.)[)\]>]?")
_LINE_END_IN_A_WORD = re.compile(r"(?<=[^\sA-Z])(?:-?\|+|-/+|¬)(?=[^\sA-Z])")
_RAISED_CAPITAL = re.compile("[ᴬ-ᵂⱽ]")
_PIECE = re.compile(r"\(!\)|[\],;:/|‖¦=→+~∼…—]|[^\s\],;:/|‖¦=→+~∼…—.]+\.?|\.")
_LIKE_A_SIGLUM = re.compile(r"(?:[A-Z][a-z]{0,2}[\d*]?)+")


class NoteToken(NamedTuple):
    """One piece of a note: sigla, words, a term or a sign."""

    kind: str
    parts: tuple[str, ...] = ()  # The words, the sigla, or the term, as they were typed.


def shape_of(tokens: Sequence[NoteToken]) -> str:
    """Returns the kinds of some tokens as a text, such as `w]oS` for `же] om. W`."""
    return "".join(token.kind for token in tokens)


class NoteTokens:
    """Divides notes into tokens, by an edition's sigla and terms."""

    def __init__(self, words: ApparatusWords, edition: Edition) -> None:
        self._words = words
        self._private_use = edition.private_use
        self._language = edition.translation
        self._witnesses = edition.witnesses[edition.translation.key]

    def of(self, note: str) -> list[NoteToken]:
        """Returns the tokens of a note, or raises NotUnderstood. Each word is still a token of its own."""
        pieces = [part for piece in _split_into_pieces(note) for part in self._split_off_sigla(piece)]
        pieces = self._without_thus_in_the_main_witness(pieces)
        tokens: list[NoteToken] = []
        while pieces:
            length, term = self._term_at_the_start(pieces)
            tokens += [term] if term else self._tokens_of(pieces[0], tokens, following=pieces[1:2])
            if term and pieces[0].startswith("(") and pieces[-1].rstrip(".").endswith(")"):  # (вм. рече)
                pieces[-1] = pieces[-1].rstrip(".)") or "."
            del pieces[:length]
        # Where В is a siglum, `В Г липсва` may or may not name it.
        may_open_with_in = shape_of(tokens).startswith(SIGLA * 2) and is_small_word(note.split()[0], "in")
        terms = [token.parts[0] for token in tokens if token.kind in _TERMS.values()]
        if may_open_with_in and not "".join(terms).isascii():
            raise NotUnderstood(UNCLEAR)
        return tokens

    def _without_thus_in_the_main_witness(self, pieces: list[str]) -> list[str]:
        """Drops an opening such as `Така в S;` or `sic S,`, which only vouches for the text."""
        if not pieces or not (pieces[0] == SIC or is_small_word(pieces[0], "thus")):
            return pieces
        rest = [piece for place, piece in enumerate(pieces[1:]) if place or not is_small_word(piece, "in")]
        names_the_main_witness = bool(rest) and self._sigla(rest[0]) == (self._witnesses.main,)
        return rest[2:] if names_the_main_witness and rest[1:2] in ([COMMA], [SEMICOLON], [COLON]) else pieces

    def _sigla(self, piece: str) -> tuple[str, ...]:
        """Returns the declared sigla that a piece spells, or none if it has anything else."""
        sigla = self._witnesses.sigla_in(clean(piece).strip("()."))
        return sigla if self._witnesses.knows(sigla) else ()

    def _split_off_sigla(self, piece: str) -> list[str]:
        """Splits a piece into sigla and the word or term that touches them, if it is made so.

        Raised sigla touch their word, as in `словоW`. So may those before it, as in `W-комь` and `Wom.`
        """
        if self._sigla(piece) or len(piece) > _LONGEST_PIECE_TO_SPLIT:
            return [piece]
        for cut in range(1, len(piece)):
            start = piece[:cut]
            end = piece[cut:]
            if self._are_a_word_and_sigla(start, end) or self._are_sigla_and_a_word(start, end):
                return [start, end]
        return [piece]

    def _are_a_word_and_sigla(self, start: str, end: str) -> bool:
        if not self._sigla(end) or self._sigla(start):
            return False
        case_changes = end.lstrip("(")[0].isupper() and start != start.upper()
        return case_changes and (self._is_word(start) or bool(self._words.meaning_of(start)))

    def _are_sigla_and_a_word(self, start: str, end: str) -> bool:
        """Says whether two halves of a piece are sigla and the word or term that follows them.

        A word may begin with a capital of its own alphabet that looks like a siglum, so the two must differ.
        """
        if not start.isascii() or not self._sigla(start) or self._sigla(start + end[0]):
            return False
        return bool(self._words.meaning_of(end)) or (self._is_word(end) and not self._language.is_in_latin_letters)

    def _term_at_the_start(self, pieces: Sequence[str]) -> tuple[int, NoteToken | None]:
        """Returns how many pieces the term at the start has, and its token. Without a term, that is 1 and None."""
        if self._sigla(pieces[0]):
            return 1, None
        for length in range(min(self._words.longest_term, len(pieces)), 0, -1):
            typed = clean(" ".join(pieces[:length]), self._private_use)
            meaning = self._words.meaning_of(typed) or self._words.meaning_of(to_latin(typed))
            if meaning and {".", *_SIGNS}.isdisjoint(pieces[:length]):
                return length, NoteToken(_TERMS[meaning], (typed,))
        return 1, None

    def _tokens_of(self, piece: str, earlier: Sequence[NoteToken], following: Sequence[str]) -> Iterator[NoteToken]:
        """Yields the tokens of a piece that is no term. Raises NotUnderstood if no apparatus could have it."""
        word = piece.removesuffix(".")
        if word in _SIGNS:
            yield NoteToken(_SIGNS[word])
        elif sigla := self._sigla(word):
            yield NoteToken(SIGLA, sigla)
        elif word in (SIC, ELLIPSIS) or self._is_word(word):
            yield NoteToken(WORDS, (re.sub("^[–‐‑]|[–‐‑]$", "-", word),))
            if word != piece and following:
                # A full stop may end one witness's reading. Anywhere else it marks an editor's abbreviation.
                ends_a_reading = SIGLA in shape_of(earlier) and self._sigla(following[0])
                if ends_a_reading:
                    yield NoteToken(SEMICOLON)
                elif following[0] not in _SIGNS:
                    raise NotUnderstood(REMARK)
        elif is_small_word(word, "in") or is_small_word(word, "and") or is_small_word(word, "until"):
            yield NoteToken(WORDS, (word,))
        elif word.strip(self._language.punctuation + "·•"):
            raise NotUnderstood(UNDECLARED if _LIKE_A_SIGLUM.fullmatch(word) and len(word) < 4 else REMARK)

    def _is_word(self, piece: str) -> bool:
        """Says whether a piece could be a manuscript's word.

        A number, a question mark or a bracket around it shows a remark.
        """
        if not has_letters(piece) or re.search(r"[\d?*{}\[]|^[(<]", piece) or piece.count("(") != piece.count(")"):
            return False
        foreign = [sign for sign in piece if script_of(sign) and not self._language.has_letter(sign)]
        # A stray letter from the other keyboard is let pass, unless it is a capital and so may be a siglum.
        return not foreign or (self._language.has_letters_in(piece) and "".join(foreign).islower())


def _split_into_pieces(note: str) -> list[str]:
    """Splits a note into words and signs, after giving each `sic` and each ellipsis one spelling."""
    text = _RAISED_CAPITAL.sub(lambda found: unicodedata.normalize("NFKC", found[0]), note)
    text = _SIC.sub(f" {SIC} ", text)
    text = _ELLIPSIS.sub(f" {ELLIPSIS} ", text)
    text = re.sub(r"[„“”«»\"\u00ad\u200b\ufeff]", "", text)
    if "]" in text:
        lemma, _, rest = text.partition("]")
        text = f"{lemma.replace('–', ' – ')}]{rest}"
    return _PIECE.findall(_LINE_END_IN_A_WORD.sub("", text))
