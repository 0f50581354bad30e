"""Two things that float over the grids: the hint beside a carried card, and the offer after a drop."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QPoint, QRect, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from ttdesk.ui.banners import Buttons
from ttdesk.ui.grid.card_text import card_font
from ttdesk.ui.grid.verdicts import Look
from ttdesk.ui.icons import draw_glyph
from ttdesk.ui.theme import colours
from ttdesk.ui.widgets import icon_button, left_to_right, plain_label

_WRAPPED = int(Qt.TextFlag.TextWordWrap) | int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignAbsolute)
MOST_ANSWERS = 4
AFTER_THE_GRID_MS = 30
"""What surrounds the grids follows a drop by about two frames, so that the marks on the cards come first."""
_TEXT_LEFT, _TEXT_WIDTH = 30, 290


class Hint(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._look = Look("", QColor(), "")
        self._lines: list[tuple[str, QRect]] = []
        self.hide()

    @property
    def text(self) -> str:
        return "\n".join(line for line, _ in self._lines)

    def present(self, look: Look, lines: Sequence[str], beside: QRect, below: bool = False) -> None:
        """`look.words` is the heading. `beside` is in global coordinates, and stays uncovered."""
        self._look, self._lines, top = look, [], 7
        for number, line in enumerate(map(left_to_right, [look.words, *lines])):
            metrics = QFontMetrics(card_font(12, bold=number == 0))
            box = metrics.boundingRect(QRect(_TEXT_LEFT, top, _TEXT_WIDTH, 400), _WRAPPED, line)
            self._lines.append((line, box.adjusted(0, 0, 2, 0)))
            top = box.bottom() + 4
        self.resize(max(box.right() for _, box in self._lines) + 10, top + 5)
        parent = self.parentWidget()
        assert parent
        near = QRect(parent.mapFromGlobal(beside.topLeft()), beside.size())
        x = near.right() + 10 if near.right() + 14 + self.width() < parent.width() else near.left() - 10 - self.width()
        y, lowest = near.top(), parent.height() - self.height() - 28
        if below:
            x = min(near.left(), parent.width() - self.width())
            y = near.bottom() + 8 if near.bottom() + 8 <= lowest else near.top() - 8 - self.height()
        self.move(max(0, x), max(0, min(y, lowest)))
        self.show()
        self.raise_()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = colours()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(self._look.colour, 1))
            painter.setBrush(theme.base)
            painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
            draw_glyph(painter, self._look.glyph, QRect(8, 8, 16, 16), self._look.colour)
            for number, (line, box) in enumerate(self._lines):
                painter.setFont(card_font(12, bold=number == 0))
                painter.setPen(theme.text if number else self._look.colour)
                painter.drawText(box, _WRAPPED, line)


class Offer(QFrame):
    """It blocks nothing, and goes away by itself or with the next edit."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setObjectName("offer")
        self.buttons = [QPushButton() for _ in range(MOST_ANSWERS)]
        self.buttons[0].setProperty("role", "primary")
        self._answers: list[Callable[[], object]] = []
        self._label = plain_label(wrap=True)
        self._row = QHBoxLayout()
        for number, button in enumerate(self.buttons):
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(partial(self._answer, number))
            self._row.addWidget(button)
        self._row.addStretch()
        self._row.addWidget(icon_button("close", self.tr("Dismiss"), self.hide))
        column = QVBoxLayout(self)
        column.setContentsMargins(12, 9, 8, 8)
        column.addWidget(self._label)
        column.addLayout(self._row)
        self._timer = QTimer(self, singleShot=True, interval=20_000)
        self._timer.timeout.connect(self.hide)
        self._coming: tuple[str, Buttons, QPoint] = ("", (), QPoint())
        self._pause = QTimer(self, singleShot=True, interval=AFTER_THE_GRID_MS)
        self._pause.timeout.connect(lambda: self._appear(*self._coming))
        self.hide()

    def present(self, text: str, buttons: Buttons, avoid: QPoint) -> None:
        """At the foot of its parent, unless the global point `avoid` is there."""
        self._coming = text, buttons, avoid
        self._pause.start()

    def dismiss(self) -> None:
        self._pause.stop()
        self.hide()

    def _appear(self, text: str, buttons: Buttons, avoid: QPoint) -> None:
        self._label.setText(text)
        self.setAccessibleName(text)
        self._answers = [run for _, run in buttons]
        for number, button in enumerate(self.buttons):
            button.setText(buttons[number][0] if number < len(buttons) else "")
            button.setVisible(number < len(buttons))
        parent = self.parentWidget()
        assert parent
        width = max(420, self._row.sizeHint().width() + 24)
        self.resize(width, self.heightForWidth(width))
        low = parent.height() - self.height() - 46
        self.move((parent.width() - width) // 2, 70 if parent.mapFromGlobal(avoid).y() > low - 90 else low)
        self.show()
        self.raise_()
        self._timer.start()

    def _answer(self, number: int, _checked: bool = False) -> None:
        self.hide()
        self._answers[number]()
