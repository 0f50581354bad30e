"""The Week, Project and Holidays sheets."""

import datetime
import re
from functools import partial
from itertools import zip_longest

from msgspec.structs import replace

from ttdesk.formats.table.findings import Findings
from ttdesk.formats.table.quoting import read_text, write_text
from ttdesk.formats.table.times import read_length
from ttdesk.formats.table.values import read_number, read_switch, switch_text
from ttdesk.formats.workbook.forms import Cells
from ttdesk.formats.workbook.records import Record, note_cells
from ttdesk.formats.workbook.week_texts import WeekTexts, read_clock
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_DAYS, MOST_SLOTS_A_WEEK
from ttdesk.model.week import Holiday, Slot, Term, Time, Week, clock
from ttdesk.model.weeksets import MOST_WEEKS


def week_rows(week: Week) -> list[Cells]:
    """Three lists side by side. Unnamed slots of one size that follow each other share a row."""
    runs: list[list[Slot]] = []
    for slot in week.slots:
        last = runs[-1][-1] if runs else None
        if last and not last.name and slot == Slot(last.end, 2 * last.end - last.start):
            runs[-1].append(slot)
        else:
            runs.append([slot])
    periods = [
        {
            "Period": write_text(run[0].name),
            "Start": clock(run[0].start),
            "End": clock(run[-1].end),
            "In steps of": f"{run[0].end - run[0].start} min" if run[1:] else "",
        }
        for run in runs
    ]
    days = [{"Days": write_text(day) or '""'} for day in week.days]
    breaks = [{"Breaks": text} for text in WeekTexts(week, Findings()).stretches(week.breaks)]
    nothing: Cells = {}
    return [day | period | closed for day, period, closed in zip_longest(days, periods, breaks, fillvalue=nothing)]


def read_week(records: list[Record], findings: Findings) -> Week | None:
    """None where the sheet is missing or empty, so that the lessons make the week."""
    if not records:
        return None
    days: list[str] = []
    slots: list[Slot] = []
    for record in records:
        with findings.collecting():
            if record.raw("Days"):
                day = read_text(record.raw("Days"))
                if day in days or len(days) == MOST_DAYS:
                    raise record.error("Days", f"a week has each day once, and at most {MOST_DAYS} days.")
                days.append(day)
            if any(map(record.raw, ("Period", "Start", "End"))):
                slots += _slots(record, slots[-1].end if slots else 0, findings)
    usual = Week.by_clock()
    week = Week(tuple(days) or usual.days, tuple(slots) or usual.slots)
    if week.size > MOST_SLOTS_A_WEEK:
        raise records[0].error(
            "In steps of", f"this makes {week.size:,} slots; a week has at most {MOST_SLOTS_A_WEEK:,}."
        )
    texts = WeekTexts(week, findings)
    breaks: list[Time] = []
    for record in records:
        with findings.collecting():
            breaks += record.read("Breaks", texts.read_times, raw=True)
        if len(breaks) > 4 * week.size:
            breaks = list(dict.fromkeys(breaks))
    return replace(week, breaks=tuple(breaks))


def _slots(record: Record, free_from: int, findings: Findings) -> list[Slot]:
    start, end = (record.read(title, partial(read_clock, findings=findings)) for title in ("Start", "End"))
    if start < free_from:
        raise record.error("Start", f"it begins before the row above ends at {clock(free_from)}.")
    if end <= start:
        raise record.error("End", f"it ends at {clock(end)}, which is not after its start at {clock(start)}.")
    name, step = read_text(record.raw("Period")), end - start
    if record.raw("In steps of"):
        step = record.read("In steps of", lambda text: read_length(text, "min", findings, False).amount)
        if (end - start) % step or name:
            cause = "a named period is one slot." if name else f"the time does not divide into steps of {step} minutes."
            raise record.error("In steps of", cause)
    return [Slot(at, at + step, name) for at in range(start, end, step)]


def project_rows(document: Document) -> list[Cells]:
    row = {"Name": write_text(document.name), "Clock unknown": switch_text(document.week.made_up_clock)}
    if term := document.term:
        row |= {"First day": term.first_day.isoformat(), "Weeks": str(term.weeks), "Time zone": term.time_zone}
    return [row | note_cells(document.comment, document.origin)]


def holiday_rows(document: Document) -> list[Cells]:
    holidays = document.term.holidays if document.term else ()
    return [{"First day": str(it.first), "Last day": str(it.last), "Name": write_text(it.name)} for it in holidays]


def with_project(document: Document, project: list[Record], holidays: list[Record], findings: Findings) -> Document:
    for record in project[:1]:
        with findings.collecting():
            comment, origin = record.notes()
            week = replace(document.week, made_up_clock=record.read("Clock unknown", read_switch))
            document = replace(document, name=read_text(record.raw("Name")), week=week, comment=comment, origin=origin)
            if any(map(record.raw, ("First day", "Weeks", "Time zone"))):
                weeks = record.read("Weeks", partial(read_number, most=MOST_WEEKS, least=1))
                term = Term(
                    record.read("First day", _date), weeks, _holidays(holidays, findings), record.text("Time zone")
                )
                document = replace(document, term=term)
    if project[1:]:
        findings.note("Only the first row of the sheet Project was read.")
    if holidays and not document.term:
        findings.note("The holidays were not read: the sheet Project gives the term no first day.")
    return document


def _holidays(records: list[Record], findings: Findings) -> tuple[Holiday, ...]:
    holidays = []
    for record in records:
        with findings.collecting():
            first = record.read("First day", _date)
            last = record.read("Last day", _date) if record.raw("Last day") else first
            if last < first:
                raise record.error("Last day", "the holiday ends before it begins.")
            holidays.append(Holiday(first, last, read_text(record.raw("Name"))))
    return tuple(holidays)


def _date(text: str) -> datetime.date:
    try:
        if found := re.fullmatch(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[ T][\d:]+)?", text):
            return datetime.date(*map(int, found.groups()))
    except ValueError:
        pass
    raise InputError(f"“{text}” is not a date. Write year, month and day, as 2027-09-06.")
