"""ttdesk against FET on real schools: python -m tests.benchmarks.schools SHARED FET_EXAMPLES

Each file of SHARED/data/fet-tuning.tsv goes to fet-cl and to `ttdesk solve --first`, as whole processes on one core
each. Where FET finds a timetable, ttdesk runs again for the whole time, and fet-judge scores both.
"""

import argparse
import csv
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from tests.benchmarks.processes import judge, solve, timed
from tests.solve.compiled import engine_code

REPORTS = [
    "statistics",
    "dayshorizontal",
    "daysvertical",
    "timehorizontal",
    "timevertical",
    "subgroups",
    "groups",
    "years",
    "teachers",
    "teachersfreeperiods",
    "rooms",
    "subjects",
    "activitytags",
    "activities",
]


class Row(NamedTuple):
    name: str
    fet_seconds: float | None
    our_seconds: float | None
    fet_soft: float | None = None
    our_soft: float | None = None
    refusal: str = ""


def run_fet(source, folder, seconds):
    switches = (f"--writetimetables{report}=false" for report in REPORTS)
    command = ("fet-cl", f"--inputfile={source}", f"--outputdir={folder}", f"--timelimitseconds={seconds}", *switches)
    spent, output = timed(*command, timeout=seconds + 5)
    solved = "successful" in output and spent <= seconds
    return (spent, next(Path(folder).glob("timetables/*/*_data_and_timetable.fet"))) if solved else (None, None)


def soft_total(tool, source, solved):
    words = judge(tool, "--soft", source, solved).split()
    return float(words[1]) if words[0] == "valid" and words[1] != "unscored" else None


def measure(source, options):
    tool = options.shared / "tools" / "fet-judge"
    with tempfile.TemporaryDirectory() as folder:
        ours = Path(folder, "ours.fet")
        fet_seconds, theirs = run_fet(source, folder, options.seconds)
        spent, result = solve(source, ours, options.seconds, options.seed, "--first")
        verdict = judge(tool, source, ours) if result["seconds_to_valid"] is not None else ""
        in_time = verdict == "valid" and spent <= options.seconds
        row = Row(source.stem, fet_seconds, spent if in_time else None, refusal=verdict.removeprefix("valid"))
        if theirs and in_time:
            solve(source, ours, options.seconds, options.seed)
            row = row._replace(fet_soft=soft_total(tool, source, theirs), our_soft=soft_total(tool, source, ours))
    figures = " ".join(f"{'-' if figure is None else f'{figure:.2f}':>8}" for figure in row[1:5])
    print(f"{row.name[:44]:44} {figures} {row.refusal}", flush=True)
    return row


def summarise(rows):
    by_fet = [row for row in rows if row.fet_seconds]
    missed = [row.name for row in by_fet if not row.our_seconds]
    print(f"valid: ttdesk {sum(bool(row.our_seconds) for row in rows)}, FET {len(by_fet)} of {len(rows)}")
    print(f"solved by FET alone: {missed}; refused by the judge: {[row.name for row in rows if row.refusal]}")
    if ratios := [row.fet_seconds / row.our_seconds for row in by_fet if row.fet_seconds > 2 and row.our_seconds]:
        print(f"where FET needs over 2 s ({len(ratios)} files): {geometric_mean(ratios):.1f} times faster")
    scored = [row for row in by_fet if row.fet_soft is not None or not row.our_seconds]
    no_worse = sum(row.our_soft is not None and row.our_soft <= row.fet_soft for row in scored)
    print(f"soft conflicts no worse than FET's on {no_worse} of {len(scored)}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("examples", type=Path)
    parser.add_argument("--seconds", type=int, default=20)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=1, help="files at a time; at most one for each core")
    options = parser.parse_args()
    engine_code()
    with (options.shared / "data" / "fet-tuning.tsv").open() as table:
        sources = [options.examples / row["file"] for row in csv.DictReader(table, delimiter="\t")]
    print(f"{'':44} {'FET s':>8} {'ours s':>8} {'FET soft':>8} {'our soft':>8}")
    with ThreadPoolExecutor(options.jobs) as pool:
        summarise(list(pool.map(lambda source: measure(source, options), sources)))


if __name__ == "__main__":
    main()
