"""The lists of a FET file, made from a document."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import count
from typing import TypeVar, cast

import msgspec

from ttdesk.formats.fet.fields import Item, Names
from ttdesk.formats.fet.lists import LEVELS, MOST_ID, UNLIMITED_SEATS
from ttdesk.model.document import Document
from ttdesk.model.entities import Group, Origin, Room, Teacher
from ttdesk.model.students import Students
from ttdesk.model.week import clock

_T = TypeVar("_T")
_Tree = dict[str, dict[str, list[str]]]
"""Years, their groups, and their subgroups."""


def unpacked(origin: Origin, key: str, shape: type[_T]) -> _T:
    """A project file may have been edited by hand; what no longer makes sense counts as absent."""
    try:
        return msgspec.json.decode(origin.get(key, ""), type=shape)
    except msgspec.DecodeError:
        return shape()


def _distinct(names: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    used, result = set(taken), []
    for name in names:
        result.append(next(it for n in count(1) if (it := f"{name} ({n})" if n > 1 else name) not in used))
        used.add(result[-1])
    return result


def names_of(document: Document) -> Names:
    """An id that is a number stays; the other lessons get free numbers."""
    own = {key: int(key) for key in document.lessons if _is_id(key)}
    taken = set(own.values())
    free = (number for number in count(1) if number not in taken)
    days = _distinct(name or "Day" for name in document.week.days)
    hours = _distinct(slot.name or clock(slot.start) for slot in document.week.slots)
    return Names(days, hours, {key: own.get(key) or next(free) for key in document.lessons})


def _is_id(key: str) -> bool:
    return key.isascii() and key.isdigit() and key[0] != "0" and len(key) <= 10 and int(key) <= MOST_ID


def split_activities(document: Document, names: Names) -> dict[str, list[str]]:
    """By course, the lessons that FET can hold as one split activity: alike, next to each other, ids in a row."""
    courses = defaultdict(list)
    for place, lesson in enumerate(document.lessons.values()):
        if lesson.course:
            courses[lesson.course].append((place - names.ids[lesson.id], place, lesson))
    return {
        course: [lesson.id for _, _, lesson in rows]
        for course, rows in courses.items()
        if len({offset for offset, _, _ in rows}) == 1 and rows[-1][1] - rows[0][1] == len(rows) - 1
    }


def list_items(document: Document, names: Names, tags: Iterable[str], with_seats: bool) -> list[Item]:
    """`tags` are those that rules name."""
    used_tags = [*(tag for lesson in document.lessons.values() for tag in lesson.tags), *tags]
    used_buildings = [room.building for room in document.rooms.values() if room.building]
    subjects = [
        ("Subject", [("Name", it.name or _unnamed_subject(document)), ("Comments", it.comment)])
        for it in document.subjects.values()
    ]
    return [
        ("Days_List", [("Number_of_Days", len(names.days)), *(("Day", [("Name", it)]) for it in names.days)]),
        ("Hours_List", [("Number_of_Hours", len(names.hours)), *(("Hour", [("Name", it)]) for it in names.hours)]),
        ("Subjects_List", subjects),
        ("Activity_Tags_List", _words(document, "tags", "Activity_Tag", used_tags, Printable="true", Comments="")),
        ("Teachers_List", [_teacher(it, document) for it in document.teachers.values()]),
        ("Students_List", list(_years(document))),
        ("Activities_List", list(_activities(document, names))),
        ("Buildings_List", _words(document, "buildings", "Building", used_buildings, Comments="")),
        ("Rooms_List", [_room(it, with_seats) for it in document.rooms.values()]),
    ]


def _unnamed_subject(document: Document) -> str:
    return _distinct(["No subject"], document.subjects)[0]


def _words(document: Document, key: str, tag: str, used: list[str], **defaults: str) -> list[Item]:
    """Tags and buildings are mere words in ttdesk; their lists are kept in the document's origin."""
    kept = unpacked(document.origin, key, dict[str, dict[str, str]])
    return [
        (tag, [("Name", name), *((field, kept.get(name, {}).get(field, value)) for field, value in defaults.items())])
        for name in dict.fromkeys([*kept, *used])
        if name
    ]


