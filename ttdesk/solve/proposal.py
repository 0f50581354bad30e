"""Changes to a timetable that are shown before they are made."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from ttdesk.model.entities import Placement

if TYPE_CHECKING:
    from ttdesk.check.live import LiveCheck

MOST_SENTENCES = 20

Kind = Literal["move", "room", "swap", "chain"]


@dataclass(frozen=True)
class Proposal:
    """Plain data, so it can cross to another process."""

    placements: dict[str, Placement]
    """Only those that change."""
    moved: int
    """How many of these lessons were placed before."""
    cost: int
    """The change in the cost of the preferred rules."""
    breaks: tuple[str, ...]
    """The dearest violations of preferred rules that it causes."""
    mends: tuple[str, ...]
    kind: Kind = "chain"
    others: tuple[str, ...] = ()
    """Of a way to make room: the lessons that give way."""


def propose(
    live: "LiveCheck", placements: Mapping[str, Placement], kind: Kind = "chain", others: tuple[str, ...] = ()
) -> Proposal:
    effect = live.effect(placements)
    breaks, mends = (
        tuple(it.text for it in sorted(violations, key=lambda it: (it.priority, -it.cost)) if not it.required)
        for violations in (effect.worsened, effect.mended)
    )
    moved = sum(live.document.placement(key).start is not None for key in placements)
    return Proposal(dict(placements), moved, effect.cost, breaks[:MOST_SENTENCES], mends[:MOST_SENTENCES], kind, others)
