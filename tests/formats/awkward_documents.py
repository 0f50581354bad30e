"""Seeded documents that use every field, under names that trip up spreadsheets."""

import datetime
import random

from msgspec.structs import replace

from tests.random_documents import random_document
from ttdesk.model.entities import Placement, Version
from ttdesk.model.operations.references import map_values
from ttdesk.model.rule import Role, Waiver
from ttdesk.model.week import Holiday, Slot, Term

PIECES = (
    *("a", "A", "Marin", "marin", " ", "  ", " + ", "+", ";", ",", "\n", "\r\n", "\t", "/", "|", ":", ": ", '"', '""'),
    *("'", "=1+1", "-", "@", "007", "1-7", "1.50", "TBA", "all", "#N/A", "é", "e\u0301", "王", "قاعة", "\x07"),
    *("_x0041_", "<b>", "&", "\xa0", "\u200b", "Total", "Subject", "Name", "08:00-09:00", "Every day", "😀", "#"),
)


def awkward_text(rng):
    return "".join(rng.choices(PIECES, k=rng.choice((1, 1, 2, 3, 4))))


def awkward_document(seed):
    rng = random.Random(seed)
    document = random_document(seed, lessons=8, rules=8, slots=rng.choice((5, 16)), placed=0.7)
    document = _renamed(_with_odd_week(document, rng), rng)

    def text():
        return rng.choice(("", awkward_text(rng)))

    def noted(table, **fields):
        return {
            key: replace(it, comment=text(), origin={text(): text()}, **{name: make() for name, make in fields.items()})
            for key, it in table.items()
        }

    def coin():
        return rng.random() < 0.5

    locked = {key: replace(it, time_locked=coin(), room_locked=coin()) for key, it in document.placements.items()}
    unplaced = {key: Placement(None, it.rooms, False, coin()) for key, it in locked.items() if rng.random() < 0.2}
    first = datetime.date(2027, 9, 6)
    holidays = (Holiday(first + datetime.timedelta(20), first + datetime.timedelta(30), text()),)
    whom = (text() and rng.choice(list(table)) for table in (document.teachers, document.groups, document.rooms))
    return replace(
        document.with_placements(locked | unplaced),
        name=text(),
        comment=text(),
        origin={"a": text()},
        unsupported=(text(),),
        term=rng.choice((None, Term(first, 12, holidays, "Europe/Paris"))),
        teachers=noted(document.teachers),
        groups=noted(document.groups),
        rooms=noted(document.rooms, building=text, equipment=lambda: (text(), text())),
        subjects=noted(document.subjects, colour=lambda: rng.choice(("", "#40A0c0"))),
        lessons=noted(
            document.lessons,
            kind=text,
            course=text,
            active=coin,
            tags=lambda: (text(),),
            students=lambda: rng.choice((None, 0, 15)),
            weeks=lambda: rng.choice(("", "A", "1-7", "1,5, 9")),
        ),
        rules=noted(document.rules, rank=lambda: rng.randint(1, 5), mandatory=coin, enabled=coin),
        waivers=(Waiver("r1", *whom, rng.choice(("", *document.lessons)), ((1, 2), (0, 0), (0, 1))),),
        versions=(Version(text(), document.placements, "2027-01-01T10:00"),),
    )


def _distinct(rng, count):
    names = {}
    while len(names) < count:
        names[awkward_text(rng)] = None
    return list(names)


def _with_odd_week(document, rng):
    week, slots, end = document.week, [], rng.choice((0, 480))
    named = rng.random() < 0.5
    for _ in week.slots:
        start = end + rng.choice((0, 0, 5))
        end = start + rng.choice((45, 45, 50))
        slots.append(Slot(start, end, awkward_text(rng) if named else ""))
    days = rng.choice((week.days, tuple(_distinct(rng, len(week.days)))))
    slots = rng.choice((week.slots, tuple(slots)))
    return replace(document, week=replace(week, days=days, slots=slots, made_up_clock=rng.random() < 0.3))


def _renamed(document, rng):
    tables = {
        Role.TEACHERS: document.teachers,
        Role.GROUPS: document.groups,
        Role.ROOMS: document.rooms,
        Role.SUBJECTS: document.subjects,
        Role.LESSON_IDS: document.lessons,
    }
    new = {role: dict(zip(table, _distinct(rng, len(table)), strict=True)) for role, table in tables.items()}
    halves = awkward_text(rng)
    for part in "AB":
        new[Role.GROUPS][f"Y1/Halves/{part}"] = f"{new[Role.GROUPS]['Y1']}/{halves}/{awkward_text(rng)}{part}"

    def each(role, names):
        return tuple(new[role][name] for name in names)

    def table(role, **fields):
        key = "id" if role is Role.LESSON_IDS else "name"
        return {
            name: replace(it, **{key: name}, **{field: make(getattr(it, field)) for field, make in fields.items()})
            for name, it in zip(new[role].values(), tables[role].values(), strict=True)
        }

    def divisions(old):
        names = (halves, awkward_text(rng))
        return tuple(
            replace(it, name=name, parts=each(Role.GROUPS, it.parts)) for it, name in zip(old, names, strict=False)
        )

    return replace(
        document,
        teachers=table(Role.TEACHERS),
        groups=table(Role.GROUPS, divisions=divisions),
        rooms=table(Role.ROOMS, made_of=lambda lists: tuple(each(Role.ROOMS, it) for it in lists)),
        subjects=table(Role.SUBJECTS),
        lessons=table(
            Role.LESSON_IDS,
            subject=new[Role.SUBJECTS].get,
            teachers=lambda names: each(Role.TEACHERS, names),
            groups=lambda names: each(Role.GROUPS, names),
        ),
        rules={
            key: map_values(rule, lambda field, value: each(field.role, value) if field.role in new else value)
            for key, rule in document.rules.items()
        },
        placements={
            new[Role.LESSON_IDS][key]: replace(it, rooms=each(Role.ROOMS, it.rooms))
            for key, it in document.placements.items()
        },
    )
