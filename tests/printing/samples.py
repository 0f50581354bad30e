"""Made-up schools to print."""

import random

from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement, Room, Version
from ttdesk.model.week import DAY_NAMES, Week

PLAIN = ("Algebra", "Art", "History of ideas", "Physical education", "Chemistry", "French", "Music", "Geography")
HEBREW_DAYS = ("ראשון", "שני", "שלישי", "רביעי", "חמישי")
AWKWARD = (
    *PLAIN[:3],
    "Donaudampfschifffahrtsgesellschaftskapitänsausbildung",
    "Introduction to the comparative study of very long course titles in higher education, part two",
    "R&D <b>lab</b> (=1+1) \\",
    "Μαθηματικά και Иванова",
    "التربية الإسلامية والدراسات الاجتماعية (2)",
    "תולדות עם ישראל",
    "中国近现代史纲要与思想道德修养",
    "भौतिकी और रसायन विज्ञान",
    "Tiếng Việt nâng cao",
    "two\nlines\x00\u202e",
)


def full_school(rooms: int) -> Document:
    """Every room has its own class and is full for eight periods a day."""
    week = Week.by_periods(DAY_NAMES[:5], map(str, range(1, 9)))
    lessons, placements = [], {}
    for room in range(rooms):
        for position in range(week.size):
            key, teacher = f"{room}.{position}", f"Teacher {(room + position) % rooms + 1}"
            subject = PLAIN[(room + position * 3 + position // 8) % len(PLAIN)]
            lessons.append(Lesson(key, subject, teachers=(teacher,), groups=(f"Class {room + 1}",)))
            placements[key] = Placement(week.time(position), (f"Room {room + 1}",))
    named = {f"Room {room + 1}": Room(f"Room {room + 1}", 30) for room in range(rooms)}
    return Document(week, "Made-up School", rooms=named).with_lessons(lessons).with_placements(placements)


def jumble(seed: int) -> Document:
    """Awkward names thrown at an awkward week, with no care for clashes."""
    rng = random.Random(seed)
    days = rng.choice([DAY_NAMES[:5], DAY_NAMES, AWKWARD[:11], DAY_NAMES[:1], HEBREW_DAYS])
    periods = rng.choice([[str(number) for number in range(1, 9)], AWKWARD[:6], [f"P{it}" for it in range(60)]])
    week = rng.choice([Week.by_clock(days), Week.by_clock(days, step=5), Week.by_periods(days, periods)])
    rooms, teachers, groups = (rng.sample(AWKWARD, 2) for _ in range(3))
    lessons, timetables = [], ({}, {})
    for number in range(rng.choice([4, 25, 60])):
        length = rng.choice([1, 1, 2, 4, 6])
        people = {"teachers": tuple(rng.sample(teachers, rng.randrange(3))), "groups": (rng.choice(groups),)}
        subject = f"{rng.choice(AWKWARD)} #{number}#"
        lessons.append(Lesson(str(number), subject, length=length, weeks=rng.choice(["", "A", "1-7"]), **people))
        for timetable in timetables:
            start = (rng.randrange(len(days)), rng.randrange(len(week.slots) - length + 1))
            timetable[str(number)] = Placement(start, (rng.choice(rooms),))
    document = Document(
        week,
        rng.choice(AWKWARD),
        rooms={name: Room(name, 30, rng.choice(AWKWARD)) for name in rooms},
        versions=(Version("Autumn", timetables[0]),),
    )
    return document.with_lessons(lessons).with_placements(timetables[1])
