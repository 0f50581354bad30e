"""Finds the real rooms that a combined room takes."""

from collections.abc import Collection, Hashable, Sequence
from typing import TypeVar

Part = TypeVar("Part", bound=Hashable)


def one_from_each(lists: Sequence[Sequence[Part]], preferred: Collection[Part] = ()) -> tuple[Part, ...]:
    """A different part from each list, in the lists' order. Empty if there is no such choice."""
    serves: dict[Part, int] = {}

    def match(place: int, seen: set[Part]) -> bool:
        for part in sorted(lists[place], key=lambda part: (part in serves, part not in preferred)):
            if part not in seen:
                seen.add(part)
                if part not in serves or match(serves[part], seen):
                    serves[part] = place
                    return True
        return False

    if not all(match(place, set()) for place in range(len(lists))):
        return ()
    return tuple(sorted(serves, key=serves.__getitem__))
