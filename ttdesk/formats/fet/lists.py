"""Reads the lists of a FET file: week, teachers, students, rooms and activities."""

import json
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from ttdesk.formats.fet.hours import week_of
from ttdesk.formats.fet.source import Source
from ttdesk.model import limits
from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group, Lesson, Origin, Room, Subject, Teacher
from ttdesk.model.week import Week

UNLIMITED_SEATS = 30_000
MOST_ID = 2**31 - 1
LEVELS = ("Year", "Group", "Subgroup")
_DETAILS = ("Long_Name", "Code", "Target_Number_of_Hours")


def read_lists(source: Source) -> Document:
    """No lesson needs a room yet: that depends on the constraints."""
    origin = {"format": "fet"}
    week = _week(source, origin)
    subjects = _declared(source, "Subjects_List", "Subject", "subject", limits.MOST_SUBJECTS)
    teachers = _declared(source, "Teachers_List", "Teacher", "teacher", limits.MOST_TEACHERS)
    tags = _declared(source, "Activity_Tags_List", "Activity_Tag", "activity tag", limits.MOST_SUBJECTS)
    buildings = _declared(source, "Buildings_List", "Building", "building", limits.MOST_ROOMS)
    for key, nodes in (("tags", tags), ("buildings", buildings)):
        if nodes:
            origin[key] = _packed({name: _leaves(node) for name, node in nodes.items()})
    groups, rooms = _groups(source), _rooms(source)
    return Document(
        week,
        source.root.findtext("Institution_Name", ""),
        teachers={name: Teacher(name, _comment(node), _details(node)) for name, node in teachers.items()},
        groups=groups,
        rooms=rooms,
        subjects={name: Subject(name, "", _comment(node), _details(node)) for name, node in subjects.items()},
        lessons=_lessons(source),
        comment=_comment(source.root),
        origin=origin,
    )


