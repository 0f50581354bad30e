"""The amount by which each kind of constraint is broken. `ttdesk.check` is the definition."""

from ttdesk.rules.primitives import Relation, Trips
from ttdesk.solve.kernel.engine import nodes
from ttdesk.solve.kernel.engine.bits import inlined
from ttdesk.solve.kernel.engine.nodes import NONE, Constraint, Kernel, Lesson
from ttdesk.solve.kernel.engine.shapes import is_graded, shape_amount

TIME_CHANGE, ROOM_CHANGE = 10, 9
"""The amounts of a `MOVED` constraint: nearly equal, since the number of changed lessons comes first."""


@inlined
def amount_of(k: Kernel, c: Constraint) -> int:
    if c.kind == nodes.PAIR:
        amount = pair_amount(k, c)
    elif c.kind == nodes.SHAPE:
        amount = shape_amount(k, c)
    else:
        amount = _other(k, c)
    return max(0, amount - c.floor)


def _other(k: Kernel, c: Constraint) -> int:
    kind = c.kind
    if kind == nodes.TIMES:
        return 0 if c.first.start == NONE else c.table[c.first.start]
    if kind == nodes.ROOMS:
        return _rooms(c, c.first)
    if kind == nodes.PER_DAY:
        return _per_day(k, c)
    if kind == nodes.ROOM_COUNT:
        return _room_count(k, c)
    if kind == nodes.TRAVEL:
        return _travel(k, c)
    if kind == nodes.EXCLUSIVE:
        return _too_close(c)
    if kind == nodes.BLOCK:
        return _block(k, c)
    if kind == nodes.AT_ONCE:
        return _at_once(k, c)
    if kind == nodes.AT_LEAST:
        return _at_least(k, c)
    if kind == nodes.ALIKE:
        return _unlike(k, c)
    if kind == nodes.ROOM_TIMES:
        return _room_times(k, c, c.first)
    return _moved(c, c.first)


@inlined
def after_breaks(k: Kernel, position: int) -> int:
    while k.breaks[position]:
        position += 1
    return position


@inlined
def _follows_directly(k: Kernel, a: Lesson, b: Lesson) -> bool:
    end = a.start + a.length
    return a.day == b.day and end <= b.start <= after_breaks(k, end)


@inlined
def pair_amount(k: Kernel, c: Constraint) -> int:
    a, b, relation = c.first, c.second, c.measure
    if a.start == NONE or b.start == NONE:
        return 0
    days, gap = abs(a.day - b.day), b.start - a.start - a.length
    if relation == Relation.MIN_DAYS_APART:
        return c.limit - days
    adjacent = (days == 0) & ((gap == 0) | (b.start + b.length == a.start))
    if relation == Relation.ADJACENT_IF_SAME_DAY:
        return int((days == 0) & (not adjacent))
    if relation == Relation.GAP_AFTER:
        return int(days == 0 and 0 <= gap < c.limit)
    if relation == Relation.MAX_DAYS_APART:
        return days - c.limit
    if relation == Relation.SAME_START:
        return int(a.start != b.start)
    if relation == Relation.SAME_DAY:
        return int(days > 0)
    if relation == Relation.SAME_HOUR:
        return int(a.start - a.day * k.width != b.start - b.day * k.width)
    if relation == Relation.DIRECTLY_BEFORE:
        return int(not _follows_directly(k, a, b))
    if relation == Relation.BEFORE:
        return int(gap < 0)
    if relation == Relation.BEFORE_IF_SAME_DAY:
        return int(days == 0 and gap < 0)
    return int(adjacent and a.first_room != NONE and b.first_room != NONE and a.first_room != b.first_room)


@inlined
def _rooms(c: Constraint, lesson: Lesson) -> int:
    if lesson.start == NONE:
        return 0
    if lesson.first_room == NONE:
        return c.limit
    amount = 0
    for place in range(lesson.plans[lesson.plan].mains):
        amount += c.table[lesson.rooms[place].index]
    return amount


def _room_times(k: Kernel, c: Constraint, lesson: Lesson) -> int:
    amount = 0
    if lesson.first_room != NONE:
        for place in range(len(lesson.plans[lesson.plan].choices)):
            first = lesson.rooms[place].index * k.days * k.width + lesson.start
            for slot in range(first, first + lesson.length):
                amount += c.table[slot]
    return amount


def _moved(c: Constraint, lesson: Lesson) -> int:
    """`limit` is where it was, and `table` its rooms."""
    if lesson.start != c.limit:
        return TIME_CHANGE
    count = 0 if lesson.first_room == NONE else len(lesson.plans[lesson.plan].choices)
    same = count == len(c.table)
    for place in range(min(count, len(c.table))):
        same &= lesson.rooms[place].index == c.table[place]
    return 0 if same else ROOM_CHANGE


