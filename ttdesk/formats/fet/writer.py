"""Writes a `.fet` file that FET 6.8 opens."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from ttdesk.formats.atomic import write_atomically
from ttdesk.formats.fet.constraints import BY_PRIORITY, Constraints, constraint
from ttdesk.formats.fet.fields import Item
from ttdesk.formats.fet.list_items import initial_order, list_items, names_of
from ttdesk.formats.fet.reduction import reduced
from ttdesk.formats.fet.table import BREAKS, SPACE_ROWS
from ttdesk.model.document import Document
from ttdesk.model.rule import ALL_LESSONS, Lessons, Role, Rule, fields_of
from ttdesk.model.wording import counted, listed
from ttdesk.rules.catalogue import sentence
from ttdesk.rules.kinds.rooms import AllowedRooms, HomeRoom, Seats
from ttdesk.rules.kinds.times import AllowedTimes
from ttdesk.rules.primitives import BadRooms

_SPACE_TAGS = {f"Constraint{row.tag}" for row in SPACE_ROWS}
# XML cannot hold control characters, so each is written as its picture.
_ESCAPES: dict[int, str] = {code: chr(0x2400 + code) for code in range(32) if chr(code) not in "\t\n\r"}
_ESCAPES |= {0xFFFE: "\ufffd", 0xFFFF: "\ufffd", 13: "&#13;", ord("&"): "&amp;", ord("<"): "&lt;", ord(">"): "&gt;"}


def write_fet(document: Document, path: str | Path) -> list[str]:
    """Returns a warning for each thing that FET cannot express."""
    document, warnings = reduced(document)
    export = _Export(document)
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<fet version="6.8.5">', *_lines(export.items(), 1), "</fet>\n"]
    write_atomically(Path(path), "\n".join(lines).encode(errors="replace"))
    return warnings + export.warnings()


def _lines(items: Iterable[Item], depth: int) -> Iterator[str]:
    indent = "\t" * depth
    for tag, value in items:
        if isinstance(value, list):
            yield f"{indent}<{tag}>"
            yield from _lines(value, depth + 1)
            yield f"{indent}</{tag}>"
        else:
            text = value.translate(_ESCAPES) if isinstance(value, str) else str(value).lower()
            yield f"{indent}<{tag}>{text}</{tag}>"


def _binding(rule: Rule) -> bool:
    return rule.required and rule.enabled


class _Export:
    def __init__(self, document: Document) -> None:
        self.document, self.names = document, names_of(document)
        self.constraints = Constraints(document, self.names)
        self.waived = {waiver.rule for waiver in document.waivers}
        self.permanent: dict[tuple[str, type[Rule]], Rule] = {}
        self.with_seats = False

    def items(self) -> list[Item]:
        document, names = self.document, self.names
        found = [constraint("BasicCompulsoryTime", 100, [])]
        if document.week.breaks:
            found.append(constraint("BreakTimes", 100, BREAKS.write(document.week.breaks, names)))
        for rule in (*document.rules.values(), *self._any_room()):
            if isinstance(rule, Seats) and rule.lessons == ALL_LESSONS and self._holds_wholly(rule):
                self.with_seats = True
            elif not self._merge_with_lock(rule):
                found += self.constraints.of(rule)
        found += self._locks()
        space = [constraint("BasicCompulsorySpace", 100, []), *(it for it in found if it[0] in _SPACE_TAGS)]
        scopes = (
            getattr(rule, field.name)
            for rule in document.rules.values()
            for field in fields_of(type(rule))
            if field.role == Role.LESSONS
        )
        return [
            ("Mode", "Official"),
            ("Institution_Name", document.name),
            ("Comments", document.comment),
            *list_items(document, names, (tag for scope in scopes for tag in scope.tags), self.with_seats),
            ("Time_Constraints_List", [it for it in found if it[0] not in _SPACE_TAGS]),
            ("Space_Constraints_List", space),
            *initial_order(document, names),
        ]

    def _holds_wholly(self, rule: Rule) -> bool:
        return _binding(rule) and rule.id not in self.waived

    def _any_room(self) -> Iterator[Rule]:
        """FET gives a room only to a lesson that a constraint sends to one."""
        document, scopes = self.document, self.constraints.scopes
        sent = set(scopes.directed)
        for rule in document.rules.values():
            if isinstance(rule, HomeRoom) and _binding(rule):
                sent.update(rule.own_lessons(scopes))
        rooms = tuple(name for name, room in document.rooms.items() if not room.made_of)
        for index, lesson in enumerate(scopes.problem.lessons):
            placed = document.placement(lesson.id).rooms
            needy = lesson.rooms_needed and not lesson.room_optional and index not in sent
            if rooms and needy and not (placed and self.constraints.from_fet):
                yield AllowedRooms(lessons=Lessons((lesson.id,)), rooms=tuple(dict.fromkeys(rooms + placed[:1])))

    def _merge_with_lock(self, rule: Rule) -> bool:
        """A rule that fixes a lesson just where it is makes that lesson's lock permanent."""
        if not (isinstance(rule, AllowedTimes | AllowedRooms) and rule.lessons.ids and self._holds_wholly(rule)):
            return False
        key = rule.lessons.ids[0]
        placement = self.document.placement(key)
        if isinstance(rule, AllowedTimes):
            fixes = rule.start_only and rule.times == (placement.start,)
        else:
            fixes = bool(rule.rooms) and not rule.avoid and rule.rooms == placement.rooms[:1]
        return fixes and rule.lessons == Lessons((key,)) and self.permanent.setdefault((key, type(rule)), rule) is rule

    def _locks(self) -> Iterator[Item]:
        names = self.names
        for key in self.document.lessons:
            placement = self.document.placement(key)
            if placement.start:
                day, slot = placement.start
                when = [("Preferred_Day", names.days[day]), ("Preferred_Hour", names.hours[slot])]
                yield self._lock("ActivityPreferredStartingTime", key, AllowedTimes, when)
            if placement.rooms:
                room, *parts = placement.rooms
                real = [("Number_of_Real_Rooms", len(parts)), *(("Real_Room", it) for it in parts)] if parts else []
                yield self._lock("ActivityPreferredRoom", key, AllowedRooms, [("Room", room), *real])

    def _lock(self, tag: str, key: str, kind: type[Rule], items: Iterable[Item]) -> Item:
        rule = self.permanent.get((key, kind))
        whole = [("Activity_Id", self.names.ids[key]), *items, ("Permanently_Locked", rule is not None)]
        return constraint(tag, 100, whole, comment=rule.comment if rule else "")

    def warnings(self) -> list[str]:
        document, constraints = self.document, self.constraints
        warnings = [f"FET cannot express the rule “{self._text(rule)}”; it is left out." for rule in constraints.lost]
        for rule in constraints.lost_waivers:
            if rule not in constraints.lost:
                warnings.append(f"FET cannot express the waivers of “{self._text(rule)}”; the rule is written whole.")
        if not self.with_seats and any(room.seats is not None for room in document.rooms.values()):
            warnings.append("FET always enforces room capacities and this project does not, so they are left out.")
        preferred = [rule for rule in document.rules.values() if not rule.required]
        if reweighed := sum(not constraints.from_fet or rule.priority != 2 for rule in preferred):
            steps = listed(f"{percentage}%" for percentage in BY_PRIORITY.values())
            warnings.append(
                f"FET has percentages, not priorities and weights: priorities 1, 2 and 3 became {steps} "
                f"({counted(reweighed, 'rule')})."
            )
        if strays := self._away_from_home():
            warnings.append(f"In FET a placement overrides an own room, which hides {counted(strays, 'violation')}.")
        if renumbered := sum(key != str(number) for key, number in self.names.ids.items()):
            warnings.append(f"FET's ids are numbers, so other ids were replaced ({counted(renumbered, 'lesson')}).")
        return warnings

    def _away_from_home(self) -> int:
        scopes = self.constraints.scopes
        homes = [rule for rule in self.document.rules.values() if isinstance(rule, HomeRoom) and _binding(rule)]
        rooms = scopes.problem.timetable().rooms if homes else []
        wanted = (it for rule in homes for it in rule.lower(scopes) if isinstance(it, BadRooms))
        return sum(it.amounts[room] for it in wanted for room in rooms[it.lessons[0]][:1])

    def _text(self, rule: Rule) -> str:
        return sentence(rule, self.document) + ("" if rule.required else " (preferred)")
