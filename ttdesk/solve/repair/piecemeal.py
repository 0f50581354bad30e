"""A repair in plain Python, one trouble after another, each by its shortest chain. It needs no compiled kernel."""

from contextlib import closing
from functools import cache

from ttdesk.check.board import Board, Spot
from ttdesk.check.judge import Judge
from ttdesk.solve.control import Control
from ttdesk.solve.repair.case import Case
from ttdesk.solve.repair.ejection import Ejection

ROUNDS = ((1, False), (2, False), (3, False), (12, True), (4, False), (5, False), (6, False), (7, False))
"""How many may give way, and whether the search is narrow."""


def mend_piecemeal(case: Case, control: Control) -> None:
    board = Board(case.problem, case.start)
    for lesson in sorted(case.unplaced):
        if not board.covers[lesson]:
            unit = tuple(it for it in board.together(lesson) if not board.covers[it])
            if not _mend_one(board, control, unit, None):
                return
    for number, primitive in enumerate(board.primitives):
        while primitive.source.required and board.amount(primitive):
            if not _mend_one(board, control, (), number):
                return
    case.offer(board.timetable)


def _mend_one(board: Board, control: Control, unplaced: tuple[int, ...], broken: int | None) -> bool:
    """Place those lessons, or lessen that primitive's amount, and make nothing else worse."""
    before = Judge(board.problem, board.timetable)
    allowed = cache(lambda number: before.amount(board.primitives[number]) - (number == broken))
    search = Ejection(board, allowed, control.over)
    moves: dict[int, Spot] | None = None
    for most, narrow in ROUNDS:
        with closing(search.cures(unplaced, broken, most, narrow)) as cures:
            if moves := next(cures, None):
                break
    board.make(moves or {})
    return bool(moves)
