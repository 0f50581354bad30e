"""Calendars, expanded by libraries that did not write them."""

import datetime

import icalendar
import pytest
import recurring_ical_events
import vobject
from msgspec.structs import replace

from ttdesk.formats.ics import with_term, write_calendars, write_ics
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement, Room
from ttdesk.model.errors import InputError
from ttdesk.model.week import DAY_NAMES, Holiday, Term, Week

# From a Wednesday. Paris leaves summer time on 25 October.
TERM = Term(
    datetime.date(2026, 10, 7), 6, (Holiday(datetime.date(2026, 11, 2), datetime.date(2026, 11, 3)),), "Europe/Paris"
)


def project(weeks="", day=0, term=TERM, days=DAY_NAMES[:5]):
    lessons = [
        Lesson("1", "Algebra", "Lecture", ("Marin",), length=6, weeks=weeks),
        Lesson("2", "Logic", "", ("Vega",)),
    ]
    document = Document(Week.by_clock(days), "Institute", term, rooms={"R1": Room("R1")}).with_lessons(lessons)
    return document.with_placements({"1": Placement((day, 4), ("R1",))})


def exported(document, folder):
    write_ics(document, folder / "out.ics")
    return (folder / "out.ics").read_text("utf-8")


def starts(text):
    """vobject takes the offsets from the file's own time zone, here under a name that it cannot look up."""
    calendar = vobject.readOne(text.replace("Europe/Paris", "Campus"))
    return list(calendar.vevent.getrruleset(addRDate=True) or [calendar.vevent.dtstart.value])


def test_lessons_keep_their_local_time_across_daylight_saving(tmp_path):
    text = exported(project(), tmp_path)
    expected = ["2026-10-12T09:00:00+02:00", "2026-10-19T09:00:00+02:00", "2026-10-26T09:00:00+01:00"]
    expected.append("2026-11-09T09:00:00+01:00")
    assert [start.isoformat() for start in starts(text)] == expected
    events = recurring_ical_events.of(icalendar.Calendar.from_ical(text)).between((2026, 1, 1), (2028, 1, 1))
    assert sorted((it.start.isoformat(), f"{it.end:%H:%M}") for it in events) == [(at, "10:30") for at in expected]


@pytest.mark.parametrize(
    ("weeks", "dates"),
    [
        ("A", "10-08 10-22 11-05"),
        ("B", "10-15 10-29 11-12"),
        ("1,2,6", "10-08 10-15 11-12"),
        ("3", "10-22"),
        ("5-9", "11-05 11-12"),
    ],
)
def test_sets_of_weeks(tmp_path, weeks, dates):
    assert [f"{start:%m-%d}" for start in starts(exported(project(weeks, day=3), tmp_path))] == dates.split()


@pytest.mark.parametrize(
    ("days", "day", "dates"),
    [
        (("Sunday", "Monday", "Thursday"), 0, "10-11 10-18"),
        (("mardi", "samedi"), 1, "10-10 10-17"),
        (("الأحد", "الاثنين"), 0, "10-11 10-18"),
        (tuple(f"Day {number}" for number in range(1, 11)), 8, "10-15 10-29"),
    ],
)
def test_days_fall_on_their_weekdays(tmp_path, days, day, dates):
    found = starts(exported(project(day=day, days=days), tmp_path))
    assert [f"{start:%m-%d}" for start in found[:2]] == dates.split()


def test_a_moved_lesson_keeps_its_uid_and_another_projects_differs(tmp_path):
    def uid(document):
        return vobject.readOne(exported(document, tmp_path)).vevent.uid.value

    assert uid(project(day=0)) == uid(project(day=2)) != uid(replace(project(), name="School"))


def test_what_is_assumed_or_left_out_is_said(tmp_path):
    term, zone, unplaced = write_ics(project(term=None), tmp_path / "out.ics")
    assert "runs for 14 weeks from" in term
    assert "no time zone" in zone
    assert "1 lesson of 2" in unplaced
    assert "no date of the term is theirs: 1 lesson" in write_ics(project("9"), tmp_path / "out.ics")[0]


def test_a_term_can_be_given_in_part():
    assert with_term(project(), None, 10, None).term == replace(TERM, weeks=10)
    for zone in ("Paris", "../zones", "Europe"):
        with pytest.raises(InputError, match="is not a time zone"):
            with_term(project(), None, None, zone)


def test_each_owner_gets_a_file_with_its_own_lessons(tmp_path):
    write_calendars(project(), tmp_path / "out", "teacher")
    counts = {path.name: path.read_text("utf-8").count("BEGIN:VEVENT") for path in (tmp_path / "out").iterdir()}
    assert counts == {"Marin.ics": 1, "Vega.ics": 0}
