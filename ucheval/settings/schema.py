"""Defines the keys of ucheval.yml and the values that each may have."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from ucheval.model.address import parse_address
from ucheval.model.marks import declared_siglum
from ucheval.script.normalise import PRIVATE_USE, clean, to_latin
from ucheval.system.codes import CODES, ERROR
from ucheval.system.messages import marked, tr

_CODE_POINT = re.compile(r"(?:U\+|0x)?([0-9A-F]{4,6})", re.IGNORECASE)


def matching(pattern: str, expected: str) -> AfterValidator:
    """Returns a validator that refuses a text unless it matches the pattern. `expected` describes a right value."""

    def check(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(tr("“{text}” is not {expected}", text=text, expected=tr(expected)))
        return text

    return AfterValidator(check)


def _text_as_list(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    return [value] if value else []


def _list_as_text(value: Any) -> Any:
    return " ".join(map(str, value)) if isinstance(value, list) else value


def _restore_lines_with_colons(value: Any) -> Any:
    """Turns `- Compiled by: X` back into a line of text, since YAML takes it for a key and its value."""
    if not isinstance(value, list):
        return value
    lines = []
    for line in value:
        is_one_pair = isinstance(line, dict) and len(line) == 1
        lines.append(": ".join(map(str, *line.items())) if is_one_pair else line)
    return lines


def _parse_accepted_findings(value: Any) -> Any:
    """Parses each `code: words` under `accept`, in quotes or not, with or without a dash before it."""
    listed = [value] if isinstance(value, str | dict) else value
    findings: list[Any] = []
    for item in listed:
        if isinstance(item, str) and ":" in item:
            code, words = item.split(":", 1)
            findings.append({code: words})
        else:
            findings.append(item)
    return findings


def _with_empty_descriptions(value: Any) -> Any:
    """Turns a plain list of sigla into sigla with empty descriptions."""
    return dict.fromkeys(map(str, value), "") if isinstance(value, list) else value


def _parse_siglum(text: str) -> str:
    if not declared_siglum(text):
        raise ValueError(tr("“{text}” is not a siglum (a letter, then letters or digits)", text=text))
    return declared_siglum(text)


def _parse_doi(text: str) -> str:
    """Returns the bare DOI, without a "doi:" or a web address that was copied with it."""
    match = re.fullmatch(r"(?i)(?:doi: ?|(?:https?://)?(?:dx\.)?doi\.org/)?(10\.\d{4,9}/\S+)", text.strip())
    if not match:
        raise ValueError(tr("“{text}” is not a DOI such as 10.5281/zenodo.123", text=text))
    return match[1]


def _split_at_commas(value: Any) -> Any:
    return [name.strip() for name in value.split(",")] if isinstance(value, str) else value


def _parse_column(letters: Any) -> int:
    """Returns the number of the column with these letters: A is 0, and AA is 26."""
    if not isinstance(letters, str) or not re.fullmatch("[A-Za-z]{1,2}", to_latin(letters)):
        raise ValueError(tr("“{text}” is not a column letter", text=letters))
    number = 0
    for letter in to_latin(letters).upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _parse_letter(text: str) -> str:
    """Returns the letter for a code point such as U+A657, and any other text as it is."""
    match = _CODE_POINT.fullmatch(text)
    return chr(int(match[1], 16)) if match else text


def _parse_passim(typed: Any) -> int | None:
    """Parses the number of addresses above which "passim" is printed. An empty value means that all are printed."""
    if typed in ("", None):
        return None
    if not re.fullmatch("[1-9][0-9]{0,8}", str(typed)):
        raise ValueError(tr("“{text}” is not a number of addresses, such as 50", text=typed))
    return int(typed)


def _parse_private_use_code(text: str) -> int:
    if not PRIVATE_USE.fullmatch(_parse_letter(text)):
        raise ValueError(tr("“{text}” is not a private-use code point such as E201", text=text))
    return ord(_parse_letter(text))


def _check_passage_place(text: str) -> str:
    if text not in ("first", "last") and parse_address(text) is None:
        raise ValueError(tr("“{text}” is not first, last or an address", text=text))
    return text


def _check_warning_code(code: str) -> str:
    codes = [name for name, kind in CODES.items() if kind.level != ERROR]
    if code not in codes:
        raise ValueError(
            tr("“{code}” is not the code of a warning. The codes are {codes}", code=code, codes=", ".join(codes))
        )
    return code


def _parse_language_tag(tag: Any) -> Any:
    """Reduces a tag such as `BG` or `bg-BG` to `bg`."""
    return re.split("[-_]", tag.strip().lower())[0] if isinstance(tag, str) else tag


def site_url(url: str) -> str:
    """Checks the address of a site, and returns it with a slash at its end. An empty address stays empty."""
    if url and not re.fullmatch(r"https?://[^\s/<>\"'?#\\]+(/[^\s<>\"'?#\\]*)?", url):
        raise ValueError(tr("“{text}” is not a web address such as https://example.org/dictionary/", text=url))
    return url and url.rstrip("/") + "/"


Texts = Annotated[list[str], BeforeValidator(_text_as_list)]
Siglum = Annotated[str, AfterValidator(_parse_siglum)]
Joined = Annotated[str, BeforeValidator(_list_as_text)]
Described = Annotated[dict[Siglum, str], BeforeValidator(_with_empty_descriptions)]
Letters = Annotated[
    str, BeforeValidator(_list_as_text), matching(r"[^()]*(\([^()]*\)[^()]*)*", marked("a list of letters"))
]
Column = Annotated[int, BeforeValidator(_parse_column)]
ColumnGroup = Annotated[list[Column], Field(min_length=2)]
UrlPattern = Annotated[str, matching(r"https?://\S*\{lemma\}\S*", marked("a web address with {lemma} in it"))]
Links = Annotated[dict[str, UrlPattern], BeforeValidator(lambda value: {} if value == "none" else value)]
PrivateUse = dict[
    Annotated[int, BeforeValidator(_parse_private_use_code)], Annotated[str, AfterValidator(_parse_letter)]
]
FontName = Annotated[str, AfterValidator(clean)]


class Section(BaseModel):
    """A section of a settings file. An unknown key is refused, and an empty value means the default."""

    model_config = ConfigDict(extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _empty_means_default(cls, values: Any) -> Any:
        if not isinstance(values, dict):
            return values
        return {key: value for key, value in values.items() if value != "" or key not in cls.model_fields}


class LanguageSettings(Section):
    """The section `languages`, which names the language of the translation and that of its source."""

    translation: str = ""
    source: str = ""


class WitnessSettings(Section):
    """The section `witnesses`, with each language's sigla and their descriptions."""

    translation: Described = {}
    source: Described = {}


