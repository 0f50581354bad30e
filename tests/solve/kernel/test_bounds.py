"""Compiled, the engine checks no index. Here it runs as plain Python, on lists that check every one."""

import random

from msgspec.structs import replace

from tests.random_documents import random_document
from ttdesk.check.report import check_timetable
from ttdesk.rules.lowering import lower
from ttdesk.solve.domains import locks_of
from ttdesk.solve.kernel.blueprint import Blueprint
from ttdesk.solve.kernel.engine import commands
from ttdesk.solve.kernel.native.node import Node
from ttdesk.solve.kernel.settings import PRESSING


class CheckedList(list):
    def __getitem__(self, index):
        assert index >= 0
        return super().__getitem__(index)

    def __setitem__(self, index, value):
        assert index >= 0
        super().__setitem__(index, value)


def check_all_lists(root):
    seen, lists, waiting = set(), {}, [root]
    while waiting:
        node = waiting.pop()
        if isinstance(node, Node) and id(node) not in seen:
            seen.add(id(node))
            for name in node.__struct_fields__:
                value = getattr(node, name)
                if isinstance(value, list):
                    setattr(node, name, lists.setdefault(id(value), (value, CheckedList(value)))[1])
                waiting += value if isinstance(value, list) else [value]


def with_random_locks(document, seed):
    rng = random.Random(seed)
    return document.with_placements(
        {
            key: replace(placement, time_locked=rng.random() < 0.25, room_locked=rng.random() < 0.25)
            for key, placement in document.placements.items()
        }
    )


def search_in_python(seed):
    slots = 70 if seed % 10 == 0 else 4
    document = random_document(seed, lessons=10, rules=8, slots=slots, required=0.3, placed=0.7)
    problem = lower(with_random_locks(document, seed))
    blueprint = Blueprint(problem, problem.timetable(), locks_of(problem), stay_near=seed % 3 == 0)
    kernel = blueprint.kernel
    kernel.tactics = replace(PRESSING.tactics, reweigh_every=5, patience=2)
    kernel.scales, kernel.goal_level, kernel.random = [1.0, 0.2, 0.2, 0.2], 3, seed + 99991
    check_all_lists(kernel)
    for command in (commands.PIN, commands.RESTORE, commands.SEARCH, commands.RESTORE):
        commands.obey(kernel, command, 200)
    return kernel, check_timetable(problem, blueprint.decode(list(kernel.best)))


def test_no_index_is_out_of_range_and_only_locked_lessons_clash():
    for seed in range(60):
        kernel, report = search_in_python(seed)
        pinned = {str(lesson.index + 1) for lesson in kernel.lessons if lesson.unit.pinned}
        assert all(set(it.lessons) <= pinned for it in report.violations if it.rule.endswith("clash")), seed
