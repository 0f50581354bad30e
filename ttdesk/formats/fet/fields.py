"""The ways in which the fields of a rule appear inside a FET constraint. Each is read and written."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol
from xml.etree.ElementTree import Element

from ttdesk.formats.fet.source import Source
from ttdesk.model.rule import Lessons, People

Item = tuple[str, Any]
"""A tag, and its value or a list of items."""


class Unfit(Exception):
    """This FET constraint cannot say what the rule says."""


class Vacuous(Exception):
    """The constraint lists no activity."""


class Names(NamedTuple):
    """What the written file calls things."""

    days: list[str]
    hours: list[str]
    ids: dict[str, int]


class Field(Protocol):
    @property
    def name(self) -> str:
        """Of the rule's field."""

    def read(self, node: Element, source: Source) -> Any: ...

    def write(self, value: Any, names: Names) -> list[Item]: ...


@dataclass(frozen=True)
class Number:
    name: str
    tag: str
    least: int = 0

    def read(self, node: Element, source: Source) -> int:
        return source.number(node, self.tag)

    def write(self, value: int, names: Names) -> list[Item]:
        if value < self.least:
            raise Unfit
        return [(self.tag, value)]


@dataclass(frozen=True)
class Switch:
    name: str
    tag: str
    default: bool = False
    only: bool | None = None
    """The one value that FET 6.8 accepts."""

    def read(self, node: Element, source: Source) -> bool:
        return source.switch(node, self.tag, self.default)

    def write(self, value: bool, names: Names) -> list[Item]:
        if self.only not in (None, value):
            raise Unfit
        return [(self.tag, value)]


@dataclass(frozen=True)
class Person:
    """One teacher or one set of students."""

    tag: str
    name: str = "who"

    def read(self, node: Element, source: Source) -> People:
        if self.tag == "Students":
            return People(groups=(source.reference(source.child(node, self.tag), "set of students"),))
        return People(teachers=(source.reference(source.child(node, self.tag), "teacher"),))

    def write(self, value: People, names: Names) -> list[Item]:
        named = value.groups if self.tag == "Students" else value.teachers
        if len(named) != 1 or value not in (People(teachers=named), People(groups=named)):
            raise Unfit
        return [(self.tag, named[0])]


@dataclass(frozen=True)
class Rooms:
    several: bool
    name: str = "rooms"

    def read(self, node: Element, source: Source) -> tuple[str, ...]:
        if self.several:
            return source.references(node, "Preferred_Room", "room")
        return (source.reference(source.child(node, "Room"), "room"),)

    def write(self, value: tuple[str, ...], names: Names) -> list[Item]:
        if self.several:
            return [("Number_of_Preferred_Rooms", len(value)), *(("Preferred_Room", room) for room in value)]
        if len(value) != 1:
            raise Unfit
        return [("Room", value[0])]


@dataclass(frozen=True)
class Times:
    tag: str
    prefix: str = ""
    name: str = "times"

    def read(self, node: Element, source: Source) -> tuple[tuple[int, int], ...]:
        return tuple(sorted({source.time(child) for child in node.findall(self.tag)}))

    def write(self, value: tuple[tuple[int, int], ...], names: Names) -> list[Item]:
        day_tag, hour_tag, times = f"{self.prefix}Day", f"{self.prefix}Hour", sorted(set(value))
        items = [(self.tag, [(day_tag, names.days[day]), (hour_tag, names.hours[slot])]) for day, slot in times]
        return [(f"Number_of_{self.tag}s", len(times)), *items]


@dataclass(frozen=True)
class Start:
    """A day, an hour or both, as the times that they allow. Such rules are written as lists of times."""

    name: str = "times"

    def read(self, node: Element, source: Source) -> tuple[tuple[int, int], ...]:
        day, hour = source.find(node, "Preferred_Day"), source.find(node, "Preferred_Hour")
        days = range(len(source.days)) if day is None or not day.text else [source.day(day)]
        slots = range(len(source.hours)) if hour is None or not hour.text else [source.hour(hour)]
        return tuple((day, slot) for day in days for slot in slots)

    def write(self, value: object, names: Names) -> list[Item]:
        raise Unfit


@dataclass(frozen=True)
class Interval:
    """An empty end is the end of the day."""

    name: str = "hours"

    def read(self, node: Element, source: Source) -> tuple[int, int]:
        first, last = source.hour(source.child(node, "Interval_Start_Hour")), source.child(node, "Interval_End_Hour")
        end = source.hour(last) if last.text else len(source.hours)
        if end <= first:
            raise source.error(last, "the interval ends before it begins")
        return first, end

    def write(self, value: tuple[int, int] | None, names: Names) -> list[Item]:
        if not value:
            raise Unfit
        return [("Interval_Start_Hour", names.hours[value[0]]), ("Interval_End_Hour", [*names.hours, ""][value[1]])]


@dataclass(frozen=True)
class Activities:
    """One activity for each of `tags`; without tags, a list of any length."""

    tags: tuple[str, ...] = ()
    name: str = "lessons"

    def read(self, node: Element, source: Source) -> Lessons:
        if self.tags:
            return Lessons(tuple(source.reference(source.child(node, tag), "activity") for tag in self.tags))
        if not (ids := source.references(node, "Activity_Id", "activity")):
            raise Vacuous
        return Lessons(ids)

    def write(self, value: Lessons, names: Names) -> list[Item]:
        ids = [names.ids[key] for key in value.ids]
        if not ids or value != Lessons(value.ids) or len(self.tags) not in (0, len(ids)):
            raise Unfit
        if self.tags:
            return list(zip(self.tags, ids, strict=True))
        return [("Number_of_Activities", len(ids)), *(("Activity_Id", number) for number in ids)]


_NOUNS = {"teachers": "teacher", "groups": "set of students", "subjects": "subject", "tags": "activity tag"}


@dataclass(frozen=True)
class Filter:
    """Lessons chosen by what they are. `tags` is by field of `Lessons`."""

    tags: dict[str, str]
    name: str = "lessons"
    optional: bool = False

    def read(self, node: Element, source: Source) -> Lessons:
        values: dict[str, Any] = {}
        for field, tag in self.tags.items():
            child = source.find(node, tag) if self.optional else source.child(node, tag)
            if child is not None and (child.text or not self.optional):
                values[field] = (source.reference(child, _NOUNS[field]),) if field in _NOUNS else source.whole(child)
        return Lessons(**values)

    def write(self, value: Lessons, names: Names) -> list[Item]:
        if any(getattr(value, field) for field in Lessons.__struct_fields__ if field not in self.tags):
            raise Unfit
        items = []
        for field, tag in self.tags.items():
            given = getattr(value, field)
            several_or_nameless = field in _NOUNS and (len(given) > 1 or "" in given)
            if several_or_nameless or not (given or (self.optional and field != "number_in_course")):
                raise Unfit
            items.append((tag, (given[0] if field in _NOUNS else given) if given else ""))
        return items
