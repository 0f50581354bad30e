"""The thread that starts the worker process, hands it jobs and listens to it."""

import multiprocessing
import signal
import threading
import time
from dataclasses import dataclass, field, replace
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from queue import SimpleQueue
from typing import Any

from PySide6.QtCore import QThread, Signal

from ttdesk.model.entities import Placement
from ttdesk.solve.control import Progress
from ttdesk.ui.solving import wire, worker

POLL_SECONDS = 0.02
SECONDS_BETWEEN_REPORTS = 0.2


@dataclass(eq=False)
class Order:
    """What the two threads share of one job."""

    request: tuple[Any, ...]
    stop: threading.Event = field(default_factory=threading.Event)
    latest: Progress | None = None
    """With the whole best timetable so far, if one was reported."""


class Driver(QThread):
    heard = Signal(object, str, object)
    """An order, the kind of message, and its value. `crashed` comes with whether the process was killed."""

    def __init__(self) -> None:
        super().__init__()
        self._orders: SimpleQueue[Order | None] = SimpleQueue()
        self._lock = threading.Lock()
        self._closing = False
        self._serving: Order | None = None
        self.process: BaseProcess | None = None
        self._pipes: list[Any] = []

    def submit(self, order: Order) -> None:
        self._orders.put(order)

    def abandon(self, order: Order) -> None:
        """If the worker is still at it, end the worker. A new one follows."""
        with self._lock:
            if self._serving is order:
                self._kill()

    def close(self) -> None:
        with self._lock:
            self._closing = True
            self._kill()
        self._orders.put(None)
        self.wait()

    def run(self) -> None:
        while not self._closing:
            self._warm()
            if (order := self._orders.get()) is not None:
                self._serve(order)
        self._bury()

    def _warm(self) -> Connection | None:
        if self.process is not None and not self.process.is_alive():
            self._bury()
        if self.process is None and not self._closing:
            context = multiprocessing.get_context("spawn")
            try:
                (ours, theirs), (lifeline, held) = context.Pipe(), context.Pipe(duplex=False)
                process = context.Process(target=worker.serve, args=(theirs, lifeline), name="ttdesk solver")
                process.start()
            except OSError:
                return None
            theirs.close()
            lifeline.close()
            with self._lock:
                self.process, self._pipes = process, [ours, held]
        return self._pipes[0] if self._pipes else None

    def _serve(self, order: Order) -> None:
        pipe = self._warm()
        with self._lock:
            self._serving = order
        try:
            if order.stop.is_set() or self._closing:
                ending: tuple[str, object] = ("finished", None)
            else:
                ending = self._converse(pipe, order) if pipe else ("crashed", False)
        except (EOFError, OSError):
            if self.process is not None:
                self.process.join(1)
            killed = self.process is not None and self.process.exitcode == -getattr(signal, "SIGKILL", 9)
            ending = ("crashed", killed)
        except Exception as error:
            ending = ("failed", repr(error))
        with self._lock:
            self._serving = None
        if ending[0] in ("crashed", "exhausted"):
            self._bury()
        self.heard.emit(order, *ending)

    def _converse(self, pipe: Connection, order: Order) -> tuple[str, object]:
        wire.send(pipe, ("run", *order.request))
        stop_sent, told, told_at = False, None, 0.0
        best: dict[str, Placement] | None = None
        while True:
            if order.stop.is_set() and not stop_sent:
                wire.send(pipe, ("stop",))
                stop_sent = True
            if order.latest is not told and time.monotonic() - told_at > SECONDS_BETWEEN_REPORTS:
                told, told_at = order.latest, time.monotonic()
                self.heard.emit(order, "progress", told)
            if not pipe.poll(POLL_SECONDS):
                if self.process is None or not self.process.is_alive() and not pipe.poll():
                    raise EOFError
                continue
            kind, value = wire.receive(pipe)
            if kind == "progress":
                if value.placements or (best is None and value.placements is not None):
                    best = {**(best or {}), **value.placements}
                order.latest = replace(value, placements=best)
            elif kind == "yielded":
                self.heard.emit(order, kind, value)
            else:
                return kind, value

    def _kill(self) -> None:
        if self.process is not None and self.process.pid is not None:
            worker.end_process(self.process.pid)
            self.process.kill()

    def _bury(self) -> None:
        with self._lock:
            self._kill()
            process, pipes, self.process, self._pipes = self.process, self._pipes, None, []
        for pipe in pipes:
            pipe.close()
        if process is not None:
            process.join()
