"""From an impossible question to a minimal one."""

from collections.abc import Callable

from msgspec.structs import astuple

from ttdesk.solve.control import Control
from ttdesk.solve.explain.oracle import decide
from ttdesk.solve.question import LessonPart, Part, Question

_SECONDS_A_TRIAL = 1.0
_FEW_LESSONS = 40


def shrink(knot: Question, control: Control) -> tuple[Question, bool]:
    """What is left is always proven impossible. The flag says that every part of it is proven necessary.

    Rules go first, because few rules are easier to follow than few lessons; but in a large knot that would be slow.
    """
    order: list[Callable[[Question], list[Part]]] = [Question.conditions, Question.lesson_parts]
    minimal = True
    necessary: set[Part] = set()
    for parts_of in order if len(knot.lessons) <= _FEW_LESSONS else order[::-1]:
        waiting = [parts_of(knot)]
        while waiting:
            present = set(parts_of(knot)) - necessary
            chunk = [part for part in waiting.pop() if part in present]
            if not chunk:
                continue
            if control.over():
                return knot, False
            rest = knot.without(chunk)
            verdict = decide(rest, control.within(_SECONDS_A_TRIAL))
            if verdict.impossible:
                knot = rest
            elif len(chunk) == 1:
                minimal &= verdict.timetable is not None
                necessary.update(_interchangeable(knot, chunk[0]))
            elif len(chunk) <= 4:
                waiting += [[part] for part in reversed(chunk)]
            else:
                waiting += [chunk[len(chunk) // 2 :], chunk[: len(chunk) // 2]]
    return knot, minimal


def _interchangeable(knot: Question, part: Part) -> list[Part]:
    """Lessons that nothing tells apart: if one is necessary, so is each."""
    if not isinstance(part, LessonPart) or part.what != "lesson":
        return []
    traits: dict[int, set[object]] = {}
    for index in knot.lessons:
        lesson, locks = knot.problem.lessons[index], [table.get(index) for table in knot.locks]
        traits[index] = {(lesson.length, lesson.weeks, lesson.rooms_needed, lesson.room_optional, *locks)}
    for place, primitive in enumerate(knot.primitives):
        trait = place if len(primitive.lessons) > 1 else (type(primitive), *astuple(primitive)[2:])
        for index in knot.lessons.intersection(primitive.lessons):
            traits[index].add(trait)
    return [LessonPart("lesson", index) for index in knot.lessons if traits[index] == traits[part.lesson]]
