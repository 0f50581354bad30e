"""The ways in which each lesson can be housed."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from ttdesk.model.week import bits
from ttdesk.rules.primitives import BadRooms, RoomClosed
from ttdesk.rules.problem import Problem
from ttdesk.solve.kernel.engine.nodes import NONE, WALL, Choice, Plan, Room

_WORTH = {1: 1 << 40, 2: 1 << 20, 3: 1}
"""By priority. It only orders the rooms that are tried first."""
NO_PLANS: list[Plan] = []


class Demands(NamedTuple):
    """All that a lesson's plans depend on, so that lessons alike share theirs."""

    needed: int
    optional: bool
    rules: tuple[tuple[int, int, int], ...]
    """The id of its amounts, its amount without a room, and its worth (0 if required)."""
    present: tuple[int, ...]


class Planner:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.closed: dict[int, int] = defaultdict(int)
        self._amounts: dict[int, tuple[int, ...]] = {}
        self._rules: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
        self._plans: dict[Demands | tuple[int, ...], list[Plan]] = {}
        for it in problem.primitives:
            if isinstance(it, BadRooms):
                self._amounts[id(it.amounts)] = it.amounts
                worth = 0 if it.source.required else it.source.weight * _WORTH[it.source.rule.priority]
                self._rules[it.lessons[0]].append((id(it.amounts), it.without, worth))
            elif isinstance(it, RoomClosed) and it.source.required:
                self.closed[it.room] |= it.slots
        self.rooms = [self._room(index) for index in range(len(problem.rooms))]

    def fixed(self, rooms: tuple[int, ...]) -> list[Plan]:
        if rooms and rooms not in self._plans:
            choices = [Choice([self.rooms[room]], 1) for room in rooms]
            self._plans[rooms] = [Plan(choices, len(self.problem.main_rooms(rooms)))]
        return self._plans[rooms] if rooms else NO_PLANS

    def free(self, lesson: int, present: tuple[int, ...], keep_present: bool) -> list[Plan] | None:
        """The cheapest first; None where required rules leave it no way."""
        it = self.problem.lessons[lesson]
        unusual = len(self.problem.main_rooms(present)) > it.rooms_needed or (keep_present and it.room_optional)
        usable = unusual and self.problem.rooms_suffice(lesson, present)
        if not it.rooms_needed and not usable:
            return NO_PLANS
        demands = Demands(it.rooms_needed, it.room_optional, tuple(self._rules[lesson]), present if usable else ())
        if demands not in self._plans:
            self._plans[demands] = self._make(demands)
        return self._plans[demands] or None

    def _room(self, index: int) -> Room:
        problem = self.problem
        holders = [NONE] * problem.week.size
        for slot in bits(self.closed[index]):
            holders[slot] = WALL
        combined = int(bool(problem.made_of[index]))
        return Room(index, problem.buildings[index], combined, holders * len(problem.layer_weeks))

    def _make(self, demands: Demands) -> list[Plan]:
        problem, needed = self.problem, demands.needed
        costs = dict.fromkeys(range(len(problem.rooms)), 0)
        may_go_without, cost_without = demands.optional or not needed, 0
        for key, without, worth in demands.rules:
            amounts = self._amounts[key]
            costs = {room: cost + worth * amounts[room] for room, cost in costs.items() if worth or not amounts[room]}
            may_go_without &= bool(worth or not without)
            cost_without += worth * without
        plans: list[tuple[int, Plan]] = []
        if demands.present and all(room in costs for room in problem.main_rooms(demands.present)):
            plans.append((-1, self.fixed(demands.present)[0]))
        if may_go_without:
            plans.append((cost_without, Plan([], 0)))
            costs = {room: cost for room, cost in costs.items() if cost < cost_without}
        real = {room: cost for room, cost in costs.items() if not problem.made_of[room]}
        if len(real) >= needed > 0:
            plans.append((min(real.values()) * needed, Plan([self._choice(real)] * needed, needed)))
        for room in costs.keys() - real.keys() if needed == 1 else ():
            if all(problem.made_of[room]):
                lists = [(room,), *problem.made_of[room]]
                plans.append((costs[room], Plan([self._choice(dict.fromkeys(rooms, 0)) for rooms in lists], 1)))
        return [plan for _, plan in sorted(plans, key=lambda pair: pair[0])]

    def _choice(self, costs: Mapping[int, int]) -> Choice:
        least = min(costs.values())
        rooms = [self.rooms[room] for room in sorted(costs, key=costs.__getitem__)]
        return Choice(rooms, sum(cost == least for cost in costs.values()))


def only_room(plans: list[Plan]) -> Room | None:
    """The one room that these plans leave, if they leave just one."""
    if len(plans) == 1 and len(plans[0].choices) == 1 and len(plans[0].choices[0].rooms) == 1:
        return plans[0].choices[0].rooms[0]
    return None
