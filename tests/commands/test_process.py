"""What only a real process shows."""

import json
import os
import signal
import subprocess
import sys

import pytest
from msgspec.structs import replace

from ttdesk.formats import registry
from ttdesk.rules.kinds.day_shape import MaxGaps

TTDESK = (sys.executable, "-m", "ttdesk")
HEADLESS = dict.fromkeys(("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"), "")


def ttdesk(*arguments, **environment):
    return subprocess.run([*TTDESK, *arguments], capture_output=True, env=os.environ | HEADLESS | environment)


def test_json_is_utf8_in_any_locale_and_check_loads_nothing_heavy():
    document = registry.read("clash.ttd").document
    registry.write(replace(document, unsupported=("数学",)), "a.ttd")
    done = ttdesk("check", "a.ttd", "--json", PYTHONIOENCODING="ascii", PYTHONPROFILEIMPORTTIME="1")
    assert (done.returncode, json.loads(done.stdout)["unsupported"]) == (1, ["数学"])
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert "msgspec" in imported
    assert imported.isdisjoint({"PySide6", "numpy", "numba", "ortools", "openpyxl", "reportlab", "icalendar"})


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_the_window_says_when_there_is_no_display():
    done = ttdesk("valid.ttd")
    assert done.returncode == 2
    assert done.stderr.startswith(b"ttdesk: the window needs a display")


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_writes_the_best_so_far():
    institute = registry.read("example:institute").document
    never_met = MaxGaps(who=institute.rules["r6"].who, required=False)
    registry.write(institute.with_rules([never_met]), "a.ttd")
    command = [*TTDESK, "solve", "a.ttd", "-o", "b.ttd", "--time", "3600", "--workers", "1", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True) as solver:
        assert b" of 91 placed" in solver.stderr.readline()
        os.killpg(solver.pid, signal.SIGINT)  # As a terminal does.
        out, err = solver.communicate()
    result = json.loads(out)
    assert solver.returncode == (0 if result["placed"] == 91 else 1)
    assert b"Traceback" not in err
    assert len(registry.read("b.ttd").document.placements) == result["placed"] > 5
