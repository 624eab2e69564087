"""Reads the words of a treebank: CoNLL-U, CoNLL-U Plus, CoNLL-X or PROIEL XML."""

import io
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lxml import etree

from ucheval.office.package import WorkbookFile, over_limit
from ucheval.prepare.lemmas.list_rows import MOST_LINES, Line
from ucheval.system.messages import marked, tr
from ucheval.system.problems import UchevalError, failure, quoted

_REMEDY = marked("Give a form and its lemma in each line, or a treebank in CoNLL-U, CoNLL-X or PROIEL XML.")
_USUAL_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS")
_DECLARED_COLUMNS = re.compile(r"#\s*global\.columns\s*=(.*)")
# 3-4 is two tokens written as one word, and 3.1 is a word that is only understood.
_NUMBER = re.compile(r"([0-9]{1,9})(?:-(?P<last>[0-9]{1,9})|(?P<understood>\.[0-9]+))?")
_CASE = re.compile(r"\bCase=(?P<name>\w+)(?![\w,])|\bCASE(?P<letter>[a-z])\b")
_PROIEL_CASES = {"n": "Nom", "a": "Acc", "g": "Gen", "d": "Dat", "b": "Abl", "i": "Ins", "l": "Loc", "v": "Voc"}
_PLACE_OF_THE_CASE = 6  # The case has this position in PROIEL's attribute `morphology`.


class ListedWord(NamedTuple):
    """A form with its lemma, as a treebank or a list gives it."""

    place: str  # This is the word's line or cell.
    form: str
    lemma: str
    case: str = ""
    weight: int = 1


def unreadable_list_error(file: object, cause: str, place: object = "") -> UchevalError:
    return failure(file, "lexicon", cause, tr(_REMEDY), str(place))


def look_like_conll(lines: Sequence[Line]) -> bool:
    """Tells whether a file's first lines are those of a treebank, whatever its name is."""
    if any(_DECLARED_COLUMNS.match(line) for _, line in lines):
        return True
    rows = [line.split("\t") for _, line in lines if not line.startswith("#")]
    has_numbers = all(_NUMBER.fullmatch(row[0]) and len(row) > 6 for row in rows)
    return bool(rows) and has_numbers


def words_in_conll(file: str, lines: Iterator[Line]) -> Iterator[ListedWord]:
    columns: Sequence[str] = _USUAL_COLUMNS
    written = ""  # This is a word that is parted into tokens.
    last_token = 0  # This is the number of the last of its tokens.
    tokens: list[ListedWord] = []
    for number, line in lines:
        if line.startswith("#"):
            columns = _declared_columns(file, number, line) or columns
            continue
        fields = dict(zip(columns, line.split("\t") if "\t" in line else line.split(), strict=False))
        token = _NUMBER.fullmatch(fields.get("ID", "1").strip())
        if not token or "FORM" not in fields or ("LEMMA" not in fields and not token["last"]):
            cause = tr("{text} is not a number, a form and a lemma, parted by tabs.", text=quoted(line))
            raise unreadable_list_error(file, cause, number)
        if token["last"]:
            written = fields["FORM"]
            last_token = int(token["last"])
            tokens = []
        elif not token["understood"]:
            word = ListedWord(str(number), fields["FORM"], fields["LEMMA"], _case_in(fields.get("FEATS", "")))
            yield word
            if written:
                tokens.append(word)
            if written and int(token[1]) >= last_token:
                yield from _as_one_word(written, tokens)
                written = ""


def _declared_columns(file: str, number: int, line: str) -> list[str]:
    declared = _DECLARED_COLUMNS.match(line)
    columns = declared[1].upper().split() if declared else []
    if declared and not {"FORM", "LEMMA"} <= set(columns):
        raise unreadable_list_error(file, tr("It has no form with a lemma."), number)
    return columns


def _as_one_word(written: str, tokens: list[ListedWord]) -> Iterator[ListedWord]:
    """Yields a word that a treebank parts into tokens, once with the lemma of each token.

    Each token's lemma is a candidate for the written word. The longest token is mostly the noun or the verb.
    """
    longest = max(tokens, key=lambda token: len(token.form))
    for token in tokens:
        yield ListedWord(token.place, written, token.lemma, weight=2 if token is longest else 1)


def _case_in(features: str) -> str:
    match = _CASE.search(features)
    if not match:
        return ""
    return match["name"] or _PROIEL_CASES.get(match["letter"], "")


def words_in_proiel(file: WorkbookFile) -> Iterator[ListedWord]:
    if file.data.count(b"<") > MOST_LINES:
        raise over_limit(
            file.path, tr("It has more than {budget:,} {what}.", budget=MOST_LINES, what=tr("XML elements"))
        )
    try:
        for _, element in etree.iterparse(io.BytesIO(file.data), resolve_entities=False, no_network=True):
            if element.get("form") and element.tag.rpartition("}")[2] == "token":
                case = element.get("morphology", "")[_PLACE_OF_THE_CASE : _PLACE_OF_THE_CASE + 1]
                form = element.get("form")
                lemma = element.get("lemma", "")
                yield ListedWord(str(element.sourceline), form, lemma, _PROIEL_CASES.get(case, ""))
            element.clear()
    except etree.XMLSyntaxError as error:
        raise unreadable_list_error(file.path, tr("It is not well-formed XML."), error.lineno or "") from None
