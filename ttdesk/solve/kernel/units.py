"""Groups lessons into units, and gives each its starts and the resources that it claims."""

from collections import defaultdict
from collections.abc import Iterable

from ttdesk.check.judge import Judge
from ttdesk.model.week import bits
from ttdesk.rules.primitives import BadRooms, BadTimes, Exclusive, Pair, Relation, RoomNeed
from ttdesk.rules.problem import NOWHERE, Problem, Timetable
from ttdesk.solve.domains import Locks, barred, fitting, touching, widened
from ttdesk.solve.kernel.engine.nodes import NONE, UNUSED, Claim, Lesson, Plan, Unit
from ttdesk.solve.kernel.plans import NO_PLANS, Planner, only_room

Resource = tuple[frozenset[int], int]
"""Lessons that exclude each other, and the gap that they keep."""


class Layout:
    """The lessons and units of a problem. A unit with no start is *hopeless*: no required rule lets it in."""

    def __init__(self, problem: Problem, start: Timetable, locks: Locks, keep_rooms: bool) -> None:
        self.problem, self.planner = problem, Planner(problem)
        self.pinned = _pinned(problem, start, locks)
        self._masks = self._start_masks(locks)
        self._layers = {mask: [layer * problem.week.size for layer in bits(mask)] for mask in set(problem.layers)}
        self.lessons = [self._lesson(index, start, locks, keep_rooms) for index in range(len(problem.lessons))]
        resources = _undominated([*self._exclusives(), *self._only_rooms()])
        self.resources_of: list[set[int]] = [set() for _ in self.lessons]
        for number, (members, _) in enumerate(resources):
            for index in members:
                self.resources_of[index].add(number)
        teams = self._teams()
        self._keep_clear_of_fixed(resources)
        self._lists: dict[int, tuple[list[int], list[int]]] = {}
        self.units = [self._unit(number, team) for number, team in enumerate(teams)]
        self._claim(resources)

    def _start_masks(self, locks: Locks) -> list[int]:
        problem = self.problem
        masks = [fitting(problem, length) for length in problem.lengths]
        for it in problem.primitives:
            if isinstance(it, BadTimes) and it.source.required:
                masks[it.lessons[0]] &= ~barred(problem, it)
        for index, position in locks.times.items():
            masks[index] = 1 << position
        return masks

    def _lesson(self, index: int, start: Timetable, locks: Locks, keep_rooms: bool) -> Lesson:
        plans: list[Plan] | None
        if index in locks.rooms or index in self.pinned:
            plans = self.planner.fixed(locks.rooms.get(index, start.rooms[index]))
        else:
            plans = self.planner.free(index, start.rooms[index], keep_rooms)
        if plans is None:
            plans, self._masks[index] = NO_PLANS, 0
        length = self.problem.lengths[index]
        if (room := only_room(plans)) and index not in self.pinned:
            self._masks[index] &= ~touching(self.planner.closed[room.index], length)
        most = max((len(plan.choices) for plan in plans), default=0)
        rooms = self.planner.rooms[:1] * most
        return Lesson(index, length, UNUSED, self._layers[self.problem.layers[index]], plans, rooms, list(rooms))

    def _exclusives(self) -> Iterable[Resource]:
        for it in self.problem.primitives:
            if isinstance(it, Exclusive) and it.source.required:
                yield frozenset(it.lessons), min(it.gap, self.problem.width)

    def _only_rooms(self) -> Iterable[Resource]:
        """Lessons tied to one room exclude each other like a teacher's, and chains can follow that."""
        tied = defaultdict(set)
        for lesson in self.lessons:
            if (room := only_room(lesson.plans)) and not room.combined:
                for layer in lesson.layers:
                    tied[room.index, layer].add(lesson.index)
        return ((frozenset(members), 0) for members in tied.values())

    def _teams(self) -> list[list[int]]:
        """Lessons that must start together, and can."""
        team_of = [[index] for index in range(len(self.lessons))]
        masks = self._masks
        for it in self.problem.primitives:
            if not (isinstance(it, Pair) and it.relation == Relation.SAME_START and it.source.required):
                continue
            ours, theirs = (team_of[index] for index in it.lessons)
            common = masks[ours[0]] & masks[theirs[0]]
            if ours is theirs or not common or not self._resources(ours).isdisjoint(self._resources(theirs)):
                continue
            for index in ours + theirs:
                masks[index] = common
            if ours[0] not in self.pinned and theirs[0] not in self.pinned:
                ours += theirs
                for index in theirs:
                    team_of[index] = ours
        return [team for index, team in enumerate(team_of) if team[0] == index]

    def _resources(self, team: list[int]) -> set[int]:
        return set().union(*(self.resources_of[index] for index in team))

    def _keep_clear_of_fixed(self, resources: list[Resource]) -> None:
        """A lesson with one start takes it, so no other need try there."""
        problem, masks = self.problem, self._masks
        covers = [
            problem.cover(index, mask.bit_length() - 1) * (mask.bit_count() == 1) for index, mask in enumerate(masks)
        ]
        for members, gap in resources:
            taken = 0
            for index in members:
                taken |= covers[index]
            if taken := widened(problem, taken, gap):
                for index in members:
                    if not covers[index]:
                        masks[index] &= ~touching(taken, problem.lengths[index])

    def _unit(self, number: int, team: list[int]) -> Unit:
        mask = self.problem.everywhen
        for index in team:
            mask &= self._masks[index]
        if mask not in self._lists:
            self._lists[mask] = (list(bits(mask)), flags(mask, self.problem.week.size))
        lessons = [self.lessons[index] for index in team]
        unit = Unit(number, *self._lists[mask], pinned=int(team[0] in self.pinned), lessons=lessons)
        for lesson in lessons:
            lesson.unit = unit
        return unit

    def _claim(self, resources: list[Resource]) -> None:
        """Resources that come to the same once lessons are units are claimed once."""
        lessons = self.lessons
        for uses in dict.fromkeys(
            frozenset((lessons[index].unit.index, lessons[index].length + gap) for index in members)
            for members, gap in resources
        ):
            holders = [NONE] * self.problem.week.size
            claims = {length: Claim(holders, length) for length in {length for _, length in uses}}
            for unit, length in uses:
                self.units[unit].claims.append(claims[length])


