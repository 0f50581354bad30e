"""Lessons under ids that no longer collide, with each common lecture once."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement
from ttdesk.model.operations.references import map_values
from ttdesk.model.rule import Role
from ttdesk.model.wording import counted, lesson_text, listed

COMMON = "common"
"""The tag that marks a lecture as one that another project's students attend too."""


def join_lessons(
    merged: Document, documents: Sequence[Document], titles: Sequence[str], notes: list[str]
) -> tuple[Document, list[Document]]:
    """Also gives back each project with its lessons under their new ids."""
    numbers = (next(document.new_lesson_ids()) for document in documents)
    used = {key for document in documents for key in document.lessons}
    fresh = (str(number) for number in count(max(map(int, numbers))) if str(number) not in used)
    renumbered = []
    for document, title in zip(documents, titles, strict=True):
        twins = _twins(merged, document, title, notes)
        ids = {key: twins.get(key) or (next(fresh) if key in merged.lessons else key) for key in document.lessons}
        if changed := sum(key != new for key, new in ids.items() if key not in twins):
            notes.append(f"{counted(changed, 'lesson')} of {title} had an Id that was taken, and got a new one.")
        renumbered.append(_with_ids(document, ids))
        merged = _added(merged, renumbered[-1], title, notes)
    return merged, renumbered


def _twins(merged: Document, document: Document, title: str, notes: list[str]) -> dict[str, str]:
    """For each lesson that is there already, the id that it has there."""

    def looks(lesson: Lesson) -> object:
        return (lesson.subject, lesson.kind, frozenset(lesson.teachers), lesson.length, lesson.weeks)

    def is_same(old: Lesson, new: Lesson) -> bool:
        start = document.placement(new.id).start
        at_once = bool(new.teachers) and start is not None and start == merged.placement(old.id).start
        shares_students = old.groups == new.groups or not set(old.groups).isdisjoint(new.groups)
        return shares_students or at_once or COMMON in map(str.casefold, (*old.tags, *new.tags))

    alike = defaultdict(list)
    for lesson in merged.lessons.values():
        alike[looks(lesson)].append(lesson)
    twins = {}
    # Those with the very same groups pair off first, so that a looser match cannot take another's twin.
    for exactly in (True, False):
        for key, lesson in document.lessons.items():
            candidates = alike[looks(lesson)] if key not in twins else []
            for old in candidates:
                if old.groups == lesson.groups if exactly else is_same(old, lesson):
                    twins[key] = old.id
                    candidates.remove(old)
                    break
    if twins:
        names = dict.fromkeys(lesson_text(document.lessons[key]) for key in twins)
        notes.append(f"{counted(len(twins), 'lesson')} of {title} in common, held once: {listed(names, most=8)}.")
    apart = [it for key, it in document.lessons.items() if key not in twins and it.teachers and alike[looks(it)]]
    if apart:
        notes.append(
            f"Kept apart, though another project has the same subject, teacher and length for other students: "
            f"{listed(dict.fromkeys(map(lesson_text, apart)))}. To hold one jointly, tag it “{COMMON}” and merge again."
        )
    return twins


def _with_ids(document: Document, ids: dict[str, str]) -> Document:
    def placed(placements: dict[str, Placement]) -> dict[str, Placement]:
        return {ids[key]: placement for key, placement in placements.items() if key in ids}

    return replace(
        document,
        lessons={ids[key]: replace(lesson, id=ids[key]) for key, lesson in document.lessons.items()},
        rules={
            key: map_values(rule, lambda field, it: tuple(map(ids.get, it)) if field.role == Role.LESSON_IDS else it)
            for key, rule in document.rules.items()
        },
        waivers=tuple(replace(waiver, lesson=ids.get(waiver.lesson, "")) for waiver in document.waivers),
        placements=placed(document.placements),
        versions=tuple(replace(version, placements=placed(version.placements)) for version in document.versions),
    )


def _added(merged: Document, document: Document, title: str, notes: list[str]) -> Document:
    lessons, placements = dict(merged.lessons), dict(merged.placements)
    taken = {lesson.course for lesson in lessons.values()} - {""}
    courses = {course: f"{course} ({title})" for course in taken}
    courses |= {
        it.course: lessons[key].course
        for key, it in document.lessons.items()
        if key in lessons and lessons[key].course and it.course
    }
    for key, lesson in document.lessons.items():
        lesson = replace(lesson, course=courses.get(lesson.course, lesson.course))
        lessons[key] = _joint(lessons[key], lesson, merged) if key in lessons else lesson
    for key, new in document.placements.items():
        old = placements.get(key)
        if old is None or old.start is None or (new.time_locked and not old.time_locked):
            placements[key] = new
        if old and old.start and new.start and (old.start, old.rooms) != (new.start, new.rooms):
            kept = merged.week.span_text(placements[key].start or old.start, lessons[key].length)
            notes.append(f"{lesson_text(lessons[key])} was placed differently in two projects; {kept} is kept.")
    names = {version.name for version in merged.versions}
    versions = (replace(it, name=f"{it.name} ({title})") if it.name in names else it for it in document.versions)
    return replace(merged, lessons=lessons, placements=placements, versions=(*merged.versions, *versions))


def _joint(old: Lesson, new: Lesson, merged: Document) -> Lesson:
    students = None
    if old.students is not None or new.students is not None:
        sizes = (merged.students_of(old), merged.students_of(new))
        students = sum(sizes) if old.groups != new.groups and set(old.groups).isdisjoint(new.groups) else max(sizes)
    return replace(
        old,
        groups=tuple(dict.fromkeys((*old.groups, *new.groups))),
        tags=tuple(dict.fromkeys((*old.tags, *new.tags))),
        students=students,
        rooms_needed=max(old.rooms_needed, new.rooms_needed),
        room_optional=all(it.room_optional or not it.rooms_needed for it in (old, new))
        and (old.room_optional or new.room_optional),
        course=old.course or new.course,
        active=old.active or new.active,
        comment="\n".join(dict.fromkeys(filter(None, [old.comment, new.comment]))),
    )
