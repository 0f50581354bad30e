"""The searches as the worker process runs them. What they return is plain data."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.edit import Edit
from ttdesk.model.entities import Placement
from ttdesk.solve.control import Control, Progress
from ttdesk.solve.proposal import Proposal, propose

if TYPE_CHECKING:
    from ttdesk.check.live import LiveCheck

Mode = Literal["generate", "complete", "improve"]

_last_checked: list["LiveCheck"] = []


@dataclass(frozen=True)
class Solved:
    best: Progress
    optimal: bool = False
    impossible: bool = False


def solve(document: Document, control: Control, mode: Mode) -> Solved:
    from ttdesk.solve import portfolio

    start = _cleared(document) if mode == "generate" else document
    solution = portfolio.solve(start, control, keep_placed=mode == "complete")
    report = solution.report
    placements = {lesson.id: solution.document.placement(lesson.id) for lesson in document.active_lessons()}
    best = Progress(control.elapsed, report.lessons, report.placed, report.hard, report.cost, placements)
    return Solved(best, solution.optimal, solution.impossible)


def _cleared(document: Document) -> Document:
    """With only what is locked left in place."""
    placements = {}
    for lesson in document.active_lessons():
        old = document.placement(lesson.id)
        if not old.time_locked:
            placements[lesson.id] = replace(old, start=None) if old.room_locked else Placement()
    return document.with_placements(placements)


@dataclass(frozen=True)
class Repaired:
    proposal: Proposal | None
    """None where no repair was found."""
    valid: bool = False
    minimal: bool = False
    impossible: bool = False


def repair(document: Document, control: Control, only: set[str] | None) -> Iterator[Repaired]:
    """Each better repair as it is found."""
    from ttdesk.solve.repair import repairs

    live = _checked(document)
    for found in repairs(live.problem, control, only):
        placements = {key: new for key, (_, new) in Edit.between(document, found.document).moves.items()}
        proposal = propose(live, placements) if found.found else None
        yield Repaired(proposal, found.valid, found.minimal, found.impossible)


def make_room(document: Document, control: Control, key: str, wish: Placement) -> Iterator[list[Proposal]]:
    from ttdesk.solve.suggest import suggest

    yield from suggest(_checked(document), control, key, wish)


def _checked(document: Document) -> "LiveCheck":
    """From one job to the next mostly just a few lessons have moved, which spares lowering the rules again."""
    from ttdesk.check.live import LiveCheck

    live = _last_checked.pop() if _last_checked else LiveCheck(document)
    live.update(document)
    _last_checked.append(live)
    return live
