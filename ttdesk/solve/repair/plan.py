"""The order in which a repair is sought: first the lessons at fault, then ever more of the timetable."""

from collections.abc import Iterator

from ttdesk.solve.control import Control
from ttdesk.solve.counting import count
from ttdesk.solve.kernel.native import cache
from ttdesk.solve.question import Question
from ttdesk.solve.repair.annealing import Annealing
from ttdesk.solve.repair.case import Case
from ttdesk.solve.repair.exact import WholeWeek, fewest_within, settle_ties, try_to_refute
from ttdesk.solve.repair.piecemeal import mend_piecemeal

SMALL = 30
"""Up to so many lessons, the whole problem is solved exactly at once, ties included."""
MODEST_CHOICES = 12_000
"""Up to so many pairs of a lesson and a start, CP-SAT mostly proves the minimum in a moment."""
PROMISING = 70_000
"""Beyond that it does only if those pairs, times the moves not yet proven necessary, stay below this."""
SWEEPING = 8
"""Moves for each lesson at fault, beyond which a repair is unlikely to be near the least."""
PROOF_SECONDS = 7.0
TIE_SECONDS = 0.5
PIECEMEAL_SECONDS = 6.0
KERNEL_SECONDS = 0.8
KERNEL_PATIENCE = 0.1


class Plan:
    def __init__(self, case: Case, control: Control, thorough: bool) -> None:
        self._case, self._control, self._thorough = case, control, thorough
        self._week, self._kernel = WholeWeek(case), Annealing(case, control)
        problem = case.problem
        self._choices = sum(problem.week.size // problem.lengths[lesson] for lesson in case.free)

    def steps(self) -> Iterator[object]:
        """Pauses after each step. The caller ends it when the time is up or a repair is impossible."""
        case, control = self._case, self._control
        if len(case.free) <= SMALL:
            yield fewest_within(case, case.free, control.within(control.remaining if self._thorough else 2))
            if case.minimal:
                settle_ties(case, case.free, control if self._thorough else control.within(2))
                yield None
                return
        yield fewest_within(case, case.with_companions(case.suspects), control.within(0.5))
        if self._choices <= MODEST_CHOICES:
            self._week.fewest(control.within(1.5))
            yield None
        if case.best is None:
            yield from self._find_any()
        if not case.minimal:
            yield from self._shrink(control.within(KERNEL_SECONDS), KERNEL_PATIENCE)
        yield from self._rein_in()
        if self._thorough:
            yield from self._persist()
        elif self._choices <= MODEST_CHOICES or self._choices * ((case.moved or 0) - case.least) <= PROMISING:
            yield from self._prove(control.within(PROOF_SECONDS))
        case.involved |= self._week.calmest(control.within(TIE_SECONDS))
        settle_ties(case, case.involved, control.within(TIE_SECONDS))
        yield None

    def _find_any(self) -> Iterator[object]:
        """The kernel and CP-SAT take ever longer turns, CP-SAT in ever wider neighbourhoods."""
        case, control = self._case, self._control
        yield self._kernel.run(control.within(0.7), KERNEL_PATIENCE)
        if case.best is None and not case.partial:
            case.impossible = next(count(Question.whole(case.problem)), None) is not None
            yield None
            try_to_refute(case, control.within(1))
            yield None
            if not self._kernel.available:
                mend_piecemeal(case, control.within(PIECEMEAL_SECONDS))
                yield None
        movable, seconds = case.suspects, 1.0
        while case.best is None:
            yield self._kernel.run(control.within(2 * seconds), KERNEL_PATIENCE)
            if case.best is None:
                wider = case.neighbours(movable)
                movable = wider if len(wider) > len(movable) else case.free
                yield fewest_within(case, movable, control.within(seconds), proving=False)
            if case.best is None and not case.partial:
                cache.start_compiling(outlive=True)
            seconds *= 2

    def _shrink(self, control: Control, patience: float) -> Iterator[object]:
        case = self._case
        while not case.minimal and self._kernel.run(control, patience):
            yield None
        if not case.minimal:
            yield fewest_within(case, case.involved, self._control.within(control.seconds / 2))
        if not case.minimal and not self._kernel.available:
            yield fewest_within(case, case.neighbours(case.suspects) | case.involved, self._control.within(2))

    def _rein_in(self) -> Iterator[object]:
        """A first repair can be all but a new timetable. Then go on for as long as the kernel makes it smaller."""
        case, seconds = self._case, 2.0
        while not case.minimal and (case.moved or 0) > SWEEPING * (len(case.suspects) + 2):
            before, awaited = case.moved, not (self._kernel.available or case.partial)
            if awaited:
                cache.start_compiling(outlive=True)
            yield from self._shrink(self._control.within(seconds), seconds / 2)
            yield from self._prove(self._control.within(seconds))
            if case.moved == before and not awaited:
                return
            seconds *= 2

    def _prove(self, control: Control) -> Iterator[object]:
        case = self._case
        self._week.fewest(control)
        yield None
        if not case.minimal and self._week.exhausted:
            yield fewest_within(case, case.free, control)

    def _persist(self) -> Iterator[object]:
        seconds = PROOF_SECONDS
        while not self._case.minimal:
            yield from self._prove(self._control.within(seconds))
            yield from self._shrink(self._control.within(seconds / 2), seconds / 20)
            yield None
            seconds *= 2