def _teacher(teacher: Teacher, document: Document) -> Item:
    subjects = [name for name in unpacked(teacher.origin, "Qualified_Subjects", list[str]) if name in document.subjects]
    return "Teacher", [
        ("Name", teacher.name),
        ("Target_Number_of_Hours", teacher.origin.get("Target_Number_of_Hours", 0)),
        ("Qualified_Subjects", [("Qualified_Subject", name) for name in subjects]),
        ("Comments", teacher.comment),
    ]


def _room(room: Room, with_seats: bool) -> Item:
    seats = room.seats if with_seats and room.seats is not None else UNLIMITED_SEATS
    items: list[Item] = [("Name", room.name), ("Building", room.building), ("Capacity", seats)]
    items.append(("Virtual", bool(room.made_of)))
    if room.made_of:
        items.append(("Number_of_Sets_of_Real_Rooms", len(room.made_of)))
    for names in room.made_of:
        items.append(("Set_of_Real_Rooms", [("Number_of_Real_Rooms", len(names)), *(("Real_Room", n) for n in names)]))
    return "Room", [*items, ("Comments", room.comment)]


def _activities(document: Document, names: Names) -> Iterator[Item]:
    splits = split_activities(document, names)
    totals: Counter[str] = Counter()
    for lesson in document.lessons.values():
        totals[lesson.course] += lesson.length
    for lesson in document.lessons.values():
        split = splits.get(lesson.course)
        items: list[Item] = [
            *(("Teacher", name) for name in lesson.teachers),
            ("Subject", lesson.subject or _unnamed_subject(document)),
            *(("Activity_Tag", tag) for tag in lesson.tags if tag),
            *(("Students", name) for name in lesson.groups),
            ("Duration", lesson.length),
            ("Total_Duration", totals[lesson.course] if split else lesson.length),
            ("Id", names.ids[lesson.id]),
            ("Activity_Group_Id", names.ids[split[0]] if split else 0),
            *([] if lesson.students is None else [("Number_Of_Students", lesson.students)]),
            ("Active", lesson.active),
            ("Comments", lesson.comment),
        ]
        yield "Activity", items


def _parts(group: Group) -> list[str]:
    return list(dict.fromkeys(part for division in group.divisions for part in division.parts))


def _tree(document: Document) -> _Tree:
    """The groups as they are, if they have FET's three levels.

    Otherwise all parts of a year are its groups, and the students who are in the same parts are a subgroup.
    """
    groups, students = document.groups, Students(document.groups)
    tree = {year: {name: _parts(groups[name]) for name in _parts(groups[year])} for year in students.roots}
    middle = {name for year in tree.values() for name in year}
    bottom = {name for year in tree.values() for names in year.values() for name in names}
    simple = all(len(it.divisions) <= 1 for it in groups.values())
    if simple and middle.isdisjoint(bottom) and not any(groups[name].divisions for name in bottom):
        return tree
    cells = _distinct((" & ".join(sorted(cell)) for cell in students.cells), groups)
    for year in tree:
        below = _parts(groups[year])
        for name in below:
            below += [part for part in _parts(groups[name]) if part not in below]
        tree[year] = {name: [cells[cell] for cell in sorted(students.cells_of[name])] for name in below}
    return tree


def _years(document: Document) -> Iterator[Item]:
    def item(level: int, name: str, parts: Iterable[Item] = ()) -> Item:
        group = document.groups.get(name) or Group(name)
        head: list[Item] = [("Name", name), ("Number_of_Students", group.students), ("Comments", group.comment)]
        if not level and (categories := unpacked(group.origin, "Categories", list[list[str]])):
            head.append(("Number_of_Categories", len(categories)))
            for names in categories:
                head.append(("Category", [("Number_of_Divisions", len(names)), *(("Division", it) for it in names)]))
            head.append(("Separator", group.origin.get("Separator", " ")))
        return LEVELS[level], [*head, *parts]

    for year, groups in _tree(document).items():
        yield item(0, year, (item(1, name, (item(2, it) for it in parts)) for name, parts in groups.items()))


def initial_order(document: Document, names: Names) -> list[Item]:
    hints = []
    for group in unpacked(document.origin, "initial order", list[list[bool | str]]):
        ids = [("Activity_Id", names.ids[key]) for key in cast(list[str], group[1:]) if key in names.ids]
        if len(ids) > 1:
            items = [("Number_of_Activities", len(ids)), *ids, ("Active", bool(group[0])), ("Comments", "")]
            hints.append(("GroupActivitiesInInitialOrder", items))
    return [("Timetable_Generation_Options_List", hints)] if hints else []
