"""A rule that no one FET constraint can say may be said by several. These are the ways to take it apart."""

from collections.abc import Iterable, Iterator
from itertools import combinations, pairwise
from typing import Any

from msgspec.structs import replace

from ttdesk.formats.fet.fields import Unfit
from ttdesk.model.rule import NOBODY, Lessons, People, Rule
from ttdesk.rules import primitives as p
from ttdesk.rules.kind import Kind
from ttdesk.rules.kinds.counts import MaxAtOnce, MaxOfTimes, MinAtOnce
from ttdesk.rules.kinds.relations import DaysApart, EndsDay, InOrder, NoOverlap, OneBlock, SetKind, Together, WithinDays
from ttdesk.rules.kinds.rooms import AllowedRooms, HomeRoom, MaxRooms, SameRoomInARow
from ttdesk.rules.kinds.times import AllowedTimes, Unavailable
from ttdesk.rules.kinds.workload import MinDaily, MinDays, PersonalKind
from ttdesk.rules.problem import Problem
from ttdesk.rules.scopes import Scopes


def _named(lessons: Iterable[int], problem: Problem) -> Lessons:
    return Lessons(tuple(problem.lessons[index].id for index in lessons))


def split(rule: Kind, scopes: Scopes) -> list[Kind]:
    """Simpler rules that together mean the same; the rule itself if there are none."""
    if isinstance(rule, PersonalKind | Unavailable | HomeRoom):
        return _by_person(rule, scopes)
    if isinstance(rule, EndsDay):
        return [replace(rule, lessons=_named([index], scopes.problem)) for index in scopes.lessons(rule.lessons)]
    if not isinstance(rule, SetKind | MaxRooms | SameRoomInARow):
        return [rule]
    if isinstance(rule, MaxAtOnce) and not rule.times:
        return [replace(rule, times=scopes.problem.week.times(scopes.problem.everywhen))]
    sets = scopes.sets(rule.lessons, rule.among)
    if isinstance(rule, InOrder):
        sets = [pair for it in sets for pair in (combinations(it, 2) if rule.how == "if on one day" else pairwise(it))]
    elif isinstance(rule, OneBlock | SameRoomInARow | Together | WithinDays | NoOverlap) or (
        isinstance(rule, MaxRooms) and rule.limit
    ):
        sets = [it for it in sets if len(it) > 1]
    elif isinstance(rule, DaysApart):
        return list(_days_apart(rule, sets, scopes.problem))
    return [replace(rule, lessons=_named(it, scopes.problem), among="all of them") for it in sets]


def _by_person(rule: PersonalKind | Unavailable | HomeRoom, scopes: Scopes) -> list[Kind]:
    who = rule.who
    least = isinstance(rule, MinDaily | MinDays)
    if isinstance(rule, PersonalKind) and not least:
        teachers = [People(all_teachers=True)] if who.all_teachers else [People((name,)) for name in who.teachers]
        groups = [People(all_groups=True)] if who.all_groups else [People(groups=(name,)) for name in who.groups]
    else:
        teachers = [People((name,)) for name in scopes.teachers(who)]
        groups = [People(groups=(name,)) for name in scopes.groups(who)]
    if least:
        teachers, groups = ([it for it in them if _has_lessons(it, scopes)] for them in (teachers, groups))
    if isinstance(rule, Unavailable):
        people = (replace(rule, who=one, rooms=()) for one in teachers + groups)
        return [*people, *(replace(rule, who=NOBODY, rooms=(room,)) for room in rule.rooms)]
    if isinstance(rule, MinDaily) and teachers == [who] and not rule.free_days_allowed:
        every_day = MinDays(who=who, limit=scopes.problem.days, **_strength(rule))
        return [replace(rule, free_days_allowed=True), every_day]
    if isinstance(rule, MinDaily) and rule.free_days_allowed and rule.limit < 2:
        return []
    return [replace(rule, who=one) for one in teachers + groups]


def _has_lessons(who: People, scopes: Scopes) -> bool:
    return any(scopes.attended[person] for person in scopes.people(who))


def _days_apart(rule: DaysApart, sets: list[tuple[int, ...]], problem: Problem) -> Iterator[Kind]:
    """FET never lets three lessons of one constraint share a day, so a rule that does is given pair by pair."""
    rule = replace(rule, among="all of them")
    if not rule.days:
        rule = replace(rule, days=1, required=False, weight=0)
    if rule.most_on_one_day == 1 and not rule.required:
        yield from _days_apart(replace(rule, days=1, required=True), sets, problem)
    for lessons in sets:
        if rule.required or rule.most_on_one_day in (1, 2):
            parts = [lessons] if lessons[1:] else []
        elif 0 < rule.most_on_one_day < len(lessons):
            raise Unfit
        else:
            parts = list(combinations(lessons, 2))
        yield from (replace(rule, lessons=_named(part, problem), most_on_one_day=2) for part in parts)


def _strength(rule: Rule) -> dict[str, Any]:
    return {name: getattr(rule, name) for name in Rule.__struct_fields__}


def from_primitive(it: p.Primitive, problem: Problem) -> list[Kind]:
    """Rules about these very lessons that mean what the primitive means."""
    week, rule = problem.week, it.source.rule
    common = {**_strength(rule), "required": it.source.required, "lessons": _named(it.lessons, problem)}
    match it:
        case p.BadTimes():
            return [AllowedTimes(times=week.times(problem.everywhen & ~it.slots), start_only=it.start_only, **common)]
        case p.BadRooms():
            rooms = tuple(room.name for room, amount in zip(problem.rooms, it.amounts, strict=True) if not amount)
            # In FET any room constraint gives the lesson a room, so it cannot merely bar some.
            if rooms and (it.without or not problem.lessons[it.lessons[0]].room_optional):
                return [AllowedRooms(rooms=rooms, **common)]
        case p.RoomClosed():
            return [Unavailable(rooms=(problem.rooms[it.room].name,), times=week.times(it.slots), **_strength(rule))]
        case p.Exclusive():
            return [NoOverlap(gap=it.gap, **common)] if it.lessons[1:] else []
        case p.AtOnce():
            return [MaxAtOnce(limit=it.limit, times=week.times(it.slots), **common)] if it.slots else []
        case p.AtLeast():
            return [MinAtOnce(limit=it.limit, times=week.times(it.slots), none_allowed=it.empty_ok, **common)]
        case p.Pair(relation=p.Relation.MIN_DAYS_APART):
            return [DaysApart(days=it.distance, **common)]
        case p.Shape(measure=p.Measure.MIN_DAYS) if it.limit == len(it.lessons) or it.limit <= 1:
            return [DaysApart(**common)] if it.limit > 1 else []
        case p.Shape(measure=p.Measure.MAX_TOTAL):
            return [MaxOfTimes(limit=it.limit, times=week.times(it.window), **common)]
        case p.Shape(measure=p.Measure.MAX_DAILY):
            days = _by_day(it.window, problem)
            return [MaxOfTimes(limit=it.limit, times=times, **common) for times in days if len(times) > it.limit]
        case p.Shape(measure=p.Measure.FREE_BLOCK, limit=1):
            return [MaxOfTimes(limit=len(times) - 1, times=times, **common) for times in _by_day(it.window, problem)]
    raise Unfit


def _by_day(window: int, problem: Problem) -> list[tuple[tuple[int, int], ...]]:
    days = (window & ((1 << problem.width) - 1) << day * problem.width for day in range(problem.days))
    return [problem.week.times(mask) for mask in days if mask]
