"""The process in which searches run, so that neither their work nor their crashes reach the window. No Qt here."""

import os
import signal
import sys
import threading
import traceback
from collections.abc import Generator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from importlib import import_module
from multiprocessing.connection import Connection
from queue import SimpleQueue
from typing import Any

from ttdesk.collector import collect_seldom
from ttdesk.model.entities import Placement
from ttdesk.model.errors import InputError
from ttdesk.solve.control import Control, Progress
from ttdesk.ui.solving import wire

PRELOADED = ("ttdesk.ui.solving.jobs", "ttdesk.solve.suggest", "ttdesk.solve.repair.plan")


def serve(pipe: Connection, lifeline: Connection) -> None:
    _die_with_window(lifeline)
    collect_seldom()
    _Worker(pipe).run()


def _die_with_window(lifeline: Connection) -> None:
    """The window never writes to the lifeline; it closes when the window ends, however that happens."""
    if sys.platform != "win32":
        os.setpgid(0, 0)
        os.nice(2)
    if sys.platform == "linux":
        import fcntl

        # The kernel then ends this whole process group, even in native code that holds the interpreter.
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, -os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETFL, fcntl.fcntl(lifeline, fcntl.F_GETFL) | os.O_ASYNC)


def end_process(pid: int) -> None:
    """A worker, with the processes that it started."""
    if sys.platform == "win32":
        import subprocess

        command = ["taskkill", "/F", "/T", "/PID", str(pid)]
        subprocess.run(command, capture_output=True, check=False, creationflags=subprocess.CREATE_NO_WINDOW)
    else:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(pid, signal.SIGKILL)


class _Worker:
    def __init__(self, pipe: Connection) -> None:
        self._pipe = pipe
        self._sending = threading.Lock()
        self._requests: SimpleQueue[tuple[Any, threading.Event]] = SimpleQueue()
        self._reported: dict[str, Placement] = {}

    def run(self) -> None:
        threading.Thread(target=self._listen, daemon=True).start()
        # Before any job, since a compilation that a job starts would outlive the window.
        with suppress(Exception):
            _compile_kernel()
        chores = [partial(import_module, it) for it in PRELOADED]
        while True:
            while chores and self._requests.empty():
                # What fails here fails again in the job that needs it, and is reported then.
                with suppress(Exception):
                    chores.pop(0)()
            self._work(*self._requests.get())

    def _listen(self) -> None:
        stop = threading.Event()
        try:
            while True:
                kind, *request = wire.receive(self._pipe)
                if kind == "stop":
                    stop.set()
                else:
                    stop = threading.Event()
                    self._requests.put((request, stop))
        finally:
            end_process(os.getpid())
            os._exit(1)

    def _work(self, request: Any, stop: threading.Event) -> None:
        target, document, seconds, seed, arguments = request
        self._reported = {}
        try:
            module, _, name = target.partition(":")
            function = getattr(import_module(module), name)
            control = Control(seconds, seed, stop_requested=stop.is_set, on_progress=self._report)
            result = function(document, control, **arguments)
            if isinstance(result, Generator):
                values, result = result, None
                for result in values:
                    self._send("yielded", result)
            self._send("finished", result)
        except MemoryError:
            self._send("exhausted", None)
        except InputError as error:
            self._send("refused", str(error))
        except Exception:
            self._send("failed", traceback.format_exc())

    def _report(self, progress: Progress) -> None:
        """Only the placements that differ from the last report travel."""
        with self._sending:
            if progress.placements is not None:
                news = {key: it for key, it in progress.placements.items() if self._reported.get(key) != it}
                self._reported.update(news)
                progress = replace(progress, placements=news)
            wire.send(self._pipe, ("progress", progress))

    def _send(self, kind: str, value: object) -> None:
        with self._sending:
            wire.send(self._pipe, (kind, value))


def _compile_kernel() -> None:
    from ttdesk.solve.portfolio import warm_up

    warm_up()
