"""The starts that are still open to each unplaced lesson, narrowed after every placement."""

from collections.abc import Iterable, Mapping

from ttdesk.check.board import Board
from ttdesk.check.sweep import DAY_BY_DAY, Sweep
from ttdesk.model.week import bits
from ttdesk.rules import primitives as p
from ttdesk.solve.domains import barred, covered, day_masks, fitting, touching, widened


class Domains:
    """For a board that is empty at first. Only required rules narrow a domain, and never by a start that could work."""

    def __init__(
        self, board: Board, fixed_starts: Mapping[int, int], fixed_rooms: Mapping[int, tuple[int, ...]]
    ) -> None:
        problem = self._problem = board.problem
        self._board = board
        self.starts = [fitting(problem, length) for length in problem.lengths]
        self.unplaced = set(range(len(problem.lessons)))
        self._trail: list[tuple[int, int]] = []
        self._together = {lesson: them for lesson in self.unplaced if len(them := board.together(lesson)) > 1}
        everywhere = frozenset(range(len(problem.rooms)))
        self._rooms = {it: everywhere for it in self.unplaced - fixed_rooms.keys() if not problem.rooms_suffice(it, ())}
        """The rooms that each lesson may have, for those that cannot go without."""
        for lesson, start in fixed_starts.items():
            self.starts[lesson] &= 1 << start
        for primitive in (it for it in problem.primitives if it.source.required):
            if isinstance(primitive, p.BadTimes):
                self.starts[primitive.lessons[0]] &= ~barred(problem, primitive)
            elif isinstance(primitive, p.BadRooms) and (lesson := primitive.lessons[0]) in self._rooms:
                self._rooms[lesson] = frozenset(room for room in self._rooms[lesson] if not primitive.amounts[room])

    def mark(self) -> int:
        return len(self._trail)

    def undo(self, mark: int) -> None:
        while len(self._trail) > mark:
            lesson, starts = self._trail.pop()
            self.starts[lesson] = starts

    def begin(self) -> bool:
        """False if some lesson has no start."""
        return all(self.starts) and self._need_rooms(self._rooms) and self._align(self.unplaced)

    def follow(self, placed: int) -> bool:
        """Narrow the others after a lesson was placed. False at a dead end."""
        board, mark = self._board, self.mark()
        self.unplaced.discard(placed)
        primitives = [it for number in board.on_time[placed] if (it := board.primitives[number]).source.required]
        for primitive in primitives:
            if (others := self.unplaced.intersection(primitive.lessons)) and not self._apply(primitive, placed, others):
                return False
        if taken := board.timetable.rooms[placed]:
            rivals = [it for it, rooms in self._rooms.items() if it in self.unplaced and not rooms.isdisjoint(taken)]
            if not self._need_rooms(rivals):
                return False
        return self._align({lesson for lesson, _ in self._trail[mark:]}) and all(
            self._has_space(it) for it in primitives if isinstance(it, p.Exclusive)
        )

    def _keep(self, lesson: int, starts: int) -> bool:
        if self.starts[lesson] & ~starts:
            self._trail.append((lesson, self.starts[lesson]))
            self.starts[lesson] &= starts
        return bool(self.starts[lesson])

    def _apply(self, primitive: p.Primitive, placed: int, others: set[int]) -> bool:
        problem, board = self._problem, self._board
        if isinstance(primitive, p.Exclusive):
            near = widened(problem, board.covers[placed], primitive.gap)
            return all(self._keep(other, ~touching(near, problem.lengths[other])) for other in others)
        if not isinstance(primitive, p.Shape):
            return all(self._keep(other, ~self._breaking(primitive, other, self.starts[other])) for other in others)
        if primitive.measure.needs_all and len(others) > 1:
            return True
        scope = problem.everywhen
        if primitive.measure in DAY_BY_DAY and not primitive.measure.needs_all:
            scope = day_masks(problem.days, problem.width)[board.timetable.starts[placed] // problem.width]
        # To a shape, lessons of one length are all alike.
        by_length: dict[int, list[int]] = {}
        for other in others:
            by_length.setdefault(problem.lengths[other], []).append(other)
        for alike in by_length.values():
            bad = self._breaking(primitive, alike[0], scope & self._any_start(alike))
            if not all(self._keep(other, ~bad) for other in alike):
                return False
        return True

    def _breaking(self, primitive: p.Primitive, lesson: int, among: int) -> int:
        starts = list(bits(among))
        amounts = Sweep(self._board, {lesson: 0}, starts).amounts(primitive)
        return sum(1 << start for start, amount in zip(starts, amounts, strict=True) if amount)

    def _any_start(self, lessons: Iterable[int]) -> int:
        starts = 0
        for lesson in lessons:
            starts |= self.starts[lesson]
        return starts

    def _need_rooms(self, lessons: Iterable[int]) -> bool:
        problem, board = self._problem, self._board
        known: dict[tuple[frozenset[int], int, int], int] = {}
        for lesson in lessons:
            key = rooms, length, weeks = self._rooms[lesson], problem.lengths[lesson], problem.layers[lesson]
            if key not in known:
                known[key] = 0
                for room in rooms:
                    known[key] |= ~touching(board.taken(room, weeks), length)
            if not self._keep(lesson, known[key]):
                return False
        return True

    def _align(self, lessons: set[int]) -> bool:
        """Lessons that start together have the same starts."""
        for lesson in lessons & self._together.keys():
            shared = -1
            for other in self._together[lesson]:
                shared &= self.starts[other]
            if not all(self._keep(other, shared) for other in self._together[lesson]):
                return False
        return True

    def _has_space(self, exclusive: p.Exclusive) -> bool:
        """The slots that its unplaced lessons can still reach are enough for them."""
        lengths, reach, load = self._problem.lengths, 0, 0
        for lesson in self.unplaced.intersection(exclusive.lessons):
            reach |= covered(self.starts[lesson], lengths[lesson])
            load += lengths[lesson]
        return load <= reach.bit_count()
