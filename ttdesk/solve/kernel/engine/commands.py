"""What Python can ask of the engine."""

from ttdesk.solve.kernel.engine.amounts import amount_of
from ttdesk.solve.kernel.engine.board import begin_move, claim_end, hold_rooms, house, is_free, occupy, touch, vacate
from ttdesk.solve.kernel.engine.housing import find_rooms
from ttdesk.solve.kernel.engine.ledger import book_unit, paint_unit, reread, save_best
from ttdesk.solve.kernel.engine.nodes import NONE, WALL, Kernel, Unit
from ttdesk.solve.kernel.engine.search import fade, search

PIN, RESTORE, SEARCH, SAVE, FORGET = range(5)
"""Place the pinned units, once. Go to the timetable in `best`. Try some moves. Make the present timetable `best`.
Reset all weights."""
STRICT = 1 << 20
"""The forgiveness with which the engine reads shapes as the checker does."""


def obey(k: Kernel, command: int, count: int) -> None:
    if command == SEARCH:
        search(k, count)
        return
    if command == FORGET:
        fade(k, 0.0)
        return
    if command == PIN:
        _pin(k)
    elif command == RESTORE:
        _restore(k)
    for c in k.constraints:
        reread(k, c)
    if command != PIN:
        save_best(k)


def _recall_rooms(k: Kernel, unit: Unit) -> None:
    for lesson in unit.lessons:
        lesson.plan = k.best[lesson.saved_at + 1]
        for place in range(len(lesson.rooms)):
            lesson.rooms[place] = k.rooms[k.best[lesson.saved_at + 2 + place]]


def _pin(k: Kernel) -> None:
    """Pinned units become walls, so they may even clash with each other."""
    for unit in k.units:
        if unit.pinned:
            _recall_rooms(k, unit)
            occupy(k, unit, unit.starts[0])
            paint_unit(k, unit, unit.start, True)
            for claim in unit.claims:
                for slot in range(unit.start, claim_end(k, claim, unit.start)):
                    claim.holders[slot] = WALL
            for lesson in unit.lessons:
                if len(lesson.plans):
                    house(lesson)
                    hold_rooms(lesson, WALL)
    forgiveness, k.tactics.forgiveness = k.tactics.forgiveness, STRICT
    graded, k.tactics.graded = k.tactics.graded, 0
    for c in k.constraints:
        if not c.level:
            c.floor = amount_of(k, c)
    k.tactics.forgiveness, k.tactics.graded = forgiveness, graded


def _restore(k: Kernel) -> None:
    """What would clash is left unplaced."""
    for c in k.constraints:
        if c.level:
            c.weight = c.cost
    for unit in k.movable:
        paint_unit(k, unit, unit.start, False)
        vacate(k, unit)
    for unit in k.movable:
        start = k.best[unit.lessons[0].saved_at]
        _recall_rooms(k, unit)
        if start != NONE and unit.allowed[start] and is_free(k, unit, start):
            occupy(k, unit, start)
    # Those that know their rooms go first, so that none loses its room to a lesson that could go elsewhere.
    for turn in range(2):
        for unit in k.movable:
            begin_move(k)
            touch(k, unit)
            for lesson in unit.lessons:
                waiting = unit.start != NONE and len(lesson.plans) > 0 and not lesson.housed
                if waiting and (turn or lesson.plan != NONE) and not find_rooms(k, lesson, False):
                    vacate(k, unit)
    for unit in k.movable:
        paint_unit(k, unit, unit.start, True)
        book_unit(k, unit)
