"""The relations between two placed lessons."""

from ttdesk.rules.primitives import Pair, Relation
from ttdesk.rules.problem import NOWHERE, Problem, Timetable


def follows_directly(problem: Problem, first: int, first_start: int, second_start: int) -> bool:
    """On one day, with nothing but breaks between the two."""
    end = first_start + problem.lengths[first]
    if second_start < end or first_start // problem.width != second_start // problem.width:
        return False
    return not ((1 << second_start) - (1 << end)) & ~problem.breaks


def pair_amount(pair: Pair, problem: Problem, timetable: Timetable) -> int:
    first, second = pair.lessons
    a, b = timetable.starts[first], timetable.starts[second]
    if a == NOWHERE or b == NOWHERE:
        return 0
    days = abs(a // problem.width - b // problem.width)
    gap = b - a - problem.lengths[first]
    adjacent = not days and (gap == 0 or b + problem.lengths[second] == a)
    match pair.relation:
        case Relation.MIN_DAYS_APART:
            return max(0, pair.distance - days)
        case Relation.MAX_DAYS_APART:
            return max(0, days - pair.distance)
        case Relation.SAME_START:
            broken = a != b
        case Relation.SAME_DAY:
            broken = days > 0
        case Relation.SAME_HOUR:
            broken = a % problem.width != b % problem.width
        case Relation.ADJACENT_IF_SAME_DAY:
            broken = not days and not adjacent
        case Relation.DIRECTLY_BEFORE:
            broken = not follows_directly(problem, first, a, b)
        case Relation.BEFORE:
            broken = gap < 0
        case Relation.BEFORE_IF_SAME_DAY:
            broken = not days and gap < 0
        case Relation.GAP_AFTER:
            broken = not days and 0 <= gap < pair.distance
        case Relation.SAME_ROOM_IF_ADJACENT:
            here, there = timetable.rooms[first], timetable.rooms[second]
            broken = adjacent and bool(here and there) and here[0] != there[0]
    return int(broken)
