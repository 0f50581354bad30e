"""The numbered notes for lessons whose cards are too small for their words."""

from collections.abc import Callable, Sequence

from ttdesk.printing.blocks import Block, paragraph
from ttdesk.printing.cards import Cards
from ttdesk.printing.page import Mark, Rect
from ttdesk.printing.sheets import Sheets
from ttdesk.printing.text.wrapping import Phrase

_MOST_OF_PANEL = 0.3
_NUMBER_EMS = 3.0
_COLUMN_EMS = 32.0
_SPACE_ABOVE = 5.0

Grid = Callable[[Rect], tuple[list[Mark], Cards] | None]
"""Lays a grid into a rectangle, or gives None if that is too small."""


def draw_with_legend(sheets: Sheets, body: Rect, grid: Grid, title: str) -> None:
    """The legend goes under the grid where both fit, else on the next panels. The grid must fit `body`."""
    whole = attempt = grid(body)
    assert whole is not None
    reserved = 0.0
    while attempt is not None:
        marks, cards = attempt
        legend = _Legend(sheets, cards.legend, body.width)
        if legend.height <= reserved:
            sheets.draw([*marks, *cards.marks, *legend.take(body.without(top=body.height - reserved + _SPACE_ABOVE))])
            return
        reserved = legend.height
        attempt = grid(body.without(bottom=reserved)) if reserved <= _MOST_OF_PANEL * body.height else None
    sheets.draw([*whole[0], *whole[1].marks])
    legend = _Legend(sheets, whole[1].legend, body.width)
    while legend.rows:
        sheets.draw(legend.take(sheets.begin(title, ["Legend"]), may_split=True))


class _Legend:
    def __init__(self, sheets: Sheets, notes: Sequence[Sequence[Phrase]], width: float) -> None:
        size = sheets.size(7.5)
        self._columns = max(1, int(width / (_COLUMN_EMS * size)))
        self._width, self._indent = width / self._columns, _NUMBER_EMS * size
        self.rows: list[tuple[Block, Block]] = [
            (
                paragraph(sheets.setter, [Phrase(f"[{number}]")], size, self._indent, cut=False),
                paragraph(sheets.setter, note, size, self._width - self._indent - size),
            )
            for number, note in enumerate(notes, 1)
        ]
        heights = [max(number.height, words.height) for number, words in self.rows]
        each = max(1, -(-len(heights) // self._columns))
        tallest = max((sum(heights[at : at + each]) for at in range(0, len(heights), each)), default=0.0)
        self.height = tallest and tallest + _SPACE_ABOVE + 0.01

    def take(self, rect: Rect, may_split: bool = False) -> list[Mark]:
        """Fills the columns of the rectangle, and keeps the notes that are left over."""
        marks: list[Mark] = []
        for column in range(self._columns):
            x, y = rect.x + column * self._width, rect.y
            while self.rows:
                number, words = self.rows[0]
                if may_split and words.height > rect.height:
                    half = len(words.lines) // 2
                    self.rows[:1] = [(number, Block(words.lines[:half])), (Block([]), Block(words.lines[half:]))]
                    continue
                if y + max(number.height, words.height) > rect.bottom:
                    break
                marks += number.placed(Rect(x, y, self._indent, number.height), "left")
                marks += words.placed(Rect(x + self._indent, y, self._width - self._indent, words.height), "left")
                y += max(number.height, words.height)
                del self.rows[0]
        return marks
