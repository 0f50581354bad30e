"""Proposes a move."""

from ttdesk.solve.kernel.engine.bits import inlined
from ttdesk.solve.kernel.engine.board import claim_end, send, touch, unhouse
from ttdesk.solve.kernel.engine.chance import below, percent
from ttdesk.solve.kernel.engine.housing import make_homeless, wish_for_rooms
from ttdesk.solve.kernel.engine.nodes import NONE, WALL, Constraint, Kernel, Unit


@inlined
def propose(k: Kernel) -> None:
    unit = _pick(k)
    if unit.pinned or not len(unit.starts):
        return
    if unit.start == NONE:
        k.budget += unit.weight
        _bring_in(k, unit)
        return
    lesson = unit.lessons[below(k, len(unit.lessons))]
    has_options = len(lesson.plans) > 1 or (len(lesson.rooms) > 0 and len(lesson.plans[0].choices[0].rooms) > 1)
    if has_options and percent(k, k.tactics.room_moves if unit.required_by_room + unit.wishes_by_room > 0 else 2):
        touch(k, unit)
        unhouse(lesson)
        unit.shift, lesson.bumped = 0, k.move
        wish_for_rooms(k, lesson)
        make_homeless(k, lesson)
        return
    target = unit.starts[below(k, len(unit.starts))]
    if unit.home != NONE and unit.home != unit.start and below(k, 2):
        target = unit.home
    if target == unit.start:
        return
    k.ejecting = percent(k, k.tactics.ejections)
    send(k, unit, target, target - unit.start)
    if has_options and unit.required_by_room + unit.wishes_by_room > 0 and percent(k, k.tactics.room_wishes):
        wish_for_rooms(k, lesson)


@inlined
def _pick(k: Kernel) -> Unit:
    troubles = k.unplaced_count + k.broken.size
    k.budget = 0.0
    if troubles and percent(k, k.tactics.focus):
        trouble = below(k, troubles)
        k.budget += k.tactics.focus_budget
        if trouble < k.unplaced_count:
            return k.unplaced[trouble]
        return _culprit(k, k.broken.items[trouble - k.unplaced_count])
    if k.wishes.size and percent(k, k.tactics.wish_focus):
        return _culprit(k, k.wishes.items[below(k, k.wishes.size)])
    return k.movable[below(k, len(k.movable))]


@inlined
def _culprit(k: Kernel, c: Constraint) -> Unit:
    k.budget += c.weight * k.scales[c.level] / k.tactics.unplaced_price
    return c.lessons[below(k, len(c.lessons))].unit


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
