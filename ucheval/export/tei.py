"""Writes the dictionary in TEI Lex-0 (0.9.4)."""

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
_SIGLA = re.compile("(?![IVX]+$)(?:[A-Z][a-z]?)+")  # A homonym's Roman number is not taken for sigla.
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
    witnesses = ""
    for key in edition.languages:
        for siglum, description in lexicon.witnesses(key).items():
            witnesses += (
                f'\n<biblStruct xml:id="{key}.{siglum}" n="{siglum}"><monogr>'
                f"<title>{escape(description or siglum)}</title>"
                "<imprint><date/></imprint></monogr></biblStruct>"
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


def _frequency_element(count: Count) -> str:
    """Returns the element that gives a count, as `3+1` for three in the main text and one in variants."""
    return f'<usg type="frequency" value="{count.total}">{count.main}+{count.variant}</usg>'


@lru_cache(maxsize=1024)
def _witness_references(language: str, sigla: Sigla) -> str:
    return " ".join(f"#{language}.{siglum}" for siglum in sigla)


def _is_grammar(candidate: str, language: Language) -> bool:
    """Tells whether what looks like a grammatical label is one. In Latin letters it must be a declared label."""
    return not language.is_in_latin_letters or language.is_label(candidate.lstrip("+ ").replace("/", " "))


@cache
def _bare_words(text: str, language: Language) -> str:
    """Returns the words of a text, without marks, labels, sigla and the signs that join them."""
    text = _GRAMMAR.sub(lambda match: " " if _is_grammar(match[0], language) else match[0], text)
    words = [word for word in text.split() if not _NOTATION.fullmatch(word)]
    return " ".join(word for word in words if language.is_in_latin_letters or not _SIGLA.fullmatch(word))


def _form_element(text: str, language: Language, kind: str = "") -> str:
    """Returns a text's <form>.

    A mark is no word, so it stands as a label. A headword must have a form, whatever it is.
    """
    words = _bare_words(text, language)
    marks = [word for word in text.split() if word in MARKS]
    labels = marks
    if kind == "lemma" and not words and not marks:
        labels = [text]
    inner = f"<orth>{escape(words)}</orth>" if words else ""
    inner += "".join(f"<lbl>{escape(label)}</lbl>" for label in labels)
    if not inner:
        return ""
    return f'<form type="{kind}">{inner}</form>' if kind else f"<form>{inner}</form>"


def _grammar_element(texts: Iterable[str], language: Language) -> str:
    """Returns the <gramGrp> for the grammatical labels in these texts, such as `+ Acc.`"""
    grams = []
    for label in dict.fromkeys(match.strip() for text in texts for match in _GRAMMAR.findall(text)):
        if not _is_grammar(label, language):
            continue
        kind = "government" if label.startswith("+") else _GRAM_TYPES.get(label.lower(), "construction")
        grams.append(f'<gram type="{kind}">{escape(label)}</gram>')
    return f"<gramGrp>{''.join(grams)}</gramGrp>" if grams else ""


def _quote_elements(usage: Usage, language: Language) -> str:
    """Returns a <quote> for each distinct spelling of a usage."""
    spelled = dict.fromkeys(filter(None, (_bare_words(spelling.words, language) for spelling in usage.spellings)))
    return "".join(f"<quote>{escape(words)}</quote>" for words in spelled)


class _Writer:
    """A writer of entries as TEI. Each method returns XML as text."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.entries = lexicon.entries
        self._interface = lexicon.edition.interface
        self._languages = lexicon.edition.languages

    def entry(self, entry: IndexEntry) -> str:
        language = self._languages[entry.language]
        parts = [
            f'<entry xml:id="{entry.id}" xml:lang="{language.tag}" type="mainEntry">'
            f"{_form_element(entry.lemma, language, 'lemma')}{_grammar_element([entry.lemma], language)}"
            f"{_frequency_element(entry.count)}\n",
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
        description = entry.description
        for spelling in description.formerly:
            yield f'<form type="variant" subtype="former"><orth>{escape(spelling)}</orth></form>'
        if description.part_of_speech:
            yield f'<gramGrp><gram type="pos">{escape(description.part_of_speech)}</gram></gramGrp>'
        if description.meaning:
            definition = f'<def xml:lang="{self._interface}">{escape(description.meaning)}</def>'
            yield f'<sense xml:id="{entry.id}.meaning">{definition}</sense>'
        if description.note:
            yield f'<note xml:lang="{self._interface}">{self._note(description.note)}</note>'
        for heading, pieces in description.columns:
            yield f'<note n="{escape(heading)}" xml:lang="{self._interface}">{self._note(pieces)}</note>'
        for headword in description.see_also:
            yield f'<xr type="related" subtype="seeAlso">{self._ref(*headword)}</xr>'

    def _note(self, pieces: Iterable[NotePiece]) -> str:
        note = ""
        for text, link in pieces:
            note += self._ref(*link, text) if link else escape(text)
        return note

    @staticmethod
    def _sublemma(sense: Sense, language: Language) -> str:
        if not sense.path:
            return ""
        return (
            _form_element(sense.path[-1], language, "phrase")
            + _grammar_element([sense.path[-1]], language)
            + _frequency_element(sense.count)
        )

    def _ref(self, language: str, lemma: str, text: str = "") -> str:
        entry = self.entries(language).get(lemma)
        target = f' target="#{entry.id}"' if entry else ""
        return f'<ref type="entry"{target}>{escape(text or lemma)}</ref>'

    def _equivalent(self, equivalent: Rendering, language: str) -> str:
        name = equivalent.name
        other = self._languages[equivalent.name.language]
        relation = f"<lbl>{name.relation}</lbl>" if name.relation else ""
        refs = "".join([self._ref(other.key, lemma) for lemma in name.lemmas])
        # As it is printed: the deepest sublemma first, and last the lemmas.
        lemmas = " ".join(name.lemmas)
        phrases = [text for text in reversed(name.sublemmas) if _bare_words(text, other) != _bare_words(lemmas, other)]
        forms = [*(_form_element(text, other, "phrase") for text in phrases), _form_element(lemmas, other)]
        attestations = "".join([self._attestation(occurrence, language) for occurrence in equivalent.occurrences])
        return (
            f'<cit type="translationEquivalent" xml:lang="{other.tag}">{relation}'
            f"{''.join(forms)}{_grammar_element([*name.lemmas, *name.sublemmas], other)}"
            f"{_frequency_element(equivalent.count)}"
            f'<xr type="related" subtype="lemma">{refs}</xr>\n'
            f"{attestations}</cit>"
        )

    def _attestation(self, occurrence: Occurrence, language: str) -> str:
        alignment = occurrence.alignment
        own = alignment.usage(language)
        other = alignment.counterpart(language)
        witnesses = " ".join(
            [_witness_references(usage.language, usage.sigla) for usage in (alignment.translation, alignment.source)]
        )
        repeated = occurrence.repetitions
        extra = ' n="{} {}"'.format(*repeated) if repeated != (1, 1) else ""
        extra += ' type="biblical"' if alignment.quotation else ""
        others = map(self._alternative, (*alignment.alternatives(own), *alignment.alternatives(other)))
        return (
            f'<cit type="example">{_quote_elements(other, self._languages[other.language])}'
            f'<bibl corresp="{witnesses}"{extra}>{alignment.address.text}</bibl>{"".join(others)}</cit>\n'
        )

    def _alternative(self, usage: Usage) -> str:
        refs = "".join([self._ref(usage.language, lemma) for lemma in usage.lemmas])
        tag = self._languages[usage.language].tag
        witnesses = _witness_references(usage.language, usage.sigla)
        return f'<xr type="related" xml:lang="{tag}" corresp="{witnesses}">{refs}</xr>'
