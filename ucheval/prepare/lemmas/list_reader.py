"""Reads the forms and lemmas of a treebank or a word list, and notes all that it passes over."""

import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import chain, islice
from pathlib import PurePath

from ucheval.model.edition import Edition
from ucheval.model.language import Language
from ucheval.office.package import WorkbookFile, over_limit
from ucheval.office.sheet import cell_name, column_letter
from ucheval.prepare import spelling
from ucheval.prepare.lemmas import list_columns, list_rows, treebanks
from ucheval.prepare.lemmas.index import Pairs
from ucheval.prepare.lemmas.list_columns import ROWS_TO_JUDGE_BY, ListColumns, cell_of
from ucheval.prepare.lemmas.list_rows import MOST_COLUMNS, ListRow, SheetOfForms, forms_in
from ucheval.prepare.lemmas.treebanks import ListedWord, unreadable_list_error
from ucheval.project.files import WORKBOOKS
from ucheval.script.normalise import CONTROL_PICTURE, clean
from ucheval.script.scripts import script_of
from ucheval.system.messages import marked, tr
from ucheval.system.problems import Problem, quoted

TREEBANKS = (".conllu", ".conllup", ".conll", ".conllx", ".xml")
PLAIN_LISTS = (".txt", ".tsv", ".tab", ".csv")

_MOST_PAIRS = 1_000_000
_LONGEST_WORD = 200
_PLACES_SHOWN = 5
_MOST_REMEMBERED = 50_000  # So many cleaned pairs are cached, since a treebank repeats its words.
_TREEBANK_MARK = re.compile(r"#\d*$")
_NO_LEMMA = ("", "_", "FIXME", "NA", "N/A", "n/a", "#N/A", "NULL", "None", "NaN", "<unknown>")
_LEAST_FIT = 0.95  # A language's alphabet must have this share of a list's letters.
_LEAST_SHARE = 0.2  # A language must have this share of a list's forms. Fewer are strays.

# Why rows are passed over, or may have been misread.
_TITLE = marked("Rows above the list were passed over: {count:,}, such as {text}.")
_INCOMPLETE = marked("Rows that lack a form or its lemma were passed over: {count:,}, such as {text}.")
_NO_WORD = marked("Rows that are no words of the list's language were passed over: {count:,}, such as {text}.")
_TOO_WIDE = marked("Only the first 50 columns were read. Rows that have more: {count:,}.")
_PHRASE = marked("Forms of several words were taken whole: {count:,}, such as {text}. Commas would part them.")
_STRUCK = marked("Struck-out or hidden text was not read. Rows that have some: {count:,}.")

_ONE_COLUMN = marked("Column {form} was taken for the form, and column {lemma} for the lemma.")
_SEVERAL_COLUMNS = marked("Columns {form} were taken for forms, and column {lemma} for their lemma.")


