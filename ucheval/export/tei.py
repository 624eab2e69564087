"""The dictionary in TEI Lex-0 (0.9.4)."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from html import escape

from ucheval.dictionary.aggregate import Count, IndexEntry, Occurrence, Rendering, Sense
from ucheval.dictionary.lexicon import Lexicon
from ucheval.model.alignment import Usage
from ucheval.model.description import NotePiece
from ucheval.model.language import Language
from ucheval.model.marks import MARKS, Sigla

# `conj.`, `Gen. abs.`, and with a plus what a word governs: `+ Acc.`, `+ Inf`.
_GRAMMAR = re.compile(r"(?<!\S)(?:\+ ?[A-Za-z]+\.?|(?!om\.)[A-Za-z]+\.)(?:[ /]?(?!om\.)[A-Za-z]+\.)*(?!\w)")
_NOTATION = re.compile(r"om\.|[Øₓ]|[→&+=↓/≈≠#*]+")
_SIGLA = re.compile("(?![IVX]+$)(?:[A-Z][a-z]?)+")  # but no homonym's number
_GRAM_TYPES = {
    **dict.fromkeys(("adj.", "adv.", "art.", "conj.", "interj.", "num.", "part.", "prep.", "praep.", "pron."), "pos"),
    **dict.fromkeys(("nom.", "gen.", "dat.", "acc.", "instr.", "loc.", "voc."), "case"),
    **dict.fromkeys(("act.", "med.", "pass."), "voice"),
}


def tei_chunks(lexicon: Lexicon) -> Iterator[str]:
    yield _header(lexicon)
    writer = _Writer(lexicon)
    for language in lexicon.edition.languages:
        yield from map(writer.entry, lexicon.entries(language).values())
    yield "</body></text></TEI>\n"


def _header(lexicon: Lexicon) -> str:
    edition = lexicon.edition
    title = f"<title>{escape(edition.title)}</title>"
    credits = "".join(f"<editor>{escape(credit)}</editor>" for credit in edition.credits)
    witnesses = "".join(
        f'\n<biblStruct xml:id="{language}.{siglum}" n="{siglum}"><monogr>'
        f"<title>{escape(description or siglum)}</title>"
        "<imprint><date/></imprint></monogr></biblStruct>"
        for language in lexicon.edition.languages
        for siglum, description in lexicon.witnesses(language).items()
    )
    languages = "".join(
        f'<language ident="{language.tag}" role="{role}">{language.name}</language>'
        for language in edition.languages.values()
        for role in ("objectLanguage", "targetLanguage")
    )
    edition_statement = (
        f"<editionStmt><edition>{escape(edition.edition)}</edition></editionStmt>" if edition.edition else ""
    )
    doi = f'<idno type="DOI">{escape(edition.doi)}</idno>' if edition.doi else ""
    terms = '<availability status="unknown"><p>Ask the editors for the terms of reuse.</p></availability>'
    terms = f"<availability><licence>{escape(edition.licence)}</licence></availability>" if edition.licence else terms
    source = f"<biblStruct><monogr>{title}<imprint><date/></imprint></monogr></biblStruct>"
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<TEI xmlns="http://www.tei-c.org/ns/1.0" type="lex-0">\n<teiHeader>'
        f"<fileDesc><titleStmt>{title}{credits}</titleStmt>{edition_statement}\n"
        f"<publicationStmt><publisher>{escape(edition.url or edition.title)}</publisher>"
        f"{doi}{terms}</publicationStmt>\n"
        f'<sourceDesc><listBibl type="corpora">{source}{witnesses}</listBibl></sourceDesc></fileDesc>\n'
        f"<profileDesc><langUsage>{languages}</langUsage></profileDesc></teiHeader>\n<text><body>\n"
    )


def _count(count: Count) -> str:
    """`3+1`: in the main text and in variants."""
    return f'<usg type="frequency" value="{count.total}">{count.main}+{count.variant}</usg>'


@lru_cache(maxsize=1024)
def _witnesses(language: str, sigla: Sigla) -> str:
    return " ".join(f"#{language}.{siglum}" for siglum in sigla)


def _is_grammar(found: str, language: Language) -> bool:
    return not language.is_in_latin_letters or language.is_label(found.lstrip("+ ").replace("/", " "))


@cache
def _words(text: str, language: Language) -> str:
    """Without marks, labels, sigla and the signs that join them."""
    text = _GRAMMAR.sub(lambda found: " " if _is_grammar(found[0], language) else found[0], text)
    words = [word for word in text.split() if not _NOTATION.fullmatch(word)]
    return " ".join(word for word in words if language.is_in_latin_letters or not _SIGLA.fullmatch(word))


def _form(text: str, language: Language, kind: str = "") -> str:
    """A mark is no word, so it stands as a label. A headword must have a form, whatever it is."""
    words, marks = _words(text, language), [word for word in text.split() if word in MARKS]
    labels = marks or ([text] if kind == "lemma" and not words else [])
    inner = (f"<orth>{escape(words)}</orth>" if words else "") + "".join(
        f"<lbl>{escape(label)}</lbl>" for label in labels
    )
    return inner and (f'<form type="{kind}">{inner}</form>' if kind else f"<form>{inner}</form>")


def _grammar(texts: Iterable[str], language: Language) -> str:
    grams = []
    for label in dict.fromkeys(found.strip() for text in texts for found in _GRAMMAR.findall(text)):
        if not _is_grammar(label, language):
            continue
        kind = "government" if label.startswith("+") else _GRAM_TYPES.get(label.lower(), "construction")
        grams.append(f'<gram type="{kind}">{escape(label)}</gram>')
    return f"<gramGrp>{''.join(grams)}</gramGrp>" if grams else ""


def _quotes(usage: Usage, language: Language) -> str:
    spelled = dict.fromkeys(filter(None, (_words(spelling.words, language) for spelling in usage.spellings)))
    return "".join(f"<quote>{escape(words)}</quote>" for words in spelled)


class _Writer:
    def __init__(self, lexicon: Lexicon) -> None:
        self.entries, self._interface = lexicon.entries, lexicon.edition.interface
        self._languages = lexicon.edition.languages

    def entry(self, entry: IndexEntry) -> str:
        language = self._languages[entry.language]
        parts = [
            f'<entry xml:id="{entry.id}" xml:lang="{language.tag}" type="mainEntry">'
            f"{_form(entry.lemma, language, 'lemma')}{_grammar([entry.lemma], language)}{_count(entry.count)}\n",
            *self._description(entry),
        ]
        # The headword's own equivalents are a sense beside the sublemmas, which nest by level.
        open_paths: list[tuple[str, ...]] = []
        for number, sense in enumerate(entry.senses):
            while open_paths and not (open_paths[-1] and sense.path[: len(open_paths[-1])] == open_paths[-1]):
                open_paths.pop()
                parts.append("</sense>")
            if sense.path or sense.equivalents:
                open_paths.append(sense.path)
                parts.append(f'<sense xml:id="{entry.id}.{number}">{self._sublemma(sense, language)}')
                parts += [self._equivalent(equivalent, entry.language) for equivalent in sense.equivalents]
        return "".join([*parts, "</sense>" * len(open_paths), "</entry>\n"])

    def _description(self, entry: IndexEntry) -> Iterator[str]:
        about = entry.description
        for spelling in about.formerly:
            yield f'<form type="variant" subtype="former"><orth>{escape(spelling)}</orth></form>'
        if about.part_of_speech:
            yield f'<gramGrp><gram type="pos">{escape(about.part_of_speech)}</gram></gramGrp>'
        if about.meaning:
            definition = f'<def xml:lang="{self._interface}">{escape(about.meaning)}</def>'
            yield f'<sense xml:id="{entry.id}.meaning">{definition}</sense>'
        if about.note:
            yield f'<note xml:lang="{self._interface}">{self._note(about.note)}</note>'
        for heading, pieces in about.columns:
            yield f'<note n="{escape(heading)}" xml:lang="{self._interface}">{self._note(pieces)}</note>'
        for headword in about.see_also:
            yield f'<xr type="related" subtype="seeAlso">{self._ref(*headword)}</xr>'

    def _note(self, pieces: Iterable[NotePiece]) -> str:
        return "".join(self._ref(*link, text) if link else escape(text) for text, link in pieces)

    @staticmethod
    def _sublemma(sense: Sense, language: Language) -> str:
        if not sense.path:
            return ""
        return _form(sense.path[-1], language, "phrase") + _grammar([sense.path[-1]], language) + _count(sense.count)

    def _ref(self, language: str, lemma: str, text: str = "") -> str:
        entry = self.entries(language).get(lemma)
        target = f' target="#{entry.id}"' if entry else ""
        return f'<ref type="entry"{target}>{escape(text or lemma)}</ref>'

    def _equivalent(self, equivalent: Rendering, language: str) -> str:
        name, other = equivalent.name, self._languages[equivalent.name.language]
        relation = f"<lbl>{name.relation}</lbl>" if name.relation else ""
        refs = "".join([self._ref(other.key, lemma) for lemma in name.lemmas])
        # As it is printed: the deepest sublemma first, and last the lemmas.
        lemmas = " ".join(name.lemmas)
        phrases = [text for text in reversed(name.sublemmas) if _words(text, other) != _words(lemmas, other)]
        forms = [*(_form(text, other, "phrase") for text in phrases), _form(lemmas, other)]
        return (
            f'<cit type="translationEquivalent" xml:lang="{other.tag}">{relation}'
            f"{''.join(forms)}{_grammar([*name.lemmas, *name.sublemmas], other)}{_count(equivalent.count)}"
            f'<xr type="related" subtype="lemma">{refs}</xr>\n'
            f"{''.join([self._attestation(found, language) for found in equivalent.occurrences])}</cit>"
        )

    def _attestation(self, occurrence: Occurrence, language: str) -> str:
        alignment = occurrence.alignment
        own, other = alignment.usage(language), alignment.counterpart(language)
        witnesses = " ".join(
            [_witnesses(usage.language, usage.sigla) for usage in (alignment.translation, alignment.source)]
        )
        repeated = occurrence.repetitions
        extra = ' n="{} {}"'.format(*repeated) if repeated != (1, 1) else ""
        extra += ' type="biblical"' if alignment.quotation else ""
        others = map(self._alternative, (*alignment.alternatives(own), *alignment.alternatives(other)))
        return (
            f'<cit type="example">{_quotes(other, self._languages[other.language])}'
            f'<bibl corresp="{witnesses}"{extra}>{alignment.address.text}</bibl>{"".join(others)}</cit>\n'
        )

    def _alternative(self, usage: Usage) -> str:
        refs = "".join([self._ref(usage.language, lemma) for lemma in usage.lemmas])
        tag, witnesses = self._languages[usage.language].tag, _witnesses(usage.language, usage.sigla)
        return f'<xr type="related" xml:lang="{tag}" corresp="{witnesses}">{refs}</xr>'
