"""Good and bad times and rooms for a lesson, and the ways between rooms."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from ttdesk.model.week import bits
from ttdesk.rules.primitives import BadRooms, BadTimes, RoomClosed, RoomCount, RoomNeed, Travel, Trips
from ttdesk.rules.problem import NOWHERE
from ttdesk.solve.cpsat.demand import Demand
from ttdesk.solve.cpsat.formula import FALSE, TRUE, ones
from ttdesk.solve.cpsat.variables import Variables


def bad_times(variables: Variables, it: BadTimes, demand: Demand) -> None:
    if it.start_only:
        demand.never([variables.starts.among(it.lessons[0], it.slots)])
    else:
        _keep_out(variables, it.lessons[0], it.slots, TRUE, demand)


def room_closed(variables: Variables, it: RoomClosed, demand: Demand) -> None:
    for lesson, here in variables.users[it.room]:
        _keep_out(variables, lesson, it.slots, here, demand)


def _keep_out(variables: Variables, lesson: int, slots: int, given: int, demand: Demand) -> None:
    if demand.required:
        demand.never([given, variables.starts.during(lesson, slots)])
    else:
        for literal, count in variables.starts.overlap(lesson, slots):
            demand.never([given, literal], count)


def bad_rooms(variables: Variables, it: BadRooms, demand: Demand) -> None:
    housing = variables.housing[it.lessons[0]]
    demand.never([housing.roomless], it.without)
    for room, literal in housing.main.items():
        demand.never([literal], it.amounts[room])


def room_need(variables: Variables, it: RoomNeed, demand: Demand) -> None:
    """Only rooms that suffice are ever chosen, which leaves the locked ones."""
    (lesson,) = it.lessons
    locked = variables.freedom.room_locks.get(lesson)
    if locked is not None and not variables.problem.rooms_suffice(lesson, locked):
        demand.never([variables.placed[lesson]])


def room_count(variables: Variables, it: RoomCount, demand: Demand) -> None:
    users = defaultdict(list)
    for lesson in it.lessons:
        for room, literal in variables.housing[lesson].first.items():
            users[room].append(literal)
    demand.at_most(ones(map(variables.formula.any_of, users.values())), it.limit)


def travel(variables: Variables, it: Travel, demand: Demand) -> None:
    buildings = {lesson: found for lesson in it.lessons if (found := _buildings(variables, lesson))}
    if len({building for found in buildings.values() for building in found}) < 2:
        return
    days = [list(_trips(variables, it, buildings, day)) for day in variables.starts.days]
    for trips in days if it.measure == Trips.DAILY else [list(chain(*days))]:
        if it.measure == Trips.HURRIED:
            for trip in trips:
                demand.never([trip])
        else:
            demand.at_most(ones(trips), it.limit)


def _buildings(variables: Variables, lesson: int) -> dict[int, int]:
    rooms = defaultdict(list)
    for room, literal in variables.housing[lesson].first.items():
        rooms[variables.problem.buildings[room]].append(literal)
    return {building: variables.formula.any_of(them) for building, them in rooms.items() if building != NOWHERE}


def _trips(variables: Variables, it: Travel, buildings: dict[int, dict[int, int]], day: int) -> Iterator[int]:
    """Walks through the day, carrying the building and the end of the last stop so far."""
    formula, starts = variables.formula, variables.starts
    lessons = sorted(buildings)
    apart = variables.apart(lessons)
    was_in: dict[int, int] = {}
    ended: dict[int, int] = {}

    def carried(old: dict[int, int], new: dict[int, list[int]], stopped: int) -> dict[int, int]:
        return {
            key: formula.any_of([*new.get(key, ()), formula.all_of([old.get(key, FALSE), ~stopped])])
            for key in old.keys() | new.keys()
        }

    for start in bits(day):
        starting = [lesson for lesson in lessons if starts.domains[lesson] >> start & 1]
        at_most_one = apart and not any(starts.fixed[lesson] for lesson in starting)
        for step in [starting] if starting and at_most_one else [[lesson] for lesson in starting]:
            stops, ends = defaultdict(list), defaultdict(list)
            for lesson in step:
                for building, inside in buildings[lesson].items():
                    stop = formula.all_of([starts.at(lesson, start), inside])
                    stops[building].append(stop)
                    ends[start + variables.problem.lengths[lesson]].append(stop)
            now_in = {building: formula.any_of(ways) for building, ways in stops.items()}
            stopped = formula.any_of(now_in.values())
            left = formula.any_of(formula.all_of([was, ~now_in.get(key, FALSE)]) for key, was in was_in.items())
            hurried = TRUE
            if it.measure == Trips.HURRIED:
                recent = {end: literal for end, literal in ended.items() if start - end < it.limit}
                hurried, ended = formula.any_of(recent.values()), carried(recent, ends, stopped)
            yield formula.all_of([stopped, left, hurried])
            was_in = carried(was_in, {key: [literal] for key, literal in now_in.items()}, stopped)
