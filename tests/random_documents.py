"""Small seeded documents that use every rule kind, for property tests."""

import random

from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group, Lesson, Placement, Room, Subject, Teacher
from ttdesk.model.rule import Lessons, People, Role, fields_of
from ttdesk.model.week import DAY_NAMES, Slot, Week
from ttdesk.rules.catalogue import KINDS

TEACHERS = ("Marin", "Okafor", "Vega")
SUBJECTS = ("Algebra", "Physics", "English")
GROUPS = (
    Group("Y1", 30, (Division("Halves", ("Y1/Halves/A", "Y1/Halves/B")), Division("Sets", ("Set 1", "Set 2")))),
    *(Group(name, 15) for name in ("Y1/Halves/A", "Y1/Halves/B", "Set 1", "Set 2")),
    Group("Y2", 20),
)
ROOMS = (
    Room("Hall", 40, "North"),
    Room("Lab", 16, "South", ("benches",)),
    Room("R1", 25, "North"),
    Room("R2"),
    Room("Suite", 60, "South", made_of=(("Hall", "Lab"), ("Lab", "R1", "R2"))),
)


def some(rng, things, most=2, least=1):
    things = list(things)
    return tuple(rng.sample(things, min(len(things), rng.randint(least, most))))


def random_document(seed, lessons=6, rules=4, days=3, slots=5, kinds=None, required=0.5, placed=1.0):
    """`kinds` limits the rule kinds by name; `required` and `placed` are chances."""
    rng = random.Random(seed)
    hours = tuple(Slot(480 + 5 * slot, 485 + 5 * slot) for slot in range(slots))
    breaks = ((rng.randrange(days), rng.randrange(slots)),) if rng.random() < 0.4 else ()
    document = Document(
        Week(DAY_NAMES[:days], hours, breaks),
        teachers={name: Teacher(name) for name in TEACHERS},
        groups={group.name: group for group in GROUPS},
        rooms={room.name: room for room in ROOMS},
        subjects={name: Subject(name) for name in SUBJECTS},
    ).with_lessons(random_lesson(rng, str(number + 1), slots) for number in range(lessons))
    document = document.with_rules(
        random_rule(rng, KINDS[rng.choice(kinds or list(KINDS))], document, required) for _ in range(rules)
    )
    return document.with_placements(
        {key: random_placement(rng, document, key) for key in document.lessons if rng.random() < placed}
    )


def random_lesson(rng, key, slots):
    return Lesson(
        key,
        rng.choice(SUBJECTS),
        kind=rng.choice(("", "Lecture")),
        teachers=some(rng, TEACHERS, rng.choice((1, 1, 2)), rng.choice((0, 1, 1, 1))),
        groups=some(rng, [group.name for group in GROUPS], 1, rng.choice((0, 1, 1, 1))),
        length=min(slots, rng.choice((1, 1, 2)) * max(1, slots // 8)),
        weeks=rng.choice(("", "", "", "", "A", "B")),
        rooms_needed=rng.choice((0, 1, 1, 1, 1, 2)),
        room_optional=rng.random() < 0.2,
        tags=rng.choice(((), ("lab",))),
        course=rng.choice(("", "c1", "c2")),
    )


def random_placement(rng, document, key):
    lesson, week = document.lessons[key], document.week
    start = (rng.randrange(len(week.days)), rng.randrange(len(week.slots) - lesson.length + 1))
    rooms = tuple(rng.sample([room.name for room in ROOMS if not room.made_of], lesson.rooms_needed))
    if lesson.room_optional and rng.random() < 0.5:
        rooms = ()
    elif lesson.rooms_needed == 1 and rng.random() < 0.15:
        rooms = ("Suite", "Hall", rng.choice(("Lab", "R1", "R2")))
    return Placement(start, rooms)


def random_rule(rng, kind, document, required=0.5):
    values = {field.name: _random_value(rng, field, document) for field in fields_of(kind)}
    return kind(required=rng.random() < required, priority=rng.randint(1, 3), weight=rng.randint(1, 5), **values)


def _random_value(rng, field, document):
    week = document.week
    width = len(week.slots)
    match field.role:
        case Role.PEOPLE:
            named = People(some(rng, TEACHERS, 1, 0), some(rng, document.groups, 1))
            return rng.choice((named, People(all_teachers=True), People(all_groups=True)))
        case Role.LESSONS:
            by_id = Lessons(ids=some(rng, document.lessons, 3, 2))
            others = (Lessons(), Lessons(subjects=some(rng, SUBJECTS, 1)), Lessons(tags=("lab",)))
            return rng.choice((by_id, by_id, Lessons(groups=some(rng, document.groups, 1)), *others))
        case Role.ROOMS:
            return some(rng, document.rooms, 3)
        case Role.WORDS:
            return ("benches",)
        case Role.TIMES:
            return tuple(week.time(position) for position in range(week.size) if rng.random() < 0.5)
        case Role.SLOT:
            return rng.randrange(width)
        case Role.HOURS:
            first = rng.randrange(width)
            return rng.choice((None, (first, rng.randint(first + 1, width))))
        case Role.LENGTH:
            return rng.randint(0, 3) * max(1, width // 8)
        case Role.COUNT:
            return rng.randint(0, 2)
        case Role.SWITCH:
            return rng.random() < 0.5
        case Role.CHOICE:
            return rng.choice((field.choices[0], *field.choices))
    raise AssertionError(f"no random value for {field}")
