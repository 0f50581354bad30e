"""FET's hours are only names. Where the names are clock times, the week gets a real clock."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ttdesk.model.week import Slot, Week

_CLOCK = re.compile(r"(?<![0-9])([01]?[0-9]|2[0-4])[:.h]([0-5][0-9])(?![0-9])")
_NOON = 12 * 60
_LONGEST_SLOT = 4 * 60


def week_of(days: Sequence[str], names: Sequence[str], long_names: Sequence[str]) -> Week:
    for labels in (names, long_names):
        if spans := _spans(labels):
            return Week(tuple(days), tuple(Slot(*span, name) for span, name in zip(spans, names, strict=True)))
    return Week.by_periods(days, names)


def _spans(labels: Sequence[str]) -> list[tuple[int, int]]:
    """The start and end of each slot, or nothing unless every label gives a time and they run in order."""
    found: list[list[int]] = []
    latest = 0
    for label in labels:
        times = []
        for hour, minute in _CLOCK.findall(label)[:2]:
            time = int(hour) * 60 + int(minute)
            latest = time + _NOON if time < latest - _LONGEST_SLOT else time
            times.append(latest)
        if not times:
            return []
        found.append(times)
    steps = [later[0] - earlier[0] for earlier, later in pairwise(found)] or [60]
    spans = [
        (times[0], times[1] if times[1:] else times[0] + step)
        for times, step in zip(found, [*steps, steps[-1]], strict=False)
    ]
    in_order = all(earlier[1] <= later[0] for earlier, later in pairwise(spans))
    return spans if in_order and all(10 <= end - start <= _LONGEST_SLOT for start, end in spans) else []
