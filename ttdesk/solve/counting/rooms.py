"""A lesson that no room suits, and a class of rooms with more lessons than it can hold."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache

from ttdesk.model.week import bits
from ttdesk.model.wording import counted, lesson_text, listed
from ttdesk.rules.kinds.rooms import Seats
from ttdesk.rules.primitives import BadRooms, RoomClosed
from ttdesk.solve.conflict_words import lessons_phrase
from ttdesk.solve.counting.options import Finding, Options
from ttdesk.solve.question import LessonPart, Part, part_of


def _suitable(options: Options) -> dict[int, tuple[int, list[BadRooms]]]:
    """For each lesson that cannot do without a room: a mask of those it may have, and the rules that say so."""
    problem, limits = options.problem, defaultdict(list)
    for primitive in options.question.primitives:
        if isinstance(primitive, BadRooms):
            limits[primitive.lessons[0]].append(primitive)

    @cache
    def allowed(amounts: tuple[int, ...]) -> int:
        return sum(1 << room for room, amount in enumerate(amounts) if not amount)

    found = {}
    for lesson in options.starts:
        if problem.rooms_suffice(lesson, ()) and not any(limit.without for limit in limits[lesson]):
            continue
        rooms = (1 << len(problem.rooms)) - 1
        for limit in limits[lesson]:
            rooms &= allowed(limit.amounts)
        found[lesson] = (rooms, limits[lesson])
    return found


def bound_to_one_room(options: Options) -> dict[int, dict[int, list[Part]]]:
    """By real room: the lessons of every week that can have no other, each with the rules or the lock that say so."""
    problem, locks = options.problem, options.question.locks.rooms
    found: dict[int, dict[int, list[Part]]] = defaultdict(dict)
    for lesson, (rooms, limits) in _suitable(options).items():
        reasons: list[Part] = [*map(part_of, limits)]
        if len(locks.get(lesson, ())) == 1:
            rooms, reasons = 1 << locks[lesson][0], [*reasons, LessonPart("room lock", lesson)]
        room = rooms.bit_length() - 1
        if rooms.bit_count() == 1 and not problem.made_of[room] and not problem.lessons[lesson].weeks:
            found[room][lesson] = reasons
    return found


def without_a_room(options: Options) -> Iterator[Finding]:
    problem = options.problem
    for lesson, (rooms, limits) in _suitable(options).items():
        needed, name = problem.lessons[lesson].rooms_needed, lesson_text(problem.lessons[lesson])
        if rooms.bit_count() >= needed:
            continue
        seats = [limit for limit in limits if isinstance(limit.source.rule, Seats) and all(limit.amounts)]
        if not problem.rooms:
            yield Finding(
                f"{name} needs a room, but the project has none yet.", (lesson,), frozenset(map(part_of, limits))
            )
            return
        if len(problem.rooms) < needed:
            text = f"{name} needs {needed} rooms, but the project has only {len(problem.rooms)}."
            yield Finding(text, (lesson,), frozenset(map(part_of, limits)))
        elif seats:
            largest = max(problem.rooms, key=lambda room: room.seats or 0)
            students = counted(problem.document.students_of(problem.lessons[lesson]), "student")
            text = f"{name} has {students}, but the largest room, {largest.name}, seats {largest.seats}."
            yield Finding(text, (lesson,), frozenset([part_of(seats[0])]))
        else:
            lack = f"needs {needed} rooms, but only {rooms.bit_count()} would do" if rooms else "has no possible room"
            yield Finding(f"{name} {lack}.", (lesson,), frozenset(map(part_of, limits)), says_all=False)


def overbooked(options: Options) -> Iterator[Finding]:
    problem, suitable = options.problem, _suitable(options)
    combined = sum(1 << room for room, lists in enumerate(problem.made_of) if lists)
    for lesson, locked in options.question.locks.rooms.items():
        if lesson in suitable and len(set(locked)) == problem.lessons[lesson].rooms_needed:
            suitable[lesson] = (sum(1 << room for room in set(locked)), [])
    closures = [primitive for primitive in options.question.primitives if isinstance(primitive, RoomClosed)]
    closed = [0] * len(problem.rooms)
    for closure in closures:
        closed[closure.room] |= closure.slots
    for layer in range(len(problem.layer_weeks)):
        classes = defaultdict(list)
        for lesson in options.timely(suitable):
            if (rooms := suitable[lesson][0]) and not rooms & combined and problem.layers[lesson] >> layer & 1:
                classes[rooms].append(lesson)
        for rooms in sorted(classes, key=int.bit_count):
            lessons = [lesson for within, them in classes.items() if not within & ~rooms for lesson in them]
            if crowd := _crowd(options, lessons, [closed[room] for room in bits(rooms)]):
                parts: set[Part] = {part_of(limit) for lesson in crowd[0] for limit in suitable[lesson][1]}
                parts |= {part_of(closure) for closure in closures if rooms >> closure.room & 1}
                parts |= {LessonPart("room lock", lesson) for lesson in crowd[0]}
                yield Finding(
                    _crowd_text(options, rooms, *crowd), tuple(crowd[0]), options.time_parts(crowd[0]) | parts
                )


def _crowd(options: Options, lessons: list[int], closed: list[int]) -> tuple[list[int], int, int, int] | None:
    """Lessons confined to some slots, those slots, and the room time that they need and that there is."""
    problem = options.problem
    load: Counter[int] = Counter()
    for lesson in lessons:
        load[options.reach[lesson]] += problem.lengths[lesson] * problem.lessons[lesson].rooms_needed
    narrow = {slots: length for slots, length in load.items() if slots.bit_count() <= problem.width}
    for slots, among in [(options.joint_reach(lessons), load), *((slots, narrow) for slots in narrow)]:
        need = sum(length for reach, length in among.items() if not reach & ~slots)
        supply = sum((slots & ~times).bit_count() for times in closed)
        if need > supply:
            return [lesson for lesson in lessons if not options.reach[lesson] & ~slots], slots, need, supply
    return None


def _crowd_text(options: Options, rooms: int, lessons: list[int], slots: int, need: int, supply: int) -> str:
    problem, week = options.problem, options.problem.week
    names = listed((problem.rooms[room].name for room in bits(rooms)), "or")
    where = "a room" if rooms.bit_count() == len(problem.rooms) > 1 else names
    offer = "that room offers" if rooms.bit_count() == 1 else f"the {rooms.bit_count()} rooms together offer"
    when = f", {week.times_text(week.times(slots))}" if slots.bit_count() <= problem.width else ""
    return (
        f"{week.length_text(need)} of lessons need {where}{when}, but {offer} only {week.length_text(supply)}: "
        f"{lessons_phrase(problem, lessons)}."
    )
