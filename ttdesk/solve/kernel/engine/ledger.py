"""What a move costs, the running totals, and the best timetable so far."""

from ttdesk.solve.kernel.engine.amounts import amount_of, pair_amount
from ttdesk.solve.kernel.engine.bits import inlined
from ttdesk.solve.kernel.engine.board import take_back
from ttdesk.solve.kernel.engine.nodes import LEVELS, NONE, PAIR, SHAPE, Constraint, Kernel, Unit
from ttdesk.solve.kernel.engine.shapes import paint


@inlined
def paint_unit(k: Kernel, unit: Unit, start: int, busy: bool) -> None:
    if start != NONE:
        for lesson in unit.lessons:
            for track in lesson.tracks:
                paint(k, track, start, lesson.length, busy)
                track.missing += -lesson.length if busy else lesson.length


def _repaint(k: Kernel, forwards: bool) -> None:
    for place in range(k.touched_count):
        unit = k.touched[place]
        paint_unit(k, unit, unit.old_start if forwards else unit.start, False)
    for place in range(k.touched_count):
        unit = k.touched[place]
        paint_unit(k, unit, unit.start if forwards else unit.old_start, True)


def keep_if_cheap(k: Kernel, tolerance: float) -> bool:
    """Keep the move unless it raises the price by more than `tolerance`.

    The allowance is first raised as if every affected constraint were mended, so the sum can stop once it is spent.
    Preferences are read only if the required rules leave a chance.
    """
    allowance, slack = tolerance, k.tactics.wish_slack
    for place in range(k.touched_count):
        unit = k.touched[place]
        allowance += unit.weight * k.tactics.unplaced_price * (int(unit.old_start == NONE) - int(unit.start == NONE))
    k.affected_count = 0
    allowance = _spend(k, 0, allowance + slack + _gather(k, True))
    if allowance >= 0:
        required = k.affected_count
        allowance = _spend(k, required, allowance - slack + _gather(k, False))
    if allowance < 0:
        if k.painted == k.move:
            _repaint(k, False)
        take_back(k)
        return False
    if k.painted != k.move:
        _repaint(k, True)
    for place in range(k.affected_count):
        _book(k, k.affected[place])
    for place in range(k.touched_count):
        book_unit(k, k.touched[place])
    k.accepted += 1
    return True


@inlined
def _gather(k: Kernel, required: bool) -> float:
    """Lists the affected constraints, and returns their present price."""
    price, count = 0.0, k.affected_count
    for place in range(k.touched_count):
        unit = k.touched[place]
        affected = unit.required if required else unit.wishes
        by_room = unit.required_by_room if required else unit.wishes_by_room
        for index in range(by_room if unit.start == unit.old_start else len(affected)):
            c = affected[index]
            k.affected[count] = c
            if c.touched != k.move:
                c.touched = k.move
                count += 1
                if c.amount:
                    price += c.amount * c.weight * k.scales[c.level]
    k.affected_count = count
    return price


def _spend(k: Kernel, first: int, allowance: float) -> float:
    """Pairs first: they are cheap to read, need no tracks, and are most often what refuses a move."""
    for place in range(first, k.affected_count):
        c = k.affected[place]
        if c.kind == PAIR:
            c.fresh = max(0, pair_amount(k, c) - c.floor)
            if c.fresh:
                allowance -= c.fresh * c.weight * k.scales[c.level]
                if allowance < 0:
                    return allowance
    for place in range(first, k.affected_count):
        c = k.affected[place]
        if allowance < 0:
            break
        if c.kind != PAIR:
            if c.kind == SHAPE and k.painted != k.move:
                k.painted = k.move
                _repaint(k, True)
            c.fresh = amount_of(k, c)
            allowance -= c.fresh * c.weight * k.scales[c.level]
    return allowance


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


def reread(k: Kernel, c: Constraint) -> None:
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
