"""The compiled engine, for tests that need it. Parallel test processes share one compilation."""

import time

from ttdesk.solve.kernel.native import cache


def engine_code():
    while (code := cache.cached_code()) is None:
        cache.start_compiling(outlive=False)
        assert cache.compiling() or cache.cached_code(), "the engine did not compile"
        time.sleep(0.2)
    return code
