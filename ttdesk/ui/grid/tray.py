"""The unplaced lessons. Equal ones lie in one pile."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPoint, QRect, QSize, QStringListModel, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QListView,
    QSizePolicy,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QToolTip,
)

from ttdesk.model.edit import Edit
from ttdesk.model.entities import Lesson
from ttdesk.model.wording import lesson_text
from ttdesk.ui.empty_states import draw_empty_state
from ttdesk.ui.grid.card_text import card_font
from ttdesk.ui.grid.cards import card_pixmap, outline
from ttdesk.ui.grid.dragger import Dragger
from ttdesk.ui.grid.lesson_words import lesson_details
from ttdesk.ui.theme import colours
from ttdesk.ui.widgets import plain_tip

Index = QModelIndex | QPersistentModelIndex


class Tray(QListView):
    chosen = Signal(str)
    counted = Signal(int)
    menu_requested = Signal(QPoint)

    def __init__(self, dragger: Dragger) -> None:
        super().__init__()
        self.dragger, self.views, self.session = dragger, dragger.views, dragger.views.session
        self.piles: list[list[str]] = []
        self.only: Callable[[], set[str]] | None = None
        """Narrows the tray to some lessons."""
        self._likenesses: list[tuple[Any, ...]] = []
        self._waiting = 0
        self._drafted = False
        self._pressed: tuple[str, QPoint] | None = None
        self._model = QStringListModel(self)
        self.setModel(self._model)
        self.setItemDelegate(_PileDelegate(self))
        self.setUniformItemSizes(True)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName(self.tr("Unplaced lessons"))
        self.session.changed.connect(self._follow_edit)
        self.session.overlay_changed.connect(self._follow_draft)
        self.session.selection_changed.connect(self.viewport().update)
        self.views.filtered.connect(self.refill)

    def refill(self) -> None:
        document = self.views.document
        placed = {key for key, it in document.placements.items() if it.start is not None}
        waiting = [lesson for key, lesson in document.lessons.items() if lesson.active and key not in placed]
        found = defaultdict(list)
        for lesson in self._wanted(waiting):
            found[_likeness(lesson)].append(lesson.id)
        self._waiting, self._likenesses = len(waiting), sorted(found)
        self.piles = [found[likeness] for likeness in self._likenesses]
        self._model.setStringList([lesson_text(document.lessons[pile[0]]) for pile in self.piles])
        self.counted.emit(self._waiting)

    def show_lesson(self, lesson_id: str) -> None:
        row = next((row for row, pile in enumerate(self.piles) if lesson_id in pile), None)
        if row is not None:
            self.setCurrentIndex(self._model.index(row))

    def lesson_at(self, index: Index) -> str:
        """The top of that pile, or the one of it that is selected."""
        pile = self.piles[index.row()] if index.isValid() else [""]
        return next((key for key in pile if key in self.session.selection), pile[0])

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.views.carry:
            self.dragger.cancel()
            return
        point = event.position().toPoint()
        if key := self.lesson_at(self.indexAt(point)):
            self.setCurrentIndex(self.indexAt(point))
            self._choose(key)
            self._pressed = (key, point) if event.button() == Qt.MouseButton.LeftButton else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        pointer = self.viewport().mapToGlobal(point)
        if self._pressed and (point - self._pressed[1]).manhattanLength() >= QApplication.startDragDistance():
            self.dragger.pick_up(self, self._pressed[0], pointer)
            self._pressed = None
        if event.buttons():
            self.dragger.hover(pointer)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pressed = None
        self.dragger.drop(swap=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if key := self.lesson_at(self.indexAt(event.position().toPoint())):
            self.session.edit_requested.emit("lesson", key)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_requested.emit(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        lifting = event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not lifting:
            super().keyPressEvent(event)
        if (lifting or event.isAccepted()) and (key := self.lesson_at(self.currentIndex())):
            self._choose(key)
            if lifting:
                self.dragger.pick_up_by_key(self, key)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.piles:
            super().paintEvent(event)
        elif self._waiting:
            draw_empty_state(self.viewport(), "filter-outline", self.tr("No unplaced lesson matches."))
        elif self.views.document.lessons:
            text = self.tr("Every lesson is placed.\nDrag one here to take it out.")
            draw_empty_state(self.viewport(), "tray", text)
        else:
            draw_empty_state(self.viewport(), "tray", self.tr("Lessons wait here until they are placed."))

    def sizeHint(self) -> QSize:
        return QSize(280, 150)

    def _choose(self, lesson_id: str) -> None:
        self.session.select([lesson_id])
        self.chosen.emit(lesson_id)

    def _wanted(self, lessons: list[Lesson]) -> list[Lesson]:
        views, only = self.views, self.only() if self.only else None
        if views.query or views.term_week:
            lessons = [it for it in lessons if views.is_sought(it) and views.runs_in_shown_week(it)]
        return lessons if only is None else [it for it in lessons if it.id in only]

    def _follow_draft(self) -> None:
        before, self._drafted = self._drafted, self.session.draft is not None
        if before or self._drafted:
            self.refill()

    def _follow_edit(self, edit: Edit) -> None:
        self._pressed = None
        lessons = self.views.document.lessons
        changed = {key: new for key, (old, new) in edit.moves.items() if (old.start is None) != (new.start is None)}
        if edit.fields or len(changed) > 20 or self.session.draft is not None:
            self.refill()
            return
        for key, placement in changed.items():
            if lessons[key].active:
                self._waiting += 1 if placement.start is None else -1
                (self._put if placement.start is None else self._take)(lessons[key])
        if changed:
            self.viewport().update()
            self.counted.emit(self._waiting)

    def _put(self, lesson: Lesson) -> None:
        if not self._wanted([lesson]):
            return
        row = bisect_left(self._likenesses, likeness := _likeness(lesson))
        if self._likenesses[row : row + 1] != [likeness]:
            self._likenesses.insert(row, likeness)
            self.piles.insert(row, [])
            self._model.insertRow(row)
            self._model.setData(self._model.index(row), lesson_text(lesson))
        self.piles[row].insert(0, lesson.id)

    def _take(self, lesson: Lesson) -> None:
        row = bisect_left(self._likenesses, _likeness(lesson))
        if row < len(self.piles) and lesson.id in self.piles[row]:
            self.piles[row].remove(lesson.id)
            if not self.piles[row]:
                self._model.removeRow(row)
                del self.piles[row], self._likenesses[row]


def _likeness(it: Lesson) -> tuple[Any, ...]:
    """Equal for the lessons of one pile, and the order of the piles."""
    return it.groups, it.subject.casefold(), it.subject, it.kind, it.teachers, it.length, it.weeks, it.tags


class _PileDelegate(QStyledItemDelegate):
    def __init__(self, tray: Tray) -> None:
        super().__init__(tray)
        self._tray = tray

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(120, 38)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        tray, look = self._tray, colours()
        pile, document = tray.piles[index.row()], tray.views.document
        lesson, whole = document.lessons[pile[0]], option.rect.adjusted(4, 3, -4, -1)
        box = whole.adjusted(0, 0, -68, 0)
        painter.save()
        painter.drawPixmap(
            box.topLeft(), card_pixmap(tray.views.face(lesson), box.size(), 12, tray.devicePixelRatioF())
        )
        if not set(pile).isdisjoint(tray.session.selection):
            outline(painter, box.adjusted(-1, -1, 1, 1), look.accent, 2.5)
        elif tray.hasFocus() and index == tray.currentIndex():
            outline(painter, box, look.accent, 1, dashed=True)
        painter.setFont(card_font(11))
        painter.setPen(look.muted)
        text = document.week.length_text(lesson.length) + (f"\n× {len(pile)}" if len(pile) > 1 else "")
        side = QRect(box.right(), box.top(), 68, box.height())
        painter.drawText(side, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, text)
        painter.restore()

    def helpEvent(self, event: QHelpEvent, view: QAbstractItemView, option: QStyleOptionViewItem, index: Index) -> bool:
        key = self._tray.lesson_at(index)
        QToolTip.showText(event.globalPos(), plain_tip(lesson_details(self._tray.views, key)) if key else "", view)
        return True
