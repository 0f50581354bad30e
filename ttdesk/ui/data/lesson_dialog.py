"""Every field of one lesson, or of several at once."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from ttdesk.formats.table.quoting import tidy, write_words
from ttdesk.formats.table.values import read_weeks
from ttdesk.model import limits
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.operations.lessons import MOST_PER_WEEK, add_lessons, alike_lessons, set_per_week, update_lessons
from ttdesk.model.operations.rename import words_in
from ttdesk.model.wording import lesson_text
from ttdesk.ui.data.edits import commit
from ttdesk.ui.data.forms import Form, FormDialog, number_box, row
from ttdesk.ui.data.inputs.boxes import LengthBox, NamesEdit
from ttdesk.ui.data.inputs.picker import PickDialog, plainly
from ttdesk.ui.data.inputs.reading import Names
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import icon_button, plain_label


def blank_lesson(document: Document) -> Lesson:
    """One period or about an hour, in a room if the project has any."""
    week = document.week
    length = 1 if week.has_periods else max(1, 60 // (week.slots[0].end - week.slots[0].start))
    return Lesson("", "", length=min(length, len(week.slots)), rooms_needed=int(bool(document.rooms)))


class LessonDialog(FormDialog):
    """With no ids it adds lessons. With several, only the fields that are changed go to all of them."""

    def __init__(self, parent: QWidget, session: Session, ids: Sequence[str]) -> None:
        super().__init__(parent, "")
        self._session, self._ids, document = session, tuple(ids), session.document
        lessons = [document.lessons[key] for key in ids] or [blank_lesson(document)]
        first, week = lessons[0], document.week
        self._alike = next((alike for alike in alike_lessons(document) if set(alike) >= set(ids)), ()) if ids else ()
        self._known = {
            "subject": list(document.subjects),
            "kind": words_in(document, "kinds"),
            "teachers": list(document.teachers),
            "groups": list(document.groups),
            "tags": words_in(document, "tags"),
            "course": sorted({lesson.course for lesson in document.lessons.values()} - {""}),
        }
        self.names = {field: self._names_edit(field, lessons) for field in self._known}
        self.per_week = number_box(len(self._alike) or 1, 1, MOST_PER_WEEK)
        self.length = LengthBox(week, first.length, 1, len(week.slots))
        self.weeks, self.comment = NamesEdit(("A", "B"), first.weeks), QLineEdit(first.comment)
        self.weeks.setPlaceholderText(self.tr("Every week; or A, B, 1-7, 1,5,9"))
        students = -1 if first.students is None else first.students
        self.students = number_box(students, -1, limits.MOST_STUDENTS, self.tr("As in the groups"))
        self.rooms_needed = number_box(first.rooms_needed, 0, limits.MOST_ROOMS_A_LESSON, self.tr("None"))
        self.room_optional = QCheckBox(self.tr("May go without"))
        self.room_optional.setChecked(first.room_optional)
        self.active = QCheckBox(self.tr("Include in the timetable"))
        self.active.setChecked(first.active)
        self.to_all = QCheckBox(self.tr("Change all {0} of these lessons in the week").format(len(self._alike)))
        self.to_all.setChecked(True)
        self._shown = self._values()
        self._arrange(lessons)

    def save(self) -> bool:
        document, values = self._session.document, self._values()
        changed = {field: value for field, value in values.items() if value != self._shown[field]}
        if not self._ids:
            wanted = replace(blank_lesson(document), **values), self.per_week.value()
            commit(self._session, self.tr("Add lessons"), add_lessons(document, [wanted])[0])
            return True
        together = self._alike if self.to_all.isChecked() else ()
        document = update_lessons(
            document, (replace(document.lessons[key], **changed) for key in together or self._ids)
        )
        if together:
            document = set_per_week(document, {together: self.per_week.value()})
        commit(self._session, self.windowTitle(), document)
        return True

    def _values(self) -> dict[str, Any]:
        names = {field: Names(known) for field, known in self._known.items()}
        return {
            **{field: names[field].one(self.names[field].text()) for field in ("subject", "kind", "course")},
            **{field: names[field].several(self.names[field].text()) for field in ("teachers", "groups", "tags")},
            "length": self.length.value(),
            "weeks": read_weeks(self.weeks.text()),
            "students": None if self.students.value() < 0 else self.students.value(),
            "rooms_needed": self.rooms_needed.value(),
            "room_optional": self.room_optional.isChecked(),
            "active": self.active.isChecked(),
            "comment": tidy(self.comment.text()),
        }

    def _names_edit(self, field: str, lessons: list[Lesson]) -> NamesEdit:
        value, *others = dict.fromkeys(getattr(lesson, field) for lesson in lessons)
        several = isinstance(value, tuple)
        edit = NamesEdit(self._known[field], "" if others else write_words(value) if several else value, several)
        hints = {
            "kind": self.tr("Such as Lecture or Lab"),
            "tags": self.tr("Words that rules can refer to, joined with +"),
            "course": self.tr("Lessons with the same course are one weekly load"),
        }
        edit.setPlaceholderText(self.tr("Differs from lesson to lesson") if others else hints.get(field, ""))
        return edit

    def _with_list(self, field: str, title: str) -> QWidget:
        edit = self.names[field]

        def pick() -> None:
            chosen = Names(self._known[field]).several(edit.text())
            dialog = PickDialog(self, title, plainly([*self._known[field], *chosen]), chosen)
            dialog.accepted.connect(lambda: edit.setText(write_words(dialog.chosen())))
            dialog.open()

        edit.setAccessibleName(title)
        return row(edit, icon_button("format-list-checks", self.tr("Choose from a list"), pick))

    def _arrange(self, lessons: list[Lesson]) -> None:
        mixed = bool(self._ids) and not self._alike
        if mixed:
            self.setWindowTitle(self.tr("Edit {0} lessons").format(len(lessons)))
            self.body.addWidget(plain_label(self.tr("Only what you change here is given to all of them."), "muted"))
        else:
            self.setWindowTitle(
                self.tr("Edit {0}").format(lesson_text(lessons[0])) if self._ids else self.tr("New lesson")
            )
        form = Form()
        self.body.addLayout(form)
        form.add(self.tr("&Subject"), self.names["subject"])
        form.add(self.tr("&Teachers"), self._with_list("teachers", self.tr("Teachers")))
        form.add(self.tr("&Groups"), self._with_list("groups", self.tr("Groups")))
        if not mixed:
            form.add(self.tr("&Per week"), self.per_week, narrow=True)
        form.add(self.tr("&Length"), self.length, narrow=True)
        form.add(self.tr("&Kind"), self.names["kind"])
        form.add(self.tr("&Weeks"), self.weeks)
        form.add(self.tr("St&udents"), self.students, narrow=True)
        self.rooms_needed.setAccessibleName(self.tr("Rooms needed"))
        form.add(self.tr("&Rooms needed"), row(self.rooms_needed, self.room_optional, None))
        form.add(self.tr("T&ags"), self.names["tags"])
        form.add(self.tr("C&ourse"), self.names["course"])
        form.add(self.tr("&Comment"), self.comment)
        form.addRow("", self.active)
        if len(self._alike) > len(self._ids):
            form.addRow("", self.to_all)
            self.to_all.toggled.connect(self.per_week.setEnabled)
        for box in (self.per_week, self.length, self.students, self.rooms_needed):
            box.setFixedWidth(150)
        self.names["subject"].setFocus()
        self.setMinimumWidth(520)
