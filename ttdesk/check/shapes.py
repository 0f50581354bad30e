"""The measures of a `Shape`, from the mask of busy slots alone."""

from collections.abc import Iterator
from typing import NamedTuple

from ttdesk.rules.primitives import Measure, Shape


class Excess(NamedTuple):
    amount: int
    found: int
    day: int | None
    slots: int
    """The busy slots to blame, as a mask over the week."""


def runs(mask: int) -> Iterator[int]:
    """Each unbroken run of set bits, as a mask."""
    while mask:
        run = mask & ~(mask + (mask & -mask))
        yield run
        mask ^= run


def hull(mask: int) -> int:
    """All bits from the lowest set one to the highest."""
    return (1 << mask.bit_length()) - (mask & -mask) if mask else 0


def excesses(shape: Shape, busy: int, days: int, width: int) -> list[Excess]:
    """Where the busy slots break the shape. Whether all its lessons are placed is the caller's to check."""
    busy &= shape.window
    whole = (1 << width) - 1
    masks = [whole << (day * width) for day in range(days)]
    found = _weekly(shape, busy, masks, width) if shape.measure in _WEEKLY else _daily(shape, busy, masks)
    broken = [excess for excess in found if excess.amount > 0]
    if shape.measure == Measure.MAX_SPAN and shape.extra and broken:
        forgiven = min(broken)
        broken.remove(forgiven)
        if forgiven.amount > 1:
            broken.append(forgiven._replace(amount=forgiven.amount - 1))
    return broken


_WEEKLY = {
    Measure.MAX_DAYS,
    Measure.MIN_DAYS,
    Measure.MAX_TOTAL,
    Measure.WEEKLY_GAPS,
    Measure.LATE_START,
    Measure.REST,
}


def _gaps(shape: Shape, today: int) -> int:
    return (hull(today) & ~today & ~shape.blocked).bit_count()


def _daily(shape: Shape, busy: int, masks: list[int]) -> Iterator[Excess]:
    measure, limit = shape.measure, shape.limit
    for day, mask in enumerate(masks):
        today, window = busy & mask, shape.window & mask
        if measure == Measure.MIN_DAILY:
            if today or (shape.extra and window & ~shape.blocked):
                yield Excess(limit - today.bit_count(), today.bit_count(), day, today)
        elif not today:
            continue
        elif measure == Measure.MAX_RUN:
            yield from (Excess(run.bit_count() - limit, run.bit_count(), day, run) for run in runs(today))
        elif measure == Measure.ISOLATED:
            yield from (Excess(1, 1, day, run) for run in runs(today) if run.bit_count() == 1)
        elif measure == Measure.FREE_BLOCK:
            longest = max((run.bit_count() for run in runs(window & ~today)), default=0)
            yield Excess(limit - longest, longest, day, today)
        else:
            if measure == Measure.DAILY_GAPS:
                size = _gaps(shape, today)
            else:
                size = (hull(today) if measure == Measure.MAX_SPAN else today).bit_count()
            if size > limit:
                yield Excess(size - limit, size, day, today)


def _weekly(shape: Shape, busy: int, masks: list[int], width: int) -> Iterator[Excess]:
    measure, limit = shape.measure, shape.limit
    worked = {day: busy & mask for day, mask in enumerate(masks) if busy & mask}
    if measure == Measure.MAX_DAYS:
        yield Excess(len(worked) - limit, len(worked), None, busy)
    elif measure == Measure.MIN_DAYS:
        yield Excess(limit - len(worked), len(worked), None, busy)
    elif measure == Measure.MAX_TOTAL:
        yield Excess(busy.bit_count() - limit, busy.bit_count(), None, busy)
    elif measure == Measure.WEEKLY_GAPS:
        gaps = {today: _gaps(shape, today) for today in worked.values()}
        total = sum(gaps.values())
        yield Excess(total - limit, total, None, sum(today for today, count in gaps.items() if count))
    elif measure == Measure.LATE_START:
        late = []
        for day, today in worked.items():
            first = today & -today
            if idle := ((first - 1) & masks[day] & ~shape.blocked).bit_count():
                late.append(first)
                yield Excess(idle - 1, idle, day, first)
        yield Excess(len(late) - limit, len(late), None, sum(late))
    else:
        for day, today in worked.items():
            following = (day + 1) % len(masks) if shape.extra else day + 1
            if tomorrow := worked.get(following):
                first = tomorrow & -tomorrow
                rest = (day + 1) * width - today.bit_length() + first.bit_length() - 1 - following * width
                yield Excess(limit - rest, rest, day, first | 1 << (today.bit_length() - 1))
