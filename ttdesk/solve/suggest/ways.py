"""Finds the ways to make room, from the simplest up, and ranks them."""

from collections.abc import Iterator
from contextlib import closing
from typing import NamedTuple

from msgspec.structs import replace

from ttdesk.check.board import LIFTED, Spot
from ttdesk.check.live import LiveCheck
from ttdesk.check.preview import companions
from ttdesk.check.rooms import RoomFinder, with_usual_rooms
from ttdesk.model.entities import Placement
from ttdesk.rules.problem import NOWHERE
from ttdesk.solve.control import Control
from ttdesk.solve.proposal import Kind, Proposal, propose
from ttdesk.solve.repair.ejection import Ejection, broken_anyway
from ttdesk.solve.suggest.long_chains import long_chains

MOST_WAYS = 5
ROUNDS = ((0, False, 0.1), (1, False, 0.1), (2, False, 0.05), (8, True, 0.03), (3, False, 0.25), (4, False, 0.3))
"""How many may give way, whether the search is narrow, and its seconds."""
MOST_FOUND = 60
"""In one round."""


class _Way(NamedTuple):
    others: int
    retimed: int
    costs: tuple[int, ...]
    moves: tuple[tuple[int, Spot], ...]


def suggest(live: LiveCheck, control: Control, key: str, wish: Placement) -> Iterator[list[Proposal]]:
    """The best ways so far, each time that they change.

    Each puts the lesson at the wished start, keeps the locks of the others, and breaks no required rule anew. Fewer
    lessons that give way rank first, then fewer that change their time, then lower cost.
    """
    ways = _Ways(live, key, wish)
    if not ways.wishes:
        return
    shown: list[_Way] = []
    step = control.within(0)
    search = Ejection(live.board, broken_anyway(live.board, ways.wishes[0]), lambda: step.over())
    for most, narrow, seconds in ROUNDS:
        # While the user has nothing to look at, the wide rounds must not hold up the kernel.
        step = control.within(seconds * (0.1 if most > 2 and not narrow and not ways.found else 1))
        for wishes in ways.wishes:
            with closing(search.ways(wishes, most, narrow)) as chains:
                found = [moves for _, moves in zip(range(MOST_FOUND), chains, strict=False)]
            for moves in found:
                ways.add(moves)
        if (best := ways.best()) != shown:
            shown = best
            yield [ways.proposal(way) for way in best]
        if len(ways.found) >= MOST_WAYS or ways.nothing_in_the_way() or control.over():
            return
    for moves in long_chains(live, control, ways.wishes[0], insist=not ways.found):
        ways.add(moves)
        if (best := ways.best()) != shown:
            shown = best
            yield [ways.proposal(way) for way in best]


class _Ways:
    def __init__(self, live: LiveCheck, key: str, wish: Placement) -> None:
        self._live, self._board, self._problem = live, live.board, live.problem
        self._lesson = self._problem.index[key]
        self._wished = [self._lesson, *(self._problem.index[other] for other in companions(live, key))]
        self.wishes = self._with_rooms(*self._problem.locate(wish))
        """The lesson and its companions at the start: in the wished rooms, and if these are taken, in free ones."""
        self.found: dict[tuple[tuple[int, Spot], ...], _Way] = {}

    def add(self, moves: dict[int, Spot]) -> None:
        board = self._board
        usual = {lesson: board.timetable.rooms[lesson] for lesson in moves if board.covers[lesson]}
        moves = with_usual_rooms(board, moves, usual | {lesson: rooms for lesson, (_, rooms) in self.wishes[0].items()})
        moves = {lesson: spot for lesson, spot in moves.items() if spot != board.spot(lesson)}
        if not moves or (listed := tuple(sorted(moves.items()))) in self.found:
            return
        preferred = [number for number in board.touched(moves) if not board.primitives[number].source.required]
        before = board.score(preferred)
        with board.trying(moves):
            costs = tuple(new - old for new, old in zip(board.score(preferred), before, strict=True))
        others = moves.keys() - self._wished
        retimed = sum(moves[lesson][0] != board.timetable.starts[lesson] for lesson in others)
        self.found[listed] = _Way(len(others), retimed, costs, listed)

    def nothing_in_the_way(self) -> bool:
        return any(self._kind(way) == "move" for way in self.found.values())

    def best(self) -> list[_Way]:
        """Ways that move different lessons are picked before variants of one way."""
        ranked = sorted(self.found.values())
        distinct: dict[tuple[frozenset[int], Kind], _Way] = {}
        for way in ranked:
            distinct.setdefault((frozenset(lesson for lesson, _ in way.moves), self._kind(way)), way)
        return sorted(list(dict.fromkeys([*distinct.values(), *ranked]))[:MOST_WAYS])

    def proposal(self, way: _Way) -> Proposal:
        problem, placements = self._problem, {}
        for lesson, (start, rooms) in way.moves:
            key, names = problem.lessons[lesson].id, tuple(problem.rooms[room].name for room in rooms)
            placements[key] = replace(problem.document.placement(key), start=problem.week.time(start), rooms=names)
        others = tuple(problem.lessons[lesson].id for lesson, _ in way.moves if lesson not in self._wished)
        return propose(self._live, placements, self._kind(way), others)

    def _kind(self, way: _Way) -> Kind:
        moves, home = dict(way.moves), self._board.timetable.starts[self._lesson]
        others = moves.keys() - self._wished
        if not way.retimed:
            rehoused = others or any(moves.get(it, spot) != spot for it, spot in self.wishes[0].items())
            return "room" if rehoused else "move"
        one_unit = others <= set(self._board.together(min(others)))
        return "swap" if one_unit and all(moves[lesson][0] == home for lesson in others) else "chain"

    def _with_rooms(self, start: int, rooms: tuple[int, ...]) -> list[dict[int, Spot]]:
        board, problem = self._board, self._problem
        if start == NOWHERE or any(start % problem.width + problem.lengths[it] > problem.width for it in self._wished):
            return []
        usual = {lesson: board.timetable.rooms[lesson] for lesson in self._wished} | {self._lesson: rooms}
        options: list[dict[int, Spot]] = []
        for insist in (True, False):
            with board.trying(dict.fromkeys(self._wished, LIFTED)):
                for lesson, own in usual.items():
                    locked = problem.document.placement(problem.lessons[lesson].id).room_locked
                    keep = own and (insist or locked)
                    board.move(lesson, start, own if keep else RoomFinder(board, lesson, own).choose(start))
                if (option := {lesson: board.spot(lesson) for lesson in self._wished}) not in options:
                    options.append(option)
        return options
