"""A problem, or the part of it that may move, as a CP-SAT model that can be asked several questions."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ttdesk.check.judge import Judge
from ttdesk.model.rule import PRIORITIES
from ttdesk.rules import primitives as p
from ttdesk.rules.problem import NOWHERE, Problem, Timetable
from ttdesk.solve.control import Control
from ttdesk.solve.cpsat import clashes, engine, places, relations, shapes
from ttdesk.solve.cpsat.demand import Demand
from ttdesk.solve.cpsat.formula import FALSE, TRUE, Formula, Sum, gathered, ones, times
from ttdesk.solve.cpsat.starts import holds
from ttdesk.solve.cpsat.variables import Freedom, Variables
from ttdesk.solve.domains import Locks, locks_of

_READINGS: dict[type[p.Primitive], Callable[[Variables, Any, Demand], None]] = {
    p.BadTimes: places.bad_times,
    p.BadRooms: places.bad_rooms,
    p.RoomNeed: places.room_need,
    p.RoomClosed: places.room_closed,
    p.RoomCount: places.room_count,
    p.Travel: places.travel,
    p.Exclusive: clashes.exclusive,
    p.AtOnce: clashes.at_once,
    p.AtLeast: clashes.at_least,
    p.Shape: shapes.shape,
    p.Pair: relations.pair,
    p.Block: relations.block,
    p.PerDay: relations.per_day,
}


@dataclass(frozen=True)
class Outcome:
    timetable: Timetable | None = None
    optimal: bool = False
    impossible: bool = False
    """Proven, for what was movable and assumed."""
    objectives: tuple[int, ...] = ()
    """The value of each objective; it may overstate one that is not in `proven`."""
    proven: int = 0
    """How many of the objectives, from the first, are proven least."""
    core: tuple[int, ...] = ()
    values: Sequence[int] = ()

    def holds(self, literal: int) -> bool:
        return holds(literal, self.values)


class Model:
    """Building it, and adding to it, raises `OutOfTime` once `control` is over.

    Lessons outside `movable` stay as `start` has them, placed or not. `required` and `locks` replace the problem's own.
    A `tolerant` model lets pass what the fixed lessons break by themselves, where another is impossible.
    """

    def __init__(
        self,
        problem: Problem,
        start: Timetable,
        control: Control,
        *,
        movable: Iterable[int] | None = None,
        allow_unplaced: bool = False,
        tolerant: bool = False,
        required: Sequence[p.Primitive] | None = None,
        locks: Locks | None = None,
        intervals: bool | None = None,
    ) -> None:
        self.problem, self.start, self.formula = problem, start, Formula(control)
        self.movable = set(range(len(problem.lessons)) if movable is None else movable)
        if required is None:
            required = [primitive for primitive in problem.primitives if primitive.source.required]
        if intervals is None:
            intervals = problem.width > 16 and sum(problem.lengths) >= 3 * len(problem.lengths)
        freedom = Freedom(self.movable, *(locks or locks_of(problem)), allow_unplaced, tolerant)
        self.variables = Variables(self.formula, problem, start, freedom, required, intervals)
        self._always = Demand(self.formula, tolerant=tolerant)
        self._said: set[tuple[object, ...]] = set()
        for primitive in required:
            if not isinstance(primitive, p.RoomClash):
                self.require(primitive)
        clashes.room_clashes(self.variables, [it for it in required if isinstance(it, p.RoomClash)], self._always)

    def require(self, primitive: p.Primitive, switch: int = TRUE) -> None:
        """The primitive holds if the literal does."""
        if self._is_fixed(primitive):
            if not self._always.tolerant and self._judge.amount(primitive):
                self.formula.clause([~switch])
            return
        fields = (getattr(primitive, name) for name in primitive.__struct_fields__[1:])
        if (meaning := (type(primitive), switch, *fields)) not in self._said:
            self._said.add(meaning)
            self._read(primitive, self._always if switch == TRUE else self._always.given(switch))

    def amount(self, primitive: p.Primitive) -> Sum:
        """Never less than the checker's amount, and equal to it once minimised."""
        terms: Sum = []
        if self._is_fixed(primitive):
            return [(TRUE, self._judge.amount(primitive))]
        self._read(primitive, Demand(self.formula, terms))
        return terms

    @cached_property
    def costs(self) -> list[Sum]:
        """By priority, the cost of the preferred primitives that a movable lesson can change."""
        costs: dict[int, Sum] = {priority: [] for priority in PRIORITIES}
        for primitive in self.problem.primitives:
            if not primitive.source.required and not self._is_fixed(primitive):
                costs[primitive.source.rule.priority] += times(self.amount(primitive), primitive.source.weight)
        return list(costs.values())

    def placed(self, lesson: int) -> int:
        return self.variables.placed[lesson]

    def unplaced(self) -> Sum:
        housing = self.variables.housing
        return ones(literal for lesson in self.movable for literal in (~self.placed(lesson), housing[lesson].homeless))

    def at(self, lesson: int, start: int) -> int:
        """A literal: it is placed at that start."""
        return FALSE if start == NOWHERE else self.variables.starts.at(lesson, start)

    def in_rooms(self, lesson: int, rooms: tuple[int, ...]) -> int:
        """A literal: it is placed in just those rooms."""
        return self.variables.housing[lesson].exactly(rooms)

    def stays(self, lesson: int) -> int:
        """A literal: it has the start and the rooms that it began with."""
        start = self.start
        return self.formula.all_of([self.at(lesson, start.starts[lesson]), self.in_rooms(lesson, start.rooms[lesson])])

    def solve(
        self,
        control: Control,
        objectives: Sequence[Sum] = (),
        *,
        assumptions: Sequence[int] = (),
        limits: Sequence[tuple[Sum, int]] = (),
        hint: Timetable | None = None,
        style: str = "find",
        on_timetable: Callable[[Timetable], None] | None = None,
    ) -> Outcome:
        """Minimise the objectives, the first above all, with each sum in `limits` at most its number.

        The model is left as it was. `style` is a key of `engine.STYLES`.
        """
        read, bounds = self.variables.read, list(limits)
        hinted = self.variables.hint(hint or self.start)
        stages = [(place, terms) for place, terms in enumerate(objectives) if gathered(terms)[0]] or [(0, [])]
        best, proven = None, len(objectives)
        for done, (place, objective) in enumerate(stages):
            if best is not None and engine.value(objective, best) == self.formula.bounds(objective)[0]:
                bounds.append((objective, engine.value(objective, best)))
                continue
            # The first stage may need all the time to find anything; a later one leaves some to those after it.
            share = control.remaining * (1 if best is None or done == len(stages) - 1 else 0.6)
            answer = engine.run(
                self.formula,
                control.within(share),
                objective=objective,
                limits=bounds,
                assumptions=assumptions,
                hint=hinted,
                style=style,
                on_values=(lambda values: on_timetable(read(values))) if on_timetable else None,
            )
            if best is None and answer.values is None:
                return Outcome(impossible=answer.impossible, core=answer.core)
            if best is None or (
                answer.values and engine.value(objective, answer.values) <= engine.value(objective, best)
            ):
                best = answer.values
            assert best is not None
            proven = proven if answer.optimal else min(proven, place)
            bounds.append((objective, engine.value(objective, best)))
            hinted = dict(enumerate(best))
        assert best is not None
        reached = tuple(engine.value(objective, best) for objective in objectives)
        return Outcome(read(best), proven == len(objectives), False, reached, proven, values=best)

    @cached_property
    def _judge(self) -> Judge:
        return Judge(self.problem, self.start)

    def _is_fixed(self, primitive: p.Primitive) -> bool:
        return bool(primitive.lessons) and self.movable.isdisjoint(primitive.lessons)

    def _read(self, primitive: p.Primitive, demand: Demand) -> None:
        if len(primitive.lessons) > 2:
            self.formula.check_time()
        _READINGS[type(primitive)](self.variables, primitive, demand)
