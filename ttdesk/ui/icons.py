"""Icons drawn from the Material Design font that QtAwesome ships.

The font is loaded directly: importing QtAwesome reads all its fonts, which would slow the start of the window.
"""

import json
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QIconEngine, QPainter, QPixmap, QPixmapCache


@cache
def _font() -> tuple[str, dict[str, str]]:
    package = find_spec("qtawesome")
    assert package and package.origin
    folder = Path(package.origin).parent / "fonts"
    number = QFontDatabase.addApplicationFont(str(max(folder.glob("materialdesignicons6-webfont*.ttf"))))
    codes = json.loads(max(folder.glob("materialdesignicons6-webfont-charmap*.json")).read_bytes())
    return QFontDatabase.applicationFontFamilies(number)[0], codes


def draw_glyph(painter: QPainter, name: str, box: QRect | QRectF, colour: QColor) -> None:
    family, codes = _font()
    font = QFont(family)
    font.setPixelSize(max(1, round(min(box.width(), box.height()))))
    painter.save()
    painter.setFont(font)
    painter.setPen(colour)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, chr(int(codes[name], 16)))
    painter.restore()


def glyph_pixmap(name: str, side: int, colour: QColor, ratio: float) -> QPixmap:
    key, pixmap = f"{name} {side} {colour.name()} {ratio}", QPixmap()
    if not QPixmapCache.find(key, pixmap):
        pixmap = QPixmap(QSize(side, side) * ratio)
        pixmap.setDevicePixelRatio(ratio)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            draw_glyph(painter, name, QRect(0, 0, side, side), colour)
        QPixmapCache.insert(key, pixmap)
    return pixmap


def glyph_icon(name: str, colour: Callable[[bool], QColor]) -> QIcon:
    """`colour` is asked at each painting, with whether the icon is enabled."""
    name = name.removeprefix("mdi6.")
    if name not in _font()[1]:
        raise KeyError(f"no icon is called {name}")
    return QIcon(_Engine(name, colour))


class _Engine(QIconEngine):
    def __init__(self, name: str, colour: Callable[[bool], QColor]) -> None:
        super().__init__()
        self._name, self._colour = name, colour

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        draw_glyph(painter, self._name, rect, self._colour(mode != QIcon.Mode.Disabled))

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        return glyph_pixmap(self._name, min(size.width(), size.height()), self._colour(mode != QIcon.Mode.Disabled), 1)

    def clone(self) -> QIconEngine:
        return _Engine(self._name, self._colour)
