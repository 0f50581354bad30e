"""The one solver that users see: kernels on all cores, and CP-SAT where it wins."""

from ttdesk.solve.kernel.native import cache
from ttdesk.solve.portfolio.run import solve

__all__ = ["kernel_ready", "solve", "warm_up"]


def warm_up() -> None:
    """Start the one-off compilation in the background. It ends with this process."""
    cache.start_compiling(outlive=False)


def kernel_ready() -> bool:
    return cache.cached_code() is not None
