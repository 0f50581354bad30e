"""Which breaches are one violation."""

from collections import Counter
from collections.abc import Hashable
from functools import cached_property

from ttdesk.check.breach import Breach
from ttdesk.rules import primitives as p
from ttdesk.rules.kinds.built_in import BUILT_IN
from ttdesk.rules.problem import Problem

_BUILT_IN = frozenset(rule.id for rule in BUILT_IN)
_TOLD_WITH_TIMES = frozenset({p.Measure.MAX_RUN, p.Measure.MAX_TOTAL, p.Measure.LATE_START, p.Measure.ISOLATED})
_TOLD_WITH_LESSONS = frozenset({p.Measure.MAX_TOTAL, p.Measure.ISOLATED})


class Sameness:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem

    def key(self, primitive: p.Primitive, breach: Breach) -> Hashable:
        """Breaches with one key are one violation, as when two lectures clash for each part of a year."""
        source = primitive.source
        if _is_clash(primitive, breach):
            return (source.teacher, breach.lessons)
        rule = (source.rule.id, type(primitive), source.required)
        if source.cells and (fact := _fact_about_a_day(primitive, breach)):
            return (rule, self._classes[min(source.cells)], fact)
        variant = getattr(primitive, "relation", None)
        return (rule, variant, source.teacher, source.room, breach.lessons, breach.day, breach.slots)

    @cached_property
    def _classes(self) -> list[str]:
        """By cell: of the groups that hold it, the one with the most lessons. So 7A and 7B are told of separately."""
        students, taught = self._problem.students, Counter(name for it in self._problem.lessons for name in it.groups)
        return [max(names, key=lambda it: (taught[it], len(students.cells_of[it]))) for names in students.groups_of]


def _is_clash(primitive: p.Primitive, breach: Breach) -> bool:
    """Lessons that overlap have no pause between them either, which is no second thing to mend."""
    source = primitive.source
    if not (isinstance(primitive, p.Exclusive) and breach.found < 0 and source.required):
        return False
    return bool(source.teacher or source.cells) and (primitive.gap > 0 or source.rule.id in _BUILT_IN)


def _fact_about_a_day(primitive: p.Primitive, breach: Breach) -> Hashable:
    """All that the sentence says, apart from who. Halves and thirds have 7 h on Wednesday through different lessons."""
    if isinstance(primitive, p.Shape):
        slots = breach.slots if primitive.measure in _TOLD_WITH_TIMES else 0
        lessons = breach.lessons if primitive.measure in _TOLD_WITH_LESSONS else ()
        return (primitive.measure, primitive.limit, breach.day, breach.found, slots, lessons)
    if isinstance(primitive, p.Travel) and primitive.measure != p.Trips.HURRIED:
        return (primitive.measure, primitive.limit, breach.day, breach.found)
    return None
