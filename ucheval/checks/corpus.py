"""Checks that compare all the tables."""

from collections import Counter
from collections.abc import Iterator

from ucheval.checks.letters import missing_letters
from ucheval.checks.survey import Survey
from ucheval.checks.true_pairs import without_true_pairs
from ucheval.model.edition import Edition
from ucheval.office.sheet import cell_name
from ucheval.script.homonyms import split_numbers
from ucheval.script.normalise import word_set
from ucheval.system.messages import tr
from ucheval.system.problems import Place, Problem, at_places, first_few, quoted

Cells = list[tuple[str, int, list[int]]]  # Each item is a file, a column and some rows.

# A lemma is rare for a form where it has one use against at least this many, or two against ten times as many.
_USUAL = 5
_MOST_USES_OF_A_SLIP = 10  # A spelling that is used more often than this is taken to be meant.


def _count_cells(cells: Cells) -> int:
    return sum([len(rows) for _, _, rows in cells])


def _places(cells: Cells) -> list[Place]:
    return [Place(file, cell_name(column, row)) for file, column, rows in cells for row in rows]


def _similar_lemmas(lemmas: dict[tuple[str, str], Cells], edition: Edition) -> Iterator[Problem]:
    """Reports lemmas that differ only in case, accent or a common slip of spelling."""
    alike: dict[tuple[str, str, tuple[int, ...]], list[str]] = {}
    for language, lemma in lemmas:
        word, numbers = split_numbers(lemma)
        key = edition.languages[language].spelling.slips(edition.languages[language].fold(word))
        alike.setdefault((language, key or lemma, numbers), []).append(lemma)
    for (language, _, _), spellings in alike.items():
        counts = Counter({lemma: _count_cells(lemmas[language, lemma]) for lemma in spellings}).most_common()
        # The settings may accept a true pair together with a third spelling, and that must still hold.
        if ("similar-lemmas", word_set(spellings)) not in edition.accept:
            kept = without_true_pairs([lemma for lemma, _ in counts], edition.languages[language])
            counts = [(lemma, count) for lemma, count in counts if lemma in kept]
        if len(counts) > 1:
            listed = first_few([f"{quoted(lemma)} ({count}×)" for lemma, count in counts])
            # A frequent spelling is a decision, not a slip, and one place is enough to show it.
            places = []
            for lemma, count in reversed(counts[1:]):
                places_shown = count if count <= _MOST_USES_OF_A_SLIP else 1
                places += _places(lemmas[language, lemma])[:places_shown]
            cause = tr("These lemmas differ only in case, accent or spelling: {listed}.", listed=listed)
            remedy = tr("Spell them alike if they are one word.")
            yield at_places(places, "similar-lemmas", cause, remedy)


def _rare_lemmas(forms: dict[tuple[str, str], dict[str, Cells]]) -> Iterator[Problem]:
    """Reports a lemma that a form has once or twice, where it has another lemma far more often."""
    pairs: dict[tuple[str, str], dict[str, Cells]] = {}
    for (_, form), lemmas in forms.items():
        if form and len(lemmas) > 1:
            (usual, most), *others = Counter(
                {lemma: _count_cells(cells) for lemma, cells in lemmas.items()}
            ).most_common()
            for lemma, count in others:
                if count <= 2 and most >= _USUAL * 10 ** (count - 1):
                    pairs.setdefault((lemma, usual), {})[
                        tr("{form} ({count} against {most})", form=quoted(form), count=count, most=most)
                    ] = lemmas[lemma]
    for (lemma, usual), by_form in pairs.items():
        cause = tr(
            "Lemmatised {lemma} here, but mostly {usual}: {listed}.",
            lemma=quoted(lemma),
            usual=quoted(usual),
            listed=first_few(list(by_form)),
        )
        places = [place for cells in by_form.values() for place in _places(cells)]
        yield at_places(places, "rare-lemma", cause, tr("Check which is meant."))


def _overlaps(surveys: list[Survey], edition: Edition) -> Iterator[Problem]:
    """Reports a table that shares several lines with an earlier table, and so may be an older copy of it."""
    owners: dict[str, str] = {}
    for survey in surveys:
        shared: dict[str, list[int]] = {}
        for address, row in survey.addresses.items():
            if (owner := owners.setdefault(address, survey.path)) != survey.path:
                shared.setdefault(owner, []).append(row)
        for owner, rows in shared.items():
            if len(rows) > min(2, len(survey.addresses) - 1):  # two tables may well meet within a line
                cause = tr("{count} of its lines are also in {owner}.", count=len(rows), owner=owner)
                cell = cell_name(edition.columns.address, min(rows))
                yield Problem(survey.path, cell, "overlap", cause, tr("If one is an older copy, take it out."))


def compare_tables(surveys: list[Survey], edition: Edition) -> Iterator[Problem]:
    """Runs the checks that need all the tables: for similar and rare lemmas, overlaps and missing letters."""
    lemmas: dict[tuple[str, str], Cells] = {}
    forms: dict[tuple[str, str], dict[str, Cells]] = {}
    for survey in surveys:
        for language, form, lemma, column, rows in survey.tallies:
            cells = (survey.path, column, rows)
            lemmas.setdefault((language, lemma), []).append(cells)
            forms.setdefault((language, form), {}).setdefault(lemma, []).append(cells)
    yield from _similar_lemmas(lemmas, edition)
    yield from _rare_lemmas(forms)
    yield from _overlaps(surveys, edition)
    yield from missing_letters(surveys, edition)
