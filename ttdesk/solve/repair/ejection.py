"""A depth-first search for chains of moves: whoever is in the way leaves, and looks for a place in turn."""

from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from typing import NamedTuple

from ttdesk.check.board import LIFTED, Board, Spot
from ttdesk.check.judge import Judge
from ttdesk.check.rooms import RoomFinder
from ttdesk.model.week import bits
from ttdesk.rules import primitives as p
from ttdesk.rules.problem import NOWHERE
from ttdesk.solve.domains import barred, fitting, locks_of
from ttdesk.solve.repair.troubles import culprits

Unit = tuple[int, ...]
"""Lessons that start together."""


class _Branch(NamedTuple):
    waiting: tuple[Unit, ...]
    """Lifted, and still without a place."""
    budget: int
    """How many more units may leave."""
    unchecked: frozenset[int]
    """Primitives that are slow to judge. Most branches fail for a clash, so these wait until all have a place."""


class _Facts(NamedTuple):
    starts: int
    rivals: dict[int, int]
    """The lessons that it must keep clear of, each with the gap."""
    quick: list[int]
    slow: list[int]
    finder: RoomFinder


class Ejection:
    """`allowed` says how far a primitive may be broken at the end."""

    def __init__(self, board: Board, allowed: Callable[[int], int], over: Callable[[], bool]) -> None:
        self._board, self._problem, self._allowed, self._over = board, board.problem, allowed, over
        self._home = board.timetable.copy()
        self._locks = locks_of(board.problem)
        self._required = [primitive.source.required for primitive in board.primitives]
        self._taken_up: dict[int, None] = {}
        """The lessons that have left their places on this branch. None leaves twice."""
        self._narrow = False
        self._facts: dict[int, _Facts] = {}

    def ways(
        self, wishes: Mapping[int, Spot], most: int, narrow: bool = False
    ) -> Generator[dict[int, Spot], None, None]:
        """Each way to fulfil the wishes in which at most so many units give way. Run it to its end, or close it.

        If `narrow`, a lesson pushes others out only of a start that a moved lesson has left or taken.
        """
        self._taken_up, self._narrow = dict.fromkeys(wishes), narrow
        touched = self._board.touched(wishes)
        with self._board.trying(wishes):
            yield from self._settle(_Branch((), most, frozenset()), touched)

    def cures(
        self, unplaced: Unit, broken: int | None, most: int, narrow: bool
    ) -> Generator[dict[int, Spot], None, None]:
        """Likewise, each way to place these lessons, or to bring that primitive within what is allowed."""
        self._taken_up, self._narrow = dict.fromkeys(unplaced), narrow
        yield from self._settle(
            _Branch((unplaced,) if unplaced else (), most, frozenset()), () if broken is None else [broken]
        )

    def _settle(self, branch: _Branch, doubtful: Iterable[int]) -> Iterator[dict[int, Spot]]:
        if self._over():
            return
        if not branch.waiting:
            doubtful, branch = branch.unchecked.union(doubtful), branch._replace(unchecked=frozenset())
        broken: dict[int, list[int]] = {}
        for number in doubtful:
            if self._required[number] and (lessons := self._could_mend(number)) is not None:
                if not branch.budget or not lessons:
                    return
                broken[number] = lessons
        if broken:
            for unit in dict.fromkeys(it for lesson in min(broken.values(), key=len) for it in self._units(lesson)):
                yield from self._eject([unit], branch, broken)
        elif branch.waiting:
            yield from self._replace(branch.waiting[0], branch._replace(waiting=branch.waiting[1:]))
        else:
            yield {lesson: self._board.spot(lesson) for lesson in self._taken_up}

    def _could_mend(self, number: int) -> list[int] | None:
        """Lessons of which one must leave. None if the primitive is no more broken than is allowed."""
        board, primitive = self._board, self._board.primitives[number]
        if not (amount := board.amount(primitive)) or amount <= self._allowed(number):
            return None
        blamed = [culprits(primitive, breach) for breach in board.breaches(primitive)]
        lessons = min((it for it in blamed if self._taken_up.keys() & it), key=len, default=blamed[0])
        return [lesson for lesson in lessons if lesson not in self._taken_up and board.covers[lesson]]

    def _eject(self, units: list[Unit], branch: _Branch, doubtful: Iterable[int]) -> Iterator[dict[int, Spot]]:
        lessons = [lesson for unit in units for lesson in unit]
        self._taken_up.update(dict.fromkeys(lessons))
        try:
            with self._board.trying(dict.fromkeys(lessons, LIFTED)):
                deeper = _Branch((*branch.waiting, *units), branch.budget - len(units), branch.unchecked)
                yield from self._settle(deeper, doubtful)
        finally:
            for lesson in lessons:
                del self._taken_up[lesson]

    def _replace(self, unit: Unit, branch: _Branch) -> Iterator[dict[int, Spot]]:
        board = self._board
        facts = [self._about(lesson) for lesson in unit]
        branch = branch._replace(unchecked=branch.unchecked.union(*(it.slow for it in facts)))
        for start, blockers in self._openings(unit, branch.budget):
            if self._over():
                return
            with board.trying(dict.fromkeys(unit, LIFTED)):
                # Rooms are chosen as if the blockers had gone already.
                with board.trying({lesson: LIFTED for blocker in blockers for lesson in blocker}):
                    for lesson, fact in zip(unit, facts, strict=True):
                        rooms = self._locks.rooms.get(lesson)
                        board.move(lesson, start, fact.finder.choose(start) if rooms is None else rooms)
                doubtful = [number for it in facts for number in it.quick]
                doubtful += [
                    n for lesson in unit for room in board.timetable.rooms[lesson] for n in board.of_room[room]
                ]
                yield from self._eject(blockers, branch, doubtful)

    def _openings(self, unit: Unit, budget: int) -> list[tuple[int, list[Unit]]]:
        """The starts at which few enough lessons clash with the unit, with those lessons. The emptiest come first."""
        problem, starts = self._problem, self._board.timetable.starts
        open_starts, width = -1, problem.width
        clashes: dict[int, set[int]] = {}
        for lesson in unit:
            open_starts &= self._about(lesson).starts
            for other, gap in self._about(lesson).rivals.items():
                if (at := starts[other]) != NOWHERE:
                    dawn = at - at % width
                    first, end = at - gap - problem.lengths[lesson] + 1, at + problem.lengths[other] + gap
                    for start in range(max(dawn, first), min(dawn + width, end)):
                        clashes.setdefault(start, set()).add(other)
        for companion in self._board.together(unit[0]):
            if starts[companion] != NOWHERE:
                open_starts &= 1 << starts[companion]
        used = {at for lesson in self._taken_up for at in (self._home.starts[lesson], starts[lesson])}
        openings = []
        for start in bits(open_starts):
            others = clashes.get(start, set())
            if others and (not budget or (self._narrow and start not in used)):
                continue
            units = {tuple(sorted(self._board.together(other))) for other in others}
            if len(units) <= budget and all(map(self._may_leave, units)):
                openings.append((start, sorted(units)))
        return sorted(openings, key=lambda it: (len(it[1]), it[0] not in used))

    def _units(self, lesson: int) -> list[Unit]:
        """The lesson alone, which can then change only its rooms; and with those that start with it."""
        whole = tuple(sorted(self._board.together(lesson)))
        return [(lesson,), whole] if len(whole) > 1 and self._may_leave(whole) else [(lesson,)]

    def _may_leave(self, unit: Unit) -> bool:
        return not any(it in self._taken_up or it in self._locks.times or not self._board.covers[it] for it in unit)

    def _about(self, lesson: int) -> _Facts:
        if lesson not in self._facts:
            board, problem = self._board, self._problem
            starts, rivals = fitting(problem, problem.lengths[lesson]), dict[int, int]()
            quick, slow = list[int](), list[int]()
            for number in (it for it in (*board.on_time[lesson], *board.on_rooms[lesson]) if self._required[it]):
                primitive = board.primitives[number]
                if isinstance(primitive, p.BadTimes):
                    starts &= ~barred(problem, primitive)
                elif isinstance(primitive, p.Exclusive):
                    rivals.update({it: max(primitive.gap, rivals.get(it, 0)) for it in primitive.lessons})
                else:
                    (quick if len(primitive.lessons) <= 2 else slow).append(number)
            if lesson in self._locks.times:
                starts &= 1 << self._locks.times[lesson]
            finder = RoomFinder(board, lesson, self._home.rooms[lesson])
            self._facts[lesson] = _Facts(starts, rivals, quick, slow, finder)
        return self._facts[lesson]


def broken_anyway(board: Board, wishes: Mapping[int, Spot]) -> Callable[[int], int]:
    """By primitive: how far the board breaks it, with the wished lessons and without them."""
    now, without = Judge(board.problem, board.timetable), Judge(board.problem, board.timetable)
    for lesson in wishes:
        without.move(lesson, *LIFTED)
    dropped = all(board.timetable.starts[lesson] == start for lesson, (start, _) in wishes.items())
    known: dict[int, int] = {}

    def amount(number: int) -> int:
        if number not in known:
            primitive = board.primitives[number]
            known[number] = now.amount(primitive)
            # With a lesson lifted, a rule on gaps and the like says nothing, so what it says now has to serve.
            if dropped or not (isinstance(primitive, p.Shape) and primitive.measure.needs_all):
                known[number] = min(known[number], without.amount(primitive))
        return known[number]

    return amount
