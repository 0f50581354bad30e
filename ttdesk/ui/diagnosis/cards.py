"""The pieces in which conflicts and offers are shown. All their text is plain."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QPushButton, QScrollArea, QToolButton, QVBoxLayout, QWidget

from ttdesk.ui.theme import icon
from ttdesk.ui.widgets import plain_label

if TYPE_CHECKING:
    from ttdesk.solve.conflict import Conflict, Link

_ICONS = {
    "rule": "gavel",
    "teacher": "account-clock-outline",
    "group": "account-group-outline",
    "room": "door",
    "lesson": "card-text-outline",
    "lock": "map-marker-outline",
    "week": "calendar-week",
}
_MOST_LINKS = 8


def button(text: str, run: Callable[[], object], name: str = "", primary: bool = False) -> QPushButton:
    made = QPushButton(text)
    made.setObjectName(name)
    made.setProperty("role", "primary" if primary else "")
    made.clicked.connect(lambda: run())
    return made


def row(*widgets: QWidget) -> QWidget:
    """The first takes the spare width."""
    holder = QWidget()
    line = QHBoxLayout(holder)
    line.setContentsMargins(0, 0, 0, 0)
    for place, widget in enumerate(widgets):
        line.addWidget(widget, int(not place))
    return holder


def paragraph(text: str, role: str = "") -> QLabel:
    label = plain_label(text, role, wrap=True)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return label


class Card(QFrame):
    def __init__(self, *widgets: QWidget) -> None:
        super().__init__()
        self.setObjectName("diagnosis-card")
        self.setStyleSheet(
            "#diagnosis-card { background: palette(base); border: 1px solid palette(mid); border-radius: 6px; }"
        )
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(12, 10, 12, 10)
        self.column.setSpacing(4)
        for widget in widgets:
            self.column.addWidget(widget)


class LinkRow(QWidget):
    """A sentence that wraps, and opens its subject on a click. The button gives it a place in the tab order."""

    def __init__(self, link: "Link", follow: Callable[["Link"], object]) -> None:
        super().__init__()
        self.link, self.button = link, QToolButton()
        self.button.setIcon(icon(_ICONS[link.what], "accent"))
        self.button.setAutoRaise(True)
        self.button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.button.setAccessibleName(link.text)
        self.button.clicked.connect(lambda: follow(link))
        label = plain_label(link.text, wrap=True)
        label.setStyleSheet("QLabel { color: palette(link); } QLabel:hover { text-decoration: underline; }")
        self.setToolTip(self.tr("Show it in the timetable") if link.what == "lock" else self.tr("Open it for editing"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        line = QHBoxLayout(self)
        line.setContentsMargins(0, 0, 0, 0)
        line.setSpacing(2)
        line.addWidget(self.button)
        line.addWidget(label, 1)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        event.accept()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.button.click()


def links_card(links: Sequence["Link"], follow: Callable[["Link"], object], *above: QWidget) -> Card:
    card = Card(*above, *(LinkRow(link, follow) for link in links[:_MOST_LINKS]))
    card.column.setSpacing(1)

    def show_rest(holder: QWidget) -> None:
        holder.hide()
        for link in links[_MOST_LINKS:]:
            card.column.addWidget(LinkRow(link, follow))

    if len(links) > _MOST_LINKS:
        more = QPushButton(QCoreApplication.translate("diagnosis", "Show {0} more").format(len(links) - _MOST_LINKS))
        holder = row(QWidget(), more)
        more.clicked.connect(partial(lambda it, _=False: show_rest(it), holder))
        card.column.addWidget(holder)
    return card


def conflict_card(conflict: "Conflict", follow: Callable[["Link"], object]) -> Card:
    tr = QCoreApplication.translate
    lead = tr("diagnosis", "These cannot all hold:")
    if conflict.minimal:
        lead = tr("diagnosis", "These cannot all hold, but without any one of them the rest can:")
    headline = paragraph(conflict.headline, "heading")
    headline.setContentsMargins(0, 0, 0, 4)
    return links_card(conflict.links, follow, headline, paragraph(lead, "muted"))


class Sheet(QScrollArea):
    """A scrolling column that is filled anew whenever what it shows changes."""

    def __init__(self, margin: int) -> None:
        super().__init__()
        self._margin = margin
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def fill(self, widgets: Sequence[QWidget]) -> None:
        content, position = QWidget(), self.verticalScrollBar().value()
        content.setMaximumWidth(960)
        column = QVBoxLayout(content)
        column.setContentsMargins(self._margin, self._margin // 2, self._margin, self._margin)
        column.setSpacing(8)
        for widget in widgets:
            column.addWidget(widget)
        column.addStretch(1)
        # The old content may hold the very button whose click led here.
        if old := self.takeWidget():
            old.setParent(self)
            old.deleteLater()
        self.setWidget(content)
        self.verticalScrollBar().setValue(position)
