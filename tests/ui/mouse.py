"""Drives the grids as a hand would: with plain mouse events at the places where things are drawn."""

from typing import NamedTuple

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
SHIFT, CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


class Spot(NamedTuple):
    widget: QWidget
    point: QPoint

    def within(self, widget: QWidget) -> QPoint:
        return widget.mapFromGlobal(self.widget.mapToGlobal(self.point))


def card(grid, lesson_id: str) -> Spot:
    """In the card's first slot."""
    tile = grid.tile_of(lesson_id)
    grid.scroll_to(tile.box)
    first = grid.geometry_.box(tile.row, tile.entry.day, tile.entry.slot, 1, tile.entry.lane)
    return Spot(grid.viewport(), first.center() + grid.origin)


def slot(grid, day: int, number: int, owner: str = "") -> Spot:
    box = grid.geometry_.box(grid.owners.index(owner) if owner else 0, day, number, 1)
    return Spot(grid.viewport(), box.center() + grid.origin)


def pile(tray, lesson_id: str) -> Spot:
    index = tray.model().index(next(row for row, ids in enumerate(tray.piles) if lesson_id in ids))
    tray.scrollTo(index)
    return Spot(tray.viewport(), tray.visualRect(index).center())


def middle(widget: QWidget) -> Spot:
    return Spot(widget, widget.rect().center())


def click(spot: Spot, modifier=PLAIN) -> None:
    QTest.mouseClick(spot.widget, LEFT, modifier, spot.point)


def press_button(window, action_key: str) -> None:
    click(middle(window.commands.toolbar.widgetForAction(window.commands[action_key])))


def hold(source: Spot, target: Spot) -> None:
    QTest.mousePress(source.widget, LEFT, PLAIN, source.point)
    QTest.mouseMove(source.widget, source.point + QPoint(QApplication.startDragDistance(), 0))
    QTest.mouseMove(source.widget, target.within(source.widget))


def let_go(source: Spot, target: Spot, modifier=PLAIN) -> None:
    QTest.mouseRelease(source.widget, LEFT, modifier, target.within(source.widget))


def drag(source: Spot, target: Spot, modifier=PLAIN) -> None:
    hold(source, target)
    let_go(source, target, modifier)


def keys(*presses, modifier=PLAIN) -> None:
    for key in presses:
        QTest.keyClick(QApplication.focusWidget(), key, modifier)


def colour_at(spot: Spot):
    image = spot.widget.grab().toImage()
    return image.pixelColor(spot.point * image.devicePixelRatio())
