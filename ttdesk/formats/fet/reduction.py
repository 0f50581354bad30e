"""Cuts a document down to what FET's lists can hold: one week, and one room a lesson."""

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import UNPLACED, Lesson
from ttdesk.model.weeksets import weeks_in
from ttdesk.model.wording import counted


def reduced(document: Document) -> tuple[Document, list[str]]:
    """With a warning for each thing that is lost."""
    warnings, term = [], document.term_length()
    active = document.active_lessons()
    weeks = {text: weeks_in(text, term) for text in {lesson.weeks for lesson in active}}
    week = max(range(1, term + 1), key=lambda week: sum(week in weeks[lesson.weeks] for lesson in active))
    resting = {lesson.id for lesson in active if week not in weeks[lesson.weeks]}
    if any(lesson.weeks for lesson in active):
        others = (
            f"; what runs in other weeks is inactive and unplaced ({counted(len(resting), 'lesson')})"
            if resting
            else ""
        )
        warnings.append(f"FET knows only one week. The file is week {week} of the term{others}.")
    placements = {
        key: replace(placement, rooms=placement.rooms[:1])
        for key, placement in document.placements.items()
        if placement.rooms[1:] and not document.rooms[placement.rooms[0]].made_of
    }
    if several := placements.keys() | {lesson.id for lesson in active if lesson.rooms_needed > 1}:
        warnings.append(
            f"FET gives a lesson one room, so further rooms are left out ({counted(len(several), 'lesson')})."
        )
    tags = {tag for lesson in document.lessons.values() for tag in lesson.tags}

    def reduce(lesson: Lesson) -> Lesson:
        several = lesson.rooms_needed > 1
        return replace(
            lesson,
            weeks="",
            active=lesson.active and lesson.id not in resting,
            rooms_needed=min(1, lesson.rooms_needed),
            students=-(-document.students_of(lesson) // lesson.rooms_needed) if several else lesson.students,
            tags=(lesson.kind, *lesson.tags) if lesson.kind and lesson.kind not in tags else lesson.tags,
        )

    placements |= dict.fromkeys(resting, UNPLACED)
    lessons = {key: reduce(lesson) for key, lesson in document.lessons.items()}
    return replace(document, lessons=lessons, term=None).with_placements(placements), warnings + _left_out(document)


def _left_out(document: Document) -> list[str]:
    tables = (document.teachers, document.groups, document.rooms, document.subjects)
    origins = [record.origin for table in tables for record in table.values()]
    things = {
        "the term's dates": document.term is not None,
        "named versions": bool(document.versions),
        "subject colours": any(subject.colour for subject in document.subjects.values()),
        "the rooms' equipment": any(room.equipment for room in document.rooms.values()),
        "long names and codes": any("Long_Name" in origin or "Code" in origin for origin in origins),
    }
    warnings = [f"FET 6.8 has no place for {thing}." for thing, present in things.items() if present]
    return warnings + [f"Not written, as it was not taken in from the first file: {it}." for it in document.unsupported]