class ListReader:
    """Reads a list's file on construction. `pairs` and `cases` then have what was taken, by the language's key."""

    def __init__(self, file: WorkbookFile, edition: Edition) -> None:
        self._file = file
        self._edition = edition
        self.pairs: defaultdict[str, Pairs] = defaultdict(Counter)
        # This counts how often each form has each case.
        self.cases: defaultdict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
        self.notes: list[Problem] = []
        self._is_foreign = False
        self._lack = tr("It has no form with a lemma.")  # This is said if nothing is taken.
        self._passed_over: Counter[str] = Counter()  # The rows are counted by the reason.
        # Each example is a place and its text.
        self._examples: defaultdict[str, list[tuple[str, str]]] = defaultdict(list)
        self._read()
        if not self.pairs and not self._is_foreign:
            raise unreadable_list_error(file.path, self._lack)
        for reason, count in self._passed_over.items():
            self._note_rows(reason, count)

    def _read(self) -> None:
        suffix = PurePath(self._file.name).suffix.lower()
        if suffix in WORKBOOKS:
            for sheet in list_rows.workbook_sheets(self._file):
                self._read_sheet(sheet)
        elif suffix == ".xml":
            self._count_words(treebanks.words_in_proiel(self._file), is_treebank=True)
        else:
            lines = list_rows.text_lines(self._file, self.notes.append)
            first = list(islice(lines, 50))
            if suffix in TREEBANKS or treebanks.look_like_conll(first):
                self._count_words(treebanks.words_in_conll(self._file.path, chain(first, lines)), is_treebank=True)
            else:
                self._read_sheet(list_rows.text_sheet(chain(first, lines)))

    def _read_sheet(self, sheet: SheetOfForms) -> None:
        first_rows = list(islice(sheet.rows, ROWS_TO_JUDGE_BY))
        if first_rows and sheet.is_hidden:
            self._note(tr("The sheet {name} is hidden, and was not read.", name=quoted(sheet.name)))
            return
        if first_pair := list_columns.find_columns(first_rows, self._edition.languages.values()):
            columns = list_columns.all_columns(first_rows, first_pair)
            unread: dict[int, str] = {}
            if self._count_words(self._words_of_sheet(sheet, chain(first_rows, sheet.rows), columns, unread)):
                self._note_columns(sheet, columns)
                self._note_unread_columns(sheet, unread)
                return
        has_lemmas = list_columns.has_lemma_heading(first_rows)
        has_forms = list_columns.has_form_heading(first_rows)
        if has_lemmas and not has_forms:
            self._lack = tr("It has a column of lemmas, but no column of forms.")
        elif has_forms and not has_lemmas:
            self._lack = tr("It has a column of forms, but no column of lemmas.")
        if first_rows and sheet.name:
            self._note(tr("Nothing was taken from the sheet {name}.", name=quoted(sheet.name)))

    def _words_of_sheet(
        self, sheet: SheetOfForms, rows: Iterable[ListRow], columns: list[ListColumns], unread: dict[int, str]
    ) -> Iterator[ListedWord]:
        """Yields the forms of a sheet with their lemmas.

        Each other column that has words is added to `unread`, with the first of them.
        """
        heading = columns[0].heading
        is_named = columns[0].is_named
        read = {column for pair in columns for column in (pair.form, pair.lemma)}
        for row in rows:
            place = _place(sheet, row, columns[0].form)
            if row.has_struck_text:
                self._pass_over(_STRUCK, place, "")
            if heading and row.cells == heading.cells and is_named:  # The heading may be repeated on each page.
                continue
            if heading and row.number <= heading.number:
                self._pass_over(_TITLE, place, _text_of(row))
                continue
            if not sheet.name and row.cells[0].startswith("#"):  # The line is a comment.
                continue
            if any(row.cells[MOST_COLUMNS:]):
                self._pass_over(_TOO_WIDE, place, "")
            for column, cell in enumerate(row.cells[:MOST_COLUMNS]):
                if column not in read and column not in unread and _has_letters(cell):
                    unread[column] = cell
            yield from self._words_of_row(sheet, row, columns)

    def _words_of_row(self, sheet: SheetOfForms, row: ListRow, columns: list[ListColumns]) -> Iterator[ListedWord]:
        """Yields the forms of a row with their lemmas, and notes the row if a form or a lemma stands alone.

        A paradigm may have gaps, and of two lists side by side one may end sooner. Neither is a loss.
        """
        used_lemma_columns = set()
        half_filled = []
        for pair in columns:
            forms = cell_of(row, pair.form)
            lemma = cell_of(row, pair.lemma)
            place = _place(sheet, row, pair.form)
            if forms and lemma:
                used_lemma_columns.add(pair.lemma)
                yield from self._forms_of_cell(place, forms, lemma)
            elif forms or lemma:
                half_filled.append(pair)
        lost = [pair for pair in half_filled if pair.lemma not in used_lemma_columns]
        if (lost or not used_lemma_columns) and not row.has_struck_text:
            self._pass_over(_INCOMPLETE, _place(sheet, row, (lost or columns)[0].form), _text_of(row))

    def _forms_of_cell(self, place: str, forms: str, lemma: str) -> Iterator[ListedWord]:
        for form in forms_in(forms):
            words = form.split()
            has_more_words = len(words) > len(lemma.split())
            # Spaces alone part forms that begin alike, as `рече рекоша` do and `боитъ сѧ` do not.
            if has_more_words and len({word[:2] for word in words}) == 1:
                yield from (ListedWord(place, word, lemma) for word in words)
                continue
            if has_more_words and len(form) <= _LONGEST_WORD:
                self._pass_over(_PHRASE, place, form)
            yield ListedWord(place, form, lemma)

    def _count_words(self, words: Iterator[ListedWord], is_treebank: bool = False) -> bool:
        """Counts the words, and tells whether any was taken."""
        first = list(islice(words, ROWS_TO_JUDGE_BY))
        forms = [clean(word.form[:_LONGEST_WORD], self._edition.private_use) for word in first]
        languages = _languages_of(forms, self._file.name, self._edition)
        if not languages:
            self._is_foreign |= any(_has_letters(form) for form in forms)
            return False
        is_any_taken = False
        clean_pair = lru_cache(_MOST_REMEMBERED)(partial(self._clean_pair, languages))
        for word in chain(first, words):
            if taken := clean_pair(word.form, word.lemma):
                self._count_pair(*taken, word)
                is_any_taken = True
            elif _has_letters(word.form) or not is_treebank:  # A treebank's punctuation is no loss.
                reason = _INCOMPLETE if word.lemma in _NO_LEMMA else _NO_WORD
                self._pass_over(reason, word.place, f"{word.form} {word.lemma}")
        return is_any_taken

    def _count_pair(self, language: str, form: str, lemma: str, word: ListedWord) -> None:
        self.pairs[language][form, lemma] += word.weight
        if word.case:
            self.cases[language][form, word.case] += 1
        if len(self.pairs[language]) > _MOST_PAIRS:
            raise over_limit(self._file.path, tr("It has more than {most:,} different forms.", most=_MOST_PAIRS))

    def _clean_pair(self, languages: tuple[Language, ...], form: str, lemma: str) -> tuple[str, str, str] | None:
        """Returns the language's key, the form and the lemma, or None if these are not two words of one language."""
        if lemma in _NO_LEMMA or max(len(form), len(lemma)) > _LONGEST_WORD:
            return None
        if "\n" in lemma or "\t" in lemma:  # The cell has several lines.
            return None
        form = clean(form, self._edition.private_use)
        lemma = clean(_TREEBANK_MARK.sub("", lemma), self._edition.private_use)
        if CONTROL_PICTURE.search(form + lemma):
            return None
        for language in languages:
            if language.has_letters_in(form) and language.has_letters_in(lemma):
                return language.key, language.form(form), sys.intern(_clean_listed_lemma(lemma, language))
        return None

    def _pass_over(self, reason: str, place: str, text: str) -> None:
        """Records that a row was not taken whole, so that the user is told."""
        self._passed_over[reason] += 1
        if len(self._examples[reason]) < _PLACES_SHOWN:
            self._examples[reason].append((place, text))

    def _note(self, cause: str) -> None:
        self.notes.append(Problem(self._file.path, "", "suggested-from", cause))

    def _note_rows(self, reason: str, count: int) -> None:
        places, texts = zip(*self._examples[reason], strict=True)
        cause = tr(reason, count=count, text=quoted(clean(texts[0][:_LONGEST_WORD])))
        if count > 1:
            cause += " " + tr("The first are at {places}.", places=", ".join(places))
        self.notes.append(Problem(self._file.path, places[0], "suggested-from", cause))

    def _note_columns(self, sheet: SheetOfForms, columns: list[ListColumns]) -> None:
        sentences = []
        for lemma_column in dict.fromkeys(pair.lemma for pair in columns):
            forms = [_column_name(sheet, pair.form) for pair in columns if pair.lemma == lemma_column]
            form = ", ".join(forms)
            lemma = _column_name(sheet, lemma_column)
            sentences.append(tr(_ONE_COLUMN if len(forms) == 1 else _SEVERAL_COLUMNS, form=form, lemma=lemma))
        if not columns[0].is_named:
            sentences.append(tr("If that is wrong, head them “form” and “lemma”."))
        self._note(" ".join(sentences))

    def _note_unread_columns(self, sheet: SheetOfForms, unread: dict[int, str]) -> None:
        named = []
        for column, cell in sorted(unread.items()):
            named.append(f"{_column_name(sheet, column)} ({quoted(clean(cell[:_LONGEST_WORD]))})")
        if named:
            cause = tr("These columns have words, but were not read: {columns}.", columns=", ".join(named))
            self._note(cause + " " + tr("If one has forms, head it “form”, and its lemmas “lemma”."))


