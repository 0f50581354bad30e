"""Lessons that overlap in time sit side by side."""

from collections.abc import Sequence
from typing import NamedTuple


class Lane(NamedTuple):
    """A card takes `width` of `of` equal lanes, from lane `first`."""

    first: int
    width: int
    of: int


ALONE = Lane(0, 1, 1)


def lanes(spans: Sequence[tuple[int, int]]) -> list[Lane]:
    """A lane for each (start, end). Of spans that start together, the one given first goes first."""
    result = [ALONE] * len(spans)
    columns: list[list[int]] = []
    latest = 0
    for index in sorted(range(len(spans)), key=lambda index: spans[index][0]):
        start, end = spans[index]
        if start >= latest:
            _share_out(columns, spans, result)
            columns = []
        latest = max(latest, end)
        free = next((column for column in columns if spans[column[-1]][1] <= start), None)
        if free is None:
            columns.append([index])
        else:
            free.append(index)
    _share_out(columns, spans, result)
    return result


def _share_out(columns: list[list[int]], spans: Sequence[tuple[int, int]], result: list[Lane]) -> None:
    """Each card also takes the lanes beside it that stay empty while it runs."""
    if len(columns) < 2:
        return
    masks = {index: (1 << spans[index][1]) - (1 << spans[index][0]) for column in columns for index in column}
    taken = [sum(masks[index] for index in column) for column in columns]
    for first, column in enumerate(columns):
        for index in column:
            end = first + 1
            while end < len(columns) and not taken[end] & masks[index]:
                end += 1
            result[index] = Lane(first, end - first, len(columns))
