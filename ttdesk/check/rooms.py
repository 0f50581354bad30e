"""Finds rooms for a lesson that is about to be placed."""

from collections.abc import Iterator, Mapping
from itertools import combinations, islice, takewhile
from operator import add

from ttdesk.check.board import Board, Spot, price
from ttdesk.check.parts import one_from_each
from ttdesk.rules import primitives as p

Rooms = tuple[int, ...]
Score = tuple[int, ...]
"""The required amount, and then the cost at each priority."""

MOST_COMPARED = 8
"""Free rooms that are tried against the rules on what comes before and after, such as changes of building."""


class RoomFinder:
    """For one lesson, which must be lifted from the board whenever this is made or asked."""

    def __init__(self, board: Board, lesson: int, usual: Rooms) -> None:
        self._board, self._lesson, self.usual = board, lesson, usual
        problem = board.problem
        own = [board.primitives[number] for number in board.on_rooms[lesson]]
        self._by_neighbours = [n for n, it in zip(board.on_rooms[lesson], own, strict=True) if _reads_neighbours(it)]
        self._own = own
        self._wanted = problem.lessons[lesson].rooms_needed or len(problem.main_rooms(usual))
        self._ranked: list[tuple[Score, int]] | None = None

    def choose(self, start: int) -> Rooms:
        """The usual rooms unless they break a required rule; else the best free ones; else the least bad."""
        if self.usual and self.suits(self.usual, start):
            return self.usual
        if not self._wanted:
            return ()
        free = self.options(start, allowed_only=True)
        if self._by_neighbours:
            scored = [(self._score(rooms, start), rooms) for rooms in islice(free, MOST_COMPARED)]
            best = min(scored, key=lambda it: it[0], default=None)
            if best and (not best[0][0] or not self.usual):
                return best[1]
        elif (first := next(free, None)) is not None:
            return first
        return self.usual or next(self.options(start), ()) or next(self.options(None), ())

    def suits(self, rooms: Rooms, start: int) -> bool:
        """Free, and against no required rule."""
        cover = self._board.problem.cover(self._lesson, start)
        return all(self.is_free(room, cover) for room in rooms) and not self._score(rooms, start)[0]

    def options(self, start: int | None, allowed_only: bool = False) -> Iterator[Rooms]:
        """The sets of rooms that are free from that start (all, for None), best first. A combined room comes once.

        With `allowed_only`, without those that a required rule forbids at any time.
        """
        problem = self._board.problem
        cover = 0 if start is None else problem.cover(self._lesson, start)
        rooms_ranked = (room for score, room in takewhile(lambda it: not (allowed_only and it[0][0]), self.ranked()))
        if self._wanted > 1:
            free = [room for room in rooms_ranked if room < 0 or self.is_free(room, cover)]
            yield from combinations((room for room in free if room >= 0), self._wanted)
            if -1 in free:
                yield ()
            return
        for room in rooms_ranked:
            if room < 0:
                yield ()
            elif self.is_free(room, cover) and (rooms := self.with_parts(room, cover)):
                yield rooms

    def with_parts(self, room: int, cover: int) -> Rooms:
        """The room, and for a combined one a different free room from each of its lists. Empty if there are none."""
        if not self._board.problem.made_of[room]:
            return (room,)
        lists = [[part for part in parts if self.is_free(part, cover)] for parts in self._board.problem.made_of[room]]
        parts = one_from_each(lists, self.usual)
        return (room, *parts) if parts else ()

    def is_free(self, room: int, cover: int) -> bool:
        return not self._board.taken(room, self._board.problem.layers[self._lesson]) & cover

    def ranked(self) -> list[tuple[Score, int]]:
        """Each room with what it costs at any time, best first and then smallest. Room -1 is none at all."""
        if self._ranked is None:
            problem = self._board.problem
            rows = [[0] * len(problem.rooms) for _ in range(4)]
            for primitive in self._own:
                if amounts := self._amounts(primitive):
                    level, weight = price(primitive)
                    rows[level] = [total + amount * weight for total, amount in zip(rows[level], amounts, strict=True)]
            ranks = [
                (score, index not in self.usual, bool(room.made_of), room.seats or 1_000_000, index)
                for index, (room, score) in enumerate(zip(problem.rooms, zip(*rows, strict=True), strict=True))
                if not room.made_of or self._wanted <= 1
            ]
            if problem.rooms_suffice(self._lesson, ()):
                # A lesson that has a room keeps one if it can; one that has none takes one only for a reason.
                ranks.append((self._fixed_score(()), bool(self.usual), bool(self.usual), 2_000_000, -1))
            self._ranked = [(rank[0], rank[-1]) for rank in sorted(ranks)]
        return self._ranked

    def _amounts(self, primitive: p.Primitive) -> tuple[int, ...]:
        if isinstance(primitive, p.BadRooms):
            return primitive.amounts
        if isinstance(primitive, p.RoomCount) and len(used := self._used(primitive)) >= primitive.limit:
            return tuple(int(room not in used) for room in range(len(self._board.problem.rooms)))
        return ()

    def _used(self, count: p.RoomCount) -> set[int]:
        rooms, covers = self._board.timetable.rooms, self._board.covers
        return {rooms[other][0] for other in count.lessons if covers[other] and rooms[other]}

    def _fixed_score(self, rooms: Rooms) -> Score:
        problem = self._board.problem
        main = problem.main_rooms(rooms)
        total = [int(not problem.rooms_suffice(self._lesson, rooms)), 0, 0, 0]
        for primitive in self._own:
            level, weight = price(primitive)
            if isinstance(primitive, p.BadRooms):
                total[level] += weight * (sum(primitive.amounts[room] for room in main) if main else primitive.without)
            elif isinstance(primitive, p.RoomCount) and rooms:
                used = self._used(primitive)
                total[level] += weight * (rooms[0] not in used and len(used) >= primitive.limit)
        return tuple(total)

    def _score(self, rooms: Rooms, start: int) -> Score:
        fixed = self._fixed_score(rooms)
        if not self._by_neighbours:
            return fixed
        board = self._board
        without = board.score(self._by_neighbours)
        with board.trying({self._lesson: (start, rooms)}):
            added = [max(0, a - b) for a, b in zip(board.score(self._by_neighbours), without, strict=True)]
        return tuple(map(add, fixed, added))


def with_usual_rooms(board: Board, moves: Mapping[int, Spot], usual: Mapping[int, Rooms]) -> dict[int, Spot]:
    """The same moves, but with each lesson in its usual rooms where that is no worse."""
    with board.trying(moves):
        for lesson, (start, rooms) in moves.items():
            if usual.get(lesson, rooms) != rooms:
                move = {lesson: (start, usual[lesson])}
                numbers = board.touched(move).difference(board.on_time[lesson])
                before, back = board.score(numbers), board.make(move)
                if board.score(numbers) > before:
                    board.make(back)
        return {lesson: board.spot(lesson) for lesson in moves}


def _reads_neighbours(primitive: p.Primitive) -> bool:
    return isinstance(primitive, p.Travel | p.Pair)
