"""Teachers, groups, rooms, subjects, lessons and where lessons are placed. Names are keys."""

from ttdesk.model.record import Natural, Positive, Record
from ttdesk.model.week import Time

Origin = dict[str, str]
"""Details of an imported record that mean nothing to ttdesk, kept so that an export can give them back."""


class Teacher(Record, frozen=True):
    name: str
    comment: str = ""
    origin: Origin = {}


class Division(Record, frozen=True):
    """One way to split a group. Each part is a group of its own, and may belong to other groups too."""

    name: str
    parts: tuple[str, ...]


class Group(Record, frozen=True):
    """A part whose own name is not unique is named by its path, such as `Y1/Halves/A`."""

    name: str
    students: Natural = 0
    divisions: tuple[Division, ...] = ()
    comment: str = ""
    origin: Origin = {}


class Room(Record, frozen=True):
    name: str
    seats: Natural | None = None
    building: str = ""
    equipment: tuple[str, ...] = ()
    made_of: tuple[tuple[str, ...], ...] = ()
    """A combined room is no place of its own: using it takes one real room from each of these lists."""
    comment: str = ""
    origin: Origin = {}


class Subject(Record, frozen=True):
    name: str
    colour: str = ""
    """`#rrggbb`, or empty for a colour chosen from the name."""
    comment: str = ""
    origin: Origin = {}


class Lesson(Record, frozen=True):
    id: str
    subject: str
    kind: str = ""
    teachers: tuple[str, ...] = ()
    groups: tuple[str, ...] = ()
    length: Positive = 1
    """In slots."""
    students: Natural | None = None
    """None counts the groups' students."""
    weeks: str = ""
    rooms_needed: Natural = 1
    """Room rules pass over a lesson that needs none."""
    room_optional: bool = False
    """It may go without a room, at the price of the room rules that it then breaks."""
    tags: tuple[str, ...] = ()
    course: str = ""
    """Shared by the lessons into which one weekly load is split."""
    active: bool = True
    comment: str = ""
    origin: Origin = {}


class Placement(Record, frozen=True):
    start: Time | None = None
    rooms: tuple[str, ...] = ()
    """A combined room comes first, followed by one real room for each of its lists, in order."""
    time_locked: bool = False
    room_locked: bool = False


UNPLACED = Placement()


class Version(Record, frozen=True):
    """A named timetable of the same lessons."""

    name: str
    placements: dict[str, Placement] = {}
    saved: str = ""
    """ISO date and time."""
