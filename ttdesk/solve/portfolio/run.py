"""A solve from start to end."""

import time
from dataclasses import replace

from ttdesk.check.report import Report, check_timetable
from ttdesk.model.document import Document
from ttdesk.rules.lowering import lower
from ttdesk.rules.problem import Timetable
from ttdesk.solve.control import Control, Solution
from ttdesk.solve.kernel.native import cache
from ttdesk.solve.portfolio.exact import Exact
from ttdesk.solve.portfolio.leader import Leader
from ttdesk.solve.portfolio.struggles import struggles
from ttdesk.solve.portfolio.task import Task
from ttdesk.solve.portfolio.team import Team
from ttdesk.solve.portfolio.trimming import trimmed

_BEFORE_COMPILING = 3.0
"""With one core, CP-SAT has so many seconds of work for a first timetable before the compiler takes over."""


def solve(
    document: Document, control: Control, *, keep_placed: bool = False, first: bool = False, strategy: str | None = None
) -> Solution:
    """Complete and improve the timetable. Where not everything fits, as much is placed as breaks no required rule.

    Locked lessons stay, and with `keep_placed` all placed ones. With `first` it ends at the first valid timetable.
    """
    if strategy:
        from ttdesk.solve.labelling import label

        return label(document, control, strategy, keep_placed=keep_placed)
    task = Task.of(lower(document), keep_placed)
    leader = Leader(task, control)
    exact, team = Exact(task, leader), None
    if min(task.start.starts, default=0) >= 0 and check_timetable(task.problem, task.start).valid:
        leader.offer_timetable(task.start)
    if not _settled(leader, exact, first):
        code = cache.cached_code() or _search_while_compiling(control, leader, exact, first)
        if code and not control.over() and not _settled(leader, exact, first):
            team = Team(code, task, control, leader, exact, first)
            team.run()
    lessons, rules = struggles(team.searchers) if team and not leader.whole else ({}, {})
    if team and not leader.whole and not exact.optimal:
        team.fill()
    timetable, report = _best(task, leader)
    if not report.valid and not control.stop_requested():
        exact.count()
    seconds = control.elapsed if leader.seconds_to_valid is None else leader.seconds_to_valid
    return Solution(
        document.with_placements(task.problem.placements(timetable)),
        report,
        seconds_to_valid=seconds if report.valid else None,
        optimal=report.valid and (exact.optimal or not report.cost or bool(team and team.at_bound)),
        impossible=exact.impossible and not task.kept and not report.valid,
        struggles=lessons,
        rule_struggles=rules,
    )


def _settled(leader: Leader, exact: Exact, first: bool) -> bool:
    return exact.optimal or (leader.whole and (first or not any(leader.totals)))


def _search_while_compiling(control: Control, leader: Leader, exact: Exact, first: bool) -> bytes | None:
    """On a new installation CP-SAT works alone until the kernel is ready, or for good if it cannot be compiled."""
    alone = control.workers == 1 and not cache.compiling()
    if not alone:
        cache.start_compiling(outlive=True)
    until_ready = replace(
        control,
        workers=max(1, control.workers - 1),
        stop_requested=lambda: control.stop_requested() or cache.is_cached(),
    )
    exact.count()
    opening = _after_work(until_ready, _BEFORE_COMPILING) if alone else until_ready
    if not leader.whole and not exact.impossible:
        exact.search(opening, optimise=False)
    if not _settled(leader, exact, first) and (exact.impossible or leader.whole):
        exact.search(_after_work(opening, _BEFORE_COMPILING) if exact.impossible else opening, optimise=True)
    cache.start_compiling(outlive=True)
    if _settled(leader, exact, first) or exact.impossible:
        return None
    while cache.compiling() and not until_ready.over():
        leader.report()
        time.sleep(0.05)
    if not until_ready.over():
        for optimise in (False, True)[: 2 - first]:
            exact.search(control, optimise)
    return cache.cached_code()


def _after_work(control: Control, seconds: float) -> Control:
    """By processor time, so that a busy machine or a slow disk does not use it up."""
    end = time.process_time() + seconds
    return replace(control, stop_requested=lambda: control.stop_requested() or time.process_time() > end)


def _best(task: Task, leader: Leader) -> tuple[Timetable, Report]:
    """By the checker, and never worse than the start."""
    if (judged := leader.judged()) and judged[1].valid:
        return judged
    candidates = (task.start, trimmed(task, leader.timetable())) if judged else (task.start,)
    return min(((it, check_timetable(task.problem, it)) for it in candidates), key=lambda pair: pair[1].standing)
