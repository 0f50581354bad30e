"""The engine's running totals against the checker, after every move."""

import pytest

from tests.random_documents import random_document
from tests.solve.compiled import engine_code
from ttdesk.check.report import check_timetable
from ttdesk.rules.catalogue import KINDS
from ttdesk.rules.lowering import lower
from ttdesk.solve.domains import locks_of
from ttdesk.solve.kernel.blueprint import Blueprint
from ttdesk.solve.kernel.engine import commands
from ttdesk.solve.kernel.native.machine import Machine


def walk(document, seed, moves):
    """Yields the engine's totals and the checker's report after each move that was kept."""
    problem = lower(document)
    blueprint = Blueprint(problem, problem.timetable(), locks_of(problem))
    kernel = blueprint.kernel
    machine = Machine(engine_code(), blueprint.image, kernel)
    machine.set(kernel.tactics, unplaced_price=2.0, forgiveness=commands.STRICT)
    machine.set(kernel, random=seed + 99991, scales=[0.3, 0.05, 0.05, 0.05], goal_level=3)
    machine.run(commands.PIN)
    machine.run(commands.RESTORE)
    kept = -1
    for _ in range(moves):
        machine.set(kernel, best_totals=[1 << 40] * 4)
        machine.run(commands.SEARCH, 1)
        if kept != (kept := machine.get(kernel, "accepted")):
            totals = machine.read(kernel.totals)
            machine.run(commands.SAVE)
            yield blueprint, totals, check_timetable(problem, blueprint.decode(machine.read(kernel.best)))


def assert_agree(document, seed, moves=60):
    for blueprint, totals, report in walk(document, seed, moves):
        unplaced = (
            report.lessons - report.placed - sum(len(it.lessons) for it in blueprint.layout.units if not it.starts)
        )
        assert tuple(totals[1:]) == report.costs, seed
        assert (totals[0] > unplaced) == (report.hard > 0), (seed, report.violations)


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_costs_what_the_checker_says(kind):
    for seed in range(8):
        assert_agree(random_document(seed, rules=2, kinds=[kind], required=0.3), seed)


def test_mixed_rules_cost_what_the_checker_says():
    for seed in range(60):
        assert_agree(random_document(seed, lessons=9, rules=7, required=0.3), seed)


def test_days_of_more_slots_than_a_word_has_bits():
    for seed in range(40):
        assert_agree(random_document(seed, lessons=7, rules=8, slots=144, required=0.1), seed, 30)
