"""What a searcher does in turn. Each stage yields many times a second, so its caller can stop or interleave it."""

from collections.abc import Callable, Iterator

from ttdesk.solve.kernel.engine.nodes import LEVELS
from ttdesk.solve.kernel.searcher import Searcher
from ttdesk.solve.kernel.settings import ANNEALING, BROKEN_PRICE, FILLING, FINDING, FORBIDDING, MENDING


def find(searcher: Searcher) -> Iterator[None]:
    """Until nothing is unplaced or broken."""
    searcher.steer(FINDING, (BROKEN_PRICE, 0, 0, 0), 0)
    while searcher.best_totals[0]:
        searcher.run()
        yield


def fill(searcher: Searcher) -> Iterator[None]:
    """From a timetable that breaks nothing, place more without breaking anything."""
    searcher.steer(FILLING, (FORBIDDING, 0, 0, 0), 0)
    while searcher.best_totals[0]:
        searcher.run()
        yield


def polish(searcher: Searcher, seconds: float, clock: Callable[[], float]) -> Iterator[None]:
    """One cooling for each priority, the most important first."""
    levels = [level for level in range(1, LEVELS) if searcher.blueprint.constraints.weights[level]]
    end = clock() + seconds
    for done, level in enumerate(levels):
        weights = sorted(searcher.blueprint.constraints.weights[level])
        hot, cold = 4 * weights[len(weights) * 9 // 10], 0.13 * weights[len(weights) // 10]
        began = clock()
        span = (end - began) / (len(levels) - done)
        searcher.go_to(searcher.best())
        while (spent := clock() - began) < span and any(searcher.best_totals[: level + 1]):
            prices = [FORBIDDING] * level + [1 / (hot * (cold / hot) ** (spent / span))] + [0] * (LEVELS - level - 1)
            searcher.steer(ANNEALING, prices, level)
            searcher.run()
            yield


def mend(searcher: Searcher) -> Iterator[None]:
    """Weights on what is broken rise until it is worth a change."""
    searcher.steer(MENDING, (BROKEN_PRICE, 0.6, 0, 0), 1)
    while any(searcher.best_totals[:2]):
        searcher.run()
        yield
