"""The order in which a repair is sought: first the lessons at fault, then ever more of the timetable."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from ttdesk.model.document import Document
from ttdesk.rules.lowering import lower
from ttdesk.rules.problem import Problem
from ttdesk.solve.control import Control
from ttdesk.solve.repair.case import Case

SMALL = 30
"""Up to so many lessons, the whole problem is solved exactly at once, ties included."""


@dataclass(frozen=True)
class Repair:
    document: Document
    """Unchanged where no repair was found."""
    moved: int = 0
    """Placed lessons whose time or rooms changed."""
    minimal: bool = False
    """Proven: no repair moves fewer."""
    found: bool = False
    valid: bool = False
    """A repair of some lessons only can leave the timetable invalid elsewhere."""
    impossible: bool = False
    """Proven: there is no repair."""


def repair(document: Document, control: Control, only: set[str] | None = None) -> Repair:
    """Locks hold. Ties go to changes of room alone, then to fewer people affected, then to lower cost.

    With `only`, just those lessons may change, and just what they have a part in is mended.
    """
    *_, last = repairs(lower(document), control, only)
    return last


def repairs(problem: Problem, control: Control, only: set[str] | None = None) -> Iterator[Repair]:
    """Each better or better proven repair as it is found, and at least one answer."""
    case = Case(problem, None if only is None else (problem.index[key] for key in only if key in problem.index))
    told = None
    for _ in _steps(case, control):
        if case.rank and (case.rank, case.minimal) != told:
            told = case.rank, case.minimal
            yield _answer(case)
        if case.impossible or control.over():
            break
    if told is None:
        yield _answer(case)


def _answer(case: Case) -> Repair:
    document = case.problem.document
    if case.best is None:
        return Repair(document, impossible=case.impossible)
    placements = case.problem.placements(case.best)
    changes = {
        lesson.id: placements[lesson.id] for index in case.involved() for lesson in [case.problem.lessons[index]]
    }
    return Repair(document.with_placements(changes), case.moved or 0, case.minimal, True, not case.partial)


def _steps(case: Case, control: Control) -> Iterator[object]:
    """Pauses after each step. The caller ends it when the time is up or a repair is impossible."""
    if not case.troubles and not case.unplaced:
        yield case.offer(case.start)
        return
    yield None
    from ttdesk.solve.cpsat.formula import OutOfTime
    from ttdesk.solve.repair.exact import WholeWeek, fewest_within, settle_ties

    if len(case.free) <= SMALL:
        yield fewest_within(case, case.free, control)
        yield case.best and settle_ties(case, case.free, control.within(3))
        return
    yield fewest_within(case, case.with_companions(case.suspects), control.within(1))
    week = None
    if not case.minimal:
        with suppress(OutOfTime):
            week = WholeWeek(case, control, case.free)
            yield "built"
            yield week.fewest(control)
    if not case.minimal:
        yield fewest_within(case, case.free, control)
    if case.best:
        calm = week.calmest(control.within(0.7)) if week else set()
        yield "calm"
        yield settle_ties(case, case.involved() | calm, control.within(0.7))
