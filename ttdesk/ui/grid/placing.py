"""The edits that the grids make to lessons, apart from drops."""

from collections.abc import Callable, Collection, Iterable

from msgspec.structs import replace
from PySide6.QtCore import QCoreApplication, QObject

from ttdesk.model.document import Document
from ttdesk.model.entities import UNPLACED, Placement
from ttdesk.model.operations.lessons import duplicate_lessons, set_length
from ttdesk.ui.session import Session


def subject_of(document: Document, lesson_ids: Collection[str]) -> str:
    """For the name of an undo step: `Algebra`, or `3 lessons`."""
    subjects = {document.lessons[key].subject for key in lesson_ids}
    if len(subjects) == 1:
        return subjects.pop()
    return QCoreApplication.translate("Placing", "{0} lessons").format(len(lesson_ids))


class Placing(QObject):
    def __init__(self, session: Session, say: Callable[[str], None]) -> None:
        super().__init__(session)
        self.session, self.say = session, say

    def placed(self, lesson_ids: Iterable[str]) -> dict[str, Placement]:
        pairs = ((key, self.session.document.placement(key)) for key in lesson_ids)
        return {key: placement for key, placement in pairs if placement.start is not None}

    def unplaced(self, lesson_ids: Iterable[str]) -> dict[str, Placement]:
        """The placements that send these lessons to the tray. Locks hold."""
        return {
            key: replace(it, start=None) if it.room_locked else UNPLACED
            for key, it in self.placed(lesson_ids).items()
            if not it.time_locked
        }

    def unplace(self, lesson_ids: Collection[str]) -> None:
        changes = self.unplaced(lesson_ids)
        locked = len(self.placed(lesson_ids)) - len(changes)
        self.session.place(self.tr("Unplace {0}").format(subject_of(self.session.document, changes)), changes)
        if locked:
            self.say(self.tr("Locked lessons stay in place: {0}.").format(locked))

    def lock(self, lesson_ids: Iterable[str], time: bool | None = None, room: bool | None = None) -> None:
        """None leaves that lock as it is."""
        document, changes = self.session.document, {}
        for key in lesson_ids:
            old = document.placement(key)
            new = replace(
                old,
                time_locked=old.time_locked if time is None else time and old.start is not None,
                room_locked=old.room_locked if room is None else room and bool(old.rooms),
            )
            if new != old:
                changes[key] = new
        text = self.tr("Lock {0}") if time or room else self.tr("Unlock {0}")
        self.session.place(text.format(subject_of(document, changes)), changes)

    def change_room(self, lesson_id: str, placement: Placement) -> None:
        subject = self.session.document.lessons[lesson_id].subject
        self.session.place(self.tr("Change the room of {0}").format(subject), {lesson_id: placement})

    def resize(self, lesson_id: str, length: int) -> None:
        """Within what is left of the lesson's day."""
        document = self.session.document
        start = document.placement(lesson_id).start
        length = max(1, min(length, len(document.week.slots) - (start[1] if start else 0)))
        subject = document.lessons[lesson_id].subject
        if self.session.apply(self.tr("Resize {0}").format(subject), set_length(document, lesson_id, length)):
            self.say(self.tr("{0} now lasts {1}.").format(subject, document.week.length_text(length)))

    def duplicate(self, lesson_ids: Collection[str]) -> None:
        document, copies = duplicate_lessons(self.session.document, lesson_ids)
        self.session.apply(self.tr("Duplicate {0}").format(subject_of(document, copies)), document)
        self.session.select(copies)
        self.say(self.tr("The copy is among the unplaced lessons."))
