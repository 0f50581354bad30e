"""From a document to pages. The PDF, the preview and the printer all paint what this gives."""

from collections.abc import Callable, Iterator, Sequence

from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.printing.change_list import draw_changes
from ttdesk.printing.options import PrintOptions
from ttdesk.printing.page import Page
from ttdesk.printing.poster import draw_poster
from ttdesk.printing.sheets import Sheets
from ttdesk.printing.text.shaping import Typesetter
from ttdesk.printing.week_grid import draw_schedule

Progress = Callable[[int, int], object]
"""Told the steps done and the steps in all. It stops the job by raising."""


def lay_out(
    document: Document, options: PrintOptions, setter: Typesetter, progress: Progress | None = None
) -> Iterator[Page]:
    """The pages, each made when it is asked for."""
    sheets = Sheets(document, options, setter)
    names = sheets.schedules.chosen(options.by, options.only)
    if not names and options.content != "changes":
        raise InputError(f"There is nothing to print by {options.by}: the timetable has no {options.by}s.")
    draw = {"schedules": _draw_schedules, "poster": draw_poster, "changes": draw_changes}[options.content]
    for done, total in draw(sheets, names):
        yield from sheets.finished()
        if progress:
            progress(done, total)
    yield from sheets.finished(last=True)


def _draw_schedules(sheets: Sheets, names: Sequence[str]) -> Iterator[tuple[int, int]]:
    for done, name in enumerate(names, 1):
        draw_schedule(sheets, name)
        yield done, len(names)
