"""The questions that a repair asks of CP-SAT. Each improves the case: its best repair, or its lower bound."""

from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from ttdesk.rules.problem import NOWHERE, Timetable
from ttdesk.solve.control import Control
from ttdesk.solve.cpsat.formula import OutOfTime, Sum, ones
from ttdesk.solve.cpsat.model import Model
from ttdesk.solve.domains import Locks, locks_of
from ttdesk.solve.repair.bound import RoomlessModel
from ttdesk.solve.repair.case import Case
from ttdesk.solve.repair.ranking import moved_lessons, people_of

_BY_CORES = (
    "optimize_with_core:true core_minimization_level:1 "
    "cp_model_presolve:false cp_model_probing_level:0 linearization_level:0 symmetry_level:0"
)
"""Nearly all lessons stay, so the search is short, and presolving a whole school would take longer than it."""


def fewest_within(
    case: Case, movable: set[int], control: Control, times_from: Timetable | None = None, proving: bool = True
) -> bool:
    """Look for a repair that moves fewer lessons, all of them movable. True if the search ran to its end.

    With `times_from`, the starts are given and only rooms are sought. A search that is not `proving` is slower to
    end, but more likely to have something when its time is up.
    """
    locks = locks_of(case.problem)
    if times_from:
        locks = Locks({lesson: times_from.starts[lesson] for lesson in movable}, locks.rooms)
    try:
        model = Model(case.problem, case.start, control, movable=movable, tolerant=case.partial, locks=locks)
        moved = ones(_changes(case, model).values())
    except OutOfTime:
        return False
    limits = [] if case.moved is None else [(moved, case.moved - 1)]
    outcome = model.solve(_on_one_core(control), [moved], limits=limits, style="fewest" if proving else "find")
    case.offer(outcome.timetable)
    finished = outcome.optimal or outcome.impossible
    if finished and movable >= case.free and not times_from:
        if outcome.timetable:
            case.least = outcome.objectives[0]
            # A tolerant model lets pass what locks make unavoidable; the checker does not.
            case.impossible = case.partial and case.best is None
        elif case.moved is None:
            case.impossible = True
        else:
            case.least = case.moved
    return finished


def try_to_refute(case: Case, control: Control) -> None:
    """If the suspects and their neighbours do not fit even into an empty week, there is no repair."""
    count = len(case.problem.lessons)
    with suppress(OutOfTime):
        empty = Timetable([NOWHERE] * count, [()] * count)
        model = Model(case.problem, empty, control, movable=case.neighbours(case.suspects))
        case.impossible = model.solve(_on_one_core(control), hint=case.start).impossible


def settle_ties(case: Case, movable: set[int], control: Control) -> None:
    """Among the repairs within `movable` that move no more lessons than the best, take the least upsetting."""
    with suppress(OutOfTime):
        model = Model(case.problem, case.start, control, movable=movable, tolerant=case.partial)
        changes = _changes(case, model)
        goals = [ones(changes.values()), *_tie_breakers(case, model, changes)]
        limits = [(goals[0], case.moved or 0)]
        calm = model.solve(_on_one_core(control.within(control.remaining / 2)), goals, limits=limits, hint=case.best)
        if calm.timetable:
            case.offer(calm.timetable)
            limits = list(zip(goals, calm.objectives, strict=True))
            case.offer(model.solve(_on_one_core(control), model.costs, limits=limits, hint=calm.timetable).timetable)


class WholeWeek:
    """Asks about all lessons at once, with rooms only counted. The model is built for the first question."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self._roomless: RoomlessModel | None = None
        self.exhausted = False
        """Its bound is as high as it gets. If no repair meets it, rooms are the reason."""

    def fewest(self, control: Control) -> None:
        case = self._case
        if self.exhausted or case.settled:
            return
        try:
            self._roomless = self._roomless or RoomlessModel(
                case.problem, case.start, control, case.free, case.troubles, case.partial
            )
        except OutOfTime:
            return
        model, changes = self._roomless.model, self._roomless.changes
        moved = ones(changes.values())
        limits = [] if case.moved is None else [(moved, case.moved - 1)]
        outcome = model.solve(_on_one_core(control), [moved], limits=limits, style=_BY_CORES)
        self.exhausted = outcome.optimal or outcome.impossible
        if outcome.impossible:
            case.impossible, case.least = case.moved is None, case.moved or case.least
        elif outcome.optimal:
            case.least = max(case.least, outcome.objectives[0])
        if outcome.timetable:
            self._find_rooms(outcome.timetable, {it for it in changes if outcome.holds(changes[it])}, control)

    def calmest(self, control: Control) -> set[int]:
        """The lessons that change in a repair as small as the best, with the fewest new times and people affected."""
        if not (self._roomless and self.exhausted):
            return set()
        model, changes = self._roomless.model, self._roomless.changes
        model.formula.control = control
        try:
            goals = _tie_breakers(self._case, model, changes)
        except OutOfTime:
            return set()
        limits = [(ones(changes.values()), self._case.moved or 0)]
        outcome = model.solve(_on_one_core(control), goals, limits=limits, hint=self._case.best, style=_BY_CORES)
        return {it for it in changes if outcome.timetable and outcome.holds(changes[it])}

    def _find_rooms(self, timetable: Timetable, changed: set[int], control: Control) -> None:
        case = self._case
        if len(changed) == len(moved_lessons(case.start, timetable)) and case.offer(timetable):
            return
        movable = changed | case.suspects
        fewest_within(case, movable, control)
        if case.moved is None or case.moved > len(changed):
            fewest_within(case, movable | case.room_rivals(changed | case.unplaced, timetable), control, timetable)


def _on_one_core(control: Control) -> Control:
    """With more workers, CP-SAT shares its time with searches that are of no use here."""
    return replace(control, workers=1)


def _changes(case: Case, model: Model) -> dict[int, int]:
    return {lesson: ~model.stays(lesson) for lesson in sorted(model.movable) if case.start.starts[lesson] != NOWHERE}


def _tie_breakers(case: Case, model: Model, changes: Mapping[int, int]) -> list[Sum]:
    retimed = ones(~model.at(lesson, case.start.starts[lesson]) for lesson in changes)
    reasons, heads = defaultdict(list), dict[str | int, int]()
    for lesson, literal in changes.items():
        heads |= (people := people_of(case.problem, lesson))
        for person in people:
            reasons[person].append(literal)
    return [retimed, [(model.formula.any_of(literals), heads[person]) for person, literals in reasons.items()]]
