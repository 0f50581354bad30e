"""ITC-2007 costs, large faculties and growth: python -m tests.benchmarks.faculties SHARED [--only PART]

Whole processes on one core each. ctt-judge confirms every timetable and gives its cost.
"""

import argparse
import json
import resource
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from pathlib import Path

from tests.benchmarks.processes import judge, solve
from tests.solve.compiled import engine_code

LARGE = ("UUMCAS_A131", "erlangen2011_2", "DDS1")


def joined(extended, copies):
    """A .ctt of so many renamed copies of an .ectt. They share the week, and every lecture may use every room."""
    words = extended.read_text().split()

    def number(label):
        return int(words[words.index(label) + 1])

    def rows(section, count, width):
        start = words.index(section) + 1
        return [words[start + row * width : start + (row + 1) * width] for row in range(number(count))]

    rest = iter(words[words.index("CURRICULA:") + 1 :])
    curricula = [
        (name, size, *islice(rest, int(size)))
        for name, size in islice(zip(rest, rest, strict=False), number("Curricula:"))
    ]
    sections = {
        "COURSES": [("{0}" + c, "{0}" + t, *figures[:3]) for c, t, *figures in rows("COURSES:", "Courses:", 6)],
        "ROOMS": [("{0}" + room, seats) for room, seats, _ in rows("ROOMS:", "Rooms:", 3)],
        "CURRICULA": [("{0}" + name, size, *("{0}" + it for it in members)) for name, size, *members in curricula],
        "UNAVAILABILITY_CONSTRAINTS": [
            ("{0}" + c, *when) for c, *when in rows("UNAVAILABILITY_CONSTRAINTS:", "UnavailabilityConstraints:", 3)
        ],
    }
    courses, rooms, groups, bans = (copies * len(it) for it in sections.values())
    lines = ["Name: Joined", f"Courses: {courses}", f"Rooms: {rooms}", f"Days: {number('Days:')}"]
    lines += [f"Periods_per_day: {number('Periods_per_day:')}", f"Curricula: {groups}", f"Constraints: {bans}"]
    for title, table in sections.items():
        prefixes = [f"f{copy}_" for copy in range(copies)] if copies > 1 else [""]
        lines += ["", f"{title}:", *(" ".join(row).format(prefix) for prefix in prefixes for row in table)]
    return "\n".join([*lines, "", "END.", ""])


def judged(source, plain, seconds, options, *flags):
    """`plain` is the same instance in the format that the judge reads."""
    with tempfile.TemporaryDirectory() as folder:
        spent, result = solve(source, Path(folder, "ours.sol"), seconds, options.seed, *flags)
        verdict = json.loads(judge(options.shared / "tools" / "ctt-judge", plain, Path(folder, "ours.sol")))
    assert (verdict["hard"], verdict["cost"]) == (0, result["cost"]), (source, verdict)
    print(
        f"{source.stem:16} {result['lessons']:6} lessons  cost {verdict['cost']:7}  "
        f"valid after {result['seconds_to_valid']:6.2f} s  whole process {spent:6.2f} s",
        flush=True,
    )
    return verdict["cost"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--only", choices=("costs", "large", "growth"))
    parser.add_argument("--seconds", type=int, default=60)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=1, help="competition files at a time; at most one for each core")
    options = parser.parse_args()
    data = options.shared / "data" / "ctt"
    engine_code()
    if options.only in (None, "costs"):
        with ThreadPoolExecutor(options.jobs) as pool:
            costs = pool.map(lambda it: judged(it, it, options.seconds, options), sorted(data.glob("comp*.ctt")))
            print("sum of costs:", sum(costs))
    with tempfile.TemporaryDirectory() as folder:
        for name in LARGE if options.only in (None, "large") else ():
            plain = Path(folder, "plain.ctt")
            plain.write_text(joined(data / f"{name}.ectt", 1))
            judged(data / f"{name}.ectt", plain, 20, options, "--first")
        for copies in (1, 2, 5, 10) if options.only in (None, "growth") else ():
            plain = Path(folder, f"{copies} joined.ctt")
            plain.write_text(joined(data / f"{LARGE[0]}.ectt", copies))
            judged(plain, plain, 120, options, "--first")
    print(f"most memory of any process: {resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024} MB")


if __name__ == "__main__":
    main()
