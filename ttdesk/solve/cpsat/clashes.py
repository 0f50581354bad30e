"""Lessons that must not overlap: those of one set, and those in one room."""

from collections import defaultdict
from itertools import combinations

from ttdesk.model.week import bits
from ttdesk.rules.primitives import AtLeast, AtOnce, Exclusive, RoomClash
from ttdesk.solve.cpsat.demand import Demand
from ttdesk.solve.cpsat.formula import FALSE, TRUE, ones, outside
from ttdesk.solve.cpsat.relations import keep_distance
from ttdesk.solve.cpsat.variables import Variables
from ttdesk.solve.domains import covered, touching, widened

_MOST_ROOM_BOOLEANS = 60_000
"""A Boolean for each lesson, room and slot propagates best. Past this many, intervals are quicker to build."""


def exclusive(variables: Variables, it: Exclusive, demand: Demand) -> None:
    lessons = variables.present(it.lessons)
    if demand.required:
        _keep_apart(variables, lessons, min(it.gap, variables.problem.width), demand)
        return
    lengths, width = variables.problem.lengths, variables.problem.width
    for first, second in combinations(lessons, 2):
        close = (1 - min(lengths[second] + it.gap, width), min(lengths[first] + it.gap, width) - 1)
        keep_distance(variables, first, second, outside([close]), demand, compact=True)


def _keep_apart(variables: Variables, lessons: list[int], gap: int, demand: Demand) -> None:
    problem, starts, formula = variables.problem, variables.starts, variables.formula
    loose, taken, reach = [lesson for lesson in lessons if not starts.fixed[lesson]], 0, 0
    for lesson in lessons:
        if starts.fixed[lesson] & taken:
            demand.never([])
        taken |= widened(problem, starts.fixed[lesson], gap)
    for lesson in loose:
        demand.never([starts.during(lesson, taken)])
        reach |= starts.reach(lesson) & ~taken
    if len(loose) < 2:
        return
    if starts.intervals:
        formula.no_overlap([starts.interval(lesson, gap, demand.switch) for lesson in loose])
        for day in starts.days if len(loose) > 2 else ():
            load = [(starts.among(lesson, day), problem.lengths[lesson] + gap) for lesson in loose]
            formula.linear(load, [(0, covered(reach & day, gap + 1).bit_count())], demand.conditions)
        return
    running = defaultdict(list)
    for lesson in loose:
        for slot, literal in starts.by_slot(lesson, problem.lengths[lesson] + gap):
            running[slot].append(literal)
    # Saying that a full week has no empty slot spares the search from finding it out by trial.
    spare = len(running) - sum(problem.lengths[lesson] for lesson in loose if starts.placed[lesson] == TRUE)
    if spare < 0:
        formula.clause([~demand.switch])
    for literals in running.values():
        if demand.conditions:
            formula.linear(ones(literals), [(int(not spare), 1)], demand.conditions)
        elif spare:
            formula.at_most_one(literals)
        else:
            formula.exactly_one(literals)


def at_once(variables: Variables, it: AtOnce, demand: Demand) -> None:
    lessons = variables.present(it.lessons)
    for slot in bits(it.slots):
        demand.at_most(ones(variables.starts.during(lesson, 1 << slot) for lesson in lessons), it.limit)


def at_least(variables: Variables, it: AtLeast, demand: Demand) -> None:
    complete = demand.given(*(variables.placed[lesson] for lesson in it.lessons))
    for slot in bits(it.slots):
        running = [variables.starts.during(lesson, 1 << slot) for lesson in it.lessons]
        counts = variables.formula.any_of(running) if it.empty_ok else TRUE
        complete.given(counts).at_most([(literal, -1) for literal in running], -it.limit)


def room_clashes(variables: Variables, clashes: list[RoomClash], demand: Demand) -> None:
    """All rooms together, so that one form can be chosen for them. They are always required."""
    starts, problem = variables.starts, variables.problem
    choices = sum(
        starts.reach(lesson).bit_count() * sum(literal != TRUE for literal in variables.housing[lesson].uses.values())
        for lesson in variables.freedom.movable
    )
    by_interval = starts.intervals or choices > _MOST_ROOM_BOOLEANS
    layers = range(len(problem.layer_weeks))
    for clash in clashes:
        users = variables.users[clash.room]
        for running in {tuple(user for user in users if problem.layers[user[0]] >> layer & 1) for layer in layers}:
            _one_room(variables, running, demand, by_interval)
    if not starts.intervals:
        for layer in layers:
            _enough_rooms(variables, layer, {clash.room for clash in clashes})


def _one_room(variables: Variables, users: tuple[tuple[int, int], ...], demand: Demand, by_interval: bool) -> None:
    starts, formula, lengths = variables.starts, variables.formula, variables.problem.lengths
    loose, taken = [], 0
    for lesson, here in users:
        if here != TRUE or not starts.fixed[lesson]:
            loose.append((lesson, here))
            continue
        if starts.fixed[lesson] & taken:
            demand.never([])
        taken |= starts.fixed[lesson]
    for lesson, here in loose if taken else ():
        demand.never([here, starts.during(lesson, taken)])
    loose = [(lesson, here) for lesson, here in loose if starts.domains[lesson] & ~touching(taken, lengths[lesson])]
    if len(loose) < 2:
        return
    if starts.intervals or (by_interval and any(here != TRUE for _, here in loose)):
        formula.no_overlap([starts.interval(lesson, present=here) for lesson, here in loose])
        return
    running = defaultdict(list)
    for lesson, here in loose:
        for slot in bits(starts.reach(lesson) & ~taken):
            running[slot].append((lesson, here))
    for slot, rivals in running.items():
        if len(rivals) > 1:
            formula.at_most_one(formula.all_of([here, starts.during(lesson, 1 << slot)]) for lesson, here in rivals)


def _enough_rooms(variables: Variables, layer: int, guarded: set[int]) -> None:
    """No more lessons at once than the rooms that they are confined to: implied, but hard for the search to see."""
    problem, starts = variables.problem, variables.starts
    confined = defaultdict(list)
    for lesson in variables.freedom.movable:
        housing = variables.housing[lesson]
        rooms = frozenset(room for room in housing.uses if not problem.made_of[room])
        sure = housing.roomless == housing.homeless == FALSE and TRUE not in housing.uses.values()
        if sure and rooms and rooms <= guarded and problem.layers[lesson] >> layer & 1:
            confined[rooms].append(lesson)
    taken = [0] * len(problem.rooms)
    for room in guarded if confined else ():
        for lesson, here in variables.users[room]:
            if here == TRUE and problem.layers[lesson] >> layer & 1:
                taken[room] |= starts.fixed[lesson]
    for rooms in confined:
        lessons = [lesson for within, them in confined.items() if within <= rooms for lesson in them]
        for slot in range(problem.week.size):
            free = sum(not taken[room] >> slot & 1 for room in rooms)
            if len(lessons) > free:
                running = ones(starts.during(lesson, 1 << slot) for lesson in lessons)
                variables.formula.linear(running, [(0, free)])
