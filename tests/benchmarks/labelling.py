"""The four labelling strategies on both institute examples: python -m tests.benchmarks.labelling"""

import argparse
import time

from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.solve.control import Control
from ttdesk.solve.labelling import STRATEGIES, label


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time", type=float, default=15, help="seconds for each run")
    seconds = parser.parse_args().time
    print("| example | strategy | valid | placed | backtracks | cost | seconds | CPU seconds |")
    print("|---|---|---|--:|--:|--:|--:|--:|")
    for name in ("institute", "institute-tight"):
        document = registry.read(f"example:{name}").document
        for strategy in STRATEGIES:
            control, cpu = Control(seconds, workers=1), time.process_time()
            solution = label(document, control, strategy)
            elapsed, cpu = control.elapsed, time.process_time() - cpu
            report = check(solution.document)
            print(
                f"| {name} | {strategy} | {'yes' if report.valid else 'no'} | {report.placed} of {report.lessons} "
                f"| {solution.backtracks:,} | {report.cost if report.valid else '–'} | {elapsed:.2f} | {cpu:.2f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