class VariantSettings(Section):
    """The sections `default_variants` and `collated`, each of which names sigla for the two languages."""

    translation: Joined = ""
    source: Joined = ""


class AlphabetSettings(Section):
    """The section `alphabets`, with each language's letters in the order in which they are sorted."""

    translation: Letters = ""
    source: Letters = ""


class ColumnSettings(Section):
    """The section `columns`, which says where the table has its addresses, lines, words and lemmas."""

    address: Column = _parse_column("E")
    line: Annotated[int | None, BeforeValidator(lambda v: None if v == "none" else _parse_column(v))] = _parse_column(
        "G"
    )
    translation_variants: ColumnGroup = list(map(_parse_column, "ABCD"))
    translation: ColumnGroup = list(map(_parse_column, "FHIJK"))
    source: ColumnGroup = list(map(_parse_column, "LMNOP"))
    source_variants: ColumnGroup = list(map(_parse_column, "QRSTU"))

    @model_validator(mode="after")
    def _no_column_twice(self) -> Self:
        owners: dict[int | None, str] = {}
        for name, value in self:
            for column in value if isinstance(value, list) else [value]:
                if column in owners:
                    raise ValueError(
                        tr(
                            "{first} and {second} use the same column. Give all six keys",
                            first=owners[column],
                            second=name,
                        )
                    )
                owners[column] = name
        return self


class DictionarySettings(Section):
    """The section `dictionaries`, with each language's links to outside dictionaries."""

    translation: Links | None = None
    source: Links | None = None


class ApparatusSettings(Section):
    """The section `apparatus`, with the editors' own words in footnotes, by what they mean."""

    omitted: Texts = []
    added: Texts = []
    added_before: Texts = []
    before: Texts = []
    after: Texts = []
    instead: Texts = []
    transposed: Texts = []
    remarks: Texts = []


class PrintSettings(Section):
    """The section `print`, which shapes the Word documents and the PDFs."""

    page_size: Annotated[
        str,
        matching(r"(?i)A4|A5|B5|Letter|[1-4]\d\d ?[x×] ?[1-4]\d\d( ?mm)?", marked("A4, A5, B5, Letter or 170x240")),
    ] = "A4"
    translation_font: FontName = ""
    source_font: FontName = ""
    letterforms: bool = False
    template: str = ""
    font_files: Texts = []
    pdf: bool = False
    meanings: bool = False
    passim: Annotated[int | None, BeforeValidator(_parse_passim)] = None


class Settings(Section):
    """All the keys of ucheval.yml."""

    version: Literal["1"] = "1"
    title: str = ""
    credits: Annotated[Texts, BeforeValidator(_restore_lines_with_colons)] = []
    url: Annotated[str, AfterValidator(site_url)] = ""
    licence: str = ""
    edition: str = ""
    doi: Annotated[str, AfterValidator(_parse_doi)] = ""
    unit: Annotated[list[str], BeforeValidator(_split_at_commas), Field(max_length=2)] = []
    language: Annotated[Literal["en", "bg"], BeforeValidator(_parse_language_tag)] = "en"
    messages: Annotated[Literal["en", "bg"], BeforeValidator(_parse_language_tag)] = "en"
    languages: LanguageSettings = LanguageSettings()
    tables: Texts = []
    labels: Texts = []
    witnesses: WitnessSettings = WitnessSettings()
    default_variants: VariantSettings = VariantSettings()
    collated: VariantSettings = VariantSettings()
    abbreviations: dict[Annotated[str, AfterValidator(clean)], str] = {}
    apparatus: ApparatusSettings = ApparatusSettings()
    passages: dict[str, Annotated[str, AfterValidator(_check_passage_place)]] | None = None
    alphabets: AlphabetSettings = AlphabetSettings()
    private_use: PrivateUse = {}
    columns: ColumnSettings = ColumnSettings()
    ignore: Annotated[list[Annotated[str, AfterValidator(_check_warning_code)]], BeforeValidator(_text_as_list)] = []
    accept: Annotated[
        list[dict[Annotated[str, AfterValidator(_check_warning_code)], Texts]],
        BeforeValidator(_parse_accepted_findings),
    ] = []
    dictionaries: DictionarySettings = DictionarySettings()
    lemma_columns: Texts = []
    print: PrintSettings = PrintSettings()
    table_font: FontName = ""
