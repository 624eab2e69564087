"""Works out what a note of an apparatus says of each witness. Where in the text that is, is settled later."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ucheval.model.marks import ADDED
from ucheval.prepare.variants.apparatus_spans import MarkedText, Words
from ucheval.prepare.variants.apparatus_tokens import (
    ADDS,
    ADDS_BEFORE,
    AFTER,
    BEFORE,
    COLON,
    COMMA,
    DASH,
    ELLIPSIS,
    INSTEAD,
    LEMMA_ENDS,
    OMITS,
    REMARK,
    SEMICOLON,
    SIC,
    SIGLA,
    TRANSPOSES,
    UNCLEAR,
    WORDS,
    NoteToken,
    shape_of,
)
from ucheval.prepare.variants.apparatus_words import NotUnderstood, is_small_word
from ucheval.system.messages import marked

READS = "r"
NO_SIGLUM = marked("it names no witness")

# What a clause may look like without its sigla, what the witness does, and what each run of words is.
# The kinds of token are in apparatus_tokens.py. L is a lemma, which quotes the text, and R is the witness's own words.
_CLAUSES = {
    "w": (READS, "R"),  # глаголъ
    "wiw": (READS, "RL"),  # же вместо бо
    "iww": (READS, "LR"),  # вместо бо: же
    "o": (OMITS, ""),  # om.
    "ow": (OMITS, "L"),  # om. же
    "wo": (OMITS, "L"),  # же om.
    "aw": (ADDS, "R"),  # add. нашь
    "wa": (ADDS, "R"),  # нашь add.
    "waw": (ADDS, "LR"),  # богъ add. нашь
    "aaw": (ADDS, "R"),  # след това добавя нашь
    ">aw": (ADDS, "R"),  # post add. нашь
    ">waw": (ADDS, "LR"),  # post богъ add. нашь
    ">wwa": (ADDS, "LR"),  # post богъ: нашь add.
    ">ww": (ADDS, "LR"),  # след богъ: нашь
    "a>ww": (ADDS, "LR"),  # добавя след богъ: нашь
    "aw>w": (ADDS, "RL"),  # add. нашь post богъ
    "wa>w": (ADDS, "RL"),  # нашь add. post богъ
    "pw": (ADDS_BEFORE, "R"),  # pr. и
    "wp": (ADDS_BEFORE, "R"),  # и praem.
    "wpw": (ADDS_BEFORE, "LR"),  # вьсѣ pr. и
    "apw": (ADDS_BEFORE, "R"),  # добавя отпред и
    "paw": (ADDS_BEFORE, "R"),  # отпред добавя и
    "awp": (ADDS_BEFORE, "R"),  # добавя и отпред
    "<aw": (ADDS_BEFORE, "R"),  # ante add. и
    "<waw": (ADDS_BEFORE, "LR"),  # ante вьсѣ add. и
    "<wwa": (ADDS_BEFORE, "LR"),  # ante вьсѣ: и add.
    "<ww": (ADDS_BEFORE, "LR"),  # пред вьсѣ: и
    "a<ww": (ADDS_BEFORE, "LR"),  # добавя пред вьсѣ: и
    "aw<w": (ADDS_BEFORE, "RL"),  # add. и ante вьсѣ
    "wa<w": (ADDS_BEFORE, "RL"),  # и add. ante вьсѣ
    "t": (TRANSPOSES, ""),  # transp.
    "tw": (TRANSPOSES, "R"),  # ~ бѣ слово
    "wt": (TRANSPOSES, "R"),  # слово бѣ inv.
    "wtw": (TRANSPOSES, "LR"),  # слово бѣ ~ бѣ слово
}
# These say where a witness has some words. They are an addition only if the text does not have those words nearby.
_PLACINGS = {"w>w": (ADDS, "RL"), "w<w": (ADDS_BEFORE, "RL")}
# The ways in which several clauses follow each other: sigla first, sigla last, or in any way between commas.
_SEQUENCES = (r"S(?:,?S)*[^S,]+", r"[^S,]+S(?:,?S)*", r"[^S,]*S(?:,?S)*?[^S,]*(?=,[^S]|,S+[^S,]|$)")
_LONGEST_SMALL_WORD = 3

Tokens = Sequence[NoteToken]


class Statement(NamedTuple):
    """What one clause of a note says: that some witnesses read, omit, add or transpose some words."""

    sigla: tuple[str, ...]
    action: str
    lemma: Words = ()
    words: Words = ()
    addition: Words = ()  # What follows a reading, as in `слово + же`.


def statements_of(tokens: Tokens, text: MarkedText) -> list[Statement]:
    """Parses a note's tokens into statements, or raises NotUnderstood. A lemma holds until another is given."""
    if SIGLA not in shape_of(tokens):
        raise NotUnderstood(NO_SIGLUM)
    tokens = _join_words_into_runs(_without_small_words(_with_terms_as_words(tokens, text), text), text)
    statements: list[Statement] = []
    lemma: Words = ()
    for part in re.finditer(f"[^{SEMICOLON}]+", shape_of(tokens)):
        own_lemma, rest = _split_off_the_lemma(tokens[part.start() : part.end()], text)
        lemma = own_lemma or lemma
        for clause in _split_into_clauses(rest):
            statement = _parse_clause(clause, text)
            statements.append(statement._replace(lemma=statement.lemma or lemma))
    return statements


