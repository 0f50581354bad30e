"""The line under the grids: the selected lesson with a button for each of its schedules, or the key to a drag."""

from functools import partial

from PySide6.QtCore import QRect, Qt, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QSizePolicy, QToolButton

from ttdesk.check.preview import Verdict
from ttdesk.model.edit import Edit
from ttdesk.model.schedule import By
from ttdesk.ui.grid.bubbles import AFTER_THE_GRID_MS
from ttdesk.ui.grid.card_text import card_font, elided
from ttdesk.ui.grid.dragger import Dragger
from ttdesk.ui.grid.lesson_words import title_and_time
from ttdesk.ui.grid.pane import ICONS
from ttdesk.ui.grid.verdicts import SWAP_GLYPH, look_of
from ttdesk.ui.icons import glyph_pixmap
from ttdesk.ui.theme import colours, icon
from ttdesk.ui.widgets import menu_text, plain_tip

MOST_OF_A_KIND = 2


class SelectionBar(QFrame):
    owner_chosen = Signal(str, str)

    def __init__(self, dragger: Dragger) -> None:
        super().__init__()
        self._views, self._session = dragger.views, dragger.views.session
        self.setObjectName("selection-bar")
        self.setAccessibleName(self.tr("Selected lesson"))
        self.setFixedHeight(30)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.buttons: dict[tuple[By, int], QToolButton] = {}
        self._owners: dict[tuple[By, int], str] = {}
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 2, 6, 1)
        row.setSpacing(2)
        row.addStretch()
        for by, glyph in ICONS.items():
            for number in range(MOST_OF_A_KIND):
                button = self.buttons[by, number] = QToolButton()
                button.setIcon(icon(glyph, "accent"))
                button.hide()
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
                button.clicked.connect(partial(self._choose, by, number))
                row.addWidget(button)
        self._pause = QTimer(self, singleShot=True, interval=AFTER_THE_GRID_MS)
        self._pause.timeout.connect(self._refresh)
        self._session.selection_changed.connect(self._refresh)
        self._session.changed.connect(self._follow_edit)
        dragger.carrying.connect(self._follow_drag)
        self._refresh()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        look, left = colours(), 10
        right = min((it.x() for it in self.buttons.values() if it.isVisible()), default=self.width())
        with QPainter(self) as painter:
            if self._views.carry:
                looks = [look_of(verdict) for verdict in Verdict]
                swap = (SWAP_GLYPH, look.good, self.tr("Can swap"))
                for glyph, colour, words in [("star", look.good, self.tr("Best")), *looks, swap]:
                    painter.drawPixmap(left, 8, glyph_pixmap(glyph, 14, colour, self.devicePixelRatioF()))
                    left = self._write(painter, words, left + 18, right)
            for number, text in enumerate(self._texts()):
                left = self._write(painter, text, left, right, heading=number == 0 and self._names_a_lesson())

    def _names_a_lesson(self) -> bool:
        return bool(self._session.selection) and not self._views.carry

    def _texts(self) -> tuple[str, ...]:
        selection = self._session.selection
        if self._views.carry:
            return (self.tr("Esc cancels"),)
        if len(selection) == 1:
            return title_and_time(self._views, selection[0])
        if selection:
            return self.tr("{0} lessons selected").format(len(selection)), self.tr("They move together.")
        return (self.tr("Drag a lesson to move it, or click it to reach its group, teacher and room."),)

    def _write(self, painter: QPainter, text: str, left: int, right: int, heading: bool = False) -> int:
        painter.setFont(card_font(12, heading))
        painter.setPen(colours().text if heading else colours().muted)
        text = elided(" ".join(text.split()), 12, heading, right - left)
        painter.drawText(QRect(left, 0, right - left, self.height()), Qt.AlignmentFlag.AlignVCenter, text)
        return left + painter.fontMetrics().horizontalAdvance(text) + 14

    def _follow_edit(self, edit: Edit) -> None:
        if edit.fields:
            self._refresh()
        else:
            self._pause.start()

    def _follow_drag(self, carrying: bool) -> None:
        if carrying:
            self._refresh()
        else:
            self._pause.start()

    def _refresh(self) -> None:
        selection, document = self._session.selection, self._session.document
        self.setAccessibleDescription(". ".join(self._texts()))
        self.update()
        before, self._owners = self._owners, {}
        if len(selection) == 1 and not self._views.carry:
            lesson, rooms = document.lessons[selection[0]], document.placement(selection[0]).rooms
            for by, names in zip(ICONS, (lesson.groups, lesson.teachers, rooms), strict=True):
                self._owners.update({(by, number): name for number, name in enumerate(names)})
        for key, button in self.buttons.items() if self._owners != before else ():
            if (name := self._owners.get(key)) is not None:
                words = self.tr("Show the week of {0}").format(name)
                button.setText(menu_text(elided(name, 12, False, 130)))
                button.setToolTip(plain_tip(words))
                button.setAccessibleName(words)
            button.setVisible(name is not None)

    def _choose(self, by: By, number: int, _checked: bool = False) -> None:
        self.owner_chosen.emit(by, self._owners[by, number])
