"""Respells a lemma or a sublemma in all the tables."""

from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from pathlib import Path

from ucheval.editing.change import ChangedFile, Edit, remarks_on_drafts
from ucheval.editing.list_renaming import Respelling, follow_respelling
from ucheval.editing.renamed_cells import KnownTerms, RenamedCells, RenameRequest
from ucheval.editing.renamed_tables import RenamedTables
from ucheval.model.description import Headword
from ucheval.model.marks import MARKS, RELATIONS, SAME_WORD, SEE_BELOW
from ucheval.project.files import find_files
from ucheval.project.project import Project, own_tables
from ucheval.script.fold import fold
from ucheval.script.normalise import clean, lemma_spelling
from ucheval.system.change_names import change_named
from ucheval.system.drafts import own_drafts_with
from ucheval.system.messages import tr
from ucheval.system.problems import Problem, UchevalError, failure, first_few, quoted
from ucheval.table.cells import split_relation
from ucheval.table.layout import find_table

_MOST_NEAR_MISSES = 5


def rename(
    project: Project, typed_old: str, typed_new: str, is_sublemma: bool = False, under: str = "", language: str = ""
) -> Edit:
    """Renames the lemma that has the old text. If there is none, or `is_sublemma` says so, it renames the sublemma.

    `under` keeps the change to the sublemma of one lemma, and `language` to the columns of the language with that key.
    """
    edition = project.edition
    old, new, under = (lemma_spelling(clean(typed, edition.private_use)) for typed in (typed_old, typed_new, under))
    if not old or not new or old == new or {old, new} & set(MARKS) or new in (SAME_WORD, SEE_BELOW):
        cause = tr("Two different lemmas or sublemmas are needed, and neither may be empty or a mark.")
        raise _refusal(cause, tr("Correct it."))
    _refuse_unread(project.found.problems)

    request = RenameRequest(old, new, is_sublemma or bool(under), under, language)
    if request.is_sublemma:
        edit = _rename_sublemma(project, request)
    else:
        edit = _rename_lemma(project, request) or _rename_sublemma(project, request._replace(is_sublemma=True))
    edit.files = [file.in_standard_letters(edition.private_use) for file in edit.files]
    return edit


def _rename_lemma(project: Project, request: RenameRequest) -> Edit | None:
    """Returns the change that renames a lemma, or None if the old text is only a sublemma."""
    old = request.old
    new = request.new
    tables = RenamedTables(project, request)
    lemmas = tables.vocabulary.lemmas
    sublemmas = tables.vocabulary.sublemmas
    languages = sorted(language for language, lemma in lemmas if lemma == old and request.language in ("", language))
    if not languages and old in sublemmas:
        return None
    if not languages:
        cause = tr("{name} is no lemma and no sublemma.", name=quoted(old))
        raise _refusal(cause, _how_to_find(old, sublemmas | {lemma for _, lemma in lemmas}))

    edit = Edit(project.edition.folder, change_named("rename-lemma", old=old, new=new), tables.files)
    elsewhere = _lemmas_elsewhere(project, request)
    stays = {language: Headword(language, old) in elsewhere for language in languages}
    respelling = Respelling(old, new, lemmas | elsewhere, stays)
    edit.files += _changes_to_list_and_pages(project, respelling)
    if any(lemma == new for _, lemma in respelling.lemmas):
        edit.remarks.append(tr("{new} is a lemma already, so the two will merge.", new=quoted(new)))
    edit.remarks += [*tables.remarks(), *respelling.remarks]
    if any(stays.values()):
        edit.remarks.append(tr("Other tables keep {old}, so both lemmas will have its meaning.", old=quoted(old)))
    return _minding_drafts(edit, tables)


def _rename_sublemma(project: Project, request: RenameRequest) -> Edit:
    old = quoted(request.old)
    new = quoted(request.new)
    under = quoted(request.under)
    if request.new.startswith(RELATIONS):
        raise _refusal(tr("{name} begins with a relation mark.", name=new), _without_the_mark())
    tables = RenamedTables(project, request)
    vocabulary = tables.vocabulary
    if request.old not in vocabulary.sublemmas:
        raise _refusal(tr("{name} is no sublemma.", name=old), _how_to_find(request.old, vocabulary.sublemmas))
    if request.under and request.under not in vocabulary.above_the_old:
        cause = tr("The sublemma {old} does not stand under {lemma}.", old=old, lemma=under)
        remedy = tr("It stands under {lemmas}.", lemmas=_listed(vocabulary.above_the_old))
        raise _refusal(cause, remedy if vocabulary.above_the_old else tr("It has no lemma to stand under."))

    if request.under:
        what = change_named("rename-sublemma-under", old=request.old, new=request.new, lemma=request.under)
    else:
        what = change_named("rename-sublemma", old=request.old, new=request.new)
    remarks = [*_remarks_on_lemmas(request, vocabulary), *tables.remarks()]
    return _minding_drafts(Edit(project.edition.folder, what, tables.files, remarks), tables)