def flags(mask: int, size: int) -> list[int]:
    return [mask >> position & 1 for position in range(size)]


def _undominated(resources: list[Resource]) -> list[Resource]:
    kept: list[Resource] = []
    holding: dict[int, list[Resource]] = defaultdict(list)
    for resource in sorted(dict.fromkeys(resources), key=lambda it: (-len(it[0]), -it[1])):
        members, gap = resource
        if len(members) > 1:
            rivals = min((holding[index] for index in members), key=len)
            if not any(gap <= wider and members <= others for others, wider in rivals):
                kept.append(resource)
                for index in members:
                    holding[index].append(resource)
    return kept


def _pinned(problem: Problem, start: Timetable, locks: Locks) -> set[int]:
    """Lessons that have nothing left to choose, and those whose locked times already break a required rule."""
    pinned = {
        index
        for index in locks.times
        if index in locks.rooms or not (problem.lessons[index].rooms_needed or start.rooms[index])
    }
    if loose := locks.times.keys() - pinned:
        count = len(problem.lessons)
        judge = Judge(problem, Timetable([locks.times.get(index, NOWHERE) for index in range(count)], [()] * count))
        for it in problem.primitives:
            if (
                it.source.required
                and not isinstance(it, BadRooms | RoomNeed | BadTimes)
                and not loose.isdisjoint(it.lessons)
            ):
                pinned.update(index for breach in judge.breaches(it) for index in breach.lessons)
    return pinned