def _with_terms_as_words(tokens: Tokens, text: MarkedText) -> list[NoteToken]:
    """Turns `post`, `ante` and `pro` into ordinary words where a witness of a Latin text may read them."""
    if not text.language.is_in_latin_letters or ADDS in shape_of(tokens):
        return list(tokens)
    shape = shape_of(tokens)
    changed = list(tokens)
    for place, token in enumerate(tokens):
        if token.kind in (BEFORE, AFTER, INSTEAD) and token.parts[0].isascii():
            if shape[:place].endswith(WORDS) and not text.has_nearby(token.parts):
                raise NotUnderstood(UNCLEAR)
            changed[place] = token._replace(kind=WORDS)
    return changed


def _without_small_words(tokens: Tokens, text: MarkedText) -> list[NoteToken]:
    """Takes out the `в` of `липсва в G` and the `и` of `W и G`, and puts a `sic` beside its word."""
    shape = shape_of(tokens)
    kept: list[NoteToken] = []
    for place, token in enumerate(tokens):
        word = token.parts[0] if token.kind == WORDS else ""
        before = shape[:place]
        after = shape[place + 1 :]
        if word == SIC:
            if WORDS not in shape_of(kept):
                raise NotUnderstood(REMARK)
            kept.insert(shape_of(kept).rindex(WORDS) + 1, token)
            continue
        if is_small_word(word, "in") and _introduces_sigla(before, after, text):
            continue
        if is_small_word(text.cleaned(word), "and") and _joins_sigla(tokens, place, text):
            continue
        if is_small_word(word, "but") and re.fullmatch("S.*,", before) and re.match("S+[^S,;]", after):
            continue
        kept.append(token)
    return kept


def _introduces_sigla(before: str, after: str, text: MarkedText) -> bool:
    """Says whether a word for `in` only introduces sigla, given the shapes of the note on either side.

    Among Latin words it may be the last word of a reading instead.
    """
    opens_a_clause = re.search(r"(^|[,;\]])$", before) and re.match(r"S(,?S|wS)*[-:]?[^S,;]", after)
    follows_a_term = re.search(r"(o|wa)$", before)
    follows_a_terms_words = re.search(r"[oa<>i]w+$", before) and not text.language.is_in_latin_letters
    return after.startswith(SIGLA) and bool(opens_a_clause or follows_a_term or follows_a_terms_words)


def _joins_sigla(tokens: Tokens, place: int, text: MarkedText) -> bool:
    """Says whether a word for `and` only joins two sigla. In `W и G же`, W may just as well read и."""
    if not place or shape_of(tokens[place - 1 : place + 2]) != SIGLA + WORDS + SIGLA:
        return False
    word = tokens[place].parts[0]
    others = [token.parts[0] for token in tokens if token.kind == WORDS and token is not tokens[place]]
    is_prose = any(is_small_word(other, "in") for other in others)
    if len(text.marked_key) > _LONGEST_SMALL_WORD or is_prose:
        return True
    if word != text.cleaned(word):  # It is typed in the manuscripts' own font.
        return False
    raise NotUnderstood(UNCLEAR)


