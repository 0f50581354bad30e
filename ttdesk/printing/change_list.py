"""The changes since a named version, as a table for each room, teacher or group."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from ttdesk.model.changes import Change, Spot, at_version, changes_between, changes_by, noticeable
from ttdesk.model.errors import InputError
from ttdesk.model.wording import counted, listed
from ttdesk.printing.blocks import Block, paragraph
from ttdesk.printing.page import BLACK, FAINT, GREY, SHADE, Box, Rect, Stroke
from ttdesk.printing.sheets import Sheets
from ttdesk.printing.text.wrapping import Phrase

_COLUMNS = (0.42, 0.29, 0.29)
_PADDING = 3.0
_MOST_LINES = 12

Row = Sequence[Sequence[Phrase]]


def draw_changes(sheets: Sheets, names: Sequence[str]) -> Iterator[tuple[int, int]]:
    """Yields the owners done, and in all."""
    changes = _changes(sheets)
    sections = {name: theirs for name, theirs in _by_owner(sheets, changes, names).items() if theirs}
    if not sheets.options.only:
        told = {id(change) for theirs in sections.values() for change in theirs}
        if others := [change for change in changes if id(change) not in told]:
            sections[f"Without a {sheets.options.by}"] = others
    shown = len({id(change) for theirs in sections.values() for change in theirs})
    table = _Table(sheets, counted(shown, "change"))
    if not sections:
        table.add([[Phrase("Nothing has changed.")], [], []])
    for done, (name, theirs) in enumerate(sections.items(), 1):
        table.section(name)
        for change in theirs:
            card = sheets.schedules.card(change.lesson, sheets.options.by, name)
            about = [Phrase(text) for text in (card.kind, card.groups, card.teachers, card.weeks)]
            table.add([[Phrase(card.subject, True), *about], _spot(change.old), _spot(change.new, change.old)])
        yield done, len(sections)


def _changes(sheets: Sheets) -> list[Change]:
    document, since = sheets.document, sheets.options.since
    version = next((version for version in document.versions if version.name == since), None)
    if version is None:
        known = listed((f"“{version.name}”" for version in document.versions), "or")
        advice = f"Choose {known}." if known else "Save a version of the timetable first."
        raise InputError(f"There is no version called “{since}”. {advice}")
    return noticeable(changes_between(at_version(document, version), document))


def _by_owner(sheets: Sheets, changes: list[Change], names: Sequence[str]) -> dict[str, list[Change]]:
    by = sheets.options.by
    if by != "group":
        found = changes_by(sheets.document, changes, by)
        return {name: found.get(name, []) for name in names}
    # The same classes as have a schedule, and parts too if they are asked for.
    attended = {name: {lesson.id for lesson in sheets.schedules.lessons(by, name)} for name in names}
    return {name: [change for change in changes if change.lesson.id in attended[name]] for name in names}


def _spot(spot: Spot, before: Spot | None = None) -> list[Phrase]:
    """What differs from before is bold."""
    when = Phrase(spot.when or "Not placed", before is not None and before.when != spot.when)
    return [when, Phrase(" + ".join(spot.rooms), before is not None and set(before.rooms) != set(spot.rooms))]


class _Table:
    def __init__(self, sheets: Sheets, total: str) -> None:
        self._sheets, self._total = sheets, total
        self._size = sheets.size(9)
        self._section = ""
        self._free = self._new_page()

    def section(self, name: str) -> None:
        self._section = ""
        heading = self._heading(name)
        if self._free.height < heading.height + 6 * self._size:
            self._free = self._new_page()
        self._sheets.bookmark(name, self._free.y)
        self._section = name
        self._draw_heading(heading)

    def add(self, row: Row) -> None:
        cells = self._cells(row)
        for at in range(0, max(len(cell.lines) for cell in cells), _MOST_LINES):
            part = [Block(cell.lines[at : at + _MOST_LINES]) for cell in cells]
            if max(cell.height for cell in part) + 2 * _PADDING > self._free.height:
                self._free = self._new_page()
                self._draw_heading(self._heading(self._section))
            self._draw(part, BLACK)

    def _new_page(self) -> Rect:
        sheets = self._sheets
        self._free = sheets.begin(f"Changes since {sheets.options.since}", [self._total])
        self._draw(self._cells([[Phrase(word, True)] for word in ("Lesson", "Was", "Now")]), GREY)
        return self._free

    def _heading(self, name: str) -> Block:
        block = paragraph(self._sheets.setter, [Phrase(name, True)], self._size * 1.2, self._free.width - 2 * _PADDING)
        return Block(block.lines[:_MOST_LINES])

    def _draw_heading(self, heading: Block) -> None:
        rect = self._free._replace(height=heading.height + 2 * _PADDING)
        self._sheets.draw([Box(rect, SHADE), *heading.placed(rect.inset(_PADDING, 0), "left")])
        self._free = self._free.without(top=rect.height)

    def _edges(self) -> list[tuple[float, float]]:
        return list(pairwise(accumulate((self._free.width * share for share in _COLUMNS), initial=self._free.x)))

    def _cells(self, row: Row) -> list[Block]:
        widths = (right - left - 2 * _PADDING for left, right in self._edges())
        setter = self._sheets.setter
        return [paragraph(setter, words, self._size, width) for words, width in zip(row, widths, strict=True)]

    def _draw(self, cells: Sequence[Block], colour: str) -> None:
        free, height = self._free, max(cell.height for cell in cells) + 2 * _PADDING
        for cell, (left, right) in zip(cells, self._edges(), strict=True):
            self._sheets.draw(cell.placed(Rect(left, free.y, right - left, height).inset(_PADDING, 0), "left", colour))
        self._sheets.draw([Stroke(free.x, free.y + height, free.right, free.y + height, FAINT)])
        self._free = free.without(top=height)
