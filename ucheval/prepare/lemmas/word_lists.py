"""Reads forms and their lemmas from a treebank or a word list, and tells which language they are in."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from ucheval.model.edition import Edition
from ucheval.model.language import Language
from ucheval.office.package import WorkbookFile, read_file
from ucheval.office.spreadsheet import read_sheets
from ucheval.prepare.lemmas.known_forms import Pairs
from ucheval.project.files import WORKBOOKS
from ucheval.script.decode import decode
from ucheval.script.normalise import clean
from ucheval.script.scripts import script_of
from ucheval.system.messages import marked, tr
from ucheval.system.problems import UchevalError, failure, quoted

TREEBANKS, PLAIN_LISTS = (".conllu", ".conll", ".conllx", ".xml"), (".txt", ".tsv", ".csv")

_TOKEN = re.compile(r"\d+([-.]\d+)?\t")  # 3-4 is two words written as one, and 3.1 is understood
_TREEBANK_MARK = re.compile(r"#\d*$")
_NO_LEMMA = ("", "_", "FIXME")
_FORM_HEADING = re.compile("(?i)(word ?)?forms?|words?|tokens?|(слово)?форм[аи]|дум[аи]")
_LEMMA_HEADING = re.compile("(?i)lemma(s|ta)?|лем[аи]")
_LEAST_FIT = 0.95  # the share of a list's letters that a language's alphabet must have
_REMEDY = marked("Give a form and its lemma in each line, or a treebank in CoNLL-U, CoNLL-X or PROIEL XML.")


class WordList(NamedTuple):
    path: Path
    language: Language | None  # None where it is in neither of the edition's
    pairs: Pairs


def is_word_list(path: Path, edition: Edition) -> bool:
    """A workbook is one if it has nothing from the address column on."""
    if path.suffix.lower() not in WORKBOOKS or not path.is_file():
        return path.suffix.lower() in (*TREEBANKS, *PLAIN_LISTS)
    try:
        file = WorkbookFile(str(path), path.name, read_file(path))
        rows = [row for sheet in read_sheets(file, range(max(edition.columns.used))) for row in sheet.rows.values()]
    except UchevalError:
        return False
    columns = {column for row in rows for column, cell in row.items() if cell.text}
    return {0, 1} <= columns and max(columns) < max(edition.columns.address, 3)


def read_word_list(path: Path, edition: Edition) -> WordList:
    typed = Counter(_typed_pairs(path))
    language = _language_of([form for form, _ in typed], path, edition)
    pairs: Pairs = Counter()
    for (form, lemma), count in typed.items():
        form, lemma = clean(form, edition.private_use), clean(_TREEBANK_MARK.sub("", lemma), edition.private_use)
        if language and lemma not in _NO_LEMMA and language.has_letters_in(form) and language.has_letters_in(lemma):
            pairs[language.form(form), _as_printed(lemma, language)] += count
    if not typed or (language and not pairs):
        raise _bad(path, tr("It has no form with a lemma."))
    return WordList(path, language, pairs)


def _as_printed(lemma: str, language: Language) -> str:
    """A treebank joins the words of a lemma by a full stop, and may have a stray letter of another alphabet."""
    if not language.is_in_latin_letters:
        lemma = re.sub(r"(?<=[^\W\da-zA-Z])\.(?=[^\W\da-zA-Z])", " ", lemma)
    return language.spelling.listed_lemma(lemma)


def _bad(path: Path, cause: str, line: object = "") -> UchevalError:
    return failure(path, "lexicon", cause, tr(_REMEDY), str(line))


def _typed_pairs(path: Path) -> Iterator[tuple[str, str]]:
    data, suffix = read_file(path), path.suffix.lower()
    if suffix in WORKBOOKS:
        return _in_rows(path, _sheet_rows(WorkbookFile(str(path), path.name, data)))
    if suffix == ".xml":
        return _in_proiel(path, data)
    lines = list(enumerate(re.split(r"\r\n?|\n", _text(path, data)), 1))
    lines = [(number, line) for number, line in lines if line.strip() and not line.startswith("#")]
    if suffix in TREEBANKS or (lines and _TOKEN.match(lines[0][1]) and lines[0][1].count("\t") > 5):
        return _in_conll(path, lines)
    return _in_rows(path, ((str(number), _fields(line)) for number, line in lines))


def _text(path: Path, data: bytes) -> str:
    try:
        return decode(str(path), data).text
    except UchevalError as error:
        raise UchevalError(*(problem._replace(code="lexicon") for problem in error.problems)) from None


def _in_conll(path: Path, lines: list[tuple[int, str]]) -> Iterator[tuple[str, str]]:
    for number, line in lines:
        token, fields = _TOKEN.match(line), line.split("\t")
        if not token or len(fields) < 3:
            raise _bad(
                path, tr("{text} is not a number, a form and a lemma, parted by tabs.", text=quoted(line)), number
            )
        if not token[1]:
            yield fields[1], fields[2]


def _in_proiel(path: Path, data: bytes) -> Iterator[tuple[str, str]]:
    try:
        tree = etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError as error:
        raise _bad(path, tr("It is not well-formed XML."), error.lineno) from None
    for token in tree.iter("{*}token"):
        if token.get("form"):
            yield token.get("form", ""), token.get("lemma", "")


def _fields(line: str) -> list[str]:
    delimiter = next((sign for sign in "\t;," if sign in line), "")
    return (
        next(csv.reader([line.replace("\0", "")[:2000]], delimiter=delimiter)) if delimiter else line.split(maxsplit=1)
    )


def _sheet_rows(file: WorkbookFile) -> Iterator[tuple[str, list[str]]]:
    for sheet in read_sheets(file, (0, 1)):
        for number, row in sorted(sheet.rows.items()):
            cells = [row[column].text if column in row else "" for column in (0, 1)]
            if any(cells) and not sheet.hidden:
                yield f"A{number}", cells


def _in_rows(path: Path, rows: Iterator[tuple[str, list[str]]]) -> Iterator[tuple[str, str]]:
    """The form comes first, unless a header has the lemma first."""
    lemma_is_first = False
    for place, cells in rows:
        first, second, *_ = (*[cell.strip() for cell in cells], "")
        if not first or not second:
            raise _bad(path, tr("{text} is not a form with its lemma.", text=quoted(first or second)), place)
        if _LEMMA_HEADING.fullmatch(first) and _FORM_HEADING.fullmatch(second):
            lemma_is_first = True
        elif not (_FORM_HEADING.fullmatch(first) and _LEMMA_HEADING.fullmatch(second)):
            yield (second, first) if lemma_is_first else (first, second)


def _language_of(forms: list[str], path: Path, edition: Edition) -> Language | None:
    """By its letters. Where both languages have them all, by the one whose name, key or tag is in the file's name."""
    text = " ".join(forms[:: len(forms) // 2000 + 1])
    named = set(re.findall("[a-z]+", path.stem.lower()))

    def fit(language: Language) -> tuple[float, bool, float]:
        alphabet = set(language.fold(language.alphabet))
        letters = [sign for sign in language.fold(clean(text, edition.private_use)) if script_of(sign)]
        share = sum(sign in alphabet for sign in letters) / max(len(letters), 1)
        return share >= _LEAST_FIT, not named.isdisjoint((language.key, language.tag, language.setting_name)), share

    best = max(edition.languages.values(), key=fit)
    return best if fit(best)[0] else None
