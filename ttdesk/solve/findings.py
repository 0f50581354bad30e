"""What explaining and relaxing give back. Kept apart from them, so that the window can read it without a solver."""

from dataclasses import dataclass
from typing import Literal

from ttdesk.model.document import Document
from ttdesk.model.entities import Placement
from ttdesk.model.rule import Waiver
from ttdesk.solve.conflict import Conflict, Link


@dataclass(frozen=True)
class Explanation:
    status: Literal["possible", "impossible", "unknown"]
    headline: str
    conflicts: tuple[Conflict, ...] = ()
    hints: tuple[Link, ...] = ()
    """Under `unknown`, what the search fought with most; for one lesson and time, what is in the way now."""
    placements: dict[str, Placement] | None = None
    """A valid timetable, where one was found for the document as it is."""

    @property
    def text(self) -> str:
        lines = [*(conflict.text for conflict in self.conflicts), *(link.text for link in self.hints)]
        return "\n  - ".join([self.headline, *lines])


@dataclass(frozen=True)
class Offer:
    waivers: tuple[Waiver, ...]
    """None where a timetable exists as things are."""
    texts: tuple[str, ...]
    document: Document
    """With the waivers added, and a valid timetable."""
    effects: tuple[str, ...] = ()
    """What that timetable would break without them."""
    least: bool = False
    """Proven: apart from earlier offers, no set of waivers is less important or, at the same ranks, smaller."""
    knot: frozenset[str] = frozenset()
    """The lessons found to be in conflict so far, from which a search resumes."""


@dataclass(frozen=True)
class Stalemate:
    proven: bool
    """No waiver that may be offered helps. Otherwise time ran out."""
