"""A judge that knows which primitives each move can touch."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from ttdesk.check.judge import Judge
from ttdesk.rules import primitives as p
from ttdesk.rules.problem import NOWHERE, Problem, Timetable

Spot = tuple[int, tuple[int, ...]]
"""A lesson's start and rooms."""
LIFTED: Spot = (NOWHERE, ())


def reads_rooms(primitive: p.Primitive) -> bool:
    if isinstance(primitive, p.Pair):
        return primitive.relation == p.Relation.SAME_ROOM_IF_ADJACENT
    return isinstance(primitive, p.BadRooms | p.RoomNeed | p.RoomCount | p.Travel | p.RoomClash | p.RoomClosed)


def _binds_starts(primitive: p.Primitive) -> bool:
    return isinstance(primitive, p.Pair) and primitive.relation == p.Relation.SAME_START and primitive.source.required


def price(primitive: p.Primitive) -> tuple[int, int]:
    """Its place in a score (0 for required, else the priority), and what a unit of its amount adds there."""
    source = primitive.source
    return (0, 1) if source.required else (source.rule.priority, source.weight)


class Board(Judge):
    """Primitives are known by their number: their place in `problem.primitives`."""

    def __init__(self, problem: Problem, timetable: Timetable) -> None:
        self._taken: list[dict[int, int]] = [{} for _ in problem.rooms]
        super().__init__(problem, timetable)
        self.primitives = problem.primitives
        self.on_time: list[list[int]] = [[] for _ in problem.lessons]
        """By lesson: the primitives that read only when it is."""
        self.on_rooms: list[list[int]] = [[] for _ in problem.lessons]
        """By lesson: those that also read where it is."""
        self.of_room: list[list[int]] = [[] for _ in problem.rooms]
        self.lunches: list[p.Shape] = []
        self._together: dict[int, list[int]] = {}
        for number, primitive in enumerate(problem.primitives):
            if isinstance(primitive, p.RoomClash | p.RoomClosed):
                self.of_room[primitive.room].append(number)
                continue
            lists = self.on_rooms if reads_rooms(primitive) else self.on_time
            for lesson in primitive.lessons:
                lists[lesson].append(number)
            if _binds_starts(primitive):
                for one, other in (primitive.lessons, primitive.lessons[::-1]):
                    self._together.setdefault(one, []).append(other)
            elif isinstance(primitive, p.Shape) and primitive.measure == p.Measure.FREE_BLOCK:
                self.lunches.append(primitive)

    def move(self, lesson: int, start: int, rooms: tuple[int, ...]) -> None:
        for room in self.timetable.rooms[lesson] + rooms:
            self._taken[room].clear()
        super().move(lesson, start, rooms)

    def taken(self, room: int, layers: int) -> int:
        """The slots at which the room is closed, or holds a lesson in one of these weeks."""
        known = self._taken[room]
        if layers not in known:
            users = () if self.problem.made_of[room] else self.occupants[room]
            known[layers] = self.busy(lesson for lesson in users if self.problem.layers[lesson] & layers)
            for primitive in (self.primitives[number] for number in self.of_room[room]):
                if isinstance(primitive, p.RoomClosed) and primitive.source.required:
                    known[layers] |= primitive.slots
        return known[layers]

    def amount(self, primitive: p.Primitive) -> int:
        """A drag asks about a room for every start, so its clashes are counted here without being listed."""
        if not isinstance(primitive, p.RoomClash):
            return super().amount(primitive)
        covers, layers, lessons = self.covers, self.problem.layers, list(self.occupants[primitive.room])
        pairs = taken = 0
        for place, lesson in enumerate(lessons):
            if taken & (cover := covers[lesson]):
                pairs += len([it for it in lessons[:place] if covers[it] & cover and layers[it] & layers[lesson]])
            taken |= cover
        return pairs

    def spot(self, lesson: int) -> Spot:
        return self.timetable.starts[lesson], self.timetable.rooms[lesson]

    def together(self, lesson: int) -> list[int]:
        """The lesson, and then all that are required to start with it."""
        found = [lesson]
        for one in found:
            found.extend(other for other in dict.fromkeys(self._together.get(one, ())) if other not in found)
        return found

    def touched(self, moves: Mapping[int, Spot]) -> set[int]:
        """The primitives that these moves, not yet made, can change."""
        numbers: set[int] = set()
        for lesson, (_, rooms) in moves.items():
            numbers.update(self.on_time[lesson], self.on_rooms[lesson])
            for room in (*rooms, *self.timetable.rooms[lesson]):
                numbers.update(self.of_room[room])
        return numbers

    def score(self, numbers: Iterable[int]) -> list[int]:
        """The amount of the required primitives among these, and then the cost at each priority."""
        total = [0, 0, 0, 0]
        for number in numbers:
            primitive = self.primitives[number]
            if amount := self.amount(primitive):
                level, weight = price(primitive)
                total[level] += amount * weight
        return total

    def make(self, moves: Mapping[int, Spot]) -> dict[int, Spot]:
        """Returns the moves that undo these."""
        back = {lesson: self.spot(lesson) for lesson in moves}
        for lesson, (start, rooms) in moves.items():
            self.move(lesson, start, rooms)
        return back

    @contextmanager
    def trying(self, moves: Mapping[int, Spot]) -> Iterator[None]:
        """At the end these lessons are back where they were, wherever they went meanwhile."""
        back = self.make(moves)
        try:
            yield
        finally:
            self.make(back)
