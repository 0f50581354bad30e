"""Lessons that need more days than are open to them."""

from collections import defaultdict
from collections.abc import Iterator

from ttdesk.model.wording import counted, listed
from ttdesk.rules.primitives import Measure, Pair, PerDay, Primitive, Relation, Shape
from ttdesk.solve.conflict_words import lessons_phrase
from ttdesk.solve.counting.options import Finding, Options
from ttdesk.solve.domains import day_masks
from ttdesk.solve.question import part_of


def too_few_days(options: Options) -> Iterator[Finding]:
    apart: dict[tuple[str, int], dict[int, set[int]]] = defaultdict(lambda: defaultdict(set))
    samples: dict[str, Pair] = {}
    for it in options.question.primitives:
        if isinstance(it, Pair) and it.relation == Relation.MIN_DAYS_APART and it.distance:
            samples[it.source.rule.id] = it
            for lesson, other in (it.lessons, it.lessons[::-1]):
                apart[it.source.rule.id, it.distance][lesson].add(other)
        elif isinstance(it, PerDay):
            lessons = options.timely(it.lessons)
            if len(lessons) > it.limit * len(_open_days(options, lessons)):
                yield _finding(options, it, lessons, f"may be at most {it.limit} a day")
        elif isinstance(it, Shape) and it.measure == Measure.MIN_DAYS:
            yield from _spread(options, it)
    for (rule, distance), others in apart.items():
        for lessons in _all_apart(options, others):
            if len(lessons) > _spaced(_open_days(options, lessons), distance):
                how = "fall on different days" if distance == 1 else f"be {distance} days apart"
                yield _finding(options, samples[rule], lessons, f"must {how}")


def _spread(options: Options, shape: Shape) -> Iterator[Finding]:
    lessons = list(shape.lessons)
    if options.timely(lessons) != lessons:
        return
    demand = f"must spread over {counted(shape.limit, 'day')}"
    if len(lessons) < shape.limit:
        text = f"{lessons_phrase(options.problem, lessons)} {demand}, but that takes {shape.limit} lessons."
        yield Finding(text, shape.lessons, frozenset([part_of(shape)]), says_all=False)
    elif len(_open_days(options, lessons)) < shape.limit:
        yield _finding(options, shape, lessons, demand)


def _all_apart(options: Options, others: dict[int, set[int]]) -> Iterator[list[int]]:
    """Sets in which every two lessons are to be apart."""
    seen: set[int] = set()
    for first in options.timely(others):
        if first not in seen:
            lessons = [first]
            for lesson in options.timely(sorted(others[first])):
                if others[lesson].issuperset(lessons):
                    lessons.append(lesson)
            seen.update(lessons)
            yield lessons


def _open_days(options: Options, lessons: list[int]) -> list[int]:
    slots, problem = options.joint_reach(lessons), options.problem
    return [day for day, mask in enumerate(day_masks(problem.days, problem.width)) if slots & mask]


def _spaced(days: list[int], distance: int) -> int:
    count, earliest = 0, 0
    for day in days:
        if day >= earliest:
            count, earliest = count + 1, day + distance
    return count


def _finding(options: Options, primitive: Primitive, lessons: list[int], demand: str) -> Finding:
    problem, days = options.problem, _open_days(options, lessons)
    names = listed((problem.week.days[day] for day in days), most=7)
    supply = f"can be held only on {names}"
    if len(days) == problem.days:
        supply = f"the week has only {counted(problem.days, 'day')}"
    for teacher in problem.lessons[lessons[0]].teachers if len(days) < problem.days else ():
        absent = [problem.breaks] * len(lessons)
        for place, lesson in enumerate(lessons):
            for limit in options.limits[lesson]:
                absent[place] |= limit.slots if limit.source.teacher == teacher else 0
        closed = (mask for day, mask in enumerate(day_masks(problem.days, problem.width)) if day not in days)
        if all(slots & mask == mask for mask in closed for slots in absent):
            supply = f"{teacher} is available only on {names}"
    text = f"{lessons_phrase(problem, lessons)} {demand}, but {supply}."
    return Finding(text, tuple(lessons), options.time_parts(lessons) | {part_of(primitive)})
