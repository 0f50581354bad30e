"""Finding rooms for a lesson that has its time."""

from ttdesk.solve.kernel.engine.bits import inlined
from ttdesk.solve.kernel.engine.board import house, touch, unhouse
from ttdesk.solve.kernel.engine.chance import below
from ttdesk.solve.kernel.engine.nodes import NONE, WALL, Choice, Kernel, Lesson, Room


@inlined
def _can_have(k: Kernel, lesson: Lesson, place: int, room: Room, by_force: bool) -> bool:
    """Force does not work on a lesson that has just been sent here or has already made way in this move."""
    for layer in lesson.layers:
        for slot in range(layer + lesson.start, layer + lesson.start + lesson.length):
            holder = room.holders[slot]
            if holder != NONE:
                if not by_force or holder == WALL:
                    return False
                other = k.lessons[holder]
                if other.bumped == k.move or other.unit.sent == k.move:
                    return False
    for earlier in range(place):  # noqa: SIM110 (generators do not compile)
        if lesson.rooms[earlier] is room:
            return False
    return True


@inlined
def _choose(k: Kernel, lesson: Lesson, place: int, choice: Choice, by_force: bool) -> bool:
    """Among the cheapest at random, then the others in order."""
    first = below(k, choice.cheap)
    for step in range(len(choice.rooms)):
        index = step
        if step < choice.cheap:
            index = step + first if step + first < choice.cheap else step + first - choice.cheap
        if _can_have(k, lesson, place, choice.rooms[index], by_force):
            lesson.rooms[place] = choice.rooms[index]
            return True
    return False


def _try_plan(k: Kernel, lesson: Lesson, plan: int, by_force: bool) -> bool:
    choices, keeping = lesson.plans[plan].choices, plan == lesson.plan
    insisting = lesson.insists == k.move
    lesson.plan = plan
    for place in range(len(choices)):
        if not keeping:
            lesson.rooms[place] = choices[place].rooms[below(k, choices[place].cheap)]
    for place in range(len(choices)):
        if _can_have(k, lesson, place, lesson.rooms[place], insisting):
            continue
        if _choose(k, lesson, place, choices[place], False):
            continue
        if not by_force:
            return False
        if below(k, 2):
            lesson.rooms[place] = choices[place].rooms[below(k, len(choices[place].rooms))]
        if not (
            _can_have(k, lesson, place, lesson.rooms[place], True) or _choose(k, lesson, place, choices[place], True)
        ):
            return False
    return True


def find_rooms(k: Kernel, lesson: Lesson, may_force: bool) -> bool:
    """House it: in the rooms that it had if they are free. Lessons that must make way become homeless."""
    plans = len(lesson.plans)
    # A lesson without a room looks for one again wherever it goes.
    settled = lesson.plan != NONE and (len(lesson.plans[lesson.plan].choices) > 0 or lesson.insists == k.move)
    tried = lesson.plan if settled else 0
    found = _try_plan(k, lesson, tried, False)
    for plan in range(plans):
        found = found or (plan != tried and _try_plan(k, lesson, plan, False))
    if not found and may_force:
        found = _try_plan(k, lesson, below(k, plans), True)
    if found:
        _clear_rooms(k, lesson)
        house(lesson)
    return found


@inlined
def _clear_rooms(k: Kernel, lesson: Lesson) -> None:
    for place in range(len(lesson.plans[lesson.plan].choices)):
        for layer in lesson.layers:
            for slot in range(layer + lesson.start, layer + lesson.start + lesson.length):
                holder = lesson.rooms[place].holders[slot]
                if holder != NONE:
                    other = k.lessons[holder]
                    touch(k, other.unit)
                    unhouse(other)
                    other.bumped, other.unit.shift = k.move, lesson.unit.shift
                    make_homeless(k, other)
                    _offer_old_room(lesson, other)


@inlined
def _offer_old_room(lesson: Lesson, other: Lesson) -> None:
    """So that two lessons simply swap rooms where they can."""
    choices = other.plans[other.plan].choices
    if len(choices) == 1 and lesson.old_plan != NONE and lesson.unit.old_start == lesson.start:
        for room in choices[0].rooms:
            if room is lesson.old_rooms[0]:
                other.rooms[0] = room


@inlined
def make_homeless(k: Kernel, lesson: Lesson) -> None:
    k.homeless[k.homeless_count] = lesson
    k.homeless_count += 1


def wish_for_rooms(k: Kernel, lesson: Lesson) -> None:
    """Pick other rooms for a lesson that is not housed, to be taken even from their holders."""
    plan = below(k, len(lesson.plans))
    choices = lesson.plans[plan].choices
    changed = below(k, len(choices))
    for place in range(len(choices)):
        if plan != lesson.plan or place == changed:
            choice = choices[place]
            lesson.rooms[place] = choice.rooms[below(k, choice.cheap if below(k, 2) else len(choice.rooms))]
    lesson.plan, lesson.insists = plan, k.move
    if len(lesson.siblings) and len(choices) == 1 and below(k, 2):
        wanted = lesson.siblings[below(k, len(lesson.siblings))].first_room
        for room in choices[0].rooms:
            if room.index == wanted:
                lesson.rooms[0] = room
