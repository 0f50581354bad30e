"""The Teachers, Groups, Rooms and Subjects sheets."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

from msgspec.structs import replace

from ttdesk.formats.table.findings import Findings
from ttdesk.formats.table.names import Names
from ttdesk.formats.table.quoting import (
    folded,
    in_quotes,
    inside_quotes,
    is_awkward,
    read_text,
    read_words,
    split,
    split_label,
    tidy,
    write_text,
    write_words,
)
from ttdesk.formats.table.values import read_number
from ttdesk.formats.workbook.forms import Cells
from ttdesk.formats.workbook.records import Record, note_cells
from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group, Room, Subject, Teacher
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_STUDENTS
from ttdesk.model.students import Students

T = TypeVar("T")
LINES = r"[|\r\n]"
_NO_ROOM = "(none)"
_read_size = partial(read_number, most=MOST_STUDENTS)


def _named(record: Teacher | Group | Room | Subject) -> Cells:
    return {"Name": write_text(record.name) or '""', **note_cells(record.comment, record.origin)}


def _each(records: list[Record], findings: Findings, read: Callable[[str, Record], T]) -> dict[str, T]:
    found: dict[str, T] = {}
    for record in records:
        with findings.collecting():
            name = _name(record)
            if name in found or (not name and (record.raw("Name") != '""' or read is not _subject)):
                raise record.error(
                    "Name", f"an earlier row has the name {name} too." if name else "the row has no name."
                )
            found[name] = read(name, record)
    return found


def _name(record: Record) -> str:
    return read_text(record.raw("Name"))


def teacher_rows(document: Document) -> list[Cells]:
    return [_named(teacher) for teacher in document.teachers.values()]


def read_teachers(records: list[Record], findings: Findings) -> dict[str, Teacher]:
    return _each(records, findings, lambda name, record: Teacher(name, *record.notes()))


def subject_rows(document: Document) -> list[Cells]:
    return [{**_named(subject), "Colour": subject.colour} for subject in document.subjects.values()]


def read_subjects(records: list[Record], findings: Findings) -> dict[str, Subject]:
    return _each(records, findings, _subject)


def _subject(name: str, record: Record) -> Subject:
    colour = record.text("Colour")
    if not re.fullmatch("(#?[0-9a-fA-F]{6})?", colour):
        raise record.error("Colour", f"“{colour}” is not a colour such as #4080c0.")
    return Subject(name, colour and f"#{colour[-6:]}", *record.notes())


def room_rows(document: Document) -> list[Cells]:
    names = Names("room", document.rooms)
    return [
        {
            **_named(room),
            "Seats": "" if room.seats is None else str(room.seats),
            "Building": write_text(room.building),
            "Equipment": write_words(room.equipment),
            "Made of": "\n".join(names.write(choices) or _NO_ROOM for choices in room.made_of),
        }
        for room in document.rooms.values()
    ]


def read_rooms(records: list[Record], findings: Findings) -> dict[str, Room]:
    names = Names("room", map(_name, records), findings, grow=False)
    combined = {_name(record) for record in records if record.raw("Made of")}

    def made_of(text: str) -> tuple[tuple[str, ...], ...]:
        lists = tuple(() if line == _NO_ROOM else names.read(line) for line in split(text, LINES))
        if nested := combined.intersection(name for choices in lists for name in choices):
            raise InputError(f"{min(nested)} is a combined room too.")
        return lists

    def room(name: str, record: Record) -> Room:
        seats = record.read("Seats", _read_size) if record.raw("Seats") else None
        building, equipment = read_text(record.raw("Building")), read_words(record.raw("Equipment"))
        return Room(name, seats, building, equipment, record.read("Made of", made_of, raw=True), *record.notes())

    return _each(records, findings, room)


def group_rows(document: Document) -> list[Cells]:
    names = Names("group", document.groups)
    folds = set(map(folded, document.groups))

    def line(group: Group, division: Division) -> str:
        prefix = f"{group.name}/{division.name}/"
        parts = []
        for part in division.parts:
            short = part.removeprefix(prefix)
            if short != part and short == tidy(short) and not is_awkward(short):
                parts.append(short)
            else:
                parts.append(in_quotes(part) if folded(prefix + part) in folds else names.written(part))
        plain = division.name == tidy(division.name) and not is_awkward(division.name) and ":" not in division.name
        return f"{division.name if plain else in_quotes(division.name)}: {' + '.join(parts)}"

    return [
        {
            **_named(it),
            "Students": str(it.students or ""),
            "Divisions": "\n".join(line(it, cut) for cut in it.divisions),
        }
        for it in document.groups.values()
    ]


def read_groups(records: list[Record], findings: Findings) -> dict[str, Group]:
    names = Names("group", map(_name, records), findings)

    def parts(prefix: str, text: str) -> Iterator[str]:
        for piece in split(text):
            if inside_quotes(piece) or (names.knows(piece) and not names.knows(prefix + piece)):
                yield from names.read(piece)
            else:
                yield names.one(prefix + piece)

    def divisions(group: str, text: str) -> Iterator[Division]:
        for line in split(text, LINES):
            label, rest = split_label(line, "Halves: A + B")
            yield Division(label, tuple(parts(f"{group}/{label}/", rest)))

    def group(name: str, record: Record) -> Group:
        students = record.read("Students", _read_size) if record.raw("Students") else 0
        cuts = record.read("Divisions", lambda text: tuple(divisions(name, text)), raw=True)
        return Group(name, students, cuts, *record.notes())

    groups = _each(records, findings, group)
    for whole in list(groups.values()):
        for division in whole.divisions:
            share = -(-whole.students // max(1, len(division.parts)))
            groups.update({part: Group(part, share) for part in division.parts if part not in groups})
    try:
        Students(groups)
    except InputError as error:
        blamed = next((it for it in records if it.raw("Divisions") and f" {_name(it)} " in str(error)), records[0])
        findings.problems.append(blamed.error("Divisions", str(error)).problem)
        return {name: replace(it, divisions=()) for name, it in groups.items()}
    return groups
