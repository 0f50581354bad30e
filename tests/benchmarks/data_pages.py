"""How quickly the data pages answer on a large school: `python -m tests.benchmarks.data_pages FET_EXAMPLES_FOLDER`.

It takes the example with the most lessons, and repeats its rules until there are 10,000. Times are CPU milliseconds,
with checking and repainting.
"""

import argparse
import os
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

from msgspec.structs import replace
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication

from ttdesk.formats.registry import read
from ttdesk.ui.main_window import MainWindow

RULES = 10_000


def steps(window):
    session = window.session

    def table(what):
        return window.page("rules") if what == "rule" else window.page("data").tables[what]

    def paste():
        rows = (f"Subject {number % 40}\tTeacher {number % 90}\tClass {number % 70}\t1" for number in range(1000))
        QApplication.clipboard().setText("\n".join(rows))
        table("lesson").view.clearSelection()
        table("lesson").view.paste()

    def fill_all():
        table("rule").view.selectAll()
        table("rule").view.fill(0, 0, "no")

    yield "open the teachers", lambda: session.edit_requested.emit("teacher", "")
    yield "select another teacher", lambda: table("teacher").view.selectRow(3)
    yield "edit a comment", lambda: table("teacher").view.fill(3, 2, "Part-time")
    yield "rename a teacher", lambda: table("teacher").view.fill(3, 0, "Renamed")
    yield "open the groups", lambda: session.edit_requested.emit("group", "")
    for what in ("lesson", "rule"):
        yield f"open the {what}s", lambda what=what: session.edit_requested.emit(what, "")
        yield "  scroll to the end", lambda what=what: table(what).view.scrollToBottom()
        yield "  sort", lambda what=what: table(what).model.sort(1)
        yield "  filter, first letter", lambda what=what: table(what).search.setText("a")
        yield "  filter, next letter", lambda what=what: table(what).search.setText("an")
        yield "  clear the filter", lambda what=what: table(what).search.clear()
        yield "  select all", lambda what=what: table(what).view.selectAll()
        if what == "lesson":
            yield "  paste 1,000 rows", paste
            yield "  undo", session.undo_stack.undo
    yield "  switch all off", fill_all
    yield "  undo", session.undo_stack.undo
    yield "open the statistics", lambda: window.show_page("statistics")
    yield "open the versions", lambda: window.show_page("versions")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    files = parser.parse_args().folder.glob("FET-*-official/**/*.fet")
    document = read(max(files, key=lambda path: path.read_bytes().count(b"<Activity>"))).document
    more = islice(cycle(document.rules.values()), max(0, RULES - len(document.rules)))
    document = document.with_rules(replace(rule, id="") for rule in more)
    print(f"{len(document.lessons)} lessons, {len(document.rules)} rules, {len(document.groups)} groups")
    application = QApplication([])
    with tempfile.TemporaryDirectory() as home:
        os.environ["TTDESK_HOME"] = home
        window = MainWindow(QSettings(f"{home}/settings.ini", QSettings.Format.IniFormat))
        window.show()
        window.session.reset(document)
        application.processEvents()
        for name, run in steps(window):
            began = time.thread_time()
            run()
            application.processEvents()
            print(f"{name:26}{1000 * (time.thread_time() - began):7.0f}")
        window.discard_guards.clear()
        window.close()


if __name__ == "__main__":
    main()
