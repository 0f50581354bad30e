"""The best waivers for some knotted lessons, taken apart from the rest of the timetable."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace as with_fields
from typing import NamedTuple

from msgspec.structs import replace

from ttdesk.check.judge import Judge
from ttdesk.model.rule import Waiver
from ttdesk.model.wording import lesson_text
from ttdesk.rules.primitives import Primitive
from ttdesk.rules.problem import NOWHERE, Problem, Timetable
from ttdesk.rules.waivers import waive
from ttdesk.solve.control import Control
from ttdesk.solve.cpsat.formula import OutOfTime, Sum, ones
from ttdesk.solve.explain.oracle import alone, model_of
from ttdesk.solve.question import Question
from ttdesk.solve.relax.pieces import BY_SLOT, Piece, pieces

_SECONDS_A_RANK = 4.0


class Choice(NamedTuple):
    waivers: list[Waiver] | None = None
    """Whole days; see `trimmed`."""
    timetable: Timetable | None = None
    least: bool = False
    impossible: bool = False
    """Proven: no waivers that are still open would do."""


def choose(knot: Question, control: Control, refused: Sequence[Waiver], used_up: Sequence[Sequence[Waiver]]) -> Choice:
    """Fewest of the highest rank first, then narrowest, then with the fewest placed lessons moved.

    No choice contains a whole set from `used_up`.
    """
    ranks: list[int] = sorted({it.source.rule.rank for it in knot.primitives if not it.source.rule.mandatory})
    proven = True
    for highest in ranks or [0]:
        seconds = control.remaining / 2 if highest == max(ranks, default=0) else 0
        try:
            choice = _up_to(highest, knot, control, max(seconds, _SECONDS_A_RANK), refused, used_up)
        except OutOfTime:
            return Choice()
        if choice.waivers is not None:
            return choice._replace(least=choice.least and proven)
        proven &= choice.impossible
    return choice


def _up_to(
    rank: int,
    knot: Question,
    control: Control,
    seconds: float,
    refused: Sequence[Waiver],
    used_up: Sequence[Sequence[Waiver]],
) -> Choice:
    problem = knot.problem
    firm: list[Primitive] = []
    open_pieces: list[Piece] = []
    for primitive in knot.primitives:
        if primitive.source.rule.mandatory or primitive.source.rule.rank > rank:
            firm.append(primitive)
            continue
        for piece in pieces(primitive, problem, knot.lessons):
            if any(waive(piece.primitive, _whole_days(it, problem), problem) != piece.primitive for it in refused):
                firm.append(piece.primitive)
            else:
                open_pieces.append(piece)
    model = model_of(with_fields(knot, primitives=firm), control)
    formula = model.formula
    taken = {it: formula.boolean() for it in dict.fromkeys(it for piece in open_pieces for it in piece.waivers)}
    slots: Sum = []
    for primitive, waivers in open_pieces:
        model.require(primitive, ~formula.any_of(taken[waiver] for waiver in waivers))
        slots += model.amount(primitive) if isinstance(primitive, BY_SLOT) else []
    for earlier in used_up:
        formula.clause(~formula.any_of(taken[it] for it in taken if _covers(it, old, problem)) for old in earlier)
    rules, cells = problem.document.rules, problem.students.cells_of
    by_rank = [ones(taken[it] for it in taken if rules[it.rule].rank == level) for level in range(rank, 0, -1)]
    breadth = [(literal, len(cells[it.group]) - 1) for it, literal in taken.items() if it.group]
    now = problem.timetable().starts
    moves = ones(~model.at(lesson, now[lesson]) for lesson in sorted(knot.lessons) if now[lesson] != NOWHERE)
    aims = [*by_rank, breadth + slots, moves]
    limit = alone(control, seconds)
    # Sums prove the fewest best, but on a large knot plain search is the quicker to any answer at all.
    found = model.solve(limit.within(_SECONDS_A_RANK), aims, style="prove")
    if found.timetable is None and not found.impossible:
        found = model.solve(limit, aims)
    if found.timetable is None:
        return Choice(impossible=found.impossible)
    return Choice([it for it, literal in taken.items() if found.holds(literal)], found.timetable, found.proven >= rank)


def trimmed(waivers: Iterable[Waiver], problem: Problem, timetable: Timetable) -> list[Waiver]:
    """Without those that the timetable does not use, and for only the slots that it uses."""
    judge, kept = Judge(problem, timetable), list(waivers)
    broken = defaultdict(list)
    rules = {waiver.rule for waiver in kept}
    for primitive in problem.primitives:
        if primitive.source.rule.id in rules and primitive.source.required and judge.amount(primitive):
            broken[primitive.source.rule.id].append(primitive)

    def breaches_under(them: list[Waiver], rule: str) -> list[tuple[Primitive, int]]:
        left = broken[rule]
        for waiver in them:
            left = [rest for primitive in left if (rest := waive(primitive, waiver, problem)) is not None]
        return [(primitive, breach.slots) for primitive in left for breach in judge.breaches(primitive)]

    for waiver in list(kept):
        place = kept.index(waiver)
        needs = breaches_under(kept[:place] + kept[place + 1 :], waiver.rule)
        if not needs:
            del kept[place]
        elif all(isinstance(primitive, BY_SLOT) for primitive, _ in needs):
            times = {time for _, slots in needs for time in problem.week.times(slots)}
            kept[place] = replace(waiver, times=tuple(sorted(times)))
    return kept


def _whole_days(waiver: Waiver, problem: Problem) -> Waiver:
    days = sorted({day for day, _ in waiver.times})
    return replace(waiver, times=tuple((day, slot) for day in days for slot in range(problem.width)))


def _covers(waiver: Waiver, earlier: Waiver, problem: Problem) -> bool:
    """Would it be the earlier one again: on the same day, for as many students, or for a lesson that reads the same?"""
    if (waiver.rule, waiver.teacher, waiver.room) != (earlier.rule, earlier.teacher, earlier.room):
        return False
    lessons, cells = problem.document.lessons, problem.students.cells_of
    names = {lesson_text(lessons[it.lesson]) if it.lesson else "" for it in (waiver, earlier)}
    return (
        len(names) == 1
        and set(waiver.times).issuperset(earlier.times)
        and cells.get(waiver.group, frozenset()) >= cells.get(earlier.group, frozenset())
    )
