"""The keys of ucheval.yml and the values that each may have."""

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
    def check(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(tr("“{text}” is not {expected}", text=text, expected=tr(expected)))
        return text

    return AfterValidator(check)


def _listed(value: Any) -> Any:
    return ([value] if value else []) if isinstance(value, str) else value


def _joined(value: Any) -> Any:
    return " ".join(map(str, value)) if isinstance(value, list) else value


def _with_colons(value: Any) -> Any:
    """YAML takes `- Compiled by: X` for a key and its value."""
    if not isinstance(value, list):
        return value
    lines = []
    for line in value:
        is_one_pair = isinstance(line, dict) and len(line) == 1
        lines.append(": ".join(map(str, *line.items())) if is_one_pair else line)
    return lines


def _findings(value: Any) -> Any:
    """`code: words` for each, in quotes or not, with or without a dash before it."""
    listed = [value] if isinstance(value, str | dict) else value
    return [dict([item.split(":", 1)]) if isinstance(item, str) and ":" in item else item for item in listed]


def _undescribed(value: Any) -> Any:
    return dict.fromkeys(map(str, value), "") if isinstance(value, list) else value


def _siglum(text: str) -> str:
    if not declared_siglum(text):
        raise ValueError(tr("“{text}” is not a siglum (a letter, then letters or digits)", text=text))
    return declared_siglum(text)


def _doi(text: str) -> str:
    """Bare, however it was copied."""
    found = re.fullmatch(r"(?i)(?:doi: ?|(?:https?://)?(?:dx\.)?doi\.org/)?(10\.\d{4,9}/\S+)", text.strip())
    if not found:
        raise ValueError(tr("“{text}” is not a DOI such as 10.5281/zenodo.123", text=text))
    return found[1]


def _unit(value: Any) -> Any:
    return [name.strip() for name in value.split(",")] if isinstance(value, str) else value


def _column(letters: Any) -> int:
    if not isinstance(letters, str) or not re.fullmatch("[A-Za-z]{1,2}", to_latin(letters)):
        raise ValueError(tr("“{text}” is not a column letter", text=letters))
    return sum((ord(c) - 64) * 26**power for power, c in enumerate(reversed(to_latin(letters).upper()))) - 1


def _letter(text: str) -> str:
    found = _CODE_POINT.fullmatch(text)
    return chr(int(found[1], 16)) if found else text


def _most_addresses(typed: Any) -> int | None:
    """An empty value means that every address is printed."""
    if typed in ("", None):
        return None
    if not re.fullmatch("[1-9][0-9]{0,8}", str(typed)):
        raise ValueError(tr("“{text}” is not a number of addresses, such as 50", text=typed))
    return int(typed)


def _private_letter(text: str) -> int:
    if not PRIVATE_USE.fullmatch(_letter(text)):
        raise ValueError(tr("“{text}” is not a private-use code point such as E201", text=text))
    return ord(_letter(text))


def _place(text: str) -> str:
    if text not in ("first", "last") and parse_address(text) is None:
        raise ValueError(tr("“{text}” is not first, last or an address", text=text))
    return text


def _code(code: str) -> str:
    codes = [name for name, kind in CODES.items() if kind.level != ERROR]
    if code not in codes:
        raise ValueError(
            tr("“{code}” is not the code of a warning. The codes are {codes}", code=code, codes=", ".join(codes))
        )
    return code


def _language(tag: Any) -> Any:
    """`BG` and `bg-BG` are `bg`."""
    return re.split("[-_]", tag.strip().lower())[0] if isinstance(tag, str) else tag


def site_url(url: str) -> str:
    if url and not re.fullmatch(r"https?://[^\s/<>\"'?#\\]+(/[^\s<>\"'?#\\]*)?", url):
        raise ValueError(tr("“{text}” is not a web address such as https://example.org/dictionary/", text=url))
    return url and url.rstrip("/") + "/"


Texts = Annotated[list[str], BeforeValidator(_listed)]
Siglum = Annotated[str, AfterValidator(_siglum)]
Joined = Annotated[str, BeforeValidator(_joined)]
Described = Annotated[dict[Siglum, str], BeforeValidator(_undescribed)]
Letters = Annotated[str, BeforeValidator(_joined), matching(r"[^()]*(\([^()]*\)[^()]*)*", marked("a list of letters"))]
Column = Annotated[int, BeforeValidator(_column)]
ColumnGroup = Annotated[list[Column], Field(min_length=2)]
UrlPattern = Annotated[str, matching(r"https?://\S*\{lemma\}\S*", marked("a web address with {lemma} in it"))]
Links = Annotated[dict[str, UrlPattern], BeforeValidator(lambda value: {} if value == "none" else value)]
PrivateUse = dict[Annotated[int, BeforeValidator(_private_letter)], Annotated[str, AfterValidator(_letter)]]
FontName = Annotated[str, AfterValidator(clean)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _empty_means_default(cls, values: Any) -> Any:
        if not isinstance(values, dict):
            return values
        return {key: value for key, value in values.items() if value != "" or key not in cls.model_fields}


class LanguageSettings(Section):
    translation: str = ""
    source: str = ""


class WitnessSettings(Section):
    translation: Described = {}
    source: Described = {}


class VariantSettings(Section):
    translation: Joined = ""
    source: Joined = ""


class AlphabetSettings(Section):
    translation: Letters = ""
    source: Letters = ""


class ColumnSettings(Section):
    address: Column = _column("E")
    line: Annotated[int | None, BeforeValidator(lambda v: None if v == "none" else _column(v))] = _column("G")
    translation_variants: ColumnGroup = list(map(_column, "ABCD"))
    translation: ColumnGroup = list(map(_column, "FHIJK"))
    source: ColumnGroup = list(map(_column, "LMNOP"))
    source_variants: ColumnGroup = list(map(_column, "QRSTU"))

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
    translation: Links | None = None
    source: Links | None = None


class ApparatusSettings(Section):
    omitted: Texts = []
    added: Texts = []
    added_before: Texts = []
    before: Texts = []
    after: Texts = []
    instead: Texts = []
    transposed: Texts = []
    remarks: Texts = []


class PrintSettings(Section):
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
    passim: Annotated[int | None, BeforeValidator(_most_addresses)] = None


class Settings(Section):
    version: Literal["1"] = "1"
    title: str = ""
    credits: Annotated[Texts, BeforeValidator(_with_colons)] = []
    url: Annotated[str, AfterValidator(site_url)] = ""
    licence: str = ""
    edition: str = ""
    doi: Annotated[str, AfterValidator(_doi)] = ""
    unit: Annotated[list[str], BeforeValidator(_unit), Field(max_length=2)] = []
    language: Annotated[Literal["en", "bg"], BeforeValidator(_language)] = "en"
    messages: Annotated[Literal["en", "bg"], BeforeValidator(_language)] = "en"
    languages: LanguageSettings = LanguageSettings()
    tables: Texts = []
    labels: Texts = []
    witnesses: WitnessSettings = WitnessSettings()
    default_variants: VariantSettings = VariantSettings()
    collated: VariantSettings = VariantSettings()
    abbreviations: dict[Annotated[str, AfterValidator(clean)], str] = {}
    apparatus: ApparatusSettings = ApparatusSettings()
    passages: dict[str, Annotated[str, AfterValidator(_place)]] | None = None
    alphabets: AlphabetSettings = AlphabetSettings()
    private_use: PrivateUse = {}
    columns: ColumnSettings = ColumnSettings()
    ignore: Annotated[list[Annotated[str, AfterValidator(_code)]], BeforeValidator(_listed)] = []
    accept: Annotated[list[dict[Annotated[str, AfterValidator(_code)], Texts]], BeforeValidator(_findings)] = []
    dictionaries: DictionarySettings = DictionarySettings()
    lemma_columns: Texts = []
    print: PrintSettings = PrintSettings()
    table_font: FontName = ""
