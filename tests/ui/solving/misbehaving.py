"""Jobs for the worker process that do what a search should not."""

import ctypes
import os
import signal
import subprocess
import sys
import time

from ttdesk.model.entities import Placement
from ttdesk.solve.control import Progress

BEST = {"1": Placement((1, 1))}


def count(document, control, up_to):
    yield from range(1, up_to + 1)


def obey(document, control):
    control.on_progress(Progress(0, 1, 1, 0, 0, BEST))
    while not control.over():
        time.sleep(0.005)
    return "stopped"


def hang(document, control):
    """Starts a process of its own, reports its id as the cost, and then holds the interpreter in native code."""
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(300)"])
    control.on_progress(Progress(0, 1, 1, 0, child.pid, BEST))
    ctypes.PyDLL(None).sleep(300)


def crash(document, control):
    control.on_progress(Progress(0, 1, 1, 0, 0, BEST))
    os.kill(os.getpid(), signal.SIGTERM)


def get_killed(document, control):
    os.kill(os.getpid(), signal.SIGKILL)


def exhaust(document, control):
    return bytearray(1 << 60)


def blunder(document, control):
    return document.lessons["no such lesson"]
