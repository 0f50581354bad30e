"""One place where a primitive is broken."""

from typing import NamedTuple


class Breach(NamedTuple):
    amount: int
    lessons: tuple[int, ...]
    slots: int
    """A mask of the slots concerned."""
    found: int = 0
    """What was measured, for the sentence."""
    day: int | None = None
