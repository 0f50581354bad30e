"""`.sol`: one line a lecture, with its course, room, day and period."""

from collections import defaultdict
from pathlib import Path

from ttdesk.formats.atomic import write_atomically
from ttdesk.formats.ctt.courses import courses_of, room_words
from ttdesk.formats.ctt.words import Words
from ttdesk.formats.imported import Imported
from ttdesk.model.document import Document
from ttdesk.model.entities import UNPLACED, Placement
from ttdesk.model.wording import counted


def write_sol(document: Document, path: str | Path) -> list[str]:
    """A longer lesson takes a line for each of its slots."""
    rooms, lines, left_out, crowded = room_words(document), [], 0, 0
    for course, lessons in courses_of(document).items():
        for lesson in lessons:
            placement = document.placement(lesson.id)
            if placement.start is None or not placement.rooms:
                left_out += 1
                continue
            crowded += len(placement.rooms) > 1
            (day, slot), room = placement.start, rooms[placement.rooms[0]]
            lines += [f"{course} {room} {day} {slot + step}\n" for step in range(lesson.length)]
    write_atomically(Path(path), "".join(lines).encode())
    warnings = {
        f"A .sol holds only lessons with a time and a room, so it lacks {counted(left_out, 'lesson')}.": left_out,
        f"A .sol holds one room a lesson, so only the first is given for {counted(crowded, 'lesson')}.": crowded,
    }
    return [text for text, applies in warnings.items() if applies]


def lay_sol(document: Document, path: str | Path) -> Imported:
    """The solution is the whole timetable: a lecture that it does not list becomes unplaced."""
    words, week, courses = Words(Path(path)), document.week, courses_of(document)
    rooms = {word: name for name, word in room_words(document).items()}
    lectures: dict[str, list[tuple[int, Placement]]] = defaultdict(list)
    while words.peek():
        course, room = words.known("course", courses), words.known("room", rooms)
        day = words.number("the day", 0, len(week.days) - 1)
        start = day, words.number("the period", 0, len(week.slots) - 1)
        lectures[course].append((words.line, Placement(start, (rooms[room],))))
    changes = {}
    for course, lessons in courses.items():
        left = lectures[course]
        for lesson in lessons:
            words.line, placement = left[0] if left else (0, UNPLACED)
            if placement.start and placement.start[1] + lesson.length > len(week.slots):
                raise words.error(f"this lecture of {course} would run past the end of the day")
            old = document.placement(lesson.id)
            changes[lesson.id] = old if (old.start, old.rooms) == (placement.start, placement.rooms) else placement
            left = left[lesson.length :]
        if left:
            words.line = left[0][0]
            raise words.error(f"{course} has only {counted(sum(it.length for it in lessons), 'lecture')}")
    return Imported(document.with_placements(changes), words.warnings)
