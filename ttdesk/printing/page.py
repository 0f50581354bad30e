"""A laid-out page: boxes, strokes and shaped text. In points, from the top left."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ttdesk.printing.text.shaping import Shaped

BLACK, GREY, RULING, FAINT, SHADE, WHITE = "#000000", "#484848", "#8c8c8c", "#d2d2d2", "#eeeeee", "#ffffff"


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    def inset(self, across: float, down: float) -> "Rect":
        return Rect(self.x + across, self.y + down, self.width - 2 * across, self.height - 2 * down)

    def without(self, *, left: float = 0, top: float = 0, right: float = 0, bottom: float = 0) -> "Rect":
        return Rect(self.x + left, self.y + top, self.width - left - right, self.height - top - bottom)


class Box(NamedTuple):
    """An empty colour is not painted."""

    rect: Rect
    fill: str = ""
    outline: str = ""
    thickness: float = 0.5
    radius: float = 0.0


class Stroke(NamedTuple):
    x1: float
    y1: float
    x2: float
    y2: float
    colour: str = RULING
    thickness: float = 0.5


class Text(NamedTuple):
    """`x` and `y` are where the baseline starts. Turned text runs upwards."""

    x: float
    y: float
    shaped: Shaped
    size: float
    colour: str = BLACK
    turned: bool = False


Mark = Box | Stroke | Text


@dataclass
class Page:
    width: float
    height: float
    marks: list[Mark] = field(default_factory=list)
    """In the order of painting."""
    bookmarks: list[tuple[str, float]] = field(default_factory=list)
    """Each title with its distance from the top."""

    def mirrored(self) -> "Page":
        """Everything changes sides, and each upright line of text stays readable."""
        return Page(self.width, self.height, [_mirrored(mark, self.width) for mark in self.marks], self.bookmarks)


def _mirrored(mark: Mark, width: float) -> Mark:
    if isinstance(mark, Box):
        return mark._replace(rect=mark.rect._replace(x=width - mark.rect.right))
    if isinstance(mark, Stroke):
        return mark._replace(x1=width - mark.x1, x2=width - mark.x2)
    return mark._replace(x=width - mark.x - mark.shaped.width * mark.size)
