"""One timetable under repair: what is wrong with it, and the best mend so far."""

from collections.abc import Iterable

from ttdesk.check.board import Board
from ttdesk.check.rooms import with_usual_rooms
from ttdesk.rules.problem import NOWHERE, Problem, Timetable
from ttdesk.solve.domains import locks_of
from ttdesk.solve.repair.ranking import Upset, moved_lessons, upset
from ttdesk.solve.repair.troubles import fewest_to_move, troubles


class Case:
    """Only the `chosen` lessons may change, and only troubles that they have a part in are to be mended."""

    def __init__(self, problem: Problem, chosen: Iterable[int] | None) -> None:
        self.problem, self.start = problem, problem.timetable()
        self._board = Board(problem, self.start)
        self.chosen = set(range(len(problem.lessons)) if chosen is None else chosen)
        self._broken = {n for n, it in enumerate(problem.primitives) if it.source.required and self._board.amount(it)}
        everything = troubles(self._board, (problem.primitives[number] for number in sorted(self._broken)))
        self.troubles = [lessons for lessons in everything if chosen is None or lessons & self.chosen]
        unplaced = {lesson for lesson, start in enumerate(self.start.starts) if start == NOWHERE}
        self.unplaced = unplaced & self.chosen
        self.partial = len(self.troubles) < len(everything) or unplaced != self.unplaced
        """Something outside the chosen lessons will still be wrong."""
        locks = locks_of(problem)
        self.free = self.chosen - (locks.times.keys() & locks.rooms.keys())
        self.suspects = self.free & self.unplaced.union(*self.troubles)
        self.least = fewest_to_move(lessons & self.free for lessons in self.troubles)
        """No repair moves fewer."""
        self.impossible = not all(lessons & self.free for lessons in self.troubles)
        self.best: Timetable | None = None
        self.involved = set(self.suspects)
        """The suspects, and each lesson that some repair so far has moved."""
        self.rank: tuple[Upset, tuple[int, ...]] | None = None
        """Of the best: the upset, and the change in cost by priority."""

    @property
    def moved(self) -> int | None:
        return self.rank[0].moved if self.rank else None

    @property
    def minimal(self) -> bool:
        return self.moved == self.least

    @property
    def settled(self) -> bool:
        return self.minimal or self.impossible

    def offer(self, timetable: Timetable | None) -> Timetable | None:
        """Returns it, with needless changes of room undone, if the checker accepts it. Keeps it if it is the best."""
        if timetable is None or any(timetable.starts[lesson] == NOWHERE for lesson in self.chosen):
            return None
        board, primitives = self._board, self.problem.primitives
        changed = [*moved_lessons(self.start, timetable), *self.unplaced]
        moves = {lesson: (timetable.starts[lesson], timetable.rooms[lesson]) for lesson in changed}
        moves = with_usual_rooms(board, moves, {it: self.start.rooms[it] for it in moves if it not in self.unplaced})
        touched = board.touched(moves) | self._broken
        before = board.score(touched)
        with board.trying(moves):
            timetable = board.timetable.copy()
            left = troubles(board, (primitives[number] for number in touched if primitives[number].source.required))
            costs = tuple(new - old for new, old in zip(board.score(touched), before, strict=True))[1:]
        if any(not self.partial or lessons & self.chosen for lessons in left) or not self.free.issuperset(changed):
            return None
        self.involved.update(changed)
        rank = upset(self.problem, self.start, timetable), costs
        if self.rank is None or rank < self.rank:
            self.best, self.rank = timetable, rank
        return timetable

    def with_companions(self, lessons: Iterable[int]) -> set[int]:
        return self.free.intersection(other for lesson in lessons for other in self._board.together(lesson))

    def neighbours(self, lessons: set[int]) -> set[int]:
        """These lessons, and all that share a required rule or a room with one of them."""
        board, found = self._board, set(lessons)
        for number in {n for lesson in found for n in (*board.on_time[lesson], *board.on_rooms[lesson])}:
            if board.primitives[number].source.required:
                found.update(board.primitives[number].lessons)
        for room in {room for lesson in lessons for room in self.start.rooms[lesson]}:
            found |= board.occupants[room]
        return self.with_companions(found)

    def room_rivals(self, lessons: Iterable[int], timetable: Timetable) -> set[int]:
        """The lessons that have rooms while one of these runs in that timetable."""
        slots = 0
        for lesson in lessons:
            slots |= self.problem.cover(lesson, timetable.starts[lesson])
        return {lesson for lesson in self.free if self._board.covers[lesson] & slots and self.start.rooms[lesson]}
