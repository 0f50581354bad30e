"""What dropping a lesson would do, for every start at once."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from msgspec.structs import replace

from ttdesk.check.board import LIFTED, Spot, price
from ttdesk.check.live import Effect, LiveCheck
from ttdesk.check.rooms import RoomFinder, Rooms
from ttdesk.check.sweep import Sweep, fitting_starts, shape_amount
from ttdesk.check.violation import Violation
from ttdesk.model.entities import Placement
from ttdesk.model.week import Time
from ttdesk.rules import primitives as p
from ttdesk.rules.problem import NOWHERE


class Verdict(IntEnum):
    """A drop is not blamed for what is broken anyway, with the lesson and without it."""

    FINE = 0
    OTHER_ROOM = 1
    """Breaks nothing that is required, but only because a lesson gets another room than it has."""
    PREFERENCE = 2
    REQUIRED = 3


class Drop(NamedTuple):
    verdict: Verdict
    costs: tuple[int, ...]
    """The change in cost by priority, the most important first. Compare drops by this: lower is better."""
    rooms: tuple[str, ...]
    """Of the lesson under the pointer."""

    @property
    def cost(self) -> int:
        return sum(self.costs)


class Swap(NamedTuple):
    placements: dict[str, Placement]
    verdict: Verdict
    effect: Effect


def verdict_of(effect: Effect) -> Verdict:
    if any(violation.required for violation in effect.violations):
        return Verdict.REQUIRED
    return Verdict.PREFERENCE if effect.violations else Verdict.FINE


def companions(live: LiveCheck, lesson_id: str) -> list[str]:
    """The other lessons that must start with this one, and are not locked in time."""
    problem = live.problem
    others = (problem.lessons[other].id for other in live.board.together(problem.index[lesson_id])[1:])
    return [key for key in others if not live.document.placement(key).time_locked]


class Preview:
    """Good until the next edit.

    `others` are picked up too and keep their distance from `lesson_id`, which must be active; those of them that are
    unplaced or locked in time stay behind. With `room`, the lesson is to go into that room.
    """

    def __init__(self, live: LiveCheck, lesson_id: str, others: Iterable[str] = (), room: str | None = None) -> None:
        self._live, self._board, self._problem = live, live.board, live.problem
        self._lead = self._problem.index[lesson_id]
        self._room = None if room is None else self._problem.room_index[room]
        self._offsets = self._pick_up(lesson_id, others)
        self._home = {lesson: self._board.spot(lesson) for lesson in self._offsets}
        self._moves: dict[Time, dict[int, Spot]] = {}
        self.lessons = [self._problem.lessons[lesson].id for lesson in self._offsets]
        """All that move, `lesson_id` first."""
        self.drops: dict[Time, Drop] = {}
        """By the start of `lesson_id`. A start from which a lesson would run past the end of a day is missing."""
        self._judge_all()

    def placements(self, start: Time) -> dict[str, Placement]:
        """For `Document.with_placements`."""
        return self._placements(self._moves[start])

    def reasons(self, start: Time) -> list[Violation]:
        """What the drop would break, required rules first."""
        return self._live.effect(self.placements(start)).violations

    def in_the_way(self, start: Time) -> list[str]:
        """The other lessons in the required violations, those that it would clash with first."""
        required = sorted((it for it in self.reasons(start) if it.required), key=lambda it: len(it.lessons))
        return [key for key in dict.fromkeys(key for it in required for key in it.lessons) if key not in self.lessons]

    def swap(self, other_id: str) -> Swap | None:
        """The two change places, each with its companions. None where they cannot: unplaced, locked or too long."""
        problem, board = self._problem, self._board
        if other_id in self.lessons or other_id not in problem.index:
            return None
        other = problem.index[other_id]
        here, there = self._home[self._lead][0], board.timetable.starts[other]
        if NOWHERE in (here, there) or self._live.document.placement(other_id).time_locked:
            return None
        partners = [other, *(problem.index[key] for key in companions(self._live, other_id))]
        going, coming = self._exchanged(here, there, other)
        starts = {lesson: going + offset for lesson, offset in self._offsets.items()}
        starts.update({lesson: coming for lesson in partners if lesson not in starts})
        if not all(self._fits(lesson, start) for lesson, start in starts.items()):
            return None
        usual = {lesson: board.timetable.rooms[lesson] for lesson in starts}
        with board.trying(dict.fromkeys(starts, LIFTED)):
            moves = self._house(starts, {lesson: RoomFinder(board, lesson, usual[lesson]) for lesson in starts})
        placements = self._placements(moves)
        effect = self._live.effect(placements)
        return Swap(placements, verdict_of(effect), effect)

    def _exchanged(self, here: int, there: int, other: int) -> tuple[int, int]:
        """The new starts. On one day, lessons of different lengths keep the stretch that they filled together."""
        width, mine, theirs = self._problem.width, self._problem.lengths[self._lead], self._problem.lengths[other]
        if here // width == there // width and here != there:
            return (there + theirs - mine, here) if here < there else (there, here + mine - theirs)
        return there - max(0, there % width + mine - width), here - max(0, here % width + theirs - width)

    def _fits(self, lesson: int, start: int) -> bool:
        problem = self._problem
        return 0 <= start < problem.week.size and start % problem.width + problem.lengths[lesson] <= problem.width

    def _pick_up(self, lesson_id: str, others: Iterable[str]) -> dict[int, int]:
        index, starts = self._problem.index, self._board.timetable.starts
        origin, offsets = starts[self._lead], {lesson_id: 0}
        for key in others if origin != NOWHERE else ():
            if key in index and starts[index[key]] != NOWHERE and not self._live.document.placement(key).time_locked:
                offsets[key] = starts[index[key]] - origin
        for key, offset in list(offsets.items()):
            for companion in companions(self._live, key):
                offsets.setdefault(companion, offset)
        return {index[key]: offset for key, offset in offsets.items()}

    def _placements(self, moves: dict[int, Spot]) -> dict[str, Placement]:
        problem, result = self._problem, {}
        for lesson, (start, rooms) in moves.items():
            key, names = problem.lessons[lesson].id, tuple(problem.rooms[room].name for room in rooms)
            result[key] = replace(problem.document.placement(key), start=problem.week.time(start), rooms=names)
        return result

    def _house(self, starts: dict[int, int], finders: dict[int, RoomFinder]) -> dict[int, Spot]:
        """Put the lifted lessons on the board. Those that can keep their rooms have the first pick."""
        board, waiting = self._board, []
        for lesson, start in starts.items():
            rooms = self._settled_rooms(lesson, start, finders[lesson])
            if rooms is None:
                waiting.append(lesson)
            else:
                board.move(lesson, start, rooms)
        for lesson in waiting:
            board.move(lesson, starts[lesson], finders[lesson].choose(starts[lesson]))
        return {lesson: board.spot(lesson) for lesson in starts}

    def _settled_rooms(self, lesson: int, start: int, finder: RoomFinder) -> Rooms | None:
        problem, usual = self._problem, finder.usual
        if problem.document.placement(problem.lessons[lesson].id).room_locked:
            return usual
        if lesson != self._lead or self._room is None or self._room in usual:
            insisted = lesson == self._lead and self._room is not None
            return usual if insisted or (usual and finder.suits(usual, start)) else None
        if problem.made_of[self._room]:
            return finder.with_parts(self._room, problem.cover(lesson, start)) or finder.with_parts(self._room, 0)
        further = problem.lessons[lesson].rooms_needed - 1
        spare = [*reversed(usual), *(room for _, room in finder.ranked())] if further > 0 else []
        spare = [room for room in dict.fromkeys(spare) if room not in (-1, self._room) and not problem.made_of[room]]
        spare.sort(key=lambda room: not finder.is_free(room, problem.cover(lesson, start)))
        return (self._room, *spare[:further])

    def _judge_all(self) -> None:
        board, problem = self._board, self._problem
        lifted = dict.fromkeys(self._offsets, LIFTED)
        now = {number: board.amount(board.primitives[number]) for number in board.touched(lifted)}
        starts = fitting_starts(problem, self._offsets)
        with board.trying(lifted):
            changes, broken = self._judge_times(starts, now)
            finders = {lesson: RoomFinder(board, lesson, rooms) for lesson, (_, rooms) in self._home.items()}
            own = {number for lesson in lifted for number in board.on_rooms[lesson]}
            left = {number for _, rooms in self._home.values() for room in rooms for number in board.of_room[room]}
            without = {number: board.amount(board.primitives[number]) for number in own | left}
            for place, start in enumerate(starts):
                moves = self._house({lesson: start + offset for lesson, offset in self._offsets.items()}, finders)
                entered = {number for _, rooms in moves.values() for room in rooms for number in board.of_room[room]}
                amounts = {number: board.amount(board.primitives[number]) for number in own | entered}
                board.make(lifted)
                for number in entered - without.keys():
                    without[number] = now[number] = board.amount(board.primitives[number])
                for number in amounts.keys() | left:
                    amount = amounts.get(number, without[number])
                    if amount or now[number]:
                        level, weight = price(board.primitives[number])
                        changes[level][place] += (amount - now[number]) * weight
                        broken[level > 0][place] |= amount > min(now[number], without[number])
                costs = tuple(row[place] for row in changes[1:])
                self._record(start, moves, costs, required=broken[0][place], preferred=broken[1][place])

    def _judge_times(self, starts: list[int], now: dict[int, int]) -> tuple[list[list[int]], list[list[bool]]]:
        """By start: the change in each place of the score; whether a required, and a preferred, rule is broken."""
        board = self._board
        sweep = Sweep(board, self._offsets, starts)
        changes = [[0] * len(starts) for _ in range(4)]
        broken = [[False] * len(starts) for _ in range(2)]
        for number in {number for lesson in self._offsets for number in board.on_time[lesson]}:
            primitive, present = board.primitives[number], now[number]
            amounts = sweep.amounts(primitive)
            if not present and not any(amounts):
                continue
            anyway = present and min(present, self._amount_without(primitive))
            level, weight = price(primitive)
            broken[level > 0] = [was or it > anyway for was, it in zip(broken[level > 0], amounts, strict=True)]
            if level:
                changes[level] = [
                    sum_ + (it - present) * weight for sum_, it in zip(changes[level], amounts, strict=True)
                ]
        return changes, broken

    def _amount_without(self, primitive: p.Primitive) -> int:
        if isinstance(primitive, p.Shape):
            return shape_amount(primitive, self._board.busy(primitive.lessons), self._problem)
        return self._board.amount(primitive)

    def _record(
        self, start: int, moves: dict[int, Spot], costs: tuple[int, ...], required: bool, preferred: bool
    ) -> None:
        rehoused = any(
            rooms and moves[lesson][1] != rooms and (lesson != self._lead or self._room is None)
            for lesson, (_, rooms) in self._home.items()
        )
        if required:
            verdict = Verdict.REQUIRED
        elif rehoused:
            verdict = Verdict.OTHER_ROOM
        else:
            verdict = Verdict.PREFERENCE if preferred else Verdict.FINE
        time = self._problem.week.time(start)
        self._moves[time] = moves
        self.drops[time] = Drop(verdict, costs, tuple(self._problem.rooms[room].name for room in moves[self._lead][1]))
