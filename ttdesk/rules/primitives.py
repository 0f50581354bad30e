"""The few constraints that all rules lower to.

Lessons and rooms are indices into the `Problem`; sets of slots are masks over the week. Each docstring gives the
*amount* by which a timetable breaks the primitive. Unplaced lessons count for nothing, so taking a lesson out never
breaks anything. The checker, CP-SAT and the kernel each read these; the checker is the definition.
"""

from enum import IntEnum

import msgspec

from ttdesk.model.rule import Rule


class Source(msgspec.Struct, frozen=True, gc=False):
    """Where a primitive comes from, and how much it matters."""

    rule: Rule
    required: bool
    weight: int
    """Cost for each unit of the amount, at `rule.priority`."""
    teacher: str = ""
    cells: frozenset[int] = frozenset()
    """The students concerned; see `Students`."""
    room: str = ""
    weeks: str = ""
    """Empty where it holds in every week."""


class Primitive(msgspec.Struct, frozen=True, gc=False):
    source: Source
    lessons: tuple[int, ...]


class BadTimes(Primitive, frozen=True, gc=False):
    """One lesson. Amount: how many of `slots` it covers; with `start_only`, 1 if it starts in one."""

    slots: int
    start_only: bool = False


class BadRooms(Primitive, frozen=True, gc=False):
    """One lesson. Amount: the sum of `amounts` over its `Problem.main_rooms`, or `without` if it has none."""

    amounts: tuple[int, ...]
    without: int


class RoomNeed(Primitive, frozen=True, gc=False):
    """One lesson. Amount: 1 unless `Problem.rooms_suffice`."""


class RoomClosed(Primitive, frozen=True, gc=False):
    """No fixed lessons. Amount: for each lesson that has `room` among its rooms, how many of `slots` it covers."""

    room: int
    slots: int


class RoomClash(Primitive, frozen=True, gc=False):
    """No fixed lessons. Amount: the pairs of lessons in `room` that overlap and share one of `Problem.layers`."""

    room: int


class Exclusive(Primitive, frozen=True, gc=False):
    """Amount: the pairs that overlap, or that have fewer than `gap` slots between them on one day."""

    gap: int = 0


class Measure(IntEnum):
    """What a `Shape` limits. *Busy* is the slots of `window` that a lesson covers; "a day" sums over the days."""

    MAX_DAILY = 0
    """A day: busy slots over the limit."""
    MAX_RUN = 1
    """Each unbroken run of busy slots: its length over the limit."""
    MAX_SPAN = 2
    """A day: first to last busy slot, over the limit. With `extra`, one unit in the week is forgiven."""
    MAX_DAYS = 3
    """Days with a busy slot, over the limit."""
    MAX_TOTAL = 4
    """Busy slots in the week, over the limit."""
    REST = 5
    """A night between two busy days: free slots short of the limit. With `extra`, the last day meets the first."""
    FREE_BLOCK = 6
    """A day: the longest free run within `window`, short of the limit."""
    MIN_DAILY = 7
    """A busy day (with `extra`, any day that is not all `blocked`): busy slots short of the limit."""
    MIN_DAYS = 8
    """Days with a busy slot, short of the limit."""
    DAILY_GAPS = 9
    """A day: free slots between the first and last busy one that are not `blocked`, over the limit."""
    WEEKLY_GAPS = 10
    """Those gaps in the whole week, over the limit."""
    LATE_START = 11
    """A busy day is late by its free, unblocked slots before the first busy one.

    Amount: late days over the limit, plus each day's lateness beyond 1.
    """
    ISOLATED = 12
    """Busy slots with no busy neighbour on that day."""

    @property
    def needs_all(self) -> bool:
        """Another lesson could mend it, so its amount is 0 until all its lessons are placed."""
        return self >= Measure.MIN_DAILY


class Shape(Primitive, frozen=True, gc=False):
    """A limit on the pattern of slots that the lessons cover. Overlaps count once."""

    measure: Measure
    limit: int
    window: int
    """A day that is missing from the window altogether is not judged."""
    blocked: int = 0
    extra: bool = False


class Relation(IntEnum):
    """What a `Pair` (a, b) asks. The amount is 1 where it fails, unless said otherwise."""

    SAME_START = 0
    SAME_DAY = 1
    SAME_HOUR = 2
    MIN_DAYS_APART = 3
    """Amount: the days short of `distance`."""
    MAX_DAYS_APART = 4
    """Amount: the days over `distance`."""
    ADJACENT_IF_SAME_DAY = 5
    """On one day, one starts in the slot at which the other ends."""
    DIRECTLY_BEFORE = 6
    """b follows a on one day, with nothing but breaks between them."""
    BEFORE = 7
    """a has ended when b starts."""
    BEFORE_IF_SAME_DAY = 8
    GAP_AFTER = 9
    """Fails where b starts on a's day, 0 to `distance` - 1 slots after a ends."""
    SAME_ROOM_IF_ADJACENT = 10
    """Fails where they are adjacent on one day, both have rooms, and their first rooms differ."""


class Pair(Primitive, frozen=True, gc=False):
    relation: Relation
    distance: int = 0


class Block(Primitive, frozen=True, gc=False):
    """Amount, once all are placed: 1 unless they follow each other on one day, in any order, breaks aside."""


class PerDay(Primitive, frozen=True, gc=False):
    """Amount: lessons over the limit, summed over the days."""

    limit: int


class AtOnce(Primitive, frozen=True, gc=False):
    """Amount: lessons over the limit, summed over `slots`."""

    limit: int
    slots: int


class AtLeast(Primitive, frozen=True, gc=False):
    """Amount, once all are placed: lessons short of the limit, summed over `slots`."""

    limit: int
    slots: int
    empty_ok: bool = False
    """Slots in which none of them runs are not judged."""


class RoomCount(Primitive, frozen=True, gc=False):
    """Amount: different first rooms, over the limit."""

    limit: int


class Trips(IntEnum):
    DAILY = 0
    """Amount: trips over the limit, summed over the days."""
    WEEKLY = 1
    """Amount: trips in the week, over the limit."""
    HURRIED = 2
    """Amount: trips with fewer slots than the limit between the two lessons."""


class Travel(Primitive, frozen=True, gc=False):
    """Take a day's lessons whose first room has a building, by start and then index. Each change is a *trip*."""

    measure: Trips
    limit: int
