"""CP-SAT's turns in the portfolio. ortools is loaded only when one comes."""

from dataclasses import replace

from ttdesk.rules.problem import NOWHERE, Timetable
from ttdesk.solve.control import Control
from ttdesk.solve.portfolio.leader import Leader
from ttdesk.solve.portfolio.task import Task


class Exact:
    def __init__(self, task: Task, leader: Leader) -> None:
        self._task, self._leader = task, leader
        self.impossible = False
        """Proven: not everything fits around what is locked or kept."""
        self.optimal = False
        self._counted = False

    def count(self) -> None:
        """The instant arguments, made once."""
        if self._counted or self.impossible:
            return
        self._counted = True
        from ttdesk.solve.counting import count
        from ttdesk.solve.question import Question

        question = replace(Question.whole(self._task.problem), locks=self._task.locks)
        self.impossible = next(count(question), None) is not None

    def search(self, control: Control, optimise: bool) -> None:
        """Once it is known that not everything fits, it places as much as it can."""
        from ttdesk.solve.cpsat.formula import OutOfTime
        from ttdesk.solve.cpsat.model import Model

        task, leader, partial = self._task, self._leader, self.impossible
        hint = leader.timetable()

        def offer(timetable: Timetable) -> None:
            leader.offer_timetable(timetable, whole=NOWHERE not in timetable.starts)
            leader.report()

        try:
            model = Model(task.problem, task.start, control, locks=task.locks, allow_unplaced=partial, tolerant=partial)
            objectives = [*([model.unplaced()] if partial else []), *(model.costs if optimise else [])]
        except OutOfTime:
            return
        outcome = model.solve(control, objectives, hint=hint, on_timetable=offer)
        if outcome.timetable:
            offer(outcome.timetable)
        self.impossible = self.impossible or outcome.impossible
        self.optimal = optimise and outcome.optimal
