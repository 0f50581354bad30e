"""Takes what was waived out of a rule's primitives."""

from msgspec.structs import replace

from ttdesk.model.rule import Waiver
from ttdesk.rules.primitives import AtLeast, AtOnce, BadTimes, Exclusive, Measure, Primitive, RoomClosed, Shape
from ttdesk.rules.problem import Problem


def waive(primitive: Primitive, waiver: Waiver, problem: Problem) -> Primitive | None:
    """What is left of the primitive: itself where the waiver is about something else, None where nothing is."""
    source, lesson = primitive.source, problem.index.get(waiver.lesson)
    if (
        waiver.rule != source.rule.id
        or waiver.teacher not in ("", source.teacher)
        or waiver.room not in ("", source.room)
        or (waiver.group and source.cells.isdisjoint(problem.students.cells_of[waiver.group]))
        or (waiver.lesson and lesson not in primitive.lessons)
    ):
        return primitive
    if waiver.times:
        return _without_times(primitive, waiver, problem)
    # Without one lesson, the others still keep apart. Any other rule is lifted for the whole set that the lesson is in.
    if not waiver.lesson or not isinstance(primitive, Exclusive | AtOnce):
        return None
    rest = tuple(index for index in primitive.lessons if index != lesson)
    return replace(primitive, lessons=rest) if rest else None


def _without_times(primitive: Primitive, waiver: Waiver, problem: Problem) -> Primitive:
    slots = problem.week.mask(waiver.times)
    if isinstance(primitive, BadTimes | RoomClosed | AtOnce | AtLeast):
        return replace(primitive, slots=primitive.slots & ~slots)
    if isinstance(primitive, Shape) and primitive.measure != Measure.MIN_DAYS:
        if primitive.measure != Measure.MAX_TOTAL:
            slots = problem.week.mask((day, slot) for day, _ in waiver.times for slot in range(problem.width))
        return replace(primitive, window=primitive.window & ~slots)
    return primitive
