"""Lessons as cards. Their words wrap, shrink, turn on their side, and at last go to the legend."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from ttdesk.model.colours import ink_on, subject_colour
from ttdesk.model.schedule import Card, Entry
from ttdesk.printing.blocks import NOTHING, SMALLEST, Block, paragraph, sizes
from ttdesk.printing.page import BLACK, GREY, WHITE, Box, Mark, Rect
from ttdesk.printing.sheets import Sheets
from ttdesk.printing.text.wrapping import Line, Phrase, shortened

LEAST_WIDTH, LEAST_HEIGHT = 15.0, 10.0
"""The smallest card that can hold its number in the legend."""
_COMFORTABLE = 7.0
_GAP, _PADDING = 0.7, 1.6


def clusters(entries: Sequence[Entry]) -> Iterator[list[Entry]]:
    """The runs of lessons that overlap in time."""
    for _, of_day in groupby(entries, key=lambda entry: entry.day):
        run: list[Entry] = []
        end = 0
        for entry in of_day:
            if run and entry.slot >= end:
                yield run
                run = []
            run.append(entry)
            end = max(end, entry.slot + entry.length)
        yield run


def _detail_size(size: float) -> float:
    """Of the words under a subject of this size."""
    return min(size, max(_COMFORTABLE, size * 0.85))


class Cards:
    """Collects the cards of one panel, and the legend that they need."""

    def __init__(self, sheets: Sheets, largest: float, with_times: bool) -> None:
        self.marks: list[Mark] = []
        self.legend: list[list[Phrase]] = []
        self._sheets, self._setter = sheets, sheets.setter
        self._largest, self._with_times = largest, with_times
        self._numbers: dict[tuple[Card, str], int] = {}

    def add(self, entry: Entry, owner: str, rect: Rect) -> None:
        sheets = self._sheets
        card = sheets.schedules.card(entry.lesson, sheets.options.by, owner)
        fill = subject_colour(sheets.document, card.subject) if sheets.options.colour else WHITE
        inner = self._frame(rect, fill)
        hours = sheets.document.week.hours_text(entry.slot, entry.length) if self._with_times else ""
        block, turned = self._fitted(card, hours, inner) or self._abridged(card, entry, inner)
        self.marks += block.placed(inner, colour=ink_on(fill), turned=turned)

    def add_crowd(self, entries: Sequence[Entry], owner: str, rect: Rect) -> None:
        """One card for more parallel lessons than can sit side by side."""
        sheets, first = self._sheets, len(self.legend) + 1
        for entry in entries:
            self._note(sheets.schedules.card(entry.lesson, sheets.options.by, owner), self._when(entry))
        inner, numbers = self._frame(rect, WHITE), f"[{first}–{len(self.legend)}]"
        for words in ([f"{len(entries)} lessons", numbers], [numbers], [f"[{first}…]"], [f"{first}+"]):
            for size in sizes(self._largest):
                block = paragraph(self._setter, [Phrase(word) for word in words], size, inner.width, cut=False)
                if block.fits(inner.width, inner.height):
                    self.marks += block.placed(inner)
                    return

    def _frame(self, rect: Rect, fill: str) -> Rect:
        frame = rect.inset(_GAP, _GAP)
        self.marks.append(Box(frame, fill, GREY if self._sheets.options.colour else BLACK, 0.5, 2.0))
        return frame.inset(min(4.0, max(_PADDING, frame.width * 0.03)), min(_PADDING, frame.height * 0.06))

    def _fitted(self, card: Card, hours: str, rect: Rect) -> tuple[Block, bool] | None:
        """All the card's words, and whether they are turned. The hours can be read off the grid, so they go first."""
        comfortable = min(_COMFORTABLE, self._largest)
        attempts = [(size, hours, False) for size in sizes(self._largest, comfortable)]
        attempts += [(size, "", False) for size in sizes(comfortable)]
        if rect.height > rect.width and not self._sheets.right_to_left:
            attempts += [(size, "", True) for size in sizes(min(9.0, self._largest))]
        ink_area = sum(self._setter.shape(text).width for text in card[1:])
        for size, time, turned in attempts:
            if ink_area * _detail_size(size) ** 2 > rect.width * rect.height:
                continue
            width, height = (rect.height, rect.width) if turned else (rect.width, rect.height)
            for block in self._arrangements(card, time, size, width):
                if block.fits(width, height):
                    return block, turned
        return None

    def _arrangements(self, card: Card, hours: str, size: float, width: float) -> Iterator[Block]:
        """From the most airy to the most compact."""
        setter, subject = self._setter, Phrase(card.subject, True)
        small = _detail_size(size)
        title = paragraph(setter, [subject], size, width, cut=False)
        if title.width > width:
            return
        what = [Phrase(text) for text in (card.kind, card.weeks) if text]
        who = [Phrase(text) for text in (card.groups, card.teachers, card.rooms, hours) if text]
        stacked = title
        for phrases in (what, *([phrase] for phrase in who)):
            stacked = stacked.above(paragraph(setter, phrases, small, width, cut=False))
        yield stacked
        yield title.above(paragraph(setter, what + who, small, width, cut=False))
        if size <= _COMFORTABLE:
            yield paragraph(setter, [subject, *what, *who], size, width, cut=False)

    def _abridged(self, card: Card, entry: Entry, rect: Rect) -> tuple[Block, bool]:
        """The number in the legend, with as much of the subject as there is room for."""
        when = self._when(entry) if self._with_times else ""
        if (card, when) not in self._numbers:
            self._numbers[card, when] = self._note(card, when)
        number, subject = self._numbers[card, when], Phrase(card.subject, True)
        for size in sizes(self._largest):
            block = paragraph(self._setter, [subject, Phrase(f"[{number}]")], size, rect.width, cut=False)
            if block.fits(rect.width, rect.height):
                return block, False
        turned = rect.height > 2 * rect.width and not self._sheets.right_to_left
        width, height = (rect.height, rect.width) if turned else (rect.width, rect.height)
        mark = Line.of(self._setter.shape(f"[{number}]"))
        choices = []
        if start := shortened(self._setter, subject, width / SMALLEST):
            choices.append([Line.of(start), mark])
        if start := shortened(self._setter, subject, width / SMALLEST - mark.width - 0.3):
            choices.append([mark.then(start, 0.3)])
        choices += [[mark], [Line.of(self._setter.shape(str(number)))]]
        blocks = (Block([(line, SMALLEST) for line in lines]) for lines in choices)
        return next((block for block in blocks if block.fits(width, height)), NOTHING), turned

    def _when(self, entry: Entry) -> str:
        return self._sheets.document.week.span_text((entry.day, entry.slot), entry.length)

    def _note(self, card: Card, when: str) -> int:
        self.legend.append([Phrase(card.subject, True), *(Phrase(text) for text in (*card[1:], when) if text)])
        return len(self.legend)
