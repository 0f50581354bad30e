"""Random numbers: multiply-with-carry, which stays within 63 bits and so runs alike compiled or not."""

from ttdesk.solve.kernel.engine.bits import inlined
from ttdesk.solve.kernel.engine.nodes import Kernel


@inlined
def below(k: Kernel, limit: int) -> int:
    k.random = 1791398085 * (k.random & 0xFFFFFFFF) + (k.random >> 32)
    return ((k.random & 0xFFFFFFFF) * limit) >> 32


@inlined
def percent(k: Kernel, chance: float) -> bool:
    return below(k, 1000) < 10 * chance


@inlined
def tolerance(k: Kernel) -> float:
    """By how much a move may raise the price and still be kept: annealing's rule, drawn before the move."""
    return k.logarithms[below(k, len(k.logarithms))]
