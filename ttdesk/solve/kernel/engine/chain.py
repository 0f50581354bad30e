"""Carries a move through: each sent unit lands, and what is in its way is sent in turn (a Kempe chain)."""

from ttdesk.solve.kernel.engine import nodes
from ttdesk.solve.kernel.engine.amounts import after_breaks, pair_amount
from ttdesk.solve.kernel.engine.bits import inlined
from ttdesk.solve.kernel.engine.board import claim_end, free_start, occupy, send, vacate
from ttdesk.solve.kernel.engine.chance import below, percent
from ttdesk.solve.kernel.engine.housing import find_rooms, make_homeless
from ttdesk.solve.kernel.engine.nodes import NONE, WALL, Kernel, Link, Unit


def settle(k: Kernel, longest: int) -> bool:
    """False where it would leave more unplaced than its budget. Past `longest` units, none makes way."""
    landed = housed = 0
    while k.budget >= 0 and k.leeway >= 0:
        if landed < k.queue_length:
            unit = k.queue[landed]
            landed += 1
            if not _land(k, unit, k.queue_length < longest):
                k.budget -= unit.weight
        elif housed < k.homeless_count:
            # Rooms come after times, since the rest of the chain may free some.
            lesson = k.homeless[housed]
            unit = lesson.unit
            housed += 1
            if lesson.start == NONE or lesson.housed:
                continue
            arrived = unit.sent == k.move
            if find_rooms(k, lesson, k.touched_count < longest and (arrived or percent(k, k.tactics.room_chains))):
                continue
            if arrived:
                vacate(k, unit)
                k.budget -= unit.weight
            else:
                _displace(k, unit, unit.shift)
        else:
            return True
    return False


@inlined
def _displace(k: Kernel, unit: Unit, shift: int) -> None:
    send(k, unit, NONE if k.ejecting or not shift else unit.start - shift, -shift)


@inlined
def _may_land(k: Kernel, unit: Unit, start: int, may_displace: bool) -> bool:
    if start < 0 or start >= len(unit.allowed) or not unit.allowed[start]:
        return False
    for claim in unit.claims:
        for slot in range(start, claim_end(k, claim, start)):
            holder = claim.holders[slot]
            if holder != NONE and (holder == WALL or not may_displace or k.units[holder].sent == k.move):
                return False
    return True


@inlined
def _land(k: Kernel, unit: Unit, may_displace: bool) -> bool:
    start = unit.target
    if not _may_land(k, unit, start, may_displace):
        start = free_start(k, unit) if k.ejecting or percent(k, k.tactics.stray) else NONE
        if start == NONE:
            return False
    for claim in unit.claims:
        shift = unit.shift
        if 0 < abs(shift) < claim.length:
            # It slides over its own old place, so the other must jump its whole length.
            shift = claim.length if shift > 0 else -claim.length
        for slot in range(start, claim_end(k, claim, start)):
            if claim.holders[slot] != NONE:
                _displace(k, k.units[claim.holders[slot]], shift)
    occupy(k, unit, start)
    for lesson in unit.lessons:
        if len(lesson.plans):
            make_homeless(k, lesson)
    for c in unit.guards:
        k.leeway -= (max(0, pair_amount(k, c)) - c.floor - c.amount) * c.weight * k.scales[c.level]
    for link in unit.links:
        _bring_along(k, link, may_displace)
    return True


def _bring_along(k: Kernel, link: Link, may_displace: bool) -> None:
    own, other, unit = link.own, link.other, link.other.unit
    if unit.pinned or not len(unit.starts) or not may_displace or unit.start != NONE and unit.sent == k.move:
        return
    was = unit.old_start if unit.touched == k.move else unit.start
    if was == NONE and unit.sent != k.move and (link.kind < nodes.AFTER or not below(k, 2)):
        return
    reference = unit.starts[below(k, len(unit.starts))] if was == NONE else was
    if link.kind == nodes.SAME_START:
        target = own.start
    elif link.kind == nodes.IN_BLOCK:
        target = reference + own.unit.shift if was != NONE and below(k, 4) else own.start + own.length
    elif link.kind == nodes.SAME_DAY:
        target = reference + (own.day - k.day_of[reference]) * k.width
    elif link.kind == nodes.SAME_HOUR:
        day = k.day_of[reference]
        if day == own.day and own.unit.old_start != NONE:
            day = k.day_of[own.unit.old_start]
        target = own.start + (day - own.day) * k.width
    elif link.kind == nodes.AFTER or (
        link.kind == nodes.BESIDE and (reference > own.unit.old_start) == (below(k, 4) > 0)
    ):
        target = after_breaks(k, own.start + own.length)
    else:
        end = own.start
        while end > 0 and k.breaks[end - 1]:
            end -= 1
        target = end - other.length
    if unit.sent == k.move:
        unit.target = target
    elif target != was and percent(k, k.tactics.follow):
        send(k, unit, target, own.unit.shift if was == NONE else target - was)
