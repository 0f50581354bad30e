"""One call that finds a timetable, or a better one, with CP-SAT."""

from collections.abc import Callable
from dataclasses import replace

from ttdesk.rules.problem import Problem, Timetable
from ttdesk.solve.control import Control
from ttdesk.solve.cpsat.formula import OutOfTime
from ttdesk.solve.cpsat.model import Model, Outcome


def search(
    problem: Problem,
    start: Timetable,
    control: Control,
    *,
    movable: set[int] | None = None,
    optimise: bool = True,
    allow_unplaced: bool = False,
    tolerant: bool | None = None,
    on_timetable: Callable[[Timetable], None] | None = None,
) -> Outcome:
    """The document's locks hold, and lessons outside `movable` stay as `start` has them.

    With `allow_unplaced` it places as many as it can, and is `tolerant` unless told otherwise: see `Model`.
    `on_timetable` hears of each timetable on the way, on the caller's thread. `start` is only a hint to the search, so
    an outcome that is not optimal may be worse than it.
    """
    tolerant = allow_unplaced if tolerant is None else tolerant
    try:
        model = Model(problem, start, control, movable=movable, allow_unplaced=allow_unplaced, tolerant=tolerant)
    except OutOfTime:
        return Outcome()
    first = [model.unplaced()] if allow_unplaced else []
    found = model.solve(control, first, on_timetable=on_timetable)
    if found.timetable is None:
        return found
    if on_timetable:
        on_timetable(found.timetable)
    if not optimise:
        return replace(found, optimal=found.optimal and all(it.source.required for it in problem.primitives))
    try:
        costs = model.costs
    except OutOfTime:
        return replace(found, optimal=False)
    if not any(costs):
        return found
    limits = list(zip(first, found.objectives, strict=True))
    better = model.solve(control, costs, limits=limits, hint=found.timetable, on_timetable=on_timetable)
    if better.timetable is None:
        return replace(found, optimal=False)
    return replace(better, optimal=better.optimal and found.optimal)