def _packed(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _comment(node: Element) -> str:
    return node.findtext("Comments", "")


def _leaves(node: Element) -> dict[str, str]:
    return {child.tag: child.text for child in node if child.text and child.tag != "Name" and not len(child)}


def _details(node: Element) -> Origin:
    details = {tag: text for tag in _DETAILS if (text := node.findtext(tag)) and text != "0"}
    if node.tag == "Teacher" and (subjects := [it.text or "" for it in node.iter("Qualified_Subject")]):
        details["Qualified_Subjects"] = _packed(subjects)
    if node.tag == "Year" and (categories := node.findall("Category")):
        details["Categories"] = _packed(
            [[it.text or "" for it in category.iter("Division")] for category in categories]
        )
        details["Separator"] = node.findtext("Separator", " ")
    return details


def _name(source: Source, node: Element) -> str:
    if not (name := node.text if node.tag == "Name" else node.findtext("Name")):
        raise source.error(node, f"this <{node.tag}> has no name")
    return name


def _by_name(source: Source, nodes: Iterable[Element], noun: str, most: int) -> dict[str, Element]:
    found: dict[str, Element] = {}
    for node in nodes:
        if (name := _name(source, node)) in found:
            raise source.error(node, f"the {noun} “{name[:80]}” is listed twice")
        if len(found) == most:
            raise source.error(node, f"this is one {noun} more than the {most:,} that ttdesk takes")
        found[name] = node
    source.known[noun] = found
    return found


def _declared(source: Source, section: str, tag: str, noun: str, most: int) -> dict[str, Element]:
    return _by_name(source, source.listed(section, tag), noun, most)


def _week(source: Source, origin: Origin) -> Week:
    lists = []
    for tag, most in (("Day", limits.MOST_DAYS), ("Hour", limits.MOST_SLOTS_A_DAY)):
        section = source.child(source.root, f"{tag}s_List")
        # Early versions of FET 5 list bare names.
        nodes = _by_name(source, section.findall(tag) or section.findall("Name"), tag.lower(), most)
        if not nodes:
            raise source.error(section, f"the file has no {tag.lower()}s")
        long_names = [node.findtext("Long_Name", "") for node in nodes.values()]
        if any(long_names):
            origin[f"long {tag.lower()} names"] = _packed(long_names)
        lists.append((list(nodes), long_names))
    (days, _), (hours, long_names) = lists
    if len(days) * len(hours) > limits.MOST_SLOTS_A_WEEK:
        raise source.error(section, f"the week has more than {limits.MOST_SLOTS_A_WEEK:,} hours")
    source.days, source.hours = ({name: index for index, name in enumerate(names)} for names in (days, hours))
    return week_of(days, hours, long_names)


def _student_sets(source: Source) -> Iterator[tuple[str, Element]]:
    """Each year, group and subgroup, with the name of the set that it lies in."""
    for year in source.listed("Students_List", "Year"):
        yield "", year
        for group in year.findall("Group"):
            yield _name(source, year), group
            parent = _name(source, group)
            yield from ((parent, subgroup) for subgroup in group.findall("Subgroup"))


def _groups(source: Source) -> dict[str, Group]:
    """A group or subgroup that is listed in several places is one and the same."""
    nodes: dict[str, Element] = {}
    parts: dict[str, dict[str, None]] = {}
    for parent, node in _student_sets(source):
        name = _name(source, node)
        first = nodes.setdefault(name, node)
        if first.tag != node.tag:
            raise source.error(node, f"“{name[:80]}” is both a {first.tag.lower()} and a {node.tag.lower()}")
        parts.setdefault(parent, {})[name] = None
    source.known["set of students"] = nodes
    return {
        name: Group(
            name,
            source.number(node, "Number_of_Students", 0),
            (Division(f"{LEVELS[LEVELS.index(node.tag) + 1]}s", tuple(parts[name])),) if name in parts else (),
            _comment(node),
            _details(node),
        )
        for name, node in nodes.items()
    }


def _rooms(source: Source) -> dict[str, Room]:
    nodes = _declared(source, "Rooms_List", "Room", "room", limits.MOST_ROOMS)
    source.known["real room"] = {name for name, node in nodes.items() if not source.switch(node, "Virtual", False)}
    rooms = {}
    for name, node in nodes.items():
        seats = source.number(node, "Capacity", UNLIMITED_SEATS)
        building = source.reference(source.child(node, "Building"), "building") if node.findtext("Building") else ""
        sets = [] if name in source.known["real room"] else node.findall("Set_of_Real_Rooms")
        made_of = tuple(source.references(it, "Real_Room", "real room") for it in sets)
        capacity = None if seats == UNLIMITED_SEATS else seats
        rooms[name] = Room(name, capacity, building, (), made_of, _comment(node), _details(node))
    return rooms


def _lessons(source: Source) -> dict[str, Lesson]:
    lessons: dict[str, Lesson] = {}
    for node in source.listed("Activities_List", "Activity"):
        key = str(source.whole(source.child(node, "Id"), 1, MOST_ID))
        if key in lessons:
            raise source.error(node, f"two activities have the id {key}")
        course, students = node.find("Activity_Group_Id"), node.find("Number_Of_Students")
        lessons[key] = Lesson(
            key,
            source.reference(source.child(node, "Subject"), "subject"),
            teachers=source.references(node, "Teacher", "teacher"),
            groups=source.references(node, "Students", "set of students"),
            length=source.whole(source.child(node, "Duration"), 1, limits.MOST_SLOTS_A_DAY),
            students=None if students is None else source.whole(students),
            rooms_needed=0,
            tags=source.references(node, "Activity_Tag", "activity tag") if node.findtext("Activity_Tag") else (),
            course="" if course is None else str(source.whole(course, 0, MOST_ID) or ""),
            active=source.switch(node, "Active", True),
            comment=_comment(node),
        )
    source.known["activity"] = lessons
    return lessons
