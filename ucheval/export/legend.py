"""Words the imprint, and finds which of the notation's signs an edition uses."""

from collections.abc import Iterable

from ucheval.dictionary import notation
from ucheval.dictionary.aggregate import IndexEntry
from ucheval.dictionary.lexicon import Lexicon
from ucheval.dictionary.notation import Span
from ucheval.export.wording import wording
from ucheval.model.edition import Edition
from ucheval.model.marks import MARKS

_KINDS = {"var": notation.VARIANT_COUNT, "2, 3": notation.REPETITION, "β, γ": notation.REPETITION}


def imprint(edition: Edition) -> list[str]:
    """Returns the lines that a citation needs beside the title and the credits: edition, licence and DOI."""
    words = wording(edition)["imprint"]
    given = {"edition": edition.edition, "licence": edition.licence, "doi": edition.doi}
    return [words[key].replace("{}", value) for key, value in given.items() if value]


def witnesses_to_list(lexicon: Lexicon) -> dict[str, dict[str, str]]:
    """Returns the sigla with their descriptions, by language. A sole text that nobody has named is left out."""
    listed = {}
    for language, known in lexicon.edition.witnesses.items():
        used = lexicon.witnesses(language)
        if known.own or used != {known.main: ""}:
            listed[language] = used
    return listed


def instructive_entry(lexicon: Lexicon) -> IndexEntry | None:
    """Chooses a short entry that shows most of the notation."""

    def merits(entry: IndexEntry) -> tuple[bool, ...]:
        return (len(entry.occurrences) <= 6, entry.lemma not in MARKS, len(entry.senses) > 1, *map(bool, entry.count))

    return max(lexicon.entries(lexicon.edition.translation.key).values(), key=merits, default=None)


def signs_used(lexicon: Lexicon, further: Iterable[str] = ()) -> dict[str, str]:
    """Returns each sign that occurs in the indices or in `further`, or that the editors explain, with its meaning."""
    meanings: dict[str, str] = wording(lexicon.edition)["signs"]
    used = set(lexicon.signs).union(further, lexicon.edition.abbreviations)
    signs = {}
    for sign, meaning in meanings.items():
        is_used = sign in used or set(sign.split()) <= used
        if meaning and is_used:
            signs[sign] = meaning
    return signs


def sign_spans(lexicon: Lexicon, further: Iterable[str] = ()) -> list[tuple[Span, str]]:
    """Returns each sign that the edition uses as it is printed, with its meaning."""
    return [(_sign_as_printed(sign, lexicon), meaning) for sign, meaning in signs_used(lexicon, further).items()]


def index_sign_spans(lexicon: Lexicon) -> list[tuple[Span, str]]:
    """Returns the signs of a printed index. "passim" is among them if it is printed, unless the editors explain it."""
    signs = sign_spans(lexicon)
    edition = lexicon.edition
    is_printed = any(notation.says_passim(entry, edition.print.passim) for entry in lexicon.all_entries)
    if is_printed and notation.PASSIM.text not in edition.abbreviations:
        meaning = wording(edition)["passim_legend"].replace("{}", str(edition.print.passim))
        signs.append((notation.PASSIM, meaning))
    return signs


def _sign_as_printed(sign: str, lexicon: Lexicon) -> Span:
    """Returns a sign as the legend prints it.

    A sign that belongs to an address or a siglum is shown with one of the edition's own.
    """
    if sign == "quotation":
        quoted = (alignment.address.start.text for alignment in lexicon.alignments if alignment.quotation)
        return Span(next(quoted, sign), notation.QUOTATION)
    if sign == "address*":
        return Span(
            next((alignment.address.text for alignment in lexicon.alignments if "*" in alignment.address.text), sign)
        )
    if sign == "Ø G":
        sigla = list(lexicon.edition.witnesses[lexicon.edition.translation.key].descriptions)
        return Span(f"Ø {sigla[-1]}")
    return Span(sign, _KINDS.get(sign, notation.SIGN))
