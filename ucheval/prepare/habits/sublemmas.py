"""Proposes the sublemmas of single words: a preposition's case, and those that go with a form and its counterpart."""

from collections import Counter
from itertools import islice

from ucheval.model.edition import Group
from ucheval.prepare.habits.cases import NEXT_WORDS, Cases, Context, case_in
from ucheval.prepare.habits.lesson import headword, usual_form
from ucheval.prepare.habits.uses import Uses
from ucheval.prepare.habits.working_rows import WorkingRows
from ucheval.system.messages import tr
from ucheval.table.editable import DOUBTFUL

# One use may be due to its counterpart alone, as `err. се pro не` is.
_USES_BESIDE_OTHERS = 2
_SHARE_TO_BE_SURE = 0.9  # A sublemma is sure if this share of a form's uses have had it.


def propose_sublemmas(rows: WorkingRows, group: Group, uses: Uses, cases: Cases) -> None:
    if not group.sublemmas:
        return
    for position in rows.open:
        lemma = rows.text(position, group.lemma)
        if lemma and cases.sublemmas_of(lemma):
            _propose_case(rows, position, group, cases)
        elif uses.sublemmas.of(lemma) and len(rows.phrase_at(position)) == 1:
            _propose_by_form(rows, position, group, uses)


def _may_have_a_sublemma(rows: WorkingRows, position: int, group: Group) -> bool:
    column = group.sublemmas[0]
    return rows.has_word(position, group) and rows.may_write(position, column) and not rows.text(position, column)


def _has_a_doubtful_lemma(rows: WorkingRows, position: int, group: Group) -> bool:
    return rows.cell(position, group.lemma).state == DOUBTFUL


def _propose_case(rows: WorkingRows, position: int, group: Group, cases: Cases) -> None:
    column = group.sublemmas[0]
    if not _may_have_a_sublemma(rows, position, group):
        return
    needs_fill = rows.shares_sublemmas(position, group)
    if needs_fill and not rows.may_fill(position, column):
        return
    language = rows.edition.languages[group.language]
    particles = {usual_form(particle, language) for particle in language.particles}
    following = (word for word in rows.words_after(position, group) if usual_form(word, language) not in particles)
    words = tuple(islice(following, NEXT_WORDS))
    context = Context(words, rows.text(position, rows.other(group).lemma))
    chosen = cases.choose(rows.text(position, group.lemma), context)
    is_sure = chosen.is_sure and not _has_a_doubtful_lemma(rows, position, group)
    if is_sure:
        reasons = [tr("Suggested: the edition gives this word its case, and the next words point to this one.")]
    else:
        reasons = [tr("Less sure: the edition gives this word its case, and this one is the likeliest.")]
    if chosen.others:
        reasons.append(tr("Other candidates: {words}", words=", ".join(chosen.others)))
    rows.suggest(position, column, chosen.sublemma, is_sure, reasons)
    if needs_fill:
        rows.fill(position, column)


def _propose_by_form(rows: WorkingRows, position: int, group: Group, uses: Uses) -> None:
    """Proposes the sublemmas that this form has mostly had beside this counterpart, or else beside any."""
    if not _may_have_a_sublemma(rows, position, group):
        return
    lemma = rows.text(position, group.lemma)
    counterpart = headword(rows.text(position, rows.other(group).lemma))
    beside_any = Counter[tuple[str, ...]]()
    beside_this = Counter[tuple[str, ...]]()
    for (_, used_lemma, sublemmas, other), count in uses.of_form(rows.text(position, group.word)).items():
        if used_lemma == lemma:
            beside_any[sublemmas] += count
            # A row that is not aligned yet shows a sublemma, but does not show that the word goes without one.
            if headword(other) == counterpart or (sublemmas and not other):
                beside_this[sublemmas] += count
    seen = beside_this or beside_any or _sublemmas_of_all_forms(lemma, uses)
    if not beside_this and seen.total() < _USES_BESIDE_OTHERS:
        return
    sublemmas = max(seen, key=lambda sublemmas: (seen[sublemmas], sublemmas), default=())
    texts = {column: text for column, text in zip(group.sublemmas, sublemmas, strict=False) if text}
    if 2 * seen[sublemmas] < seen.total() or any(map(case_in, sublemmas)):
        return
    if not all(rows.may_write(position, column) for column in texts):
        return
    is_usual = bool(beside_this) and seen[sublemmas] >= _SHARE_TO_BE_SURE * seen.total()
    is_sure = is_usual and not _has_a_doubtful_lemma(rows, position, group)
    if is_sure:
        reason = tr("Suggested: this form has this sublemma in the confirmed rows.")
    else:
        reason = tr("Less sure: this word has this sublemma in some of the confirmed rows.")
    for column, text in texts.items():
        rows.suggest(position, column, text, is_sure, [reason])


def _sublemmas_of_all_forms(lemma: str, uses: Uses) -> Counter[tuple[str, ...]]:
    """Returns a lemma's sublemmas, if it has had the same ones wherever it stands, and in more than one form."""
    used = uses.by_lemma.of(lemma)
    if len(uses.sublemmas.of(lemma)) > 1 or not all(sublemmas for _, _, sublemmas, _ in used):
        return Counter()
    forms = {usual_form(word, uses.language) for word, _, _, _ in used}
    return Counter(uses.sublemmas.of(lemma)) if len(forms) > 1 else Counter()
