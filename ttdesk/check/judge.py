"""Where a timetable breaks each primitive."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import Any

from ttdesk.check.breach import Breach
from ttdesk.check.pairs import follows_directly, pair_amount
from ttdesk.check.shapes import excesses
from ttdesk.model.week import bits
from ttdesk.rules import primitives as p
from ttdesk.rules.problem import NOWHERE, Problem, Timetable


class Judge:
    """Holds a timetable. Change it only through `move`."""

    def __init__(self, problem: Problem, timetable: Timetable) -> None:
        self.problem = problem
        self.timetable = Timetable([NOWHERE] * len(problem.lessons), [()] * len(problem.lessons))
        self.covers = [0] * len(problem.lessons)
        self.occupants: list[set[int]] = [set() for _ in problem.rooms]
        for lesson, start in enumerate(timetable.starts):
            self.move(lesson, start, timetable.rooms[lesson])

    def move(self, lesson: int, start: int, rooms: tuple[int, ...]) -> None:
        for room in self.timetable.rooms[lesson]:
            self.occupants[room].discard(lesson)
        self.timetable.starts[lesson], self.timetable.rooms[lesson] = start, rooms
        self.covers[lesson] = self.problem.cover(lesson, start)
        if start != NOWHERE:
            for room in rooms:
                self.occupants[room].add(lesson)

    def breaches(self, primitive: p.Primitive) -> list[Breach]:
        return list(_READINGS[type(primitive)](self, primitive))

    def amount(self, primitive: p.Primitive) -> int:
        return sum(breach.amount for breach in _READINGS[type(primitive)](self, primitive))

    def busy(self, lessons: Iterable[int]) -> int:
        mask, covers = 0, self.covers
        for lesson in lessons:
            mask |= covers[lesson]
        return mask

    def _in_order(self, lessons: Iterable[int]) -> list[tuple[int, int]]:
        """The start and index of each placed lesson, earliest first."""
        starts = self.timetable.starts
        return sorted((starts[lesson], lesson) for lesson in lessons if starts[lesson] != NOWHERE)

    def _whole(self, amount: int, lessons: Iterable[int], found: int = 0, day: int | None = None) -> Breach:
        blamed = tuple(lessons)
        return Breach(amount, blamed, self.busy(blamed), found, day)

    def _bad_times(self, it: p.BadTimes) -> Iterator[Breach]:
        cover = self.covers[it.lessons[0]]
        if hit := (cover & -cover if it.start_only else cover) & it.slots:
            yield Breach(hit.bit_count(), it.lessons, hit)

    def _bad_rooms(self, it: p.BadRooms) -> Iterator[Breach]:
        if self.covers[it.lessons[0]]:
            rooms = self.problem.main_rooms(self.timetable.rooms[it.lessons[0]])
            if amount := sum(it.amounts[room] for room in rooms) if rooms else it.without:
                yield self._whole(amount, it.lessons)

    def _room_need(self, it: p.RoomNeed) -> Iterator[Breach]:
        (lesson,) = it.lessons
        if self.covers[lesson] and not self.problem.rooms_suffice(lesson, self.timetable.rooms[lesson]):
            yield self._whole(1, it.lessons)

    def _room_closed(self, it: p.RoomClosed) -> Iterator[Breach]:
        for lesson in sorted(self.occupants[it.room]):
            if hit := self.covers[lesson] & it.slots:
                yield Breach(hit.bit_count(), (lesson,), hit)

    def _room_clash(self, it: p.RoomClash) -> Iterator[Breach]:
        layers = self.problem.layers
        for breach in self._too_close(self.occupants[it.room], 0):
            if layers[breach.lessons[0]] & layers[breach.lessons[1]]:
                yield breach

    def _exclusive(self, it: p.Exclusive) -> Iterator[Breach]:
        return self._too_close(it.lessons, it.gap)

    def _too_close(self, lessons: Iterable[int], gap: int) -> Iterator[Breach]:
        placed, width = self._in_order(lessons), self.problem.width
        for place, (start, first) in enumerate(placed, 1):
            end = start + self.problem.lengths[first]
            reach = min(end + gap, (start // width + 1) * width)
            for other in range(place, len(placed)):
                later, second = placed[other]
                if later >= reach:
                    break
                a, b = self.covers[first], self.covers[second]
                yield Breach(1, (first, second), a & b or a | b, later - end)

    def _shape(self, it: p.Shape) -> Iterator[Breach]:
        covers = self.covers
        if it.measure.needs_all and not all(map(covers.__getitem__, it.lessons)):
            return
        for amount, found, day, slots in excesses(it, self.busy(it.lessons), self.problem.days, self.problem.width):
            blamed = tuple(lesson for lesson in it.lessons if covers[lesson] & slots)
            yield Breach(amount, blamed or it.lessons, slots, found, day)

    def _pair(self, it: p.Pair) -> Iterator[Breach]:
        if amount := pair_amount(it, self.problem, self.timetable):
            yield self._whole(amount, it.lessons)

    def _block(self, it: p.Block) -> Iterator[Breach]:
        placed = self._in_order(it.lessons)
        joined = all(follows_directly(self.problem, first, a, b) for (a, first), (b, _) in pairwise(placed))
        if len(placed) == len(it.lessons) and not joined:
            yield self._whole(1, it.lessons)

    def _per_day(self, it: p.PerDay) -> Iterator[Breach]:
        by_day = defaultdict(list)
        for start, lesson in self._in_order(it.lessons):
            by_day[start // self.problem.width].append(lesson)
        for day, lessons in by_day.items():
            if len(lessons) > it.limit:
                yield self._whole(len(lessons) - it.limit, lessons, len(lessons), day)

    def _at_once(self, it: p.AtOnce) -> Iterator[Breach]:
        running = defaultdict(list)
        for lesson in it.lessons:
            for slot in bits(self.covers[lesson] & it.slots):
                running[slot].append(lesson)
        crowded: dict[tuple[int, ...], int] = defaultdict(int)
        for slot, lessons in running.items():
            if len(lessons) > it.limit:
                crowded[tuple(lessons)] |= 1 << slot
        for crowd, slots in crowded.items():
            yield Breach((len(crowd) - it.limit) * slots.bit_count(), crowd, slots, len(crowd))

    def _at_least(self, it: p.AtLeast) -> Iterator[Breach]:
        covers = self.covers
        if all(map(covers.__getitem__, it.lessons)):
            for slot in bits(it.slots):
                running = tuple(lesson for lesson in it.lessons if covers[lesson] >> slot & 1)
                if len(running) < it.limit and (running or not it.empty_ok):
                    yield Breach(it.limit - len(running), running or it.lessons, 1 << slot, len(running))

    def _room_count(self, it: p.RoomCount) -> Iterator[Breach]:
        rooms = self.timetable.rooms
        housed = [lesson for lesson in it.lessons if self.covers[lesson] and rooms[lesson]]
        used = len({rooms[lesson][0] for lesson in housed})
        if used > it.limit:
            yield self._whole(used - it.limit, housed, used)

    def _travel(self, it: p.Travel) -> Iterator[Breach]:
        problem, rooms = self.problem, self.timetable.rooms
        stops = [
            (start, lesson, problem.buildings[rooms[lesson][0]])
            for start, lesson in self._in_order(it.lessons)
            if rooms[lesson] and problem.buildings[rooms[lesson][0]] != NOWHERE
        ]
        trips: dict[int | None, list[tuple[int, int]]] = defaultdict(list)
        for (a, first, here), (b, second, there) in pairwise(stops):
            day, gap = a // problem.width, b - a - problem.lengths[first]
            if here == there or day != b // problem.width:
                continue
            if it.measure != p.Trips.HURRIED:
                trips[day if it.measure == p.Trips.DAILY else None].append((first, second))
            elif gap < it.limit:
                yield self._whole(1, (first, second), max(0, gap), day)
        for when, made in trips.items():
            if len(made) > it.limit:
                lessons = dict.fromkeys(lesson for trip in made for lesson in trip)
                yield self._whole(len(made) - it.limit, lessons, len(made), when)


_READINGS: dict[type[p.Primitive], Callable[[Judge, Any], Iterator[Breach]]] = {
    p.BadTimes: Judge._bad_times,
    p.BadRooms: Judge._bad_rooms,
    p.RoomNeed: Judge._room_need,
    p.RoomClosed: Judge._room_closed,
    p.RoomClash: Judge._room_clash,
    p.Exclusive: Judge._exclusive,
    p.Shape: Judge._shape,
    p.Pair: Judge._pair,
    p.Block: Judge._block,
    p.PerDay: Judge._per_day,
    p.AtOnce: Judge._at_once,
    p.AtLeast: Judge._at_least,
    p.RoomCount: Judge._room_count,
    p.Travel: Judge._travel,
}
