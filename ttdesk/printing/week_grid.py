"""The week of one room, teacher or group: days across, hours down."""

from collections.abc import Sequence
from functools import partial
from itertools import accumulate, pairwise

from ttdesk.model.schedule import Entry
from ttdesk.model.week import clock
from ttdesk.model.wording import counted
from ttdesk.printing import hours
from ttdesk.printing.blocks import Block, label
from ttdesk.printing.cards import LEAST_HEIGHT, LEAST_WIDTH, Cards, clusters
from ttdesk.printing.legend import draw_with_legend
from ttdesk.printing.page import FAINT, GREY, RULING, SHADE, Box, Mark, Rect, Stroke
from ttdesk.printing.sheets import Sheets
from ttdesk.printing.text.wrapping import Phrase

_MOST_DAYS = 7
_DAY_ROW = 20.0
_CARD_HEIGHTS = (30.0, 20.0, LEAST_HEIGHT)
"""Short lessons are stretched to the first of these that leaves room for the whole day."""


def draw_schedule(sheets: Sheets, name: str) -> None:
    """One panel, or several for a week of very many days or very short lessons."""
    week = sheets.document.week
    entries = sheets.schedules.entries(sheets.options.by, name)
    details, bookmark = _details(sheets, name, entries), name
    room = sheets.body.height - sheets.size(_DAY_ROW)
    for days in hours.cut(range(len(week.days)), -(-len(week.days) // _MOST_DAYS)):
        for slots in hours.bands(hours.used_slots(week, entries), entries, LEAST_HEIGHT, room):
            grid = partial(_grid, sheets, name, hours.within(entries, days, slots), days, slots)
            draw_with_legend(sheets, sheets.begin(name, details, bookmark), grid, name)
            bookmark = ""


def _details(sheets: Sheets, name: str, entries: Sequence[Entry]) -> list[str]:
    by, details = sheets.options.by, []
    if by == "room":
        room = sheets.document.rooms[name]
        details += [room.building, "" if room.seats is None else counted(room.seats, "seat")]
    elif by == "group" and sheets.document.groups[name].students:
        details.append(counted(sheets.document.groups[name].students, "student"))
    if unplaced := len(sheets.schedules.lessons(by, name)) - len(entries):
        details.append(f"{counted(unplaced, 'lesson')} not yet placed")
    elif not entries:
        details.append("No lessons")
    return details


def _grid(
    sheets: Sheets, name: str, entries: Sequence[Entry], days: range, slots: range, rect: Rect
) -> tuple[list[Mark], Cards] | None:
    week = sheets.document.week
    area = rect.without(left=_gutter(sheets, slots), top=sheets.size(_DAY_ROW))
    wishes = (hours.needs(slots, entries, height) for height in _CARD_HEIGHTS)
    wanted = next((wish for wish in wishes if sum(wish) <= area.height + 0.01), None)
    if wanted is None:
        return None
    ys = hours.edges(wanted, area.y, area.height)
    # A day with parallel lessons is a little wider.
    shares = [3 + min(4, max((one.lane.of for one in entries if one.day == day), default=1)) for day in days]
    xs = list(accumulate((area.width * share / sum(shares) for share in shares), initial=area.x))

    marks: list[Mark] = [Box(Rect(area.x, rect.y, area.width, area.y - rect.y), SHADE)]
    for day, slot in week.breaks:
        if day in days and slot in slots:
            (x, right), (y, bottom) = xs[day - days.start :][:2], ys[slot - slots.start :][:2]
            marks.append(Box(Rect(x, y, right - x, bottom - y), SHADE))
    marks += _hour_rows(sheets, slots, ys, rect, area)
    marks += [Stroke(x, rect.y, x, area.bottom) for x in xs]
    marks += [Stroke(area.x, y, area.right, y) for y in (rect.y, area.y, area.bottom)]
    for day, (left, right) in zip(days, pairwise(xs), strict=True):
        cell = Rect(left, rect.y, right - left, area.y - rect.y).inset(2, 1)
        marks += label(sheets.setter, [Phrase(week.days[day], True)], sheets.size(11), *cell[2:]).placed(cell)

    cards = Cards(sheets, sheets.size(11), with_times=not week.has_periods)
    for cluster in clusters(entries):
        left, right = xs[cluster[0].day - days.start :][:2]
        left, lane_width = left + 0.8, (right - left - 1.6) / cluster[0].lane.of
        if lane_width < LEAST_WIDTH and len(cluster) > 1:
            y, height = hours.stretch(cluster, slots, ys)
            cards.add_crowd(cluster, name, Rect(left, y, right - left - 0.8, height))
            continue
        for entry in cluster:
            y, height = hours.stretch([entry], slots, ys)
            cards.add(entry, name, Rect(left + entry.lane.first * lane_width, y, entry.lane.width * lane_width, height))
    return marks, cards


def _gutter(sheets: Sheets, slots: range) -> float:
    week = sheets.document.week
    names = (sheets.setter.shape(week.slots[slot].name, True).width for slot in slots)
    least = 5.2 if week.has_periods and not week.made_up_clock else 2.8
    return sheets.size(9) * min(7.0, max(least, *names)) + 7


def _hour_rows(sheets: Sheets, slots: range, ys: Sequence[float], rect: Rect, area: Rect) -> list[Mark]:
    week = sheets.document.week
    starts = [slot for slot in slots if slot == slots.start or hours.begins_row(week, slot)]
    marks: list[Mark] = []
    for first, end in pairwise([*starts, slots.stop]):
        top, bottom = ys[first - slots.start], ys[end - slots.start]
        marks.append(Stroke(rect.x, top, area.right, top, FAINT))
        cell = Rect(rect.x, top + 0.5, area.x - rect.x - 4, bottom - top - 1)
        if week.has_periods:
            marks += _period_label(sheets, first, cell).placed(cell)
        else:
            time = label(sheets.setter, [Phrase(clock(week.slots[first].start))], sheets.size(9), *cell[2:])
            marks += time.placed(cell._replace(height=time.height), "right", GREY)
        halves = (slot for slot in range(first + 1, end) if week.slots[slot].start % 30 == 0)
        marks += [Stroke(area.x - 3, ys[at - slots.start], area.x, ys[at - slots.start], RULING) for at in halves]
    return marks


def _period_label(sheets: Sheets, slot: int, cell: Rect) -> Block:
    week, setter = sheets.document.week, sheets.setter
    name = [Phrase(week.slots[slot].name, True)]
    if hours.needs_clock(week, slot):
        time = label(setter, [Phrase(week.hours_text(slot, 1))], sheets.size(8), cell.width, cell.height * 0.45)
        title = label(setter, name, sheets.size(11), cell.width, cell.height - time.height)
        if title.lines:
            return title.above(time)
    return label(setter, name, sheets.size(10), cell.width, cell.height)
