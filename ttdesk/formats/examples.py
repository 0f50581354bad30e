"""The projects that ship with ttdesk. All are made up."""

from pathlib import Path
from typing import NamedTuple

from ttdesk.model.errors import InputError
from ttdesk.model.wording import listed
from ttdesk.resources import resource

PREFIX = "example:"


class Example(NamedTuple):
    title: str
    description: str


EXAMPLES = {
    "institute": Example("Institute", "Three years of applied mathematics: 91 lessons, timed by the quarter hour."),
    "institute-tight": Example("Institute, shorter day", "The same 91 lessons between 08:45 and 19:30."),
    "two-institutes": Example("Two institutes", "They share teachers, and no timetable exists. Find out why."),
    "school": Example("Secondary school", "About 500 lessons in numbered periods, with labs and A/B weeks."),
}


def is_example(source: str | Path) -> bool:
    return isinstance(source, str) and source.startswith(PREFIX)


def example_path(source: str) -> Path:
    """`source` is `example:NAME`."""
    name = source.removeprefix(PREFIX)
    if name not in EXAMPLES:
        raise InputError(f"{source}: there is no such example. Try {listed((PREFIX + it for it in EXAMPLES), 'or')}.")
    return resource(f"examples/{name}.ttd")
