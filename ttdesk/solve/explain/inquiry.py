"""Looks for a timetable and for a proof that there is none, in turns, until one is found or time is up."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from ttdesk.check.report import check_timetable
from ttdesk.rules.problem import Problem, Timetable
from ttdesk.solve import portfolio
from ttdesk.solve.conflict import question_of
from ttdesk.solve.control import Control, Solution
from ttdesk.solve.counting import count
from ttdesk.solve.counting.options import Finding
from ttdesk.solve.explain.oracle import decide, to_blame
from ttdesk.solve.question import Question

SMALL = 250
"""Up to so many lessons, CP-SAT settles most problems whole."""

_MOST_FINDINGS = 10
_FIRST_TURN_SECONDS = 2.0


@dataclass
class Inquiry:
    timetable: Timetable | None = None
    """Valid, by the checker."""
    knots: list[tuple[Question, Finding | None]] = field(default_factory=list)
    """Each proven impossible, with the counting argument if there is one."""
    attempt: Solution | None = None
    """The last search that failed."""


def investigate(problem: Problem, control: Control) -> Inquiry:
    """The document's own placements are where the search starts."""
    whole, start = Question.whole(problem), problem.timetable()
    if check_timetable(problem, start).valid:
        return Inquiry(start)
    if findings := list(islice(count(whole), _MOST_FINDINGS)):
        return Inquiry(knots=[(question_of(whole, finding), finding) for finding in findings])
    seconds, inquiry = _FIRST_TURN_SECONDS, Inquiry()
    settled: set[frozenset[int]] = set()
    while not control.over():
        impossible = False
        if len(whole.lessons) <= SMALL:
            # The kernel is the quicker to find a timetable, but without it there is nothing better to do.
            share = 0.4 if portfolio.kernel_ready() else 3
            timetable, impossible = decide(whole, control.within(seconds * share), start)
            if timetable is not None and check_timetable(problem, timetable).valid:
                return Inquiry(timetable)
            if impossible:
                return Inquiry(knots=[(to_blame(whole, control.within(seconds)), None)])
        if not control.over():
            so_far = inquiry.attempt.document if inquiry.attempt else problem.document
            inquiry.attempt = portfolio.solve(so_far, control.within(seconds * 1.5), first=True)
            if inquiry.attempt.report.valid:
                return Inquiry(problem.timetable(inquiry.attempt.document))
            impossible = inquiry.attempt.impossible
        local = _local_knots(whole, control.within(seconds * 0.6), _struggles(problem, inquiry.attempt), settled)
        if (knot := next(local, None)) is not None:
            return Inquiry(knots=[(knot, None)])
        if not impossible and len(whole.lessons) > SMALL and seconds > 2 * _FIRST_TURN_SECONDS:
            timetable, impossible = decide(whole, control.within(seconds), start)
            if timetable is not None and check_timetable(problem, timetable).valid:
                return Inquiry(timetable)
        if impossible:
            return Inquiry(knots=[(to_blame(whole, control.within(seconds)), None)])
        seconds *= 2
    return inquiry


def _local_knots(
    whole: Question, control: Control, struggles: Counter[int], settled: set[frozenset[int]]
) -> Iterator[Question]:
    """Tries one person's lessons at a time, then those of several, beginning where the search fought most.

    `settled` gathers the sets that turn out possible, so that a later turn does not try them again.
    """
    for lessons in _suspects(whole, struggles):
        if control.over():
            return
        if lessons not in settled and len(lessons) < len(whole.lessons):
            question = whole.about(lessons)
            verdict = decide(question, control.within(control.seconds / 3))
            if verdict.impossible:
                yield question
            elif verdict.timetable is not None:
                settled.add(lessons)


def _suspects(whole: Question, struggles: Counter[int]) -> Iterator[frozenset[int]]:
    people = list(dict.fromkeys(frozenset(lessons) for _, lessons in whole.exclusive_sets() if len(lessons) > 2))
    people.sort(key=lambda lessons: -sum(struggles[lesson] for lesson in lessons))
    yield from people[:6] if struggles else ()
    for size in (10, 30, 100) if struggles else ():
        yield frozenset(lesson for lesson, _ in struggles.most_common(size))
    for size in (2, 4, 8) if struggles else ():
        yield frozenset().union(*people[:size])
    yield from people


def _struggles(problem: Problem, attempt: Solution | None) -> Counter[int]:
    return Counter({problem.index[key]: round(1000 * fought) for key, fought in fought_lessons(attempt).items()})


def fought_lessons(attempt: Solution | None) -> dict[str, float]:
    """Where the search kept no tally, the lessons that it left out."""
    if attempt is None:
        return {}
    document = attempt.document
    left_out = (lesson.id for lesson in document.active_lessons() if document.placement(lesson.id).start is None)
    return attempt.struggles or dict.fromkeys(left_out, 1.0)
