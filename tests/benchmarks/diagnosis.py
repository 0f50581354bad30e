"""How quickly impossible inputs are explained and relaxed, and how quickly CP-SAT alone solves the institutes.

    python -m tests.benchmarks.diagnosis [FET_EXAMPLES_FOLDER]

Each figure is a whole process with one worker. The real schools are made impossible by leaving their busiest teacher
one period too few.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from tests.real_data import FET_EXAMPLES
from tests.solve import impossible_inputs
from ttdesk.formats import registry
from ttdesk.model.rule import People
from ttdesk.rules.kinds.times import Unavailable
from ttdesk.rules.lowering import lower
from ttdesk.solve.conflict import counted_conflicts

SCHOOLS = ("Brazil.fet", "Shipena.fet")
EXACT_ALONE = """
import sys
from ttdesk.check.report import check_timetable
from ttdesk.formats.registry import read
from ttdesk.rules.lowering import lower
from ttdesk.solve.control import Control
from ttdesk.solve.cpsat.search import search
problem = lower(read(sys.argv[1]).document)
found = search(problem, problem.timetable(), Control(workers=1), optimise=False)
print("valid" if found.timetable and check_timetable(problem, found.timetable).valid else "NOT VALID")
"""


def timed(*arguments):
    began, before = time.monotonic(), os.times()
    output = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, check=False).stdout
    return output, time.monotonic() - began, sum(os.times()[2:4]) - sum(before[2:4])


def show(task, name, target, seconds, cpu, result):
    print(f"{task:8} {name:24} {target:>6} {seconds:7.2f} {cpu:7.2f}  {result}", flush=True)


def explain(name, source, target="5"):
    output, *times = timed("-m", "ttdesk", "explain", source, "--json", "--workers", 1, "--time", 20)
    answer = json.loads(output)
    show("explain", name, target, *times, f"{answer['status']}, {len(answer['conflicts'])} conflicts")


def relax(name, source, folder, target="-"):
    options = ("--json", "--workers", 1, "--first", "--time", 30)
    output, *times = timed("-m", "ttdesk", "relax", source, "-o", folder / "relaxed.ttd", *options)
    answer = json.loads(output)
    valid = answer["placed"] == answer["lessons"] and not answer["hard"]
    show("relax", name, target, *times, f"{'valid' if valid else 'NOT VALID'}, {len(answer['waived'])} waivers")


def overbooked(document):
    load = Counter()
    for lesson in document.active_lessons():
        load.update(dict.fromkeys(lesson.teachers, lesson.length))
    ((teacher, hours),) = load.most_common(1)
    week = document.week
    open_times = [time for time in map(week.time, range(week.size)) if time not in week.breaks]
    away = sorted(open_times, key=lambda time: time[::-1])[hours - 1 :]
    return document.with_rules([Unavailable(who=People(teachers=(teacher,)), times=tuple(away), rank=1)])


def main(examples, folder):
    print(f"{'':8} {'input':24} {'target':>6} {'seconds':>7} {'CPU':>7}")
    for name in ("institute", "institute-tight"):
        output, *times = timed("-c", EXACT_ALONE, f"example:{name}")
        show("CP-SAT", name, "3", *times, output.strip())
    explain("two-institutes", "example:two-institutes")
    relax("two-institutes", "example:two-institutes", folder, "15")
    for make in (impossible_inputs.seven_in_six, impossible_inputs.short_days, impossible_inputs.triangle):
        registry.write(make(), folder / "case.ttd")
        explain(make.__name__, folder / "case.ttd")
    explain("ACHILES-MANHA", next(examples.rglob("ACHILES-MANHA.fet")))
    for school in SCHOOLS:
        document = overbooked(registry.read(next(examples.rglob(school))).document)
        registry.write(document, folder / "school.ttd")
        name = f"{Path(school).stem} ({len(document.lessons)})"
        began, cpu = time.monotonic(), time.process_time()
        found = counted_conflicts(lower(document))
        show("count", name, "-", time.monotonic() - began, time.process_time() - cpu, f"{len(found)} (in process)")
        explain(name, folder / "school.ttd", "-")
        relax(name, folder / "school.ttd", folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]) if len(sys.argv) > 1 else FET_EXAMPLES, Path(scratch))
