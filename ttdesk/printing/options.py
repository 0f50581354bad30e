"""What to print, and on what."""

from dataclasses import dataclass
from typing import Literal

from ttdesk.model.errors import InputError
from ttdesk.model.schedule import BYS, By
from ttdesk.model.wording import listed

Content = Literal["schedules", "poster", "changes"]
Paper = Literal["A4", "A3", "Letter"]

PAPERS: dict[Paper, tuple[float, float]] = {"A4": (595.28, 841.89), "A3": (841.89, 1190.55), "Letter": (612.0, 792.0)}
"""Upright, in points."""
PER_PAGE = (1, 2, 4, 6)


@dataclass(frozen=True)
class PrintOptions:
    by: By = "room"
    only: tuple[str, ...] = ()
    """Empty means all."""
    content: Content = "schedules"
    since: str = ""
    """The version that a list of changes starts from."""
    paper: Paper = "A4"
    landscape: bool = True
    colour: bool = True
    per_page: int = 1
    """Of schedules."""
    validity: str = ""
    """Replaces the term's dates in the heading."""

    def __post_init__(self) -> None:
        for what, value, choices in (
            ("kind of schedule", self.by, BYS),
            ("thing to print", self.content, ("schedules", "poster", "changes")),
            ("paper size", self.paper, tuple(PAPERS)),
            ("number of schedules to a page", self.per_page, PER_PAGE),
        ):
            if value not in choices:
                raise InputError(f"“{value}” is not a {what}. Choose {listed(map(str, choices), 'or')}.")

    @property
    def page_size(self) -> tuple[float, float]:
        short, long = PAPERS[self.paper]
        return (long, short) if self.landscape else (short, long)
