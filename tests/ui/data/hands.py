"""A user's hands: keys go to whatever has the focus, and clicks to what can be seen."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QCheckBox, QMainWindow, QRadioButton

from ttdesk.model.document import Document
from ttdesk.model.entities import Group, Lesson, Placement, Room
from ttdesk.model.week import DAY_NAMES, Week

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier
_NAMED = {"\t": "Tab", "\n": "Return"}


def settle():
    """Offscreen there is no window manager to hand the focus back when a dialog or a pop-up closes."""
    QApplication.processEvents()
    windows = (it for it in QApplication.topLevelWidgets() if isinstance(it, QMainWindow) and it.isVisible())
    top = dialog() or next(windows)
    if not QApplication.activePopupWidget() and QApplication.focusWindow() is not top.windowHandle():
        top.activateWindow()
    QApplication.processEvents()


def dialog():
    return QApplication.activeModalWidget()


def press(*keys):
    for key in keys:
        combination = QKeySequence(key)[0]
        QTest.keyClick(_listener(), combination.key(), combination.keyboardModifiers())
        settle()


def type_in(text):
    """A tab or a line break is that key."""
    for letter in text:
        if letter in _NAMED:
            press(_NAMED[letter])
        else:
            QTest.keyClicks(_listener(), letter)
            settle()


def retype(field, text):
    click(field)
    press("Ctrl+A", "Backspace")
    type_in(text)


def click(widget, at=None, keys=PLAIN):
    assert widget.isVisible() and widget.isEnabled()
    settle()
    if at is None:
        at = QPoint(8, widget.height() // 2) if isinstance(widget, QCheckBox | QRadioButton) else widget.rect().center()
    QTest.mouseClick(widget, LEFT, keys, at)
    settle()


def click_button(holder, text):
    def is_called(button):
        return text in (button.text().replace("&", ""), button.accessibleName())

    click(next(it for it in holder.findChildren(QAbstractButton) if it.isVisible() and is_called(it)))


def click_item(view, index, keys=PLAIN):
    view.scrollTo(index)
    click(view.viewport(), view.visualRect(index).center(), keys)


def click_cell(page, row, field, keys=PLAIN):
    column = [it.field for it in page.sheet.columns].index(field)
    click_item(page.view, page.model.index(row, column), keys)


def click_tab(tabs, title):
    place = next(at for at in range(tabs.count()) if tabs.tabText(at).startswith(title))
    click(tabs.tabBar(), tabs.tabBar().tabRect(place).center())
    return tabs.currentWidget()


def paint(grid, first, last=None):
    start, end = grid.cell(first).center(), grid.cell(last or first).center()
    QTest.mousePress(grid, LEFT, PLAIN, start)
    QTest.mouseMove(grid, end)
    QTest.mouseRelease(grid, LEFT, PLAIN, end)
    settle()


def paste(text):
    QApplication.clipboard().setText(text)
    press("Ctrl+V")


def open_list(window, what):
    window.session.edit_requested.emit(what, "")
    settle()
    return window.page("rules") if what == "rule" else window.page("data").tabs.currentWidget()


def shown(page, field):
    column = [it.field for it in page.sheet.columns].index(field)
    return [page.model.index(row, column).data() for row in range(len(page.model.keys))]


def small_school():
    lessons = (
        Lesson("1", "Maths", teachers=("Marin",), groups=("5A",)),
        Lesson("2", "Maths", teachers=("Marin",), groups=("5A",)),
        Lesson("3", "Art", teachers=("Vega",), groups=("5B",), length=2),
        Lesson("4", "Physics", teachers=("Okafor",), groups=("5A", "5B")),
    )
    starts = {"1": ((0, 0), "Room 10"), "2": ((4, 3), "Room 10"), "3": ((0, 0), "Room 9")}
    return (
        Document(
            Week.by_periods(DAY_NAMES[:5], "123456"),
            groups={"5A": Group("5A", 24), "5B": Group("5B", 21)},
            rooms={it.name: it for it in (Room("Room 10", 30), Room("Room 9", 25), Room("Hall", 90))},
        )
        .with_lessons(lessons)
        .with_placements({key: Placement(start, (room,)) for key, (start, room) in starts.items()})
    )


def _listener():
    return QApplication.activePopupWidget() or QApplication.focusWidget() or QApplication.activeWindow()
