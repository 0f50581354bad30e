"""How quickly the window answers: python -m tests.benchmarks.editor SHARED FET_EXAMPLES

A real school of about 1,500 lessons, and 20,000 lessons made by joining copies of a solved faculty, in a window of
1366 x 740. Each time runs from the mouse event until the grids, the toolbar and the status bar are repainted. The
violations list, the line under the grids and the offer after a bad drop follow 30 to 60 ms later, and are not timed.
Without a display, Qt paints offscreen.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from statistics import median

if not os.environ.get("DISPLAY") and sys.platform == "linux":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from msgspec.structs import replace
from PySide6.QtCore import QPoint, QSettings
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.solve.compiled import engine_code
from tests.ui.mouse import LEFT, PLAIN, card, let_go, slot
from ttdesk.formats import registry
from ttdesk.model.operations.references import map_values, table_of
from ttdesk.model.operations.rename import rename_all
from ttdesk.model.rule import Role
from ttdesk.solve.control import Control
from ttdesk.solve.portfolio import solve
from ttdesk.ui.main_window import MainWindow

SCHOOL = "FET-5-official/Namibia/by-Bobby/set-2/Shipena.fet"
FACULTY = "data/ctt/UUMCAS_A131.ectt"
UNTIL_PAINTED = """
import os, sys, time
from ttdesk.ui.grid.grid import Grid
paint = Grid.paintEvent
def paint_and_leave(grid, event):
    paint(grid, event)
    if grid.owners:
        print(time.time(), time.process_time(), flush=True)
        os._exit(0)
Grid.paintEvent = paint_and_leave
from ttdesk.cli import main
main()
"""


def solved(path):
    document = registry.read(path).document
    if len(document.placements) < len(document.active_lessons()):
        engine_code()
        document = solve(document, Control(seconds=30), first=True).document
    return document.with_placements(
        {key: replace(it, time_locked=False, room_locked=False) for key, it in document.placements.items()}
    )


def joined(faculty, copies):
    """Copies that share nothing but the week."""
    fields = ("teachers", "groups", "rooms", "subjects", "lessons", "placements")
    whole, rules = {field: {} for field in fields}, {}
    for number in range(copies):
        copy, own = faculty, f"F{number} {{}}".format
        for what in ("teacher", "group", "room", "subject"):
            copy = rename_all(copy, what, {name: own(name) for name in table_of(copy, what)})
        lessons = {
            own(key): replace(it, id=own(key), course=it.course and own(it.course)) for key, it in copy.lessons.items()
        }
        copy = replace(copy, lessons=lessons, placements={own(key): it for key, it in copy.placements.items()})
        for field in fields:
            whole[field] |= getattr(copy, field)
        for rule in copy.rules.values():
            rule = map_values(
                rule, lambda field, value, own=own: tuple(map(own, value)) if field.role == Role.LESSON_IDS else value
            )
            rules[replace(rule, id="", origin=())] = replace(rule, id="")
    return replace(faculty, rules={}, **whole).with_rules(rules.values())


class Stopwatch:
    def __init__(self, clock):
        self.clock, self.times = clock, {}

    def time(self, what, act, *arguments):
        started = self.clock()
        act(*arguments)
        QApplication.processEvents()
        self.times.setdefault(what, []).append(1000 * (self.clock() - started))

    def report(self, title, targets):
        print(f"{title:44} {'median':>8} {'9 in 10':>8} {'worst':>8} {'target':>8}")
        for what, times in self.times.items():
            figures = (median(times), sorted(times)[len(times) * 9 // 10], max(times))
            target = next((str(ms) for word, ms in targets.items() if what.startswith(word)), "")
            print(f"  {what + ', ms':42} {' '.join(f'{it:8.1f}' for it in figures)} {target:>8}", flush=True)
        self.times = {}


def start_up(path, watch):
    for _ in range(5):
        started = time.time()
        printed = subprocess.run([sys.executable, "-c", UNTIL_PAINTED, path], capture_output=True, check=True).stdout
        ended, busy = map(float, printed.split())
        spent = busy if watch.clock is time.thread_time else ended - started
        watch.times.setdefault(f"window up, {path.suffix}", []).append(1000 * spent)


def drags(window, page_key, watch, count):
    page, rng = window.show_page(page_key), random.Random(0)
    grid, week = page.active.grid, window.session.document.week
    for key in rng.sample(sorted(window.session.document.placements), count):
        window.editor.reveal([key])
        QTest.qWait(80)
        tile = grid.tile_of(key)
        day = tile.entry.day if grid.across else rng.randrange(len(week.days))
        elsewhere = [number for number in range(len(week.slots)) if number != tile.entry.slot]
        grid.scroll_to(grid.geometry_.box(tile.row, day, 0, len(week.slots)))
        source, target = card(grid, key), slot(grid, day, rng.choice(elsewhere), grid.owners[tile.row])
        QTest.mousePress(source.widget, LEFT, PLAIN, source.point)
        QApplication.processEvents()
        lifted = source.point + QPoint(0, QApplication.startDragDistance())
        watch.time(f"pick-up, {page_key} page", QTest.mouseMove, source.widget, lifted)
        assert window.editor.views.carry
        QTest.mouseMove(source.widget, target.point)
        QTest.qWait(40)
        watch.time(f"drop, {page_key} page", let_go, source, target)
        window.session.undo_stack.undo()


def scrolling(window, watch):
    pane = window.show_page("master").active
    for by in ("teacher", "group"):
        pane.switch(by)
        for bar in (pane.grid.verticalScrollBar(), pane.grid.horizontalScrollBar()):
            bar.setValue(0)
            QApplication.processEvents()
            for value in range(24, min(bar.maximum(), 3000), 24):
                watch.time("scroll of the master view, a frame", bar.setValue, value)


def in_window(document, folder, watch, count):
    window = MainWindow(QSettings(str(folder / f"{len(document.lessons)}.ini"), QSettings.Format.IniFormat))
    window.resize(1366, 740)
    window.show()
    window.session.reset(document)
    assert QTest.qWaitForWindowExposed(window)
    QTest.qWait(600)
    for thread in threading.enumerate():
        if thread.daemon:
            thread.join(30)  # The count for conflicts that follows opening.
    drags(window, "timetable", watch, count)
    scrolling(window, watch)
    drags(window, "master", watch, count)
    window.discard_guards.clear()
    window.close()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("examples", type=Path)
    parser.add_argument("--school", type=Path, help="another school, solved or not")
    parser.add_argument("--drags", type=int, default=30)
    parser.add_argument(
        "--cpu", action="store_true", help="count the processor time of the window's thread, for a busy machine"
    )
    options = parser.parse_args()
    watch = Stopwatch(time.thread_time if options.cpu else time.perf_counter)
    with tempfile.TemporaryDirectory() as name:
        folder, os.environ["TTDESK_HOME"] = Path(name), name
        school, faculty = solved(options.school or options.examples / SCHOOL), solved(options.shared / FACULTY)
        for path in (folder / "school.ttd", folder / "school.fet"):
            registry.write(school, path)
            start_up(path, watch)
        app = QApplication([])
        in_window(school, folder, watch, options.drags)
        title = f"{len(school.lessons):,} lessons, {app.platformName()}"
        watch.report(title, {"window": 2000, "pick-up": 50, "drop": 16, "scroll": 16.7})
        university = joined(faculty, -(-20_000 // len(faculty.lessons)))
        in_window(university, folder, watch, options.drags)
        watch.report(f"{len(university.lessons):,} lessons, {len(university.placements):,} placed", {"drop": 50})


if __name__ == "__main__":
    main()
