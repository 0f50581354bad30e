"""One running copy of the engine."""

import time
from collections.abc import Sequence

from msgspec.structs import asdict

from ttdesk.rules.problem import Timetable
from ttdesk.solve.kernel.blueprint import Blueprint
from ttdesk.solve.kernel.engine import commands
from ttdesk.solve.kernel.engine.tactics import Tactics
from ttdesk.solve.kernel.native.machine import Machine

_SLICE = 0.01
"""Seconds between two looks at the clock and at Stop."""


class Searcher:
    def __init__(self, code: bytes, blueprint: Blueprint, seed: int) -> None:
        self.blueprint, self._kernel = blueprint, blueprint.kernel
        self.machine = Machine(code, blueprint.image, blueprint.kernel)
        self.machine.set(self._kernel, random=(seed * 0x9E3779B97F4A7C15 + 0x1234567) % (1 << 60) | 1)
        self.machine.run(commands.PIN)
        self.machine.run(commands.RESTORE)
        self._moves = 1000

    def steer(self, tactics: Tactics, prices: Sequence[float], goal_level: int) -> None:
        """`prices` are by level. The search rests once nothing is left to gain up to `goal_level`."""
        self.machine.set(self._kernel.tactics, **asdict(tactics))
        self.machine.set(self._kernel, scales=prices, goal_level=goal_level)

    def run(self) -> None:
        """For a moment."""
        before = time.perf_counter()
        self.machine.run(commands.SEARCH, self._moves)
        spent = max(time.perf_counter() - before, _SLICE / 2)
        self._moves = min(100_000, max(200, int(self._moves * _SLICE / spent)))

    @property
    def best_totals(self) -> tuple[int, ...]:
        """What is unplaced or broken, then the cost at each priority."""
        return tuple(self.machine.read(self._kernel.best_totals))

    @property
    def moves(self) -> int:
        return int(self.machine.get(self._kernel, "move"))

    @property
    def moves_astray(self) -> int:
        """Since the present timetable was last whole and unbroken."""
        return self.moves - int(self.machine.get(self._kernel, "last_whole"))

    def can_gain(self, level: int) -> bool:
        return self.best_totals[: level + 1] > self.blueprint.least_totals[: level + 1]

    def best(self) -> list[int]:
        """For `Blueprint.decode` or `go_to`."""
        return self.machine.read(self._kernel.best)

    def best_timetable(self) -> Timetable:
        return self.blueprint.decode(self.best())

    def start_again(self) -> None:
        self.machine.run(commands.FORGET)
        self.go_to(self._kernel.best)

    def start_filling(self, best: list[int]) -> None:
        self.machine.set(self._kernel.tactics, forgiveness=commands.STRICT)
        self.go_to(best)

    def go_to(self, best: list[int]) -> None:
        """It becomes both the present timetable and the best."""
        self.machine.set(self._kernel, best=best)
        self.machine.run(commands.RESTORE)
