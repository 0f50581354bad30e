"""What a searcher does in turn. Each stage yields many times a second, so its caller can stop or interleave it."""

from collections.abc import Callable, Iterator
from itertools import count

from ttdesk.solve.kernel.engine.nodes import LEVELS
from ttdesk.solve.kernel.searcher import Searcher
from ttdesk.solve.kernel.settings import ATTEMPTS, BROKEN_PRICE, CHANGE_PRICE, FILLING, FORBIDDING, MENDING, Method

_PATIENCE_FOR_EACH_UNIT = 1500
_ASTRAY = 100_000
"""Both in moves."""


def find(searcher: Searcher, first_attempt: int = 0) -> Iterator[None]:
    """Until nothing is unplaced or broken. Some starts lead into a corner, so it begins again when it stalls."""
    patience = _PATIENCE_FOR_EACH_UNIT * max(400, len(searcher.blueprint.kernel.movable))
    for attempt in count(first_attempt):
        tactics, broken_price = ATTEMPTS[attempt % len(ATTEMPTS)]
        searcher.steer(tactics, (broken_price, 0, 0, 0), 0)
        began = improved = searcher.moves
        while searcher.moves - improved < patience + 2 * (improved - began):
            if not (troubles := searcher.best_totals[0]):
                return
            searcher.run()
            yield
            if searcher.best_totals[0] < troubles:
                improved = searcher.moves
        searcher.start_again()
        patience += patience // 3


def fill(searcher: Searcher) -> Iterator[None]:
    """From a timetable that breaks nothing, place more without breaking anything."""
    searcher.steer(FILLING, (FORBIDDING, 0, 0, 0), 0)
    while searcher.best_totals[0]:
        searcher.run()
        yield


def polish(searcher: Searcher, method: Method, seconds: float, clock: Callable[[], float]) -> Iterator[None]:
    """From the searcher's best, one cooling for each priority, the most important first."""
    weights = searcher.blueprint.constraints.weights
    levels = [level for level in range(1, LEVELS) if weights[level]]
    end = clock() + seconds
    for done, level in enumerate(levels):
        heavy, light = (weights[level][len(weights[level]) * share // 100] for share in (95, 10))
        hot, cold = method.hot * heavy, method.cold * light
        began, pressure = clock(), 1.0
        span = (end - began) / (len(levels) - done)
        searcher.go_to(searcher.best())
        while (spent := clock() - began) < span and searcher.can_gain(level):
            # Preferences let up while the search cannot get back to a valid timetable.
            pressure = max(0.01, pressure * 0.97) if searcher.moves_astray > _ASTRAY else min(1.0, pressure * 1.1)
            price = pressure / (hot * (cold / hot) ** (spent / span))
            earlier = [method.earlier_price] * (level - 1)
            searcher.steer(method.tactics, [method.broken_price, *earlier, price, *[0] * (LEVELS - level - 1)], level)
            searcher.run()
            yield


def mend(searcher: Searcher) -> Iterator[None]:
    """Changes are dear at first, and get cheaper for as long as no valid timetable is in reach."""
    pressure = 1.0
    while any(searcher.best_totals[:2]):
        pressure = max(0.15, pressure * 0.9) if searcher.moves_astray > _ASTRAY else min(1.0, pressure * 1.02)
        searcher.steer(MENDING, (BROKEN_PRICE, CHANGE_PRICE * pressure, 0, 0), 1)
        searcher.run()
        yield
