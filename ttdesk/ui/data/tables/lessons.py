"""The table of lessons. Lessons that are alike share a row, which says how many there are in a week."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from msgspec.structs import replace
from PySide6.QtWidgets import QWidget

from ttdesk.formats.table.quoting import write_words
from ttdesk.formats.table.values import read_weeks
from ttdesk.model.colours import subject_colour
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.operations.lessons import add_lessons, alike_lessons, set_per_week, update_lessons
from ttdesk.model.operations.rename import words_in
from ttdesk.ui.data.edits import commit
from ttdesk.ui.data.inputs import reading
from ttdesk.ui.data.inputs.reading import Names
from ttdesk.ui.data.lesson_dialog import LessonDialog, blank_lesson
from ttdesk.ui.data.tables.sheet import Column, Command, Sheet, Values, switch_text
from ttdesk.ui.session import Session


class LessonsSheet(Sheet):
    what, follows_moves = "lesson", True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.title, self.prompt = self.tr("Lessons"), self.tr("+ Add a lesson")
        advice = self.tr(
            "Type a subject, then press Tab for its teachers, its groups and how many a week.\n"
            "Or copy rows with their headings in a spreadsheet, and paste them here."
        )
        self.when_empty = (self.tr("No lessons yet"), advice)
        self._alike: dict[str, tuple[str, ...]] = {}
        self._known: dict[str, list[str]] = {}
        self._names: dict[str, Names] = {}
        several = self.tr("Join several with +")
        self.columns = [
            self._named("subject", self.tr("Subject"), 190, swatch=self._colour),
            self._named("teachers", self.tr("Teachers"), 170, several=True, tip=several),
            self._named("groups", self.tr("Groups"), 180, several=True, tip=several),
            self._amount("per_week", self.tr("Per week"), lambda key: len(self._alike[key]), reading.read_number),
            Column(
                "length",
                self.tr("Length"),
                lambda key: self.document.week.length_text(self._first(key).length),
                lambda text: reading.read_length(self.document.week, text),
                88,
                order=lambda key: self._first(key).length,
            ),
            self._named("kind", self.tr("Kind"), 80, tip=self.tr("Such as: Lecture")),
            Column(
                "weeks",
                self.tr("Weeks"),
                lambda key: self._first(key).weeks,
                read_weeks,
                58,
                self.tr("A, B, 1-7 or 1,5,9"),
                placeholder=lambda _: self.tr("all"),
            ),
            Column(
                "students",
                self.tr("Students"),
                lambda key: "" if self._first(key).students is None else str(self._first(key).students),
                reading.read_optional_number,
                60,
                self.tr("Empty counts the groups' students"),
                order=self._students,
                placeholder=lambda key: str(self._students(key) or ""),
            ),
            self._amount(
                "rooms_needed", self.tr("Rooms needed"), lambda key: self._first(key).rooms_needed, reading.read_number
            ),
            self._named("tags", self.tr("Tags"), 70, several=True, tip=self.tr("Words that rules can refer to")),
            Column(
                "active",
                self.tr("On"),
                lambda key: switch_text(self._first(key).active),
                reading.read_switch,
                36,
                self.tr("A lesson that is off is kept, but left out of the timetable"),
                switch=True,
            ),
            Column("comment", self.tr("Comment"), lambda key: self._first(key).comment, str.strip, 80),
            Column("placed", self.tr("Placed"), self._placed_text, width=60, order=lambda key: -self._unplaced(key)),
        ]

    def load(self, document: Document) -> list[str]:
        self.document = document
        self._alike = {alike[0]: alike for alike in alike_lessons(document)}
        self._known = {
            "subject": list(document.subjects),
            "teachers": list(document.teachers),
            "groups": list(document.groups),
            "kind": words_in(document, "kinds"),
            "tags": words_in(document, "tags"),
        }
        self._names = {field: Names(names) for field, names in self._known.items()}
        return list(self._alike)

    def change(self, edits: Mapping[str, Values], added: Sequence[Values]) -> Document:
        def fields(row: Values) -> Values:
            return {field: value for field, value in row.items() if field != "per_week"}

        document, blank = self.document, blank_lesson(self.document)
        changed = (
            replace(document.lessons[it], **fields(row)) for key, row in edits.items() for it in self._alike[key]
        )
        document = update_lessons(document, changed)
        document = set_per_week(
            document, {self._alike[key]: row["per_week"] for key, row in edits.items() if "per_week" in row}
        )
        return add_lessons(document, [(replace(blank, **fields(row)), row.get("per_week", 1)) for row in added])[0]

    def records(self, keys: Iterable[str]) -> list[str]:
        return [lesson_id for key in keys for lesson_id in self._alike[key]]

    def is_faint(self, key: str) -> bool:
        return not self._first(key).active

    def commands(self) -> list[Command]:
        return [
            Command(self.tr("Add…"), "plus", lambda parent, _: self.open(parent, []), needs_rows=False),
            Command(self.tr("Edit…"), "pencil-outline", self.open),
            Command(self.tr("Duplicate"), "content-duplicate", self._duplicate),
            Command(self.tr("Show"), "calendar-week", lambda _, keys: self.session.reveal.emit(self.records(keys))),
        ]

    def open(self, parent: QWidget, keys: list[str]) -> None:
        LessonDialog(parent, self.session, self.records(keys)).open()

    def _duplicate(self, parent: QWidget, keys: list[str]) -> None:
        copies = [(replace(self._first(key), course="", origin={}), len(self._alike[key])) for key in keys]
        commit(self.session, self.tr("Duplicate lessons"), add_lessons(self.session.document, copies)[0])

    def _named(self, field: str, title: str, width: int, several: bool = False, **more: Any) -> Column:
        def text(key: str) -> str:
            value = getattr(self._first(key), field)
            return write_words(value) if several else str(value)

        def read(typed: str) -> str | tuple[str, ...]:
            return self._names[field].several(typed) if several else self._names[field].one(typed)

        return Column(field, title, text, read, width, suggestions=lambda: self._known[field], several=several, **more)

    def _amount(self, field: str, title: str, amount: Callable[[str], int], read: Callable[[str], int]) -> Column:
        return Column(field, title, lambda key: str(amount(key)), read, 50, order=amount)

    def _first(self, key: str) -> Lesson:
        return self.document.lessons[key]

    def _colour(self, key: str) -> str:
        return subject_colour(self.document, self._first(key).subject)

    def _students(self, key: str) -> int:
        return self.document.students_of(self._first(key))

    def _unplaced(self, key: str) -> int:
        return sum(self.document.placement(it).start is None for it in self._alike[key])

    def _placed_text(self, key: str) -> str:
        count = len(self._alike[key])
        return self.tr("{0} of {1}").format(count - self._unplaced(key), count)
