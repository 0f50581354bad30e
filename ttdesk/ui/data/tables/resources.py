"""The tables of teachers, groups, rooms and subjects."""

from dataclasses import replace

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QColorDialog, QWidget

from ttdesk.formats.table.quoting import tidy, write_words
from ttdesk.model.colours import subject_colour
from ttdesk.model.document import Document
from ttdesk.model.entities import Group, Room, Subject, Teacher
from ttdesk.model.errors import InputError
from ttdesk.model.operations.divisions import part_label
from ttdesk.model.operations.rename import words_in
from ttdesk.model.wording import listed
from ttdesk.ui.data.combined_room import CombinedRoomDialog
from ttdesk.ui.data.division_dialog import DivisionDialog
from ttdesk.ui.data.edits import commit
from ttdesk.ui.data.inputs.reading import Names, read_number, read_optional_number
from ttdesk.ui.data.own_rules import naming_rules
from ttdesk.ui.data.tables.named import NamedSheet
from ttdesk.ui.data.tables.sheet import Column, Command
from ttdesk.ui.session import Session


class TeachersSheet(NamedSheet):
    what, record, has_availability = "teacher", Teacher, True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.title, self.prompt = self.tr("Teachers"), self.tr("+ Add a teacher")
        advice = self.tr("Type a name and press Enter, or copy a column of names in a spreadsheet and paste it here.")
        self.when_empty = (self.tr("No teachers yet"), advice)
        self.columns = [
            self.name_column(180),
            self.rooms_column(self.tr("Own room"), self.tr("Where this teacher prefers to stay")),
            self.comment_column(),
            self.load_column(lambda key: self.figures.teacher_loads.get(key, 0)),
            Column("closed", self.tr("Not available"), self._closed_text, stretch=True),
        ]

    def load(self, document: Document) -> list[str]:
        self._closing = naming_rules(document, "teacher")
        return super().load(document)

    def commands(self) -> list[Command]:
        return [self.show_command("teacher")]

    def _closed_text(self, key: str) -> str:
        times = [time for rule in self._closing.get(key, ()) if rule.required for time in rule.times]
        return self.document.week.times_text(times) if times else ""


class GroupsSheet(NamedSheet):
    what, record, has_availability = "group", Group, True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.title, self.prompt = self.tr("Groups"), self.tr("+ Add a group")
        advice = self.tr("Type each class or year and press Enter. Divide then splits one into halves or sets.")
        self.when_empty = (self.tr("No groups yet"), advice)
        self._depths: dict[str, int] = {}

        def students(key: str) -> int:
            return self.document.groups[key].students

        self.columns = [
            self.name_column(160),
            Column(
                "students", self.tr("Students"), lambda key: str(students(key) or ""), read_number, 70, order=students
            ),
            self.rooms_column(self.tr("Own room"), self.tr("Where this group prefers to stay")),
            self.comment_column(),
            self.load_column(lambda key: self.figures.group_load(key)),
            Column("divisions", self.tr("Divided into"), self._divisions_text, stretch=True),
        ]

    def load(self, document: Document) -> list[str]:
        """Each group is followed by its parts."""
        super().load(document)
        self._depths = {}
        waiting = [(name, 0) for name in reversed(self.figures.students.roots)]
        while waiting:
            name, depth = waiting.pop()
            if name not in self._depths:
                self._depths[name] = depth
                parts = [part for division in document.groups[name].divisions for part in division.parts]
                waiting += [(part, depth + 1) for part in reversed(parts)]
        return list(self._depths)

    def depth(self, key: str) -> int:
        return self._depths[key]

    def commands(self) -> list[Command]:
        return [Command(self.tr("Divide…"), "call-split", self.open), self.show_command("group")]

    def open(self, parent: QWidget, keys: list[str]) -> None:
        DivisionDialog(parent, self.session, keys[0]).open()

    def _divisions_text(self, key: str) -> str:
        return "; ".join(
            f"{division.name}: {', '.join(part_label(key, division.name, part) for part in division.parts)}"
            for division in self.document.groups[key].divisions
        )


class RoomsSheet(NamedSheet):
    what, record, has_availability = "room", Room, True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.title, self.prompt = self.tr("Rooms"), self.tr("+ Add a room")
        advice = self.tr("Type a name, press Tab for its seats, then Enter. A timetable can also do without rooms.")
        self.when_empty = (self.tr("No rooms yet"), advice)
        self.columns = [
            self.name_column(150),
            Column(
                "seats",
                self.tr("Seats"),
                lambda key: "" if self.table[key].seats is None else str(self.table[key].seats),
                read_optional_number,
                60,
                self.tr("Empty for no limit"),
                order=lambda key: self.table[key].seats or 0,
            ),
            Column(
                "building",
                self.tr("Building"),
                lambda key: self.table[key].building,
                tidy,
                90,
                suggestions=lambda: sorted({room.building for room in self.table.values()} - {""}),
            ),
            Column(
                "equipment",
                self.tr("Equipment"),
                lambda key: write_words(self.table[key].equipment),
                lambda text: self._equipment.several(text),
                tip=self.tr("Such as: projector + piano"),
                suggestions=lambda: words_in(self.document, "equipment"),
                several=True,
            ),
            self.comment_column(),
            Column("made_of", self.tr("Made of"), self._made_of_text, stretch=True),
        ]

    def load(self, document: Document) -> list[str]:
        self._equipment = Names(words_in(document, "equipment"))
        return super().load(document)

    def commands(self) -> list[Command]:
        return [Command(self.tr("Combine…"), "vector-combine", self.open), self.show_command("room")]

    def open(self, parent: QWidget, keys: list[str]) -> None:
        CombinedRoomDialog(parent, self.session, keys).open()

    def _made_of_text(self, key: str) -> str:
        return " + ".join(listed(names, self.tr("or")) for names in self.table[key].made_of)


class SubjectsSheet(NamedSheet):
    what, record = "subject", Subject

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.title, self.prompt = self.tr("Subjects"), self.tr("+ Add a subject")
        advice = self.tr("Type them here, or go straight to Lessons: a subject typed there is added by itself.")
        self.when_empty = (self.tr("No subjects yet"), advice)
        rooms = self.rooms_column(self.tr("Only in rooms"), self.tr("Such as: Lab 1 + Lab 2. Empty for any room"))
        self.columns = [
            self.name_column(260),
            Column(
                "colour",
                self.tr("Colour"),
                lambda key: self.table[key].colour,
                self._read_colour,
                130,
                self.tr("Such as: orange"),
                swatch=lambda key: subject_colour(self.document, key),
                placeholder=lambda _: self.tr("automatic"),
            ),
            replace(rooms, width=220),
            self.comment_column(),
            self.load_column(lambda key: self.figures.subject_loads.get(key, 0)),
        ]

    def commands(self) -> list[Command]:
        return [Command(self.tr("Colour…"), "palette-outline", self.open)]

    def open(self, parent: QWidget, keys: list[str]) -> None:
        def paint(colour: QColor) -> None:
            self.load(self.session.document)
            commit(
                self.session,
                self.tr("Change colour"),
                self.change({key: {"colour": colour.name()} for key in keys}, ()),
            )

        dialog = QColorDialog(QColor(subject_colour(self.document, keys[0])), parent)
        dialog.colorSelected.connect(paint)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _read_colour(self, text: str) -> str:
        if text.strip() and not QColor.isValidColorName(text.strip()):
            raise InputError(self.tr("“{0}” is not a colour. The Colour button lets you pick one.").format(text))
        return QColor(text.strip()).name() if text.strip() else ""
