"""Makes a timetable that breaks rules into a smaller one that does not."""

from collections import Counter

from ttdesk.check.judge import Judge
from ttdesk.rules.problem import NOWHERE, Timetable
from ttdesk.solve.portfolio.task import Task


def trimmed(task: Task, timetable: Timetable) -> Timetable:
    """Locked lessons are put back first and are never taken out, so what they break by themselves stays broken."""
    problem, locks = task.problem, task.locks
    judge = Judge(problem, timetable)
    for lesson, start in locks.times.items():
        if timetable.starts[lesson] != start:
            judge.move(lesson, start, task.start.rooms[lesson])
    broken = [it for it in problem.primitives if it.source.required and judge.amount(it)]
    blame = Counter(lesson for it in broken for breach in judge.breaches(it) for lesson in breach.lessons)
    for primitive in broken:
        while loose := {it for breach in judge.breaches(primitive) for it in breach.lessons if it not in locks.times}:
            judge.move(max(sorted(loose), key=blame.__getitem__), NOWHERE, ())
    return judge.timetable