def _join_words_into_runs(tokens: Tokens, text: MarkedText) -> list[NoteToken]:
    """Makes one token of words that stand together. A dash in a lemma stands for the words that it leaves out."""
    shape = shape_of(tokens)
    runs: list[NoteToken] = []
    for place, token in enumerate(tokens):
        before = shape[:place]
        after = shape[place + 1 :]
        is_between_words = before.endswith(WORDS) and after.startswith(WORDS)
        if token.kind == DASH and is_between_words and (re.match(r"w+S*[\]o]", after) or re.search("oS*w+$", before)):
            token = NoteToken(WORDS, (ELLIPSIS,))
        if token.kind == COMMA and is_between_words and _is_in_a_lemma(before, after):
            continue
        if token.kind == COMMA and re.search("Sw+$", before) and re.match("aw+($|[,;])", after):  # W ѥмоу, add. же
            continue
        if token.kind == COMMA and re.search("Sa[w,]+$", before) and re.match("ww[w,]*($|;)", after):  # In an addition.
            continue
        if (
            token.kind == DASH
            and after.startswith(WORDS)
            and text.could_end_the_marked_word(tokens[place + 1].parts[0])
        ):
            raise NotUnderstood(UNCLEAR)  # `W - ть` may be a shortened reading.
        if runs and token.kind == runs[-1].kind == WORDS:
            runs[-1] = NoteToken(WORDS, runs[-1].parts + token.parts)
        else:
            runs.append(token)
    return runs


def _is_in_a_lemma(before: str, after: str) -> bool:
    """Says whether a comma is before a `]` or among omitted words, given the shapes of the note on either side."""
    return bool(re.match(r"[w,]+\]", after) or (re.search("So[w,]+$", before) and re.match("[w,]+($|;)", after)))


def _split_off_the_lemma(tokens: Tokens, text: MarkedText) -> tuple[Words, Tokens]:
    """Returns the words of the text that a note quotes at its start, if any, and the remaining tokens."""
    shape = shape_of(tokens)
    # Witnesses that are named beside the lemma agree with the text.
    if match := re.match(r"(?:S*w|w[S,]*)\]", shape):
        return tokens[shape.index(WORDS)].parts, tokens[match.end() :]
    if LEMMA_ENDS in shape:
        raise NotUnderstood(UNCLEAR)
    # Without a bracket, a lemma is known by being the text's own words with a whole reading after them.
    is_set_apart = re.match(r"w[-:](?:w|S.*w$)|wS.*w$", shape) and not re.match(r"wS+,", shape)
    if is_set_apart and text.is_quoted_by(tokens[0].parts):
        return tokens[0].parts, tokens[1:]
    return (), tokens


def _split_into_clauses(tokens: Tokens) -> list[Tokens]:
    """Splits tokens into clauses, each with the sigla of some witnesses and what is said of them."""
    tokens = [token for token in tokens if token.kind not in (COLON, DASH)]
    shape = shape_of(tokens)
    if re.search("[^S,]S+,S+,S+[^S,]", shape):  # In `om. W, G, H имь`, G may belong to either side.
        raise NotUnderstood(UNCLEAR)
    for pattern in _SEQUENCES:
        matches = list(re.finditer(pattern, shape))
        is_whole = "".join(clause[0] for clause in matches).replace(COMMA, "") == shape.replace(COMMA, "")
        if matches and is_whole:
            return [tokens[clause.start() : clause.end()] for clause in matches]
    raise NotUnderstood(UNCLEAR)


def _parse_clause(clause: Tokens, text: MarkedText) -> Statement:
    """Returns what a clause says, by looking up its shape in `_CLAUSES`."""
    sigla = tuple(siglum for token in clause if token.kind == SIGLA for siglum in token.parts)
    body = [token for token in clause if token.kind not in (SIGLA, COMMA)]
    shape = shape_of(body)
    runs = [token.parts for token in body if token.kind == WORDS]
    if shape == "waw" and (body[1].parts == (ADDED,) or not text.has_nearby(runs[0])):  # слово + же
        return Statement(sigla, READS, words=runs[0], addition=runs[1])
    if shape == "ww" and text.is_quoted_by(runs[0]):  # W бо: же
        return Statement(sigla, READS, lemma=runs[0], words=runs[1])
    if shape in _PLACINGS and not text.has_nearby(runs[0]):
        action, roles = _PLACINGS[shape]
    elif shape in _CLAUSES:
        action, roles = _CLAUSES[shape]
    elif (doubled := shape.replace(WORDS, WORDS * 2)) in _CLAUSES and len(runs[0]) == 2:  # post богъ нашь add.
        action, roles = _CLAUSES[doubled]
        runs = [runs[0][:1], runs[0][1:]]
    else:
        raise NotUnderstood(UNCLEAR)
    by_role = dict(zip(roles, runs, strict=True))
    return Statement(sigla, action, by_role.get("L", ()), by_role.get("R", ()))
