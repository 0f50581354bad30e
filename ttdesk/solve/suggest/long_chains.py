"""Where no short chain makes room: a repair of the timetable with the lesson pinned where it is wanted."""

from collections.abc import Iterator, Mapping
from copy import copy

from msgspec.structs import replace

from ttdesk.check.board import LIFTED, Spot
from ttdesk.check.live import LiveCheck
from ttdesk.solve.control import Control
from ttdesk.solve.repair import repairs
from ttdesk.solve.repair.troubles import troubles


def long_chains(live: LiveCheck, control: Control, wishes: Mapping[int, Spot]) -> Iterator[dict[int, Spot]]:
    """Lessons that are unplaced, or in trouble anyway, are left as they are."""
    board, problem = live.board, copy(live.problem)
    with board.trying(dict.fromkeys(wishes, LIFTED)):
        troubled = set().union(*troubles(board, (it for it in problem.primitives if it.source.required)))
    chosen = [it for it, cover in enumerate(board.covers) if it in wishes or (cover and it not in troubled)]
    pinned = {}
    for lesson, (start, rooms) in wishes.items():
        key, names = problem.lessons[lesson].id, tuple(problem.rooms[room].name for room in rooms)
        old = problem.document.placement(key)
        pinned[key] = replace(old, start=problem.week.time(start), rooms=names, time_locked=True)
    problem.document = problem.document.with_placements(pinned)
    for found in repairs(problem, control, {problem.lessons[lesson].id for lesson in chosen}):
        if found.found:
            timetable = problem.timetable(found.document)
            yield {lesson: (timetable.starts[lesson], timetable.rooms[lesson]) for lesson in chosen}
