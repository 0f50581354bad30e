"""Who holds each resource and room in each slot. The board never shows a clash."""

from ttdesk.solve.kernel.engine.bits import inlined
from ttdesk.solve.kernel.engine.chance import below
from ttdesk.solve.kernel.engine.nodes import NONE, Claim, Kernel, Lesson, Unit


@inlined
def claim_end(k: Kernel, claim: Claim, start: int) -> int:
    """A pause ends with the day."""
    return min(start + claim.length, (k.day_of[start] + 1) * k.width)


@inlined
def _hold(k: Kernel, unit: Unit, start: int, holder: int) -> None:
    for claim in unit.claims:
        claim.holders[start] = holder
        if claim.length > 1:
            for slot in range(start + 1, claim_end(k, claim, start)):
                claim.holders[slot] = holder


@inlined
def occupy(k: Kernel, unit: Unit, start: int) -> None:
    _hold(k, unit, start, unit.index)
    unit.start = start
    for lesson in unit.lessons:
        lesson.start, lesson.day = start, k.day_of[start]


@inlined
def vacate(k: Kernel, unit: Unit) -> None:
    if unit.start != NONE:
        _hold(k, unit, unit.start, NONE)
        unit.start = NONE
        for lesson in unit.lessons:
            unhouse(lesson)
            lesson.start = lesson.day = NONE


@inlined
def hold_rooms(lesson: Lesson, holder: int) -> None:
    for place in range(len(lesson.plans[lesson.plan].choices)):
        room = lesson.rooms[place]
        if not room.combined:
            for layer in lesson.layers:
                for slot in range(layer + lesson.start, layer + lesson.start + lesson.length):
                    room.holders[slot] = holder


@inlined
def house(lesson: Lesson) -> None:
    if len(lesson.plans):
        hold_rooms(lesson, lesson.index)
        lesson.housed = 1
        lesson.first_room = lesson.rooms[0].index if len(lesson.plans[lesson.plan].choices) else NONE


@inlined
def unhouse(lesson: Lesson) -> None:
    if lesson.housed:
        hold_rooms(lesson, NONE)
        lesson.housed, lesson.first_room = 0, NONE


@inlined
def is_free(k: Kernel, unit: Unit, start: int) -> bool:
    for claim in unit.claims:
        for slot in range(start, claim_end(k, claim, start)):
            if claim.holders[slot] != NONE:
                return False
    return True


def free_start(k: Kernel, unit: Unit) -> int:
    """Any start at which nothing is in the way of a lifted unit, rooms aside."""
    count = len(unit.starts)
    first = below(k, count)
    for step in range(first, first + count):
        start = unit.starts[step if step < count else step - count]
        if is_free(k, unit, start):
            return start
    return NONE


@inlined
def begin_move(k: Kernel) -> None:
    k.move += 1
    k.touched_count = k.queue_length = k.homeless_count = k.ejecting = 0


@inlined
def touch(k: Kernel, unit: Unit) -> None:
    """Remember where it was before this move."""
    if unit.touched != k.move:
        unit.touched, unit.old_start = k.move, unit.start
        k.touched[k.touched_count] = unit
        k.touched_count += 1
        for lesson in unit.lessons:
            lesson.old_plan = lesson.plan
            for place in range(len(lesson.rooms)):
                lesson.old_rooms[place] = lesson.rooms[place]


def send(k: Kernel, unit: Unit, target: int, shift: int) -> None:
    """Lift it, to land at `target` later in this move. What is in its way there goes by `-shift`."""
    touch(k, unit)
    vacate(k, unit)
    unit.sent, unit.target, unit.shift = k.move, target, shift
    k.queue[k.queue_length] = unit
    k.queue_length += 1


def take_back(k: Kernel) -> None:
    for place in range(k.touched_count):
        vacate(k, k.touched[place])
    for place in range(k.touched_count):
        unit = k.touched[place]
        if unit.old_start != NONE:
            occupy(k, unit, unit.old_start)
        for lesson in unit.lessons:
            lesson.plan = lesson.old_plan
            for room in range(len(lesson.rooms)):
                lesson.rooms[room] = lesson.old_rooms[room]
            if unit.old_start != NONE:
                house(lesson)
