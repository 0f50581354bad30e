"""Repair by the kernel: few changes, but no proof that they are the fewest."""

from ttdesk.check.report import check_timetable
from ttdesk.model.document import Document
from ttdesk.rules.lowering import lower
from ttdesk.rules.problem import NOWHERE
from ttdesk.solve.control import Control
from ttdesk.solve.kernel import stages
from ttdesk.solve.kernel.blueprint import Blueprint
from ttdesk.solve.kernel.native import cache
from ttdesk.solve.kernel.searcher import Searcher
from ttdesk.solve.portfolio.task import Task


def mend(document: Document, control: Control, movable: set[str] | None = None) -> Document | None:
    """None where it finds no valid timetable, or the kernel is not compiled yet."""
    if (code := cache.cached_code()) is None:
        return None
    problem = lower(document)
    start = problem.timetable()
    others = () if movable is None else (index for key, index in problem.index.items() if key not in movable)
    kept = frozenset(others)
    if any(start.starts[lesson] == NOWHERE for lesson in kept):
        return None
    searcher = Searcher(code, Blueprint(problem, start, Task(problem, start, kept).locks, stay_near=True), control.seed)
    for _ in stages.mend(searcher):
        if control.over():
            break
    timetable = searcher.best_timetable()
    return (
        document.with_placements(problem.placements(timetable)) if check_timetable(problem, timetable).valid else None
    )
