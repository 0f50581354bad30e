"""Reads a `.fet` file."""

import json
import re
from collections import Counter
from itertools import combinations
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from msgspec.structs import replace

from ttdesk.formats.fet.fields import Vacuous
from ttdesk.formats.fet.lists import read_lists
from ttdesk.formats.fet.locks import Lock, settle
from ttdesk.formats.fet.room_needs import with_room_needs
from ttdesk.formats.fet.source import Source
from ttdesk.formats.fet.table import BREAKS, ROOM_LOCK, ROWS, TIME_LOCK, Row
from ttdesk.formats.imported import Imported
from ttdesk.model.rule import Lessons, Rule
from ttdesk.model.week import Time
from ttdesk.model.wording import counted
from ttdesk.rules.kinds.counts import MaxAtOnce
from ttdesk.rules.kinds.day_shape import MaxSpan
from ttdesk.rules.kinds.relations import NotDuring, OneBlock
from ttdesk.rules.kinds.rooms import AllowedRooms, Seats
from ttdesk.rules.kinds.times import AllowedTimes

_CONSTRAINT_LISTS = ("Time_Constraints_List", "Space_Constraints_List")
_OPTIONS = "Timetable_Generation_Options_List"
_SECTIONS = {
    *("Mode", "Institution_Name", "Comments", _OPTIONS, *_CONSTRAINT_LISTS),
    *(f"{things}_List" for things in ("Days", "Hours", "Subjects", "Activity_Tags", "Teachers", "Students")),
    *(f"{things}_List" for things in ("Activities", "Buildings", "Rooms")),
}
_ITEMS = {
    "Subjects_List": "Subject",
    "Activity_Tags_List": "Activity_Tag",
    "Teachers_List": "Teacher",
    "Students_List": "Year",
    "Activities_List": "Activity",
    "Buildings_List": "Building",
    "Rooms_List": "Room",
    _OPTIONS: "GroupActivitiesInInitialOrder",
}


def read_fet(path: str | Path) -> Imported:
    source = Source(Path(path))
    document = read_lists(source)
    constraints = _Constraints(source, {lesson.id for lesson in document.active_lessons()})
    placements, fixed = settle(constraints.locks, document)
    document = replace(
        document,
        week=replace(document.week, breaks=tuple(sorted(constraints.breaks))),
        placements=placements,
        unsupported=_unsupported(source, constraints.unknown),
        origin={**document.origin, **_initial_order(source)},
    ).with_rules([*([Seats()] if document.rooms else []), *constraints.rules, *fixed])
    if constraints.vacuous:
        left_out = counted(constraints.vacuous, "constraint")
        source.warnings.append(f"{source.name}: left out {left_out} without any activity or time to apply to.")
    return Imported(with_room_needs(document), source.warnings)


def _unsupported(source: Source, unknown: Counter[str]) -> tuple[str, ...]:
    for section in source.root:
        if section.tag not in _SECTIONS:
            unknown[section.tag] += 1
        elif item := _ITEMS.get(section.tag):
            unknown.update(node.tag for node in section if node.tag != item)
    # Before FET 6 each mode was an edition of its own, with a version such as 5.27.3-morocco.
    edition = re.match(r"[0-9.]+-(?!snapshot)([A-Za-z]+)", source.root.get("version", ""))
    mode = source.root.findtext("Mode", "").strip() or (f"of the “{edition[1]}” edition" if edition else "Official")
    modes = [] if mode == "Official" else [f"Mode {mode} (the file is read as if its mode were Official)"]
    return (*modes, *(f"{tag} ({count})" for tag, count in unknown.items()))


def _initial_order(source: Source) -> dict[str, str]:
    """Hints for FET's own search. They ask nothing of a timetable, and are only kept for an export."""
    groups = [
        [source.switch(node, "Active", True), *source.references(node, "Activity_Id", "activity")]
        for node in source.listed(_OPTIONS, _ITEMS[_OPTIONS])
    ]
    return {"initial order": json.dumps(groups)} if groups else {}


class _Constraints:
    def __init__(self, source: Source, active: set[str]) -> None:
        self._source, self._active = source, active
        self.rules: list[Rule] = []
        self.locks: list[Lock] = []
        self.breaks: set[Time] = set()
        self.unknown: Counter[str] = Counter()
        self.vacuous = 0
        for section in _CONSTRAINT_LISTS:
            for node in source.listed(section, "*"):
                try:
                    self._read(node)
                except Vacuous:
                    self.vacuous += 1

    def _read(self, node: Element) -> None:
        source = self._source
        if row := ROWS.get(node.tag):
            self._read_row(node, row)
        elif node.tag == "ConstraintBreakTimes":
            self._read_breaks(node)
        elif node.tag == "ConstraintActivityTagsNotOverlapping":
            tags = source.references(node, "Activity_Tag", "activity tag")
            for first, second in combinations((Lessons(tags=(tag,)) for tag in tags), 2):
                self.rules.append(NotDuring(lessons=first, others=second, **self._strength(node, True)))
        elif node.tag not in ("ConstraintBasicCompulsoryTime", "ConstraintBasicCompulsorySpace"):
            self.unknown[node.tag] += 1

    def _strength(self, node: Element, may_be_soft: bool) -> dict[str, Any]:
        """A percentage is the weight, so that the cost is about 100 times FET's total of soft conflicts."""
        percentage = self._source.percentage(node)
        values = {"enabled": self._source.switch(node, "Active", True), "comment": node.findtext("Comments", "")}
        if percentage < 100:
            values |= {"required": False, "weight": weight_of(percentage)}
            if percentage != values["weight"] or not may_be_soft:
                values["origin"] = {"percentage": str(percentage)}
        return values

    def _read_row(self, node: Element, row: Row) -> None:
        source = self._source
        values = {field.name: field.read(node, source) for field in row.fields}
        rule = row.kind(**values, **row.fixed, **self._strength(node, row.soft))
        if isinstance(rule, MaxAtOnce) and not rule.times:
            raise Vacuous
        if isinstance(rule, MaxSpan) and source.switch(node, "Allow_One_Day_Exception_of_Plus_One", False):
            # FET 7 allows it for students too.
            rule = replace(rule, one_day_may_be_a_slot_longer=True)
        if isinstance(rule, OneBlock) and len(ids := rule.lessons.ids) == 3 and not self._active.issuperset(ids):
            # FET ignores it altogether; ttdesk would still group the other two.
            rule = replace(rule, enabled=False)
        binding = node.tag in (TIME_LOCK, ROOM_LOCK) and rule.required and rule.enabled
        if binding and (isinstance(rule, AllowedRooms) or (isinstance(rule, AllowedTimes) and len(rule.times) == 1)):
            permanent = source.switch(node, "Permanently_Locked", True)
            self.locks.append(Lock(rule, permanent, source.references(node, "Real_Room", "real room")))
        else:
            self.rules.append(rule)

    def _read_breaks(self, node: Element) -> None:
        times, strength = BREAKS.read(node, self._source), self._strength(node, True)
        if strength["enabled"] and strength.get("required", True):
            self.breaks.update(times)
        else:
            week = ((day, slot) for day in self._source.days.values() for slot in self._source.hours.values())
            closed = set(times)
            self.rules.append(AllowedTimes(times=tuple(time for time in week if time not in closed), **strength))


def weight_of(percentage: float) -> int:
    return max(round(percentage), int(percentage > 0))