def _too_close(c: Constraint) -> int:
    amount = 0
    for place in range(len(c.lessons)):
        a = c.lessons[place]
        if a.start != NONE:
            for other in range(place):
                b = c.lessons[other]
                near = (b.start < a.start + a.length + c.limit) & (a.start < b.start + b.length + c.limit)
                amount += near & (a.day == b.day)
    return amount


def _block(k: Kernel, c: Constraint) -> int:
    """Joined, where all but the last are followed by one and no two start together."""
    followed = doubles = 0
    for a in c.lessons:
        if a.start == NONE:
            return 0
        has_follower = False
        for b in c.lessons:
            has_follower |= _follows_directly(k, a, b)
            doubles += a is not b and a.start <= b.start < a.start + a.length
        followed += has_follower
    return int(doubles > 0 or followed < len(c.lessons) - 1)


def _per_day(k: Kernel, c: Constraint) -> int:
    amount = 0
    for lesson in c.lessons:
        k.scratch[lesson.day + 1] += 1
        amount += (k.scratch[lesson.day + 1] > c.limit) & (lesson.day != NONE)
    for lesson in c.lessons:
        k.scratch[lesson.day + 1] = 0
    return amount


def _unlike(k: Kernel, c: Constraint) -> int:
    """The lessons that are not on the day, or at the hour, of most of them."""
    placed = most = 0
    for lesson in c.lessons:
        if lesson.start != NONE:
            value = lesson.day if c.measure == Relation.SAME_DAY else lesson.start - lesson.day * k.width
            k.scratch[value] += 1
            placed, most = placed + 1, max(most, k.scratch[value])
    for value in range(max(k.days, k.width)):
        k.scratch[value] = 0
    return placed - most


def _at_once(k: Kernel, c: Constraint) -> int:
    amount = 0
    for lesson in c.lessons:
        if lesson.start != NONE:
            for slot in range(lesson.start, lesson.start + lesson.length):
                k.scratch[slot] += c.table[slot]
                amount += k.scratch[slot] > c.limit
    for slot in range(len(c.table)):
        k.scratch[slot] = 0
    return amount


def _at_least(k: Kernel, c: Constraint) -> int:
    amount = 0
    for lesson in c.lessons:
        if lesson.start == NONE:
            amount -= lesson.length * k.tactics.forgiveness
        else:
            for slot in range(lesson.start, lesson.start + lesson.length):
                k.scratch[slot] += 1
    for slot in range(len(c.table)):
        if c.table[slot] and (k.scratch[slot] or not c.extra):
            amount += max(0, c.limit - k.scratch[slot])
        k.scratch[slot] = 0
    return amount


def _room_count(k: Kernel, c: Constraint) -> int:
    k.mark += 1
    k.room_marks[0] = k.mark
    used = 0
    for lesson in c.lessons:
        used += k.room_marks[lesson.first_room + 1] != k.mark
        k.room_marks[lesson.first_room + 1] = k.mark
    return used - c.limit - 1 + _least_used_room(k, c) if used > c.limit and is_graded(k, c) else used - c.limit


def _least_used_room(k: Kernel, c: Constraint) -> int:
    """Its number of lessons."""
    for lesson in c.lessons:
        k.scratch[lesson.first_room + 1] += 1
    least = len(c.lessons)
    for lesson in c.lessons:
        if lesson.first_room != NONE and k.scratch[lesson.first_room + 1]:
            least = min(least, k.scratch[lesson.first_room + 1])
        k.scratch[lesson.first_room + 1] = 0
    return least


def _travel(k: Kernel, c: Constraint) -> int:
    for lesson in c.lessons:
        if lesson.first_room != NONE and lesson.rooms[0].building != NONE:
            k.scratch[lesson.start] = lesson.index + 1
    amount = 0
    for day in range(k.days):
        trips, building, end = 0, NONE, 0
        for slot in range(day * k.width, (day + 1) * k.width):
            if k.scratch[slot]:
                lesson = k.lessons[k.scratch[slot] - 1]
                k.scratch[slot] = 0
                if building != NONE and building != lesson.rooms[0].building:
                    trips += c.measure != Trips.HURRIED or slot - end < c.limit
                building, end = lesson.rooms[0].building, slot + lesson.length
        amount += max(0, trips - c.limit) if c.measure == Trips.DAILY else trips
    return amount - c.limit if c.measure == Trips.WEEKLY else amount
