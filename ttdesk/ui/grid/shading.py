"""The times at which a teacher, group or room is not to have lessons."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ttdesk.model.document import Document
from ttdesk.model.rule import ALL_LESSONS
from ttdesk.model.schedule import By
from ttdesk.model.students import Students
from ttdesk.rules.kinds.times import Unavailable, WorkingDay


class Shade(NamedTuple):
    """Masks of the week."""

    closed: int
    unwanted: int


class Shading:
    def __init__(self, document: Document, students: Students) -> None:
        self._students = students
        self._masks: dict[tuple[By | None, str | int, bool], int] = defaultdict(int)
        """By kind of owner (None for every kind), owner (empty for all; a cell for students), and whether required."""
        week = document.week
        self._masks[None, "", True] = week.mask(week.breaks)
        for rule in document.rules.values():
            if not rule.enabled:
                continue
            if isinstance(rule, Unavailable):
                slots = week.mask(rule.times)
                for by, owner in self._owners(rule):
                    self._masks[by, owner, rule.required] |= slots
            elif isinstance(rule, WorkingDay) and rule.hours and rule.lessons == ALL_LESSONS:
                self._masks[None, "", rule.required] |= ((1 << week.size) - 1) & ~week.daily_mask(*rule.hours)

    def of(self, by: By, name: str) -> Shade:
        """A time that only some of a group's students cannot make counts as unwanted."""
        members: list[str | int] = [*self._students.cells_of[name]] if by == "group" else [name]
        everyone, someone = -1, 0
        for member in members:
            closed = self._mask(by, member, True)
            everyone &= closed
            someone |= closed | self._mask(by, member, False)
        return Shade(everyone, someone & ~everyone)

    def _mask(self, by: By, member: str | int, required: bool) -> int:
        masks = self._masks
        return masks[None, "", required] | masks[by, "", required] | masks[by, member, required]

    def _owners(self, rule: Unavailable) -> Iterator[tuple[By, str | int]]:
        who = rule.who
        yield from (("teacher", name) for name in ([""] if who.all_teachers else who.teachers))
        if who.all_groups:
            yield "group", ""
        yield from (("group", cell) for cell in self._students.cells_in(who.groups))
        yield from (("room", name) for name in rule.rooms)


def stretches(mask: int, slots: int) -> Iterator[tuple[int, int, int]]:
    """The day, first slot and length of each unbroken run within a day."""
    while mask:
        position = (mask & -mask).bit_length() - 1
        rest = mask >> position
        day, slot = divmod(position, slots)
        length = min(((rest + 1) & ~rest).bit_length() - 1, slots - slot)
        yield day, slot, length
        mask ^= ((1 << length) - 1) << position
