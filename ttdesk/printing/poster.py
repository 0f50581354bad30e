"""The master view for the wall: a row for each room, teacher or group, and the week across, over several sheets."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from ttdesk.model.schedule import Entry
from ttdesk.model.week import clock
from ttdesk.printing import hours
from ttdesk.printing.blocks import label
from ttdesk.printing.cards import Cards, clusters
from ttdesk.printing.legend import draw_with_legend
from ttdesk.printing.page import BLACK, FAINT, GREY, SHADE, Box, Mark, Rect, Stroke
from ttdesk.printing.sheets import Sheets
from ttdesk.printing.text.wrapping import Phrase

_NAME_COLUMN, _DAY_ROW, _HOUR_ROW = 74.0, 15.0, 15.0
_USUAL_WIDTH, _LEAST_WIDTH = 47.0, 18.0
"""Of a lesson of the usual length, and of the shortest."""
_ROW, _LANE, _LEAST_LANE = 36.0, 24.0, 14.0
_MOST_LANES = 6
_MOST_GROWTH = 1.6
_FOR_LEGEND = 0.14


class _Row(NamedTuple):
    name: str
    entries: list[Entry]
    height: float

    @classmethod
    def of(cls, name: str, entries: list[Entry]) -> "_Row":
        lanes = min(_MOST_LANES, max((entry.lane.of for entry in entries), default=1))
        return cls(name, entries, max(_ROW, _LANE * lanes))


def draw_poster(sheets: Sheets, names: Sequence[str]) -> Iterator[tuple[int, int]]:
    """Every sheet repeats the names and the hours, so that it can be read alone. Yields sheets done, and in all."""
    by, days_named = sheets.options.by, sheets.document.week.days
    rows = [_Row.of(name, sheets.schedules.entries(by, name)) for name in names]
    columns = _columns(sheets, [entry for row in rows for entry in row.entries])
    strips = _strips(rows, (sheets.body.height - _DAY_ROW - _HOUR_ROW) * (1 - _FOR_LEGEND))
    title = f"{by.capitalize()}s"
    for down, strip in enumerate(strips):
        for across, (days, slots) in enumerate(columns):
            place = f"Row {down + 1} of {len(strips)}, sheet {across + 1} of {len(columns)}"
            bookmark = f"{_span(strip[0].name, strip[-1].name)}: {_span(days_named[days[0]], days_named[days[-1]])}"
            body = sheets.begin(title, [place], bookmark)
            draw_with_legend(sheets, body, partial(_grid, sheets, strip, days, slots), title)
            yield down * len(columns) + across + 1, len(strips) * len(columns)


def _span(first: str, last: str) -> str:
    return first if first == last else f"{first} – {last}"


def _columns(sheets: Sheets, entries: Sequence[Entry]) -> list[tuple[range, range]]:
    """The days and slots of each sheet across."""
    week, room = sheets.document.week, sheets.body.width - _NAME_COLUMN
    slots, days = hours.used_slots(week, entries), range(len(week.days))
    lengths = sorted(entry.length for entry in entries) or [max(1, len(slots) // 8)]
    day_width = len(slots) * max(_USUAL_WIDTH / lengths[len(lengths) // 4], _LEAST_WIDTH / lengths[0])
    if day_width <= room:
        return [(part, slots) for part in hours.cut(days, -(-len(days) // int(room // day_width)))]
    parts = hours.cut(slots, int(-(-day_width // room)))
    return [(range(day, day + 1), part) for day in days for part in parts]


def _strips(rows: Sequence[_Row], room: float) -> list[list[_Row]]:
    """The rows of each sheet down, grown to fill it."""
    strips: list[list[_Row]] = []
    used = room
    for row in rows:
        if used + row.height > room:
            strips.append([])
            used = 0
        strips[-1].append(row)
        used += row.height
    growth = min(_MOST_GROWTH, room / max(sum(row.height for row in strip) for strip in strips))
    return [[row._replace(height=row.height * growth) for row in strip] for strip in strips]


def _grid(
    sheets: Sheets, rows: Sequence[_Row], days: range, slots: range, rect: Rect
) -> tuple[list[Mark], Cards] | None:
    area = rect.without(left=_NAME_COLUMN, top=_DAY_ROW + _HOUR_ROW)
    # The rows keep their height whatever the legend needs, so that they line up from sheet to sheet.
    height = sum(row.height for row in rows)
    if height > area.height + 0.01:
        return None
    area, day_width = area._replace(height=height), area.width / len(days)
    shown = [hours.within(row.entries, days, slots) for row in rows]
    wanted = hours.needs(slots, [entry for entries in shown for entry in entries], _LEAST_WIDTH)
    xs = {day: hours.edges(wanted, area.x + place * day_width, day_width) for place, day in enumerate(days)}
    marks: list[Mark] = [Box(Rect(area.x, rect.y, area.width, _DAY_ROW), SHADE)]
    for day in days:
        marks += _day(sheets, day, slots, xs[day], rect.y, area)
    marks += [Stroke(area.x, y, area.right, y) for y in (rect.y, rect.y + _DAY_ROW)]
    marks.append(Stroke(rect.x, area.y, area.right, area.y))

    cards, top = Cards(sheets, 8.0, with_times=False), area.y
    for row, entries in zip(rows, shown, strict=True):
        cell = Rect(rect.x, top, _NAME_COLUMN - 4, row.height).inset(0, 1)
        marks += label(sheets.setter, [Phrase(row.name, True)], 10, *cell[2:]).placed(cell, "left")
        marks.append(Stroke(rect.x, top + row.height, area.right, top + row.height))
        for cluster in clusters(entries):
            at, lane = xs[cluster[0].day], (row.height - 1) / cluster[0].lane.of
            if lane < _LEAST_LANE and len(cluster) > 1:
                x, width = hours.stretch(cluster, slots, at)
                cards.add_crowd(cluster, row.name, Rect(x, top + 0.5, width, row.height - 1))
                continue
            for entry in cluster:
                x, width = hours.stretch([entry], slots, at)
                cards.add(entry, row.name, Rect(x, top + 0.5 + entry.lane.first * lane, width, entry.lane.width * lane))
        top += row.height
    return marks, cards


def _day(sheets: Sheets, day: int, slots: range, xs: Sequence[float], top: float, area: Rect) -> list[Mark]:
    week = sheets.document.week
    cell = Rect(xs[0], top, xs[-1] - xs[0], _DAY_ROW).inset(2, 1)
    marks: list[Mark] = [*label(sheets.setter, [Phrase(week.days[day], True)], 10, *cell[2:]).placed(cell)]
    closed = (slot - slots.start for its_day, slot in week.breaks if its_day == day and slot in slots)
    marks += [Box(Rect(xs[at], area.y, xs[at + 1] - xs[at], area.height), SHADE) for at in closed]
    starts = [slot for slot in slots if slot == slots.start or hours.begins_row(week, slot)]
    for first, end in pairwise([*starts, slots.stop]):
        left, right, slot = xs[first - slots.start], xs[end - slots.start], week.slots[first]
        marks.append(Stroke(left, top + _DAY_ROW, left, area.bottom, FAINT))
        cell = Rect(left, top + _DAY_ROW, right - left, _HOUR_ROW).inset(1.5, 0.8)
        words = [Phrase(slot.name, True)]
        if hours.needs_clock(week, first):
            words.append(Phrase(clock(slot.start)))
        block = label(sheets.setter, words, 7.5, *cell[2:])
        marks += block.placed(cell, "centre" if week.has_periods else "left", GREY)
    return [*marks, *(Stroke(x, top, x, area.bottom, BLACK, 0.8) for x in (xs[0], xs[-1]))]