def _column_name(sheet: SheetOfForms, column: int) -> str:
    return f"{sheet.name}!{column_letter(column)}" if sheet.name else str(column + 1)


def _place(sheet: SheetOfForms, row: ListRow, column: int) -> str:
    return f"{sheet.name}!{cell_name(column, row.number)}" if sheet.name else str(row.number)


def _text_of(row: ListRow) -> str:
    return " ".join(filter(None, row.cells))


def _has_letters(text: str) -> bool:
    return any(map(script_of, text[:_LONGEST_WORD]))


def _clean_listed_lemma(lemma: str, language: Language) -> str:
    """Returns a list's lemma as a dictionary would print it.

    A treebank joins the words of a lemma by a full stop, and may have a stray letter of another alphabet.
    """
    if not language.is_in_latin_letters:
        lemma = re.sub(r"(?<=[^\W\da-zA-Z])\.(?=[^\W\da-zA-Z])", " ", lemma)
    word = spelling.headword(lemma)  # A label such as pron. is rightly in Latin letters.
    if word and lemma.startswith(word):
        return language.spelling.listed_lemma(word) + lemma.removeprefix(word)
    return language.spelling.listed_lemma(lemma)


def _languages_of(forms: list[str], file_name: str, edition: Edition) -> tuple[Language, ...]:
    """Returns the languages whose letters the forms have.

    Of two with the same script, the file's name may choose one.
    """
    words = list(filter(_has_letters, forms))
    words_of_file_name = set(re.findall("[a-z]+", PurePath(file_name).stem.lower()))
    fits = {}
    for language in edition.languages.values():
        its_words = list(filter(language.has_letters_in, words))
        if (
            its_words
            and len(its_words) >= _LEAST_SHARE * len(words)
            and (fit := _share_in_alphabet(its_words, language)) >= _LEAST_FIT
        ):
            is_named = not words_of_file_name.isdisjoint((language.key, language.tag, language.setting_name))
            fits[language] = (is_named, fit)
    return tuple(sorted(fits, key=fits.__getitem__, reverse=True))


def _share_in_alphabet(words: list[str], language: Language) -> float:
    """Returns the share of the words' letters that the language's alphabet has."""
    alphabet = set(language.fold(language.alphabet))
    letters = [sign for word in words for sign in language.fold(word) if language.has_letter(sign)]
    return sum(sign in alphabet for sign in letters) / max(len(letters), 1)
