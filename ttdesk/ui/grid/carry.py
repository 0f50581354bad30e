"""A card in the hand: what each start would do to it, and where it is held now."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec.structs import replace

from ttdesk.check.live import LiveCheck
from ttdesk.check.preview import Preview, Swap, Verdict
from ttdesk.check.violation import Violation
from ttdesk.model.entities import Placement
from ttdesk.model.week import Time

GRADES = 3


class Stretch(NamedTuple):
    """Starts in a row that are alike. Among fine ones, `grade` is 0 for the best."""

    day: int
    slot: int
    length: int
    verdict: Verdict
    grade: int


@dataclass(frozen=True)
class Aim:
    """What letting go now would do."""

    start: Time
    room: str | None
    placements: dict[str, Placement]
    verdict: Verdict
    cost: int
    reasons: list[Violation]
    in_the_way: list[str]
    swap_with: str = ""
    swap: Swap | None = None


@dataclass
class Carry:
    """`room` is everywhere the room whose grid is meant, or None on a grid that leaves the room open."""

    live: LiveCheck
    lesson_id: str
    others: tuple[str, ...] = ()
    aim: Aim | None = None
    over: object = None
    """The grid or tray that it is held over."""
    _put_off: dict[object, Callable[[], object]] = field(default_factory=dict)
    _swaps: dict[str, Verdict] = field(default_factory=dict)
    _previews: dict[str | None, Preview] = field(default_factory=dict)
    _stretches: dict[str | None, list[Stretch]] = field(default_factory=dict)

    @property
    def lessons(self) -> list[str]:
        """All that move."""
        return self._any_preview().lessons

    def preview(self, room: str | None) -> Preview:
        if room not in self._previews:
            self._previews[room] = Preview(self.live, self.lesson_id, self.others, room)
        return self._previews[room]

    def stretches(self, room: str | None) -> list[Stretch]:
        if room not in self._stretches:
            self._stretches[room] = _stretches(self.preview(room))
        return self._stretches[room]

    def stretches_if_ready(self, room: str) -> list[Stretch]:
        """The master view shows many rooms, so those not at hand are noted for later."""
        if room in self._previews:
            return self.stretches(room)
        self._put_off[room] = lambda: self.preview(room)
        return []

    def swap_if_ready(self, other_id: str) -> Verdict:
        """What a swap with that lesson would do; `REQUIRED` until that is known, and where there is none."""
        if other_id not in self._swaps:
            self._put_off["swap", other_id] = lambda: self._judge_swap(other_id)
        return self._swaps.get(other_id, Verdict.REQUIRED)

    def catch_up(self, seconds: float) -> bool:
        """Do what was put off, for about so long. False if there was nothing."""
        any_left, until = bool(self._put_off), time.monotonic() + seconds
        while self._put_off and time.monotonic() < until:
            self._put_off.pop(next(iter(self._put_off)))()
        return any_left

    def nearest_start(self, wish: Time, room: str | None) -> Time | None:
        """On the same day."""
        drops = self.preview(room).drops
        if wish in drops:
            return wish
        return min((it for it in drops if it[0] == wish[0]), key=lambda it: abs(it[1] - wish[1]), default=None)

    def best_start(self, room: str | None) -> Time | None:
        drops = self.preview(room).drops
        return min(drops, key=lambda it: (drops[it].verdict == Verdict.REQUIRED, drops[it].costs), default=None)

    def aim_at(self, start: Time, room: str | None, beneath: Iterable[str] = ()) -> None:
        """`beneath` are the lessons that the card covers, the likeliest partner for a swap first."""
        preview = self.preview(room)
        drop, reasons = preview.drops[start], preview.reasons(start)
        required = (key for it in reasons if it.required and len(it.lessons) <= 2 for key in it.lessons)
        in_the_way = [key for key in dict.fromkeys(required) if key not in preview.lessons]
        partner = next((key for key in (*beneath, *in_the_way) if key in in_the_way and self._meets(key, start)), "")
        swap = preview.swap(partner) if partner else None
        placements = preview.placements(start)
        self.aim = Aim(start, room, placements, drop.verdict, drop.cost, reasons, in_the_way, partner, swap)

    def _judge_swap(self, other_id: str) -> None:
        one, other = (self.live.document.lessons[key] for key in (self.lesson_id, other_id))
        twins = replace(one, id=other.id, origin=other.origin) == other
        swap = None if twins else self._any_preview().swap(other_id)
        self._swaps[other_id] = swap.verdict if swap else Verdict.REQUIRED

    def _any_preview(self) -> Preview:
        return self.preview(next(iter(self._previews), None))

    def _meets(self, other_id: str, start: Time) -> bool:
        document = self.live.document
        there = document.placement(other_id).start
        if there is None or there[0] != start[0]:
            return False
        return -document.lessons[other_id].length < there[1] - start[1] < document.lessons[self.lesson_id].length


def _stretches(preview: Preview) -> list[Stretch]:
    fine = sorted({drop.costs for drop in preview.drops.values() if drop.verdict == Verdict.FINE})
    grades = {costs: rank and 1 + (rank - 1) * (GRADES - 1) // (len(fine) - 1) for rank, costs in enumerate(fine)}
    if len(fine) == 1:
        grades = {fine[0]: 1}  # Where all are equal, none stands out as the best.
    found: list[Stretch] = []
    for (day, slot), drop in sorted(preview.drops.items()):
        grade = grades[drop.costs] if drop.verdict == Verdict.FINE else 0
        last = found[-1] if found else None
        if last and (last.day, last.slot + last.length, last.verdict, last.grade) == (day, slot, drop.verdict, grade):
            found[-1] = last._replace(length=last.length + 1)
        else:
            found.append(Stretch(day, slot, 1, drop.verdict, grade))
    return found
