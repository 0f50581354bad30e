"""CP-SAT and the checker read every rule kind alike, in both forms of the model."""

import random

import pytest

from tests.random_documents import random_document
from ttdesk.check.judge import Judge
from ttdesk.rules.catalogue import KINDS
from ttdesk.rules.lowering import lower
from ttdesk.rules.problem import NOWHERE
from ttdesk.solve.control import Control
from ttdesk.solve.cpsat.engine import value
from ttdesk.solve.cpsat.formula import ones
from ttdesk.solve.cpsat.model import Model

SEEDS = range(8)


def held(problem, timetable, seed, required):
    """A model in which most lessons could move, and the limit that holds them where they are."""
    rng = random.Random(seed)
    movable = {lesson for lesson in range(len(problem.lessons)) if rng.random() < 0.75}
    optional = NOWHERE in timetable.starts
    model = Model(
        problem,
        timetable,
        Control(workers=1),
        movable=movable,
        allow_unplaced=optional,
        required=required,
        intervals=bool(seed % 2),
    )
    moved = [model.placed(it) if timetable.starts[it] == NOWHERE else ~model.stays(it) for it in movable]
    return model, [(ones(moved), 0)]


def case(kind, seed):
    document = random_document(f"{kind}{seed}", 7, 3, slots=6, kinds=[kind], placed=0.85 if seed % 4 > 1 else 1)
    problem = lower(document)
    timetable = problem.timetable()
    judge = Judge(problem, timetable)
    own = [it for it in problem.primitives if it.source.rule.kind == kind]
    # The clash rules that happen to hold let the model use its forms for lessons that cannot overlap.
    kept = [it for it in problem.primitives if it.source.rule.mandatory and not judge.amount(it)]
    return problem, timetable, judge, own, kept


@pytest.mark.parametrize("kind", KINDS)
def test_amounts_and_verdicts_are_the_checkers(kind):
    broken = 0
    for seed in SEEDS:
        problem, timetable, judge, own, kept = case(kind, seed)
        model, limits = held(problem, timetable, seed, kept)
        amounts = [model.amount(primitive) for primitive in own]
        switches = [model.formula.boolean() for _ in own]
        for primitive, switch in zip(own, switches, strict=True):
            model.require(primitive, switch)
        total = [term for amount in amounts for term in amount] + ones(~switch for switch in switches)
        outcome = model.solve(Control(workers=1), [total], limits=limits)
        assert outcome.optimal, seed
        assert outcome.timetable == timetable, seed
        expected = [judge.amount(primitive) for primitive in own]
        assert [value(amount, outcome.values) for amount in amounts] == expected, seed
        assert [outcome.holds(switch) for switch in switches] == [not amount for amount in expected], seed
        broken += any(expected)
    assert broken


@pytest.mark.parametrize("seed", range(60))
def test_a_timetable_is_allowed_just_when_the_checker_allows_it(seed):
    problem = lower(random_document(seed, 4, 2, required=1, placed=0.9))
    timetable = problem.timetable()
    judge = Judge(problem, timetable)
    broken = [primitive for primitive in problem.primitives if judge.amount(primitive)]
    sound = [primitive for primitive in problem.primitives if not judge.amount(primitive)]
    for extra in [[], *([primitive] for primitive in broken[:4])]:
        model, limits = held(problem, timetable, seed, sound + extra)
        assert model.solve(Control(workers=1), limits=limits).impossible == bool(extra)
