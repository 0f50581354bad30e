"""The time limit, Ctrl-C and the progress line of a searching command."""

import os
import signal
import threading
import time
from argparse import Namespace
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

from ttdesk.commands import INTERRUPTED, console
from ttdesk.solve.control import Control, Progress

Result = TypeVar("Result")

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)
_SAME_KEY_PRESS_SECONDS = 2.0


@contextmanager
def steered(options: Namespace) -> Iterator[Control]:
    """The clock starts here. Inside, Ctrl-C ends the search and not the command; a later one ends all."""
    stops: list[float] = []

    def stop(*_: object) -> None:
        stops.append(time.monotonic())
        if stops[-1] - stops[0] > _SAME_KEY_PRESS_SECONDS:
            os._exit(INTERRUPTED)

    control = Control(seed=options.seed, stop_requested=lambda: bool(stops), on_progress=_progress_printer())
    if options.time is not None:
        control.seconds = options.time
    if options.workers:
        control.workers = options.workers
    in_main_thread = threading.current_thread() is threading.main_thread()
    previous = {number: signal.signal(number, stop) for number in _STOP_SIGNALS if in_main_thread}
    try:
        yield control
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)


def interruptible(search: Callable[[], Result]) -> Result:
    """Python hears signals only in its main thread, and not inside a solver, so the search gets another thread."""
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(search)
        while not future.done():
            wait([future], timeout=0.1)
    if console.is_terminal():
        console.rewrite_line("")
    return future.result()


def _progress_printer() -> Callable[[Progress], None]:
    """One line that changes on a terminal; in a log, a new line now and then."""
    interval, write = (0.2, console.rewrite_line) if console.is_terminal() else (5.0, console.tell)
    due = 0.0

    def print_progress(progress: Progress) -> None:
        nonlocal due
        if progress.placed and progress.seconds >= due:
            due = progress.seconds + interval
            counts = f"{progress.placed} of {progress.lessons} placed, {progress.hard} broken, cost {progress.cost}"
            write(f"{progress.seconds:.0f} s: {counts}")

    return print_progress
