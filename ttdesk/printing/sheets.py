"""Hands out the pages of a job, each cut into panels with a heading and a footer."""

import datetime
from collections.abc import Iterator, Sequence

from ttdesk.formats.term_dates import TermDates
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.schedule import Schedules
from ttdesk.printing.blocks import SMALLEST, label
from ttdesk.printing.options import PAPERS, PrintOptions
from ttdesk.printing.page import BLACK, GREY, Mark, Page, Rect, Stroke
from ttdesk.printing.text.direction import is_right_to_left
from ttdesk.printing.text.shaping import Typesetter, tidy
from ttdesk.printing.text.wrapping import Phrase

_MARGIN = 28.0
_GUTTER = 20.0
_FOOTER = 12.0
_CUTS = {1: (1, 1), 2: (2, 1), 4: (2, 2), 6: (3, 2)}
"""Panels along the paper's long and short side."""


class Sheets:
    def __init__(self, document: Document, options: PrintOptions, setter: Typesetter) -> None:
        self.document, self.options, self.setter = document, options, setter
        self.schedules = Schedules(document)
        self.panels = _panels(options)
        self.right_to_left = all(map(is_right_to_left, document.week.days))
        short, long = PAPERS["A4"]
        self.scale: float = (self.panels[0].width * self.panels[0].height / (short * long * 0.82)) ** 0.35
        """Of the type, against one schedule on A4."""
        self._pages: list[Page] = []
        self._used = 0
        self._validity = options.validity or _term_dates(document)

    def size(self, points: float) -> float:
        return max(SMALLEST, points * self.scale)

    @property
    def body(self) -> Rect:
        """What the next panel will have left below its heading."""
        return self.panels[self._used % len(self.panels)].without(top=46 * self.scale)

    def begin(self, title: str, details: Sequence[str] = (), bookmark: str = "") -> Rect:
        """Starts the next panel, and gives what is left of it."""
        body, panel = self.body, self.panels[self._used % len(self.panels)]
        if panel is self.panels[0]:
            self._pages.append(Page(*self.options.page_size))
            self._footer(self._used // len(self.panels) + 1)
        self._used += 1
        if bookmark:
            self.bookmark(bookmark, panel.y)
        self._heading(Rect(panel.x, panel.y, panel.width, 40 * self.scale), title, details)
        return body

    def bookmark(self, title: str, y: float) -> None:
        self._pages[-1].bookmarks.append((tidy(title), y))

    def draw(self, marks: Sequence[Mark]) -> None:
        self._pages[-1].marks += marks

    def finished(self, last: bool = False) -> Iterator[Page]:
        """Takes away all pages but the one that is being filled, or that one too."""
        while len(self._pages) > (0 if last else 1):
            page = self._pages.pop(0)
            yield page.mirrored() if self.right_to_left else page

    def _heading(self, rect: Rect, title: str, details: Sequence[str]) -> None:
        setter, height = self.setter, rect.height - 3
        name = label(setter, [Phrase(self.document.name, True)], self.size(11), rect.width * 0.42, height * 0.58)
        facts = [Phrase(text) for text in (*details, self._validity)]
        under = label(setter, facts, self.size(9), rect.width * 0.42, height - name.height)
        aside = name.above(under)
        heading = label(setter, [Phrase(title, True)], self.size(26), rect.width - aside.width - 14, height)
        inner = rect.without(bottom=3)
        self.draw([*heading.placed(inner, "left"), *aside.placed(inner, "right")])
        self.draw([Stroke(rect.x, rect.bottom, rect.right, rect.bottom, BLACK, 1.2 * self.scale)])

    def _footer(self, number: int) -> None:
        width, height = self.options.page_size
        rect = Rect(_MARGIN, height - _MARGIN - _FOOTER + 3, width - 2 * _MARGIN, _FOOTER - 3)
        words = [Phrase(f"Printed {_date(datetime.date.today())}"), Phrase(f"Page {number}")]
        self.draw(label(self.setter, words, 7, rect.width, rect.height).placed(rect, "right", GREY))


def _panels(options: PrintOptions) -> list[Rect]:
    along, across = _CUTS[options.per_page if options.content == "schedules" else 1]
    columns, rows = (along, across) if options.landscape else (across, along)
    area = Rect(0, 0, *options.page_size).inset(_MARGIN, _MARGIN).without(bottom=_FOOTER)
    step_x, step_y = (area.width + _GUTTER) / columns, (area.height + _GUTTER) / rows
    return [
        Rect(area.x + column * step_x, area.y + row * step_y, step_x - _GUTTER, step_y - _GUTTER)
        for row in range(rows)
        for column in range(columns)
    ]


def _date(day: datetime.date) -> str:
    return f"{day.day} {day:%B %Y}"


def _term_dates(document: Document) -> str:
    term = document.term
    if term is None:
        return ""
    dates, weekly = TermDates(document.week.days, term), Lesson("", "")
    taught = (date for day in range(len(document.week.days)) for date in dates.of(weekly, day))
    return f"Valid {_date(term.first_day)} – {_date(max(taught, default=term.first_day))}"
