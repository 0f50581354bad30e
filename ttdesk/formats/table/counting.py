"""How many lessons a table would make, counted before any is made."""

from contextlib import suppress
from functools import cache

from ttdesk.formats.table.columns import Column
from ttdesk.formats.table.days import Weekdays
from ttdesk.formats.table.findings import Findings, Unreadable
from ttdesk.formats.table.layout import Table
from ttdesk.formats.table.values import read_number
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_LESSONS


def read_per_week(text: str, most: int = MOST_LESSONS) -> int:
    """`3` or `3x`."""
    return read_number(text.casefold().strip("x× "), most, least=1)


def refuse_too_many(table: Table) -> None:
    weekdays = Weekdays((), set(), Findings(table.findings.answers))

    @cache
    def lessons_of(per_week: str, days: str) -> int:
        """A cell that cannot be read is reported later."""
        with suppress(InputError):
            return read_per_week(per_week, 10**18) if per_week else len(weekdays.read(days))
        return 1

    total = 0
    for row in table.rows:
        total += lessons_of(table.text(row, Column.PER_WEEK), table.text(row, Column.DAY))
        if total > MOST_LESSONS:
            cause = f"this makes {total:,} lessons; ttdesk takes at most {MOST_LESSONS:,}."
            raise Unreadable(table.spot(row, Column.PER_WEEK, Column.DAY), cause)
