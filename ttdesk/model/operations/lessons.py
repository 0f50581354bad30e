"""Adding, changing and duplicating lessons."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import count, islice

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_LESSONS, refuse_over
from ttdesk.model.operations.delete import delete
from ttdesk.model.operations.references import map_placements, map_values
from ttdesk.model.operations.rename import follow_words
from ttdesk.model.rule import Role, Rule
from ttdesk.model.weeksets import last_named_week
from ttdesk.model.wording import lesson_text

MOST_PER_WEEK = 200


def update_lessons(document: Document, lessons: Iterable[Lesson]) -> Document:
    """Add or replace lessons. One that would now outlast its day starts earlier; rooms not needed are let go."""
    new = {lesson.id: lesson for lesson in lessons}
    if not new:
        return document
    week = document.week
    for lesson in new.values():
        if not lesson.subject:
            raise InputError("A lesson needs a subject.")
        if not 1 <= lesson.length <= len(week.slots):
            shortest, longest = week.length_text(1), week.length_text(len(week.slots))
            raise InputError(f"{lesson_text(lesson)} must last from {shortest} to {longest}, which is the whole day.")
        last_named_week(lesson.weeks)

    def fitted(key: str, placement: Placement) -> Placement:
        if key not in new:
            return placement
        lesson, latest = new[key], len(week.slots) - new[key].length
        if placement.start and placement.start[1] > latest:
            placement = replace(placement, start=(placement.start[0], latest))
        if lesson.rooms_needed < document.lessons[key].rooms_needed:
            rooms = placement.rooms[: lesson.rooms_needed]
            placement = replace(placement, rooms=rooms, room_locked=placement.room_locked and bool(rooms))
        return placement

    return follow_words(document, map_placements(document.with_lessons(new.values()), fitted))


def set_length(document: Document, lesson_id: str, length: int) -> Document:
    return update_lessons(document, [replace(document.lessons[lesson_id], length=length)])


def add_lessons(document: Document, wanted: Iterable[tuple[Lesson, int]]) -> tuple[Document, list[str]]:
    """So many a week of each lesson, under new ids. Each becomes a course, unless it names one."""
    ids, courses = document.new_lesson_ids(), _new_courses(document)
    added: list[Lesson] = []
    for lesson, per_week in wanted:
        _check_per_week(per_week)
        refuse_over(len(document.lessons) + len(added) + per_week, MOST_LESSONS, "lessons")
        course = lesson.course or next(courses)
        added += [replace(lesson, id=key, course=course) for key in islice(ids, per_week)]
    return update_lessons(document, added), [lesson.id for lesson in added]


def duplicate_lessons(document: Document, lesson_ids: Iterable[str]) -> tuple[Document, list[str]]:
    """Unplaced copies, in the same course, and under the rules that say where and when the original may run."""
    ids = document.new_lesson_ids()
    copies: dict[str, list[str]] = {}
    lessons = []
    for key in lesson_ids:
        lessons.append(replace(document.lessons[key], id=next(ids), origin={}))
        copies.setdefault(key, []).append(lessons[-1].id)

    def with_copies(keys: tuple[str, ...]) -> tuple[str, ...]:
        return (*keys, *(copy for key in keys for copy in copies.get(key, ())))

    rules = {
        key: map_values(rule, lambda field, value: with_copies(value) if field.role == Role.LESSON_IDS else value)
        if _passes_to_copies(rule)
        else rule
        for key, rule in document.rules.items()
    }
    return replace(document.with_lessons(lessons), rules=rules), [lesson.id for lesson in lessons]


def set_per_week(document: Document, wanted: Mapping[tuple[str, ...], int]) -> Document:
    """Make so many of each set of equal lessons. Those not placed are the first to go, locked ones the last."""

    def worth(key: str) -> tuple[bool, bool]:
        return document.placement(key).time_locked, document.placement(key).start is not None

    more, fewer = [], []
    for alike, per_week in wanted.items():
        _check_per_week(per_week)
        more += [alike[-1]] * (per_week - len(alike))
        fewer += sorted(alike, key=worth, reverse=True)[per_week:]
    grown = duplicate_lessons(document, more)[0] if more else document
    return delete(grown, "lesson", fewer).document if fewer else grown


def alike_lessons(document: Document) -> list[tuple[str, ...]]:
    """The ids of lessons that differ in nothing else: what a timetabler calls one lesson, so many times a week."""
    found: dict[object, list[str]] = {}
    for key, it in document.lessons.items():
        people = (it.subject, it.kind, it.teachers, it.groups, it.students)
        rest = (it.length, it.weeks, it.rooms_needed, it.room_optional, it.tags, it.course, it.active, it.comment)
        found.setdefault((people, rest), []).append(key)
    return list(map(tuple, found.values()))


def _passes_to_copies(rule: Rule) -> bool:
    """A copy cannot share a fixed start, or a place in an order or a block."""
    if rule.kind == "days-apart":
        return True
    fixed = getattr(rule, "start_only", False) and len(getattr(rule, "times", ())) == 1
    return not (fixed or hasattr(rule, "among") or rule.kind == "ends-day")


def _check_per_week(per_week: int) -> None:
    if not 1 <= per_week <= MOST_PER_WEEK:
        raise InputError(f"A lesson can be given 1 to {MOST_PER_WEEK} times a week.")


def _new_courses(document: Document) -> Iterator[str]:
    taken = {lesson.course for lesson in document.lessons.values()}
    return (name for number in count(len(taken) or 1) if (name := f"Course {number}") not in taken)
