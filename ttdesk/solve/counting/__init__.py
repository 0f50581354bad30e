"""Instant proofs, by counting, that no timetable exists. No solver is loaded, so they can run while data is typed."""

from collections.abc import Iterator

from ttdesk.solve.counting import cliques, days, hours, lessons, packing, rooms
from ttdesk.solve.counting.options import Finding, Options
from ttdesk.solve.question import Question

_ARGUMENTS = (
    lessons.without_a_time,
    rooms.without_a_room,
    lessons.locked_against_a_rule,
    hours.overbooked,
    days.too_few_days,
    rooms.overbooked,
    packing.too_few_stretches,
    cliques.too_long_together,
)


def count(question: Question) -> Iterator[Finding]:
    """The plainest first. One that is mostly about lessons already named would only repeat it, and is left out."""
    options = Options(question)
    named: set[int] = set()
    told: set[str] = set()
    for argument in _ARGUMENTS:
        for finding in argument(options):
            if finding.text not in told and 2 * len(named.intersection(finding.lessons)) < len(finding.lessons):
                named.update(finding.lessons)
                told.add(finding.text)
                yield finding
