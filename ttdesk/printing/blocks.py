"""Paragraphs wrapped and shrunk until they fit a rectangle."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ttdesk.printing.page import BLACK, Rect, Text
from ttdesk.printing.text.shaping import Typesetter
from ttdesk.printing.text.wrapping import Line, Phrase, shortened, wrap

SMALLEST = 5.5
"""Points. No text is set smaller."""

Align = Literal["left", "centre", "right"]
_SHARE: dict[Align, float] = {"left": 0.0, "centre": 0.5, "right": 1.0}


class Block(NamedTuple):
    """Lines, each with its size."""

    lines: list[tuple[Line, float]]

    @property
    def width(self) -> float:
        return max((line.width * size for line, size in self.lines), default=0.0)

    @property
    def height(self) -> float:
        return sum((line.ascent + line.descent) * size for line, size in self.lines)

    def fits(self, width: float, height: float) -> bool:
        return self.width <= width + 1e-6 and self.height <= height + 1e-6

    def above(self, other: "Block") -> "Block":
        return Block(self.lines + other.lines)

    def placed(self, rect: Rect, align: Align = "centre", colour: str = BLACK, turned: bool = False) -> list[Text]:
        """In the middle of the rectangle's height, or of its width if turned."""
        length, depth = (rect.height, rect.width) if turned else (rect.width, rect.height)
        down = (depth - self.height) / 2
        texts = []
        for line, size in self.lines:
            down += line.ascent * size
            for offset, shaped in line.pieces:
                along = (length - line.width * size) * _SHARE[align] + offset * size
                x, y = (rect.x + down, rect.bottom - along) if turned else (rect.x + along, rect.y + down)
                texts.append(Text(x, y, shaped, size, colour, turned))
            down += line.descent * size
        return texts


NOTHING = Block([])


def paragraph(setter: Typesetter, phrases: Sequence[Phrase], size: float, width: float, cut: bool = True) -> Block:
    """With `cut`, even a word that is longer than a line keeps within the width."""
    return Block([(line, size) for line in wrap(setter, phrases, width / size, cut)])


def sizes(largest: float, smallest: float = SMALLEST) -> Iterator[float]:
    size = largest
    while size > smallest:
        yield size
        size *= 0.92
    yield smallest


def label(setter: Typesetter, phrases: Sequence[Phrase], largest: float, width: float, height: float) -> Block:
    """Wraps, then shrinks, then cuts words. Only text that is too long even then ends in an ellipsis."""
    for size in sizes(largest):
        block = paragraph(setter, phrases, size, width, cut=False)
        if block.fits(width, height):
            return block
    block = paragraph(setter, phrases, SMALLEST, width)
    if block.fits(width, height):
        return block
    start = shortened(setter, phrases[0], width / SMALLEST)
    block = Block([(Line.of(start), SMALLEST)]) if start else NOTHING
    return block if block.fits(width, height) else NOTHING
