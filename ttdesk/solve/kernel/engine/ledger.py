"""What a move costs, the running totals, and the best timetable so far."""

from ttdesk.solve.kernel.engine.amounts import amount_of
from ttdesk.solve.kernel.engine.bits import inlined
from ttdesk.solve.kernel.engine.board import take_back
from ttdesk.solve.kernel.engine.nodes import LEVELS, NONE, Constraint, Kernel, Unit
from ttdesk.solve.kernel.engine.shapes import paint


@inlined
def paint_unit(k: Kernel, unit: Unit, start: int, busy: bool) -> None:
    if start != NONE:
        for lesson in unit.lessons:
            for track in lesson.tracks:
                paint(k, track, start, lesson.length, busy)
                track.missing += -lesson.length if busy else lesson.length


@inlined
def _repaint(k: Kernel, forwards: bool) -> None:
    for place in range(k.touched_count):
        unit = k.touched[place]
        paint_unit(k, unit, unit.old_start if forwards else unit.start, False)
    for place in range(k.touched_count):
        unit = k.touched[place]
        paint_unit(k, unit, unit.start if forwards else unit.old_start, True)


def keep_if_cheap(k: Kernel, tolerance: float) -> bool:
    """Keep the move unless it raises the price by more than `tolerance`."""
    # The allowance starts as if every affected constraint were mended, so the sum can stop once it is spent.
    allowance, count = tolerance, 0
    for place in range(k.touched_count):
        unit = k.touched[place]
        allowance += unit.weight * k.tactics.unplaced_price * (int(unit.old_start == NONE) - int(unit.start == NONE))
        for c in unit.room_constraints if unit.start == unit.old_start else unit.constraints:
            if c.touched != k.move:
                c.touched = k.move
                k.affected[count] = c
                count += 1
                allowance += c.amount * c.weight * k.scales[c.level]
    if allowance >= 0:
        _repaint(k, True)
        for place in range(count):
            c = k.affected[place]
            c.fresh = amount_of(k, c)
            allowance -= c.fresh * c.weight * k.scales[c.level]
            if allowance < 0:
                _repaint(k, False)
                break
    if allowance < 0:
        take_back(k)
        return False
    for place in range(count):
        _book(k, k.affected[place])
    for place in range(k.touched_count):
        book_unit(k, k.touched[place])
    k.accepted += 1
    return True


@inlined
def _book(k: Kernel, c: Constraint) -> None:
    if c.fresh == c.amount:
        return
    k.totals[c.level] += (c.fresh - c.amount) * c.cost
    bag = k.wishes if c.level else k.broken
    if not c.amount:
        bag.items[bag.size] = c
        c.listed_at = bag.size
        bag.size += 1
    elif not c.fresh:
        bag.size -= 1
        last = bag.items[bag.size]
        bag.items[c.listed_at] = last
        last.listed_at = c.listed_at
    c.amount = c.fresh


@inlined
def book_unit(k: Kernel, unit: Unit) -> None:
    if unit.start == NONE and unit.listed_at == NONE:
        k.unplaced[k.unplaced_count] = unit
        unit.listed_at = k.unplaced_count
        k.unplaced_count += 1
        k.totals[0] += len(unit.lessons)
    elif unit.start != NONE and unit.listed_at != NONE:
        k.unplaced_count -= 1
        last = k.unplaced[k.unplaced_count]
        k.unplaced[unit.listed_at] = last
        last.listed_at = unit.listed_at
        unit.listed_at = NONE
        k.totals[0] -= len(unit.lessons)
    if not unit.unsaved:
        unit.unsaved = 1
        k.unsaved[k.unsaved_count] = unit
        k.unsaved_count += 1


def recount(k: Kernel) -> None:
    for c in k.constraints:
        c.fresh = amount_of(k, c)
        _book(k, c)


@inlined
def is_best(k: Kernel) -> bool:
    for level in range(LEVELS):
        if k.totals[level] != k.best_totals[level]:
            return k.totals[level] < k.best_totals[level]
    return False


def save_best(k: Kernel) -> None:
    for level in range(LEVELS):
        k.best_totals[level] = k.totals[level]
    for place in range(k.unsaved_count):
        unit = k.unsaved[place]
        unit.unsaved = 0
        for lesson in unit.lessons:
            k.best[lesson.saved_at], k.best[lesson.saved_at + 1] = lesson.start, lesson.plan
            for room in range(len(lesson.rooms)):
                k.best[lesson.saved_at + 2 + room] = lesson.rooms[room].index
    k.unsaved_count = 0
    k.improvements += 1
