"""A lesson that has no possible time, and locked lessons that break a rule where they are."""

from collections.abc import Iterator

from msgspec.structs import replace

from ttdesk.check.judge import Judge
from ttdesk.check.violation import Violation
from ttdesk.model.wording import lesson_text
from ttdesk.rules.primitives import BadRooms, RoomNeed
from ttdesk.rules.problem import NOWHERE, Timetable
from ttdesk.solve.conflict_words import for_all_attending
from ttdesk.solve.counting.options import Finding, Options
from ttdesk.solve.domains import barred, fitting
from ttdesk.solve.question import BUILT_IN_IDS, LessonPart, Part, part_of


def without_a_time(options: Options) -> Iterator[Finding]:
    problem, week = options.problem, options.problem.week
    for lesson, starts in options.unlocked_starts.items():
        if starts:
            continue
        name, length = lesson_text(problem.lessons[lesson]), problem.lengths[lesson]
        if length > problem.width:
            text = f"{name} lasts {week.length_text(length)}, but a day has only {week.length_text(problem.width)}."
            yield Finding(text, (lesson,), frozenset())
            continue
        needed = list(options.limits[lesson])
        for limit in options.limits[lesson]:
            left = fitting(problem, length)
            for other in needed:
                left &= -1 if other is limit else ~barred(problem, other)
            if not left:
                needed = [other for other in needed if other is not limit]
        text = f"{name} has no possible time: no stretch of {week.length_text(length)} is left for it."
        yield Finding(text, (lesson,), frozenset(map(part_of, needed)), says_all=False)


def locked_against_a_rule(options: Options) -> Iterator[Finding]:
    problem, (times, rooms) = options.problem, options.question.locks
    if not times:
        return
    everyone = range(len(problem.lessons))
    locked = Timetable([times.get(it, NOWHERE) for it in everyone], [rooms.get(it, ()) for it in everyone])
    judge = Judge(problem, locked)
    for primitive in options.question.primitives:
        if primitive.lessons and times.keys().isdisjoint(primitive.lessons):
            continue
        if isinstance(primitive, BadRooms | RoomNeed) and primitive.lessons[0] not in rooms:
            continue
        for breach in judge.breaches(primitive):
            # A rule about a pattern may be broken only because of lessons that it does not blame.
            alone = Timetable([locked.starts[it] if it in breach.lessons else NOWHERE for it in everyone], locked.rooms)
            enough = Judge(problem, alone).amount(primitive)
            lessons = breach.lessons if enough else tuple(it for it in primitive.lessons if it in times)
            parts: list[Part] = [part_of(primitive), *(LessonPart("time lock", lesson) for lesson in lessons)]
            parts += [LessonPart("room lock", lesson) for lesson in lessons if lesson in rooms]
            told = primitive
            if primitive.source.rule.id in BUILT_IN_IDS:
                told = replace(primitive, source=for_all_attending(primitive.source, problem, lessons))
            text = Violation(problem, locked, [(told, breach)]).text
            yield Finding(text, lessons, frozenset(parts), says_all=False)