def _remarks_on_lemmas(request: RenameRequest, vocabulary: KnownTerms) -> Iterator[str]:
    """Tells in which entries a renamed sublemma changes."""
    renamed = vocabulary.above_the_renamed
    if request.under and len(renamed) > 1:
        others = _listed(renamed - {request.under})
        yield tr("Some of these cells also stand under {lemmas}, so it changes there too.", lemmas=others)
    elif len(renamed) > 1:
        yield tr("It changes under all these lemmas: {lemmas}.", lemmas=_listed(renamed))
    if merging := renamed & vocabulary.above_the_new:
        yield tr(
            "{new} is a sublemma of {lemmas} already, so the two will merge.",
            new=quoted(request.new),
            lemmas=_listed(merging),
        )


def _listed(lemmas: Iterable[str]) -> str:
    return first_few([quoted(lemma) for lemma in sorted(lemmas)])


def _refusal(cause: str, remedy: str) -> UchevalError:
    return failure("rename", "settings", cause, remedy)


def _without_the_mark() -> str:
    return tr("Give the sublemma without the mark. Each cell keeps the mark that it has.")


def _how_to_find(missing: str, known: set[str]) -> str:
    """Returns the remedy for a text that the tables do not have. It names the texts that are most like it."""
    mark, without_mark = split_relation(missing)
    if mark and without_mark in known:
        return _without_the_mark()
    by_letters: dict[str, list[str]] = {}
    for text in sorted(known - {""}):
        by_letters.setdefault(fold(text), []).append(text)
    nearest = get_close_matches(fold(missing), by_letters, _MOST_NEAR_MISSES, cutoff=0.7)
    near_misses = [quoted(text) for letters in nearest for text in by_letters[letters]]
    if near_misses:
        return tr("These are like it: {listed}.", listed=", ".join(near_misses[:_MOST_NEAR_MISSES]))
    return tr("Copy it from its entry.")


def _lemmas_elsewhere(project: Project, request: RenameRequest) -> set[Headword]:
    """Returns the lemmas of the edition's tables that were not named, and that so keep the old spelling."""
    if project.is_whole:
        return set()
    named = {path.resolve() for path in project.found.paths.values()}
    whole = find_files(own_tables(project.edition.settings_file), project.edition.folder, project.found.languages)
    _refuse_unread(whole.problems)
    vocabulary = KnownTerms()
    for file in whole.workbooks:
        if whole.paths[file.path].resolve() not in named:
            RenamedCells(file, find_table(file, project.edition), request, project.edition, vocabulary)
    return vocabulary.lemmas


def _refuse_unread(problems: list[Problem]) -> None:
    if unread := [problem for problem in problems if problem.kind.loses_file]:
        raise UchevalError(*unread)


def _minding_drafts(edit: Edit, tables: RenamedTables) -> Edit:
    """Adds to a change an obstacle for each draft of the review that has the old spelling.

    A waiting decision that has the old spelling would bring it back when it is saved, and so stops the change.
    """
    old = tables.request.old
    texts = set(tables.old_cell_texts)
    if tables.request.is_sublemma:
        texts |= {f"{mark} {old}" for mark in RELATIONS}
    cause = tr("Decisions of the review that are not saved yet have {old}.", old=quoted(old))
    remedy = tr("Save them at the desk first, or forget those that were set aside.")
    for path in sorted({path for text in texts for path in own_drafts_with(edit.project, text)}):
        edit.files.append(ChangedFile(path, b"", b"", [], (Problem(str(path), "", "output", cause, remedy),)))
    edit.remarks += remarks_on_drafts(edit.project)
    return edit


def _changes_to_list_and_pages(project: Project, respelling: Respelling) -> list[ChangedFile]:
    """Returns the changes to the list of lemmas and the editors' pages, or the obstacle to them.

    So the tables' cells can still be listed where the list cannot be changed.
    """
    try:
        return follow_respelling(project, respelling)
    except UchevalError as error:
        return [ChangedFile(Path(error.problems[0].file), b"", b"", [], error.problems)]
