"""Answers a question exactly, or says that it could not in the time."""

from dataclasses import replace
from typing import NamedTuple

from ttdesk.rules.problem import NOWHERE, Timetable
from ttdesk.solve.control import Control
from ttdesk.solve.counting import count
from ttdesk.solve.cpsat.formula import OutOfTime
from ttdesk.solve.cpsat.model import Model
from ttdesk.solve.question import Question

_MANY_LESSONS = 40


class Verdict(NamedTuple):
    """With neither, time ran out."""

    timetable: Timetable | None = None
    impossible: bool = False


def alone(control: Control, seconds: float) -> Control:
    """One worker: on small models, several only get in each other's way, and the answers would vary."""
    return replace(control.within(seconds), workers=1)


def model_of(question: Question, control: Control, allow_unplaced: bool = False) -> Model:
    size = len(question.problem.lessons)
    return Model(
        question.problem,
        Timetable([NOWHERE] * size, [()] * size),
        control,
        movable=question.lessons,
        allow_unplaced=allow_unplaced,
        required=question.primitives,
        locks=question.locks,
    )


def decide(question: Question, control: Control, hint: Timetable | None = None) -> Verdict:
    """By counting, then by plain search, then with the slower reasoning that sees through sums."""
    if next(count(question), None):
        return Verdict(impossible=True)
    try:
        model = model_of(question, control)
    except OutOfTime:
        return Verdict()
    # Intervals do their own sums, so starting again would only lose what the search has learnt.
    share = 1 if model.variables.starts.intervals and len(question.lessons) > _MANY_LESSONS else 0.6
    outcome = model.solve(alone(control, control.remaining * share), hint=hint)
    if outcome.timetable is None and not outcome.impossible:
        outcome = model.solve(alone(control, control.remaining), style="prove")
    return Verdict(outcome.timetable, outcome.impossible)


def to_blame(knot: Question, control: Control) -> Question:
    """An impossible question, cut down to the lessons that CP-SAT's proof uses, if it finds one in time."""
    try:
        model = model_of(knot, control, allow_unplaced=True)
    except OutOfTime:
        return knot
    placed = {model.placed(lesson): lesson for lesson in sorted(knot.lessons - knot.locks.times.keys())}
    outcome = model.solve(control, assumptions=list(placed))
    if len(placed) + len(knot.locks.times) < len(knot.lessons) or not outcome.impossible or not outcome.core:
        return knot
    smaller = knot.about([*knot.locks.times, *(placed[literal] for literal in outcome.core)])
    return smaller if decide(smaller, control).impossible else knot
