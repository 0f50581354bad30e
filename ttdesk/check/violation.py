"""A broken rule, as the grid, the list and the command line all show it."""

from collections.abc import Sequence
from functools import cached_property, reduce
from operator import or_

from msgspec.structs import replace

from ttdesk.check.breach import Breach
from ttdesk.check.sentences import describe, who_text
from ttdesk.model.week import Time
from ttdesk.rules.primitives import Exclusive, Primitive
from ttdesk.rules.problem import Problem, Timetable


class Violation:
    """The sentence is made on first use, from where the lessons were when the violation was found."""

    def __init__(self, problem: Problem, timetable: Timetable, parts: Sequence[tuple[Primitive, Breach]]) -> None:
        self._problem, self._parts = problem, parts
        self._primitive, self._breach = parts[0]
        self._spots = [(timetable.starts[index], timetable.rooms[index]) for index in self._breach.lessons]
        source = self._primitive.source
        self.rule: str = source.rule.kind
        self.rule_id: str = source.rule.id
        self.required: bool = source.required
        self.priority: int = source.rule.priority
        self.teacher: str = source.teacher
        self.room: str = source.room
        blamed = dict.fromkeys(index for _, breach in parts for index in breach.lessons)
        self.lessons: tuple[str, ...] = tuple(problem.lessons[index].id for index in blamed)
        self.amount: int = max(breach.amount for _, breach in parts)
        self.extent: int = sum(breach.amount for _, breach in parts)
        """Grows also when the same holds for more students."""
        self.cost: int = 0 if source.required else sum(it.source.weight * breach.amount for it, breach in parts)

    @cached_property
    def cells(self) -> frozenset[int]:
        """The students concerned; see `Students`."""
        return frozenset().union(*(primitive.source.cells for primitive, _ in self._parts))

    @property
    def who(self) -> str:
        return who_text(replace(self._primitive.source, cells=self.cells), self._problem)

    @property
    def times(self) -> tuple[Time, ...]:
        return self._problem.week.times(reduce(or_, (breach.slots for _, breach in self._parts)))

    @cached_property
    def text(self) -> str:
        weeks = {primitive.source.weeks for primitive, _ in self._parts}
        named = "" if len(weeks) > 1 or isinstance(self._primitive, Exclusive) else weeks.pop()
        source = replace(self._primitive.source, cells=self.cells, weeks=named)
        return describe(self._primitive, source, self._breach, self._spots, self._problem)

    def __repr__(self) -> str:
        return f"Violation({self.text!r})"
