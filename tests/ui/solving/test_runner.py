import subprocess
import sys
from pathlib import Path

import pytest

from tests.random_documents import random_document
from tests.ui.solving.misbehaving import BEST
from tests.ui.solving.waiting import PATIENCE_MS
from ttdesk.ui.solving.runner import Runner

JOBS = "tests.ui.solving.misbehaving"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="looks at /proc")


@pytest.fixture
def runner(qtbot):
    runner = Runner()
    yield runner
    runner.close()


def heard(qtbot, signal):
    with qtbot.waitSignal(signal, timeout=PATIENCE_MS) as waiting:
        pass
    return waiting.args[0]


def start(runner, name, **arguments):
    return runner.start(f"{JOBS}:{name}", random_document(0), **arguments)


def alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def test_values_arrive_one_by_one_and_the_worker_stays_warm(qtbot, runner):
    values = []
    job = start(runner, "count", up_to=3)
    job.yielded.connect(values.append)
    assert heard(qtbot, job.finished) == 3
    assert values == [1, 2, 3]
    pid = runner.worker_pid
    assert heard(qtbot, start(runner, "obey", seconds=0.01).finished) == "stopped"
    assert runner.worker_pid == pid
    job = start(runner, "obey")
    assert heard(qtbot, job.progressed).placements == BEST
    second = start(runner, "count", up_to=1)
    assert job.superseded and not job.running
    assert heard(qtbot, second.finished) == 1
    assert not runner.busy


@on_linux
def test_stop_ends_a_job_that_hangs_and_keeps_its_best(qtbot, runner):
    job = start(runner, "hang")
    child, worker = heard(qtbot, job.progressed).cost, runner.worker_pid
    job.stop()
    assert heard(qtbot, job.finished) is None
    assert job.latest.placements == BEST
    assert heard(qtbot, start(runner, "count", up_to=2).finished) == 2
    qtbot.waitUntil(lambda: not alive(child) and not alive(worker))


@pytest.mark.parametrize(
    ("name", "words"),
    [("crash", "error in ttdesk"), ("get_killed", "memory"), ("exhaust", "out of memory"), ("blunder", "error in")],
)
def test_a_failure_costs_a_message_and_the_next_job_runs(qtbot, runner, name, words):
    message = heard(qtbot, start(runner, name).failed)
    assert words in message and "Traceback" not in message
    assert heard(qtbot, start(runner, "count", up_to=2).finished) == 2


@on_linux
def test_closing_leaves_no_process(qtbot, runner):
    child, worker = heard(qtbot, start(runner, "hang").progressed).cost, runner.worker_pid
    assert alive(child) and alive(worker)
    runner.close()
    qtbot.waitUntil(lambda: not alive(child) and not alive(worker))


@on_linux
def test_killing_the_window_leaves_no_process(qtbot):
    script = f"""
from PySide6.QtCore import QCoreApplication
from tests.random_documents import random_document
from ttdesk.ui.solving.runner import Runner
app, runner = QCoreApplication(), Runner()
job = runner.start("{JOBS}:hang", random_document(0))
job.progressed.connect(lambda progress: print(progress.cost, runner.worker_pid, flush=True))
job.ended.connect(app.quit)
app.exec()
"""
    root = Path(__file__).parents[3]
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, cwd=root) as window:
        try:
            child, worker = map(int, window.stdout.readline().split())
            assert alive(child) and alive(worker)
        finally:
            window.kill()
    qtbot.waitUntil(lambda: not alive(child) and not alive(worker))
