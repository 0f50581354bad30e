"""Every file that ttdesk writes outlives a kill, a failed write and a read-only folder."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from ttdesk.formats import registry

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and resource limits")


def test_kills_and_failed_writes_leave_every_old_file_whole():
    with tempfile.TemporaryDirectory() as folder:  # Unlike pytest's, any user can reach it.
        command = [sys.executable, "-m", "tests.formats.mishaps", folder]
        finished = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert finished.returncode == 0, finished.stderr
    seen = json.loads(finished.stdout)

    assert (seen["saves"]["kills"], seen["saves"]["damaged"]) == (200, 0)
    assert seen["saves"]["caught_writing"], "no kill fell in the middle of a write"
    assert len(seen["exports"]) == len(registry.extensions("write")) + 2
    for name, export in seen["exports"].items():
        assert export["whole"], name
        assert export["kills"] == 4, name
        assert f"{name} cannot be written" in export["no_room"]
        assert f"{name} cannot be written: the folder is read-only" in export["read_only"]
