"""Fits the words of a lesson into a card of any size."""

from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetrics, QGuiApplication

from ttdesk.model.schedule import Card

SMALLEST = 9
WIDE = 80
"""Narrower cards come in rows of parts, which look alike if each detail keeps a line of its own."""
JOINER = " · "


class Line(NamedTuple):
    text: str
    is_title: bool
    size: int

    @property
    def height(self) -> int:
        return line_height(self.size)


def line_height(size: int) -> int:
    return int(size * 1.2)


@lru_cache(maxsize=64)
def card_font(size: int, bold: bool = False) -> QFont:
    font = QGuiApplication.font()
    font.setPixelSize(size)
    font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return font


@lru_cache(maxsize=64)
def _metrics(size: int, bold: bool) -> QFontMetrics:
    return QFontMetrics(card_font(size, bold))


@lru_cache(maxsize=16384)
def _width(text: str, size: int, bold: bool) -> int:
    return _metrics(size, bold).horizontalAdvance(text)


@lru_cache(maxsize=16384)
def elided(text: str, size: int, bold: bool, width: int) -> str:
    if _width(text, size, bold) <= width:
        return text
    return _metrics(size, bold).elidedText(text, Qt.TextElideMode.ElideRight, width)


def fits_across(subject: str, width: int) -> bool:
    return _width(subject, SMALLEST, True) <= width


def fit(card: Card, width: int, height: int, largest: int) -> list[Line]:
    """The largest type that shows everything; failing that, the smallest, cut short."""
    subject = " ".join(card.subject.split())
    details = [" ".join(text.split()) for text in (card.groups, card.teachers, card.rooms, card.weeks) if text]
    for size in range(max(SMALLEST, largest - (width < WIDE)), SMALLEST - 1, -1):
        small = max(SMALLEST, size - 1)
        title = _wrap(subject.split(), " ", size, True, width)
        if size > SMALLEST and any(_width(text, size, True) > width for text in title):
            continue
        spare = (height - len(title) * line_height(size)) // line_height(small)
        with_kind = [card.kind, *details] if card.kind else details
        in_full = [line for text in with_kind for line in _wrap(text.split(), " ", small, False, width)]
        layouts = [in_full, with_kind, details]
        if width >= WIDE:
            layouts.insert(2, _wrap(with_kind, JOINER, small, False, width))
            layouts.append(_wrap(details, JOINER, small, False, width))
        for rest in layouts:
            if len(rest) <= spare:
                return _lines(title, size, rest, small, width)
    return _cut_short(subject, details, width, height)


def _cut_short(subject: str, details: list[str], width: int, height: int) -> list[Line]:
    size = SMALLEST + (width > 60)
    count = max(1, height // line_height(size))
    rest = _wrap(details, JOINER, size, False, width)
    title = _squeeze(_wrap(subject.split(), " ", size, True, width), " ", max(1, count - len(rest)))
    if count == 1 and details and _width(subject, size, True) + 30 < width:
        title = [JOINER.join([subject, *details])]
    return _lines(title, size, _squeeze(rest, JOINER, count - len(title)), size, width)


def _lines(title: list[str], size: int, rest: list[str], small: int, width: int) -> list[Line]:
    return [Line(elided(text, size, True, width), True, size) for text in title] + [
        Line(elided(text, small, False, width), False, small) for text in rest
    ]


def _wrap(words: list[str], joiner: str, size: int, bold: bool, width: int) -> list[str]:
    lines: list[str] = []
    for word in words:
        if lines and _width(joined := lines[-1] + joiner + word, size, bold) <= width:
            lines[-1] = joined
        else:
            lines.append(word)
    return lines


def _squeeze(lines: list[str], joiner: str, most: int) -> list[str]:
    if len(lines) <= most:
        return lines
    return [*lines[: most - 1], joiner.join(lines[most - 1 :])] if most > 0 else []
