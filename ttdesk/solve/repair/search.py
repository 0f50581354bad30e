"""A repair from start to end."""

from collections.abc import Iterator
from dataclasses import dataclass

from ttdesk.model.document import Document
from ttdesk.rules.lowering import lower
from ttdesk.rules.problem import Problem
from ttdesk.solve.control import Control
from ttdesk.solve.repair.case import Case
from ttdesk.solve.repair.ranking import moved_lessons

USUAL_SECONDS = 60
"""A longer time limit asks for a thorough search."""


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

    It ends by itself where a proof is unlikely, unless the time limit is over a minute.
    With `only`, just those lessons may change, and just what they have a part in is mended.
    """
    *_, last = repairs(lower(document), control, only)
    return last


def repairs(problem: Problem, control: Control, only: set[str] | None = None) -> Iterator[Repair]:
    """Each better or better proven repair as it is found, and at least one answer."""
    case = Case(problem, None if only is None else (problem.index[key] for key in only if key in problem.index))
    if not case.troubles and not case.unplaced:
        case.offer(case.start)
    if case.settled or control.over():
        yield _answer(case)
        return
    from ttdesk.solve.repair.plan import Plan

    told = None
    for _ in Plan(case, control, thorough=control.seconds > USUAL_SECONDS).steps():
        if case.rank and (case.rank, case.minimal) != told:
            told = case.rank, case.minimal
            yield _answer(case)
        if case.impossible or control.over():
            break
    if told is None:
        yield _answer(case)


def _answer(case: Case) -> Repair:
    problem, document = case.problem, case.problem.document
    if case.best is None:
        return Repair(document, impossible=case.impossible)
    placements = problem.placements(case.best)
    keys = (problem.lessons[lesson].id for lesson in (*moved_lessons(case.start, case.best), *case.unplaced))
    repaired = document.with_placements({key: placements[key] for key in keys})
    return Repair(repaired, case.moved or 0, case.minimal, found=True, valid=not case.partial)
