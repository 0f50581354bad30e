"""Does ttdesk mean what FET means? Reads FET's examples, and compares verdicts with fet-judge.

usage: python -m tests.benchmarks.fet_agreement EXAMPLES SHARED SOLVED [--trials N] [--jobs N] [--only PART]

SOLVED keeps FET's own timetables; those that are missing are generated first. FET takes 6 s or more to give up on
most invalid timetables, so 300 trials take long.
"""

import argparse
import csv
import random
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from msgspec.structs import replace

from tests.formats.fet.running import generate
from ttdesk.check.live import LiveCheck
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.formats.fet import hold_to_locks, read_fet, write_fet
from ttdesk.formats.fet.locks import is_generated


def reading(examples):
    rows = []
    for path in sorted(examples.glob("FET-*-official/**/*.fet")):
        start = time.perf_counter()
        document = registry.read(path).document
        check(document)
        rows.append((len(document.lessons), time.perf_counter() - start, bool(document.unsupported)))
    lessons, seconds, _ = max(rows)
    print(f"read: {len(rows)} files, {sum(row[2] for row in rows)} with anything unsupported")
    print(f"read and check: the largest ({lessons} lessons) {seconds:.2f} s, all {sum(row[1] for row in rows):.1f} s")


def solved_files(examples, shared, folder):
    """The original and FET's timetable, for each tuning file that FET solves."""
    with (shared / "data/fet-tuning.tsv").open() as table:
        paths = [examples / row["file"] for row in csv.DictReader(table, delimiter="\t") if row["fet_seconds"] != "-"]
    pairs = [(path, folder / "timetables" / path.stem / f"{path.stem}_data_and_timetable.fet") for path in paths]
    return [(path, solved) for path, solved in pairs if solved.exists() or generate(path, folder, 90)]


def timetables(pairs, scratch):
    valid = close = kept = 0
    for original, solved in pairs:
        document = read_fet(solved).document
        report = check(document)
        conflicts = solved.with_name(f"{original.stem}_soft_conflicts.txt").read_text(errors="replace")
        total = float(re.search(r"Total soft conflicts: ([\d.,]+)", conflicts)[1].replace(",", ""))
        valid += report.valid
        close += abs(report.cost / 100 - total) <= total / 100
        kept += check(round_trip(document, scratch)).standing == report.standing
    print(f"FET's timetables: {len(pairs)}, valid {valid}, cost within 1% of 100 x FET's total {close}")
    print(f"round trip: verdict and cost kept for {kept}")


def round_trip(document, scratch):
    for name in ("first.ttd", "second.fet", "third.ttd"):
        registry.write(document, scratch / name)
        document = registry.read(scratch / name).document
    return document


def random_move(document, rng):
    """One lesson to another time or room, or two lessons of the same students swapped."""
    lessons, week = document.active_lessons(), document.week
    lesson, style = rng.choice(lessons), rng.random()
    placement = document.placement(lesson.id)
    if style < 0.15 and placement.rooms:
        room = rng.choice([name for name, room in document.rooms.items() if not room.made_of])
        return {lesson.id: replace(placement, rooms=(room,))}
    if style < 0.6:
        start = rng.randrange(len(week.days)), rng.randrange(len(week.slots) - lesson.length + 1)
        return {lesson.id: replace(placement, start=start)}
    other = rng.choice([it for it in lessons if (it.groups, it.length) == (lesson.groups, lesson.length)])
    theirs = document.placement(other.id)
    return {lesson.id: replace(placement, start=theirs.start), other.id: replace(theirs, start=placement.start)}


def chosen_move(document, live, rng, want_valid, seen):
    """Plain random moves nearly all clash. Of 100, take one that breaks nothing, or else one rule of a rare kind."""
    moves = []
    for _ in range(100):
        move = random_move(document, rng)
        if any(document.placement(key) != placement for key, placement in move.items()):
            kinds = {violation.rule for violation in live.effect(move).violations if violation.required}
            if want_valid and not kinds:
                return move
            moves.append((not kinds, len(kinds), sum(seen[kind] for kind in kinds), len(moves), move))
    return min(moves)[-1] if moves else {}


def moved_timetables(original, solved, wanted, rng, seen, scratch):
    """For each wanted verdict, a file with a moved timetable laid over the original, and what ttdesk finds broken."""
    first, timetable = read_fet(original).document, read_fet(solved).document
    live = LiveCheck(timetable)
    for number, want_valid in enumerate(wanted):
        moved = timetable.with_placements(chosen_move(timetable, live, rng, want_valid, seen))
        path = scratch / f"{original.stem}-{number}.fet"
        write_fet(hold_to_locks(first, replace(first, placements=moved.placements)), path)
        report = check(read_fet(path).document)
        broken = [violation for violation in report.violations if violation.required]
        seen.update({violation.rule for violation in broken})
        yield path, report.valid, [violation.text for violation in broken]


def fet_says(judge, original, moved):
    run = subprocess.run([sys.executable, judge, original, moved], capture_output=True, text=True)
    assert run.stdout.startswith(("valid", "invalid")), run.stderr
    return run.returncode == 0


def trials(pairs, judge, count, jobs, scratch):
    movable = [pair for pair in pairs if not is_generated(read_fet(pair[0]).document)]
    print(f"left out of the trials: {len(pairs) - len(movable)} originals in which every lesson is locked", flush=True)
    rng, verdicts, seen = random.Random(1), Counter(), Counter()
    with ThreadPoolExecutor(jobs) as pool:
        asked = []
        for place, (original, solved) in enumerate(movable[:count]):
            wanted = [rng.random() < 0.65 for _ in range(place, count, len(movable))]
            for path, valid, broken in moved_timetables(original, solved, wanted, rng, seen, scratch):
                asked.append((path, valid, broken, pool.submit(fet_says, judge, original, path)))
        for path, valid, broken, answer in asked:
            verdicts["differ" if valid != answer.result() else "both valid" if valid else "both invalid"] += 1
            if valid != answer.result():
                print(f"  {path.name}: FET says {'invalid' if valid else 'valid'}; {broken}", flush=True)
    counts = ", ".join(f"{it} {verdicts[it]}" for it in ("both valid", "both invalid", "differ"))
    print(f"moved: {count} trials, {counts}")
    print("broken:", ", ".join(f"{kind} {times}" for kind, times in seen.most_common()))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("examples", "shared", "solved"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--trials", type=int, default=30)
    parser.add_argument("--jobs", type=int, default=2, help="judges at once")
    parser.add_argument("--only", choices=("reading", "timetables", "trials"))
    options = parser.parse_args()
    if options.only in (None, "reading"):
        reading(options.examples)
    pairs = solved_files(options.examples, options.shared, options.solved) if options.only != "reading" else []
    with tempfile.TemporaryDirectory() as scratch:
        if options.only in (None, "timetables"):
            timetables(pairs, Path(scratch))
        if options.only in (None, "trials"):
            trials(pairs, options.shared / "tools/fet-judge", options.trials, options.jobs, Path(scratch))


if __name__ == "__main__":
    main()
