"""A new installation's first solve, the compilation, and later solves: python -m tests.benchmarks.first_solve"""

import os
import resource
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.processes import solve, timed


def processor_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main():
    with tempfile.TemporaryDirectory() as folder:
        target, cache = Path(folder, "out.ttd"), Path(folder, "cache")
        os.environ["TTDESK_CACHE"] = str(cache)
        print(f"first solve, nothing compiled: {solve('example:institute', target, 60, 0, '--first')[0]:.2f} s")
        began = time.perf_counter()
        while not any(cache.glob("*.bin")) and time.perf_counter() < began + 300:
            time.sleep(0.1)
        print(f"the compilation that it started: {time.perf_counter() - began:.1f} s")
        for example in ("institute", "institute-tight", "school"):
            spent, result = solve(f"example:{example}", target, 60, 0, "--first")
            print(f"{example}: {spent:.2f} s, {result['placed']} placed, {result['hard']} violations")
        before = processor_seconds()
        spent, _ = timed(
            sys.executable, "-m", "ttdesk", "solve", "example:two-institutes", "-o", target, "--workers", 1
        )
        print(f"cores kept busy by --workers 1: {(processor_seconds() - before) / spent:.2f}")


if __name__ == "__main__":
    main()
