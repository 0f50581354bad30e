"""How lessons stand to each other in time: pairs, blocks and counts by day."""

from itertools import permutations, product

from ttdesk.model.week import bits
from ttdesk.rules.primitives import Block, Pair, PerDay, Relation
from ttdesk.solve.cpsat.demand import Demand
from ttdesk.solve.cpsat.formula import FALSE, FAR, Ranges, ones, outside
from ttdesk.solve.cpsat.variables import Variables


def pair(variables: Variables, it: Pair, demand: Demand) -> None:
    first, second = it.lessons
    if FALSE in (variables.placed[first], variables.placed[second]):
        return
    match it.relation:
        case Relation.MIN_DAYS_APART | Relation.MAX_DAYS_APART | Relation.SAME_DAY:
            _by_days(variables, it, demand)
        case Relation.DIRECTLY_BEFORE:
            _directly_before(variables, first, second, demand)
        case Relation.SAME_ROOM_IF_ADJACENT:
            formula, here, there = variables.formula, variables.housing[first], variables.housing[second]
            shared = here.first.keys() & there.first.keys()
            same = formula.any_of(formula.all_of([here.first[room], there.first[room]]) for room in shared)
            housed = (formula.any_of(housing.first.values()) for housing in (here, there))
            keep_distance(variables, first, second, outside(_adjacent(variables, it)), demand.given(~same, *housed))
        case _:
            keep_distance(variables, first, second, _offsets(variables, it), demand)


def _adjacent(variables: Variables, it: Pair) -> Ranges:
    first, second = (variables.problem.lengths[lesson] for lesson in it.lessons)
    return [(offset, offset) for offset in (-second, first) if abs(offset) < variables.problem.width]


def _offsets(variables: Variables, it: Pair) -> Ranges:
    """Where the second may start, counted from the first's start on the stretched line."""
    problem, stride = variables.problem, variables.starts.stride
    length, width = problem.lengths[it.lessons[0]], problem.width
    match it.relation:
        case Relation.SAME_START:
            return [(0, 0)]
        case Relation.SAME_HOUR:
            return [(days * stride, days * stride) for days in range(1 - problem.days, problem.days)]
        case Relation.ADJACENT_IF_SAME_DAY:
            return outside(outside([(-FAR, -width), *_adjacent(variables, it), (width, FAR)]))
        case Relation.BEFORE:
            return [(length, FAR)]
        case Relation.BEFORE_IF_SAME_DAY:
            return outside([(1 - width, length - 1)])
        case Relation.GAP_AFTER:
            last = min(length + it.distance, width) - 1
            return outside([(length, last)] if length <= last else [])
    raise NotImplementedError(it.relation)


def keep_distance(
    variables: Variables, first: int, second: int, offsets: Ranges, demand: Demand, compact: bool = False
) -> None:
    """The second starts at one of these offsets from the first. `compact` prefers a small form to a strong one."""
    starts = variables.starts
    if FALSE in demand.conditions:
        return
    back = [(-last, -lowest) for lowest, last in reversed(offsets)]
    if starts.domains[first].bit_count() > starts.domains[second].bit_count():
        first, second, offsets, back = second, first, back, offsets
    if (starts.intervals or compact) and starts.domains[first].bit_count() > 1:
        distance = [(starts.integer(second), 1), (starts.integer(first), -1)]
        demand.given(starts.placed[first], starts.placed[second]).within(distance, offsets)
        return
    _for_each_start(variables, first, second, offsets, demand)
    if demand.required and not starts.intervals and offsets == [(0, 0)]:
        _for_each_start(variables, second, first, back, demand)


def _for_each_start(variables: Variables, first: int, second: int, offsets: Ranges, demand: Demand) -> None:
    for start in bits(variables.starts.domains[first]):
        _if_at(variables, first, start, second, variables.starts.shifted(start, offsets), demand)


def _if_at(variables: Variables, first: int, start: int, second: int, good: int, demand: Demand) -> None:
    """With the first at `start`, the second is at a good start. Names whichever starts are fewer, good or bad."""
    starts = variables.starts
    domain = starts.domains[second]
    if (domain & good).bit_count() < (domain & ~good).bit_count():
        demand.never([starts.at(first, start), starts.placed[second], ~starts.among(second, good)])
    else:
        demand.never([starts.at(first, start), starts.among(second, ~good)])


def _by_days(variables: Variables, it: Pair, demand: Demand) -> None:
    starts, (first, second) = variables.starts, it.lessons
    for a, b in product(range(len(starts.days)), repeat=2):
        if it.relation == Relation.SAME_DAY:
            amount = int(a != b)
        else:
            amount = (abs(a - b) - it.distance) * (1 if it.relation == Relation.MAX_DAYS_APART else -1)
        if amount > 0:
            demand.never([starts.among(first, starts.days[a]), starts.among(second, starts.days[b])], amount)


def _directly_before(variables: Variables, first: int, second: int, demand: Demand) -> None:
    problem, starts = variables.problem, variables.starts
    length = problem.lengths[first]
    if not problem.breaks:
        keep_distance(variables, first, second, [(length, length)], demand)
        return
    for start in bits(starts.domains[first]):
        end = 1 << (start + length)
        breaks_and_next = ((problem.breaks + end) ^ problem.breaks) & starts.days[start // problem.width]
        _if_at(variables, first, start, second, breaks_and_next, demand)


def block(variables: Variables, it: Block, demand: Demand) -> None:
    """Links from a lesson to the one directly after it. Time rules out rings, so enough links make one chain."""
    formula, lessons = variables.formula, it.lessons
    if len(variables.present(lessons)) < len(lessons):
        return
    if demand.tolerant and demand.required and all(variables.starts.fixed[lesson] for lesson in lessons):
        return
    links = {link: formula.boolean() for link in permutations(lessons, 2)}
    for (first, second), literal in links.items():
        _directly_before(variables, first, second, Demand(formula).given(literal))
    for lesson, end in product(lessons, (0, 1)):
        formula.at_most_one(literal for link, literal in links.items() if link[end] == lesson)
    complete = demand.given(*(variables.placed[lesson] for lesson in lessons))
    complete.within(ones(links.values()), [(len(lessons) - 1, FAR)])


def per_day(variables: Variables, it: PerDay, demand: Demand) -> None:
    for day in variables.starts.days:
        demand.at_most(ones(variables.starts.among(lesson, day) for lesson in it.lessons), it.limit)
