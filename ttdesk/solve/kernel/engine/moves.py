"""Proposes a move."""

from ttdesk.solve.kernel.engine.amounts import amount_of
from ttdesk.solve.kernel.engine.bits import inlined
from ttdesk.solve.kernel.engine.board import claim_end, send, touch, unhouse
from ttdesk.solve.kernel.engine.chance import below, percent
from ttdesk.solve.kernel.engine.housing import make_homeless, wish_for_rooms
from ttdesk.solve.kernel.engine.nodes import NONE, PAIR, SHAPE, TIMES, WALL, Constraint, Kernel, Lesson, Unit
from ttdesk.solve.kernel.engine.shapes import paint


@inlined
def propose(k: Kernel) -> None:
    k.budget = k.leeway = 0.0
    troubles = k.unplaced_count + k.broken.size
    if troubles and percent(k, k.tactics.focus):
        trouble = below(k, troubles)
        k.budget += k.tactics.focus_budget
        if trouble < k.unplaced_count:
            unit, target = k.unplaced[trouble], NONE
        else:
            unit, target = _aim(k, k.broken.items[trouble - k.unplaced_count])
    elif k.wishes.size and percent(k, k.tactics.wish_focus):
        unit, target = _aim(k, k.wishes.items[below(k, k.wishes.size)])
    else:
        unit, target = k.movable[below(k, len(k.movable))], NONE
    if unit.pinned or not len(unit.starts):
        return
    if unit.start == NONE:
        k.budget += unit.weight
        k.leeway += unit.weight * k.tactics.unplaced_price
        _bring_in(k, unit)
    else:
        _move(k, unit, target)


@inlined
def _move(k: Kernel, unit: Unit, target: int) -> None:
    lesson = unit.lessons[below(k, len(unit.lessons))]
    has_options = len(lesson.plans) > 1 or (len(lesson.rooms) > 0 and len(lesson.plans[0].choices[0].rooms) > 1)
    minds_rooms = unit.required_by_room + unit.wishes_by_room > 0
    if target == NONE:
        if has_options and percent(k, k.tactics.room_moves if minds_rooms else 2):
            touch(k, unit)
            unhouse(lesson)
            unit.shift, lesson.bumped = 0, k.move
            wish_for_rooms(k, lesson)
            make_homeless(k, lesson)
            return
        target = unit.starts[below(k, len(unit.starts))]
    if unit.home != NONE and unit.home != unit.start and below(k, 2):
        target = unit.home
    if target != unit.start:
        k.ejecting = percent(k, k.tactics.ejections)
        send(k, unit, target, target - unit.start)
        if has_options and minds_rooms and percent(k, k.tactics.room_wishes):
            wish_for_rooms(k, lesson)


def _aim(k: Kernel, c: Constraint) -> tuple[Unit, int]:
    """One of its units, and if a few tries find one, a start that would ease it. Trying is far cheaper than moving."""
    price = c.weight * k.scales[c.level]
    k.budget += price / k.tactics.unplaced_price
    k.leeway += price
    lesson = c.lessons[below(k, len(c.lessons))]
    if c.kind == PAIR or c.kind == TIMES or (c.kind == SHAPE and not len(c.track.overlapping)):
        for _ in range(k.tactics.aims):
            lesson = c.lessons[below(k, len(c.lessons))]
            unit = lesson.unit
            if unit.start != NONE and not unit.pinned:
                target = unit.starts[below(k, len(unit.starts))]
                if _amount_if(k, c, lesson, target) < c.amount:
                    return unit, target
    return lesson.unit, NONE


@inlined
def _amount_if(k: Kernel, c: Constraint, lesson: Lesson, target: int) -> int:
    start = lesson.start
    if c.kind == SHAPE:
        masks = c.track.masks
        if k.words > 1:
            return c.amount
        today, then = k.day_of[start], k.day_of[target]
        left, found = masks[today], masks[then]
        paint(k, c.track, start, lesson.length, False)
        covered = ((1 << lesson.length) - 1) << (target - then * k.width)
        # On top of its own other lessons it would only change places with them.
        amount = c.amount
        if not masks[then] & covered:
            masks[then] |= covered
            amount = amount_of(k, c)
        masks[then] = found
        masks[today] = left
        return amount
    lesson.start, lesson.day = target, k.day_of[target]
    amount = amount_of(k, c)
    lesson.start, lesson.day = start, k.day_of[start]
    return amount


def _bring_in(k: Kernel, unit: Unit) -> None:
    target = _least_crowded(k, unit, k.tactics.samples)
    origin = target
    if len(unit.claims) and percent(k, k.tactics.from_hole):
        # As if it came from a hole in one of its resources, which gives what is in its way somewhere to go.
        holders = unit.claims[below(k, len(unit.claims))].holders
        first = below(k, len(unit.starts))
        for step in range(first, first + len(unit.starts)):
            start = unit.starts[step if step < len(unit.starts) else step - len(unit.starts)]
            if holders[start] == NONE:
                origin = start
                break
    k.ejecting = origin == target
    send(k, unit, target, target - origin)


def _least_crowded(k: Kernel, unit: Unit, samples: int) -> int:
    best, least = NONE, 0.0
    for _ in range(1 + below(k, samples)):
        start, crowd, last = unit.starts[below(k, len(unit.starts))], 0.0, NONE
        for claim in unit.claims:
            for slot in range(start, claim_end(k, claim, start)):
                holder = claim.holders[slot]
                if holder != NONE and holder != last:
                    crowd += 1e9 if holder == WALL else k.units[holder].weight
                    last = holder
        if best == NONE or crowd < least:
            best, least = start, crowd
    return best
