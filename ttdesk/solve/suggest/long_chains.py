"""Where few short chains make room: repairs of the timetable with the lesson pinned where it is wanted."""

from collections.abc import Iterator, Mapping
from copy import copy

from msgspec.structs import replace

from ttdesk.check.board import LIFTED, Spot
from ttdesk.check.live import LiveCheck
from ttdesk.rules.problem import Timetable
from ttdesk.solve.control import Control
from ttdesk.solve.repair.annealing import Annealing
from ttdesk.solve.repair.case import Case
from ttdesk.solve.repair.ranking import moved_lessons
from ttdesk.solve.repair.troubles import troubles

KERNEL_SECONDS = 1.5
FIRST_PATIENCE = 0.02
LATER_PATIENCE = 0.08


def long_chains(
    live: LiveCheck, control: Control, wishes: Mapping[int, Spot], insist: bool
) -> Iterator[dict[int, Spot]]:
    """Lessons that are unplaced, or in trouble anyway, are left as they are."""
    board, problem = live.board, copy(live.problem)
    # Preferences would only slow the search down; the ways are ranked by them afterwards.
    problem.primitives = [it for it in problem.primitives if it.source.required]
    with board.trying(dict.fromkeys(wishes, LIFTED)):
        troubled = set().union(*troubles(board, problem.primitives if live.hard else ()))
    chosen = [it for it, cover in enumerate(board.covers) if it in wishes or (cover and it not in troubled)]
    pinned = {}
    for lesson, (start, rooms) in wishes.items():
        key, names = problem.lessons[lesson].id, tuple(problem.rooms[room].name for room in rooms)
        old = problem.document.placement(key)
        pinned[key] = replace(old, start=problem.week.time(start), rooms=names, time_locked=True)
    problem.document = problem.document.with_placements(pinned)
    case = Case(problem, chosen)
    for timetable in () if case.impossible else _repairs(case, control, insist):
        changed = (*wishes, *moved_lessons(case.start, timetable))
        yield {lesson: (timetable.starts[lesson], timetable.rooms[lesson]) for lesson in changed}


def _repairs(case: Case, control: Control, insist: bool) -> Iterator[Timetable]:
    """Each run of the kernel takes another path. With `insist`, a whole repair follows if it finds none."""
    kernel, a_while, patience = Annealing(case, control), control.within(KERNEL_SECONDS), FIRST_PATIENCE
    while timetable := kernel.run(a_while, patience):
        yield timetable
        patience = LATER_PATIENCE
    if case.best or not insist:
        return
    from ttdesk.solve.repair.plan import Plan

    for _ in Plan(case, control, thorough=False).steps():
        if case.best:
            yield case.best
        if case.impossible or control.over():
            return
