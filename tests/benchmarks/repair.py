"""Repair and ways to make room on real timetables: python -m tests.benchmarks.repair CTT_FOLDER FET_EXAMPLES

Each file is first solved by ttdesk. Then 1 to 12 of its lessons lose their slots: scattered ones, or a teacher's day.
Seconds are wall-clock on one worker, from the document to the answer, and the checker confirms every answer.
"""

import argparse
import random
import time
from pathlib import Path
from statistics import median

from tests.benchmarks.mishaps import day_off, scattered
from tests.benchmarks.stalls import measure_stalls
from ttdesk.check.live import LiveCheck
from ttdesk.check.preview import Preview, Verdict
from ttdesk.check.report import check
from ttdesk.collector import collect_seldom
from ttdesk.formats import registry
from ttdesk.rules.lowering import lower
from ttdesk.solve import portfolio
from ttdesk.solve.control import Control
from ttdesk.solve.repair import repairs
from ttdesk.solve.suggest import suggest

SCHOOLS = (
    "Romania/Oradea/School-10-Oradea-2007-2008.fet",
    "Bulgaria/Lom_high_school_2007-2008.fet",
    "Namibia/by-Bobby/set-7-2016/EGS2016T2d.fet",
    "Spain/2-secondary-school/secondary-school.fet",
    "Namibia/by-Bobby/set-2/Shipena.fet",
)


def solved(path):
    document = registry.read(path).document
    solution = portfolio.solve(document, Control(60), first=True)
    return portfolio.solve(solution.document, Control(1)).document if solution.report.valid else None


def time_repair(document, seconds):
    """Seconds to the first repair (None if there is none) and to the end, and the last answer."""
    control, first = Control(seconds, workers=1), None
    for found in repairs(lower(document), control):
        if found.found and first is None:
            first = control.elapsed
    elapsed = control.elapsed
    assert not found.found or check(found.document).valid
    return first, elapsed, found


def repair_table(documents, trials, seconds):
    print(
        "| file | lessons | repaired | proven impossible | proven minimal | first, s | whole, s | longest, s | moved |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|--:|---|")
    times = []
    for name, document in documents.items():
        rng = random.Random(name)
        counts = [1 + round(11 * trial / max(1, trials - 2)) for trial in range(trials - 1)]
        broken = [*(scattered(document, rng, count) for count in counts), day_off(document, rng)]
        firsts, wholes, answers = zip(*(time_repair(it, seconds) for it in broken), strict=True)
        times += wholes
        print(
            f"| {name} | {len(document.active_lessons())} | {sum(it.found for it in answers)} of {trials} "
            f"| {sum(it.impossible for it in answers)} | {sum(it.minimal for it in answers)} "
            f"| {median([it for it in firsts if it is not None] or [float('nan')]):.2f} | {median(wholes):.2f} "
            f"| {max(wholes):.2f} | {', '.join(str(it.moved) if it.found else '–' for it in answers)} |",
            flush=True,
        )
    print(f"\nMedian of all {len(times)}: {median(times):.2f} s. The seconds in each row are medians too.\n")


def suggestion_table(documents, trials):
    print("| file | drops on a taken slot | with a way | first ways, median s | longest s | within 0.5 s | ways |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, document in documents.items():
        rng, live, firsts, counts = random.Random(name), LiveCheck(document), [], []
        while len(counts) < trials:
            key = rng.choice(live.problem.lessons).id
            preview = Preview(live, key)
            start = rng.choice(list(preview.drops))
            reasons = preview.reasons(start)
            if preview.drops[start].verdict != Verdict.REQUIRED or any(
                it.required and len(it.lessons) < 2 for it in reasons
            ):
                continue
            control, ways = Control(3, workers=1), []
            for place, ways in enumerate(suggest(live, control, key, preview.placements(start)[key])):  # noqa: B007
                if not place:
                    firsts.append(control.elapsed)
            assert all(check(document.with_placements(way.placements)).valid for way in ways[:1])
            counts.append(len(ways))
        print(
            f"| {name} | {trials} | {len(firsts)} | {median(firsts or [float('nan')]):.3f} "
            f"| {max(firsts, default=0):.3f} | {sum(it <= 0.5 for it in firsts)} | {median(counts):g} |",
            flush=True,
        )
    print()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ctt", type=Path)
    parser.add_argument("fet", type=Path)
    parser.add_argument("--trials", type=int, default=4, help="repairs for each file")
    parser.add_argument("--time", type=float, default=10, help="seconds for each repair")
    options = parser.parse_args()
    collect_seldom()  # As the command line and the worker process do.
    portfolio.warm_up()
    while not portfolio.kernel_ready():
        time.sleep(0.5)
    faculties = {path.stem: solved(path) for path in sorted(options.ctt.glob("comp*.ctt"))}
    schools = {Path(name).stem: solved(options.fet / "FET-5-official" / name) for name in SCHOOLS}
    assert all(faculties.values()) and all(schools.values()), "a file was not solved"
    repair_table(faculties, options.trials, options.time)
    repair_table(schools, options.trials, options.time)
    suggestion_table(schools, 3 * options.trials)
    measure_stalls(max(schools.values(), key=lambda document: len(document.lessons)))


if __name__ == "__main__":
    main()
