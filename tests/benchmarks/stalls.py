"""How long the window stands still during a solve: python -m tests.benchmarks.stalls FILE

A timer ticks every millisecond; a stall is the time between two ticks. Qt's offscreen platform paints in full.
"""

import argparse
import os
import random
import tempfile
import time
from pathlib import Path

from msgspec.structs import replace

from ttdesk.formats import registry


class Pulse:
    def __init__(self):
        from PySide6.QtCore import Qt, QTimer

        self._timer = QTimer(interval=1, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._tick)

    def watch(self, begin, ended, seconds):
        """The longest stall in wall-clock and in CPU milliseconds of the window's process, and the seconds in all."""
        from PySide6.QtCore import QEventLoop, QTimer

        loop, began = QEventLoop(), time.perf_counter()
        self._last, self._longest = (began, time.process_time()), (0.0, 0.0)
        self._done = lambda: loop.quit() if ended() or time.perf_counter() > began + seconds else None
        self._timer.start()
        begin()
        loop.exec()
        took = time.perf_counter() - began
        # What the end set off is painted only now.
        self._done = lambda: None
        QTimer.singleShot(300, loop.quit)
        loop.exec()
        self._timer.stop()
        return 1000 * self._longest[0], 1000 * self._longest[1], took

    def _tick(self):
        now = time.perf_counter(), time.process_time()
        self._longest = tuple(max(most, a - b) for most, a, b in zip(self._longest, now, self._last, strict=True))
        self._last = now
        self._done()


def measure_stalls(document, seconds=8):
    """`document` is valid. The first solve has an empty cache, so the kernel compiles beside it."""
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from PySide6.QtCore import qInstallMessageHandler
    from PySide6.QtWidgets import QApplication

    qInstallMessageHandler(lambda *message: None)
    app = QApplication.instance() or QApplication([])
    print(f"| in the window, {len(document.lessons):,} lessons | longest stall, ms | in CPU ms | seconds |")
    print("|---|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as home:
        usual = dict(os.environ)
        for cold in (True, False):
            os.environ.update({"TTDESK_HOME": home, **({"TTDESK_CACHE": home} if cold else {})})
            for name, (wall, cpu, took) in _session(document, Path(home), seconds, cold):
                print(f"| {name} | {wall:.0f} | {cpu:.0f} | {took:.2f} |", flush=True)
            app.processEvents()
            os.environ.clear()
            os.environ.update(usual)


def _session(document, home, seconds, cold):
    from PySide6.QtCore import QSettings

    from ttdesk.check.preview import Preview
    from ttdesk.ui.main_window import MainWindow

    window, pulse = MainWindow(QSettings(str(home / "settings.ini"), QSettings.Format.IniFormat)), Pulse()
    session, runner = window.session, window.runner
    window.resize(1366, 740)
    window.show()
    session.reset(replace(document, placements={}))
    pulse.watch(window.started.emit, lambda: False, 0.1 if cold else 2)

    def idle():
        return not runner.busy and session.draft is None

    name = "Generate, while the kernel compiles" if cold else "Generate"
    yield name, pulse.watch(window.commands["generate"].trigger, idle, seconds)
    if runner.busy:
        yield "Stop, and the result applied", pulse.watch(runner.stop, idle, seconds)
    if not cold:
        session.reset(document)
        pulse.watch(lambda: None, lambda: False, 1)
        rng, live = random.Random(0), session.live
        for name in ("first", "second"):
            key = rng.choice(live.problem.lessons).id
            preview = Preview(live, key)
            start = next(start for start in preview.drops if len(preview.in_the_way(start)) == 1)

            def ask(key=key, wish=preview.placements(start)[key]):  # noqa: B008
                session.make_room_requested.emit(key, wish)

            yield f"Make room, {name} time, to its first ways", pulse.watch(ask, lambda: session.ghosts or idle(), 10)
    window.discard_guards.clear()
    window.close()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", help="a valid timetable")
    measure_stalls(registry.read(parser.parse_args().file).document)
