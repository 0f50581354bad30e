"""The rows of an exported week grid: a row for each period, or one for each stretch of the clock that differs."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.schedule import Entry
from ttdesk.model.week import Week, clock
from ttdesk.model.wording import counted


class Band(NamedTuple):
    first: int
    end: int
    """The slot after the last."""
    minutes: int
    label: str
    """Empty within an hour."""


def used_slots(document: Document, lessons: Iterable[Lesson]) -> range:
    """The day without the early and late hours that none of the lessons uses."""
    spans = [(at[1], at[1] + lesson.length) for lesson in lessons if (at := document.placement(lesson.id).start)]
    width = len(document.week.slots)
    return range(min((span[0] for span in spans), default=0), max((span[1] for span in spans), default=width))


def bands(week: Week, used: range, entries: Sequence[Entry]) -> list[Band]:
    slots, first, end = week.slots, used.start, used.stop
    if week.has_periods or slots[0].end - slots[0].start > 30:
        return [Band(at, at + 1, slots[at].end - slots[at].start, _period_label(week, at)) for at in range(first, end)]
    hours = {at for at, slot in enumerate(slots) if slot.start % 60 == 0} | {0, len(slots)}
    first, end = max(at for at in hours if at <= first), min(at for at in hours if at >= end)
    edges = hours.union(*((entry.slot, entry.slot + entry.length) for entry in entries))
    return [
        Band(a, b, slots[b - 1].end - slots[a].start, clock(slots[a].start) if a in hours else "")
        for a, b in pairwise(sorted(edge for edge in edges if first <= edge <= end))
    ]


def _period_label(week: Week, at: int) -> str:
    name, hours = week.slots[at].name, f"{clock(week.slots[at].start)}–{clock(week.slots[at].end)}"
    if week.made_up_clock:
        return name or str(at + 1)
    return hours if re.fullmatch(r"(\d\d?[:.h]\d\d\W*){0,2}", name) else f"{name}\n{hours}"


def rows_of(rows: Sequence[Band], entry: Entry) -> range:
    covered = [place for place, band in enumerate(rows) if entry.slot <= band.first < entry.slot + entry.length]
    return range(covered[0], covered[-1] + 1)


def subtitle(document: Document, by: str, name: str) -> str:
    """The institution, a room's building and seats, and the term."""
    parts = [document.name]
    if by == "room":
        room = document.rooms[name]
        parts += [room.building, counted(room.seats, "seat") if room.seats else ""]
    if term := document.term:
        parts.append(f"{counted(term.weeks, 'week')} from {term.first_day.day} {term.first_day:%B %Y}")
    return " · ".join(filter(None, parts))
