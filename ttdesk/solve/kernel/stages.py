"""What a searcher does in turn. Each stage yields many times a second, so its caller can stop or interleave it."""

from collections.abc import Callable, Iterator

from ttdesk.solve.kernel.engine.nodes import LEVELS
from ttdesk.solve.kernel.searcher import Searcher
from ttdesk.solve.kernel.settings import BROKEN_PRICE, FILLING, FINDING, FORBIDDING, MENDING, Method

_FIRST_PATIENCE = 2_000_000
_ASTRAY = 100_000
"""Both in moves."""


def find(searcher: Searcher) -> Iterator[None]:
    """Until nothing is unplaced or broken."""
    searcher.steer(FINDING, (BROKEN_PRICE, 0, 0, 0), 0)
    began = improved = searcher.moves
    patience = _FIRST_PATIENCE
    while troubles := searcher.best_totals[0]:
        searcher.run()
        yield
        if searcher.best_totals[0] < troubles:
            improved = searcher.moves
        elif searcher.moves - improved > patience + 2 * (improved - began):
            # Some starts lead into a corner that weights cannot get out of.
            searcher.start_again()
            began = improved = searcher.moves
            patience += patience // 2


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
    """Weights on what is broken rise until it is worth a change."""
    searcher.steer(MENDING, (BROKEN_PRICE, 0.6, 0, 0), 1)
    while any(searcher.best_totals[:2]):
        searcher.run()
        yield
