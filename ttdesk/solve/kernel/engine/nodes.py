"""All that the engine knows. A *move* is tried on these nodes, and then kept or taken back."""

from __future__ import annotations

from typing import Any

from ttdesk.solve.kernel.engine.tactics import Tactics
from ttdesk.solve.kernel.native.node import Node

UNUSED: Any = None
NONE = -1
"""No start, plan, room or holder."""
WALL = -2
"""The holder of a slot that can never be had."""

TIMES, ROOMS, ROOM_TIMES, MOVED, PAIR, SHAPE, EXCLUSIVE, BLOCK = range(8)
PER_DAY, AT_ONCE, AT_LEAST, ROOM_COUNT, TRAVEL, ALIKE = range(8, 14)
"""The kinds of `Constraint`."""
SAME_START, SAME_DAY, SAME_HOUR, AFTER, BEFORE, BESIDE, IN_BLOCK = range(7)
"""The kinds of `Link`."""
LEVELS = 4
"""Level 0 is required; the others are the priorities."""


class Room(Node):
    index: int
    building: int
    combined: int
    holders: list[int]
    """The lesson in it, by layer and slot."""


class Choice(Node):
    """One room is to be taken from these. They are sorted by cost, and the first `cheap` cost the same."""

    rooms: list[Room]
    cheap: int


class Plan(Node):
    """One way to house a lesson. The first `mains` choices are its main rooms."""

    choices: list[Choice]
    mains: int


class Track(Node):
    """The busy slots of a set of lessons, by day and word."""

    masks: list[int]
    missing: int
    """The slots of its unplaced lessons."""
    overlapping: list[Lesson]
    """Its lessons, where they may overlap: the masks are then made anew for each reading."""


class Lesson(Node):
    index: int
    length: int
    unit: Unit
    layers: list[int]
    """Offsets into `Room.holders`."""
    plans: list[Plan]
    rooms: list[Room]
    """One for each choice of its plan. While it is not housed, the rooms that it would like."""
    old_rooms: list[Room]
    plan: int = NONE
    old_plan: int = NONE
    start: int = NONE
    day: int = NONE
    housed: int = 0
    first_room: int = NONE
    insists: int = 0
    """The move in which it takes the rooms that it would like, even from others."""
    bumped: int = 0
    """The move in which it lost its room."""
    saved_at: int = 0
    """Its place in `Kernel.best`."""
    tracks: list[Track] = []
    siblings: list[Lesson] = []
    """Lessons whose room it should share."""


class Claim(Node):
    """The use of a resource that only one unit can hold at a time."""

    holders: list[int]
    length: int
    """With the pause that must follow."""


class Link(Node):
    """When `own` moves, `other` had better come along."""

    kind: int
    own: Lesson
    other: Lesson


class Unit(Node):
    """Lessons that start together, and so move as one."""

    index: int
    starts: list[int]
    allowed: list[int]
    weight: float = 1.0
    """The price of leaving it unplaced."""
    least_weight: float = 1.0
    start: int = NONE
    old_start: int = NONE
    target: int = NONE
    shift: int = 0
    touched: int = 0
    sent: int = 0
    listed_at: int = NONE
    unsaved: int = 0
    pinned: int = 0
    home: int = NONE
    struggle: int = 0
    lessons: list[Lesson] = []
    claims: list[Claim] = []
    required: list[Constraint] = []
    wishes: list[Constraint] = []
    required_by_room: int = 0
    wishes_by_room: int = 0
    """So many of each list, from its start, depend on rooms."""
    links: list[Link] = []
    guards: list[Constraint] = []
    """Its pairs that can be judged as soon as it lands, so that a hopeless chain ends early."""


class Constraint(Node):
    """A primitive that the search may break at a price. Each kind uses the fields that it needs."""

    kind: int
    level: int
    cost: int
    weight: float
    amount: int = 0
    fresh: int = 0
    """The amount after the move on trial."""
    touched: int = 0
    measure: int = 0
    limit: int = 0
    first: Lesson = UNUSED
    second: Lesson = UNUSED
    floor: int = 0
    """The amount that pinned lessons cause by themselves."""
    track: Track = UNUSED
    window: list[int] = []
    table: list[int] = []
    open: list[int] = []
    """Masks of the slots that are not blocked; `table` then counts those before each position."""
    extra: int = 0
    day_to_clear: int = NONE
    """Of too many working days, the one that the amount leads away from; else the lightest."""
    lessons: list[Lesson] = []
    listed_at: int = NONE
    struggle: int = 0


class Bag(Node):
    """Broken constraints, in no order."""

    items: list[Constraint]
    size: int = 0


class Kernel(Node):
    days: int
    width: int
    words: int
    day_of: list[int]
    breaks: list[int]
    lessons: list[Lesson]
    units: list[Unit]
    movable: list[Unit]
    rooms: list[Room]
    constraints: list[Constraint]
    scratch: list[int]
    room_marks: list[int]
    logarithms: list[float]
    """-ln of evenly spaced chances."""

    touched: list[Unit]
    queue: list[Unit]
    homeless: list[Lesson]
    affected: list[Constraint]

    unplaced: list[Unit]
    broken: Bag
    wishes: Bag
    """Broken preferences."""
    totals: list[int]
    """By level. Level 0 also counts the unplaced lessons."""
    best_totals: list[int]
    best: list[int]
    """For each lesson its start, its plan, and its rooms."""
    unsaved: list[Unit]
    scales: list[float]
    """By level: what turns a cost into units of the temperature."""
    tactics: Tactics

    random: int = 1
    move: int = 0
    mark: int = 0
    touched_count: int = 0
    queue_length: int = 0
    homeless_count: int = 0
    affected_count: int = 0
    painted: int = 0
    """The last move that the tracks show."""
    budget: float = 0.0
    """The weight of the units that this move may leave unplaced."""
    leeway: float = 0.0
    """The price of the guards that it may break."""
    unplaced_count: int = 0
    unsaved_count: int = 0
    accepted: int = 0
    rounds: int = 0
    next_reweighing: int = 0
    last_whole: int = 0
    """The last move after which nothing was unplaced or broken."""
    ejecting: int = 0
    """In this move, what is in the way goes to any free slot instead of changing places."""
    goal_level: int = 0
    """The search pauses once all totals up to this level are 0."""
