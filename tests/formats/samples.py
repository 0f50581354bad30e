"""A small timetable that every format can hold, and ways to damage a file."""

from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement, Room
from ttdesk.model.rule import People
from ttdesk.model.week import DAY_NAMES, Week
from ttdesk.rules.kinds.times import Unavailable


def small_school():
    """Valid. Marin is away on Monday in the first hour."""
    lessons = [
        Lesson("1", "Algebra", teachers=("Marin",), groups=("Y1",)),
        Lesson("2", "Physics", teachers=("Okafor",), groups=("Y1",)),
        Lesson("3", "Géométrie", teachers=("Marin",), groups=("Y2",)),
    ]
    week = Week.by_clock(DAY_NAMES[:2], 8 * 60, 11 * 60, 60)
    document = Document(week, "Small school", rooms={name: Room(name, 30) for name in ("R1", "R2")})
    document = document.with_lessons(lessons).with_rules([Unavailable(who=People(("Marin",)), times=((0, 0),))])
    return document.with_placements(
        {"1": Placement((0, 1), ("R1",)), "2": Placement((0, 0), ("R1",)), "3": Placement((1, 0), ("R2",))}
    )


_SPLINTERS = (b"0", b"-1", b"99", b"9" * 30, b"1e9", b"null", b'""', b"[]", b"{}", b"\xff", b"\0", b"\n", b"<", b'"')


def damaged(data, rng):
    """Cut short, or with some bytes, a number or a line changed, lost or doubled."""
    at = rng.randrange(len(data))
    lines = data.splitlines(keepends=True)
    line = rng.randrange(len(lines))
    digits = [index for index, byte in enumerate(data) if 48 <= byte <= 57] or [at]
    match rng.randrange(7):
        case 0:
            return data[:at]
        case 1:
            return data[:at] + bytes([data[at] ^ 1 << rng.randrange(8)]) + data[at + 1 :]
        case 2:
            return data[:at] + rng.choice(_SPLINTERS) + data[at + rng.randrange(8) :]
        case 3:
            return b"".join(lines[:line] + lines[line + 1 :])
        case 4:
            return b"".join([*lines[:line], rng.choice(lines), *lines[line:]])
    at = rng.choice(digits)
    return data[:at] + rng.choice(_SPLINTERS[:5]) + data[at + 1 :]
