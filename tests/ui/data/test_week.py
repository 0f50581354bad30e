"""Changing the week, the breaks and the term."""

import pytest

from tests.ui.data.hands import (
    click,
    click_button,
    click_item,
    dialog,
    open_list,
    paint,
    press,
    retype,
    small_school,
    type_in,
)
from ttdesk.formats.registry import read
from ttdesk.model.document import Document
from ttdesk.model.validation import validate
from ttdesk.model.week import Week
from ttdesk.ui.data.starting_rules import starting_rules
from ttdesk.ui.data.wizard import Wizard


@pytest.fixture
def page(window):
    window.session.reset(small_school())
    return open_list(window, "week")


@pytest.mark.parametrize("document", [small_school(), read("example:institute").document], ids=["periods", "clock"])
def test_the_week_dialog_left_alone_changes_nothing(window, document):
    window.session.reset(document)
    click(open_list(window, "week").change_week)
    click_button(dialog(), "OK")
    assert dialog() is None
    assert window.session.undo_stack.count() == 0


def test_dropping_a_day_says_what_it_costs_and_can_be_undone(window, page):
    click(page.change_week)
    days = dialog().editor.days.days
    click_item(days, days.model().index(4, 0))
    press("Space")
    click_button(dialog(), "OK")
    lost = dialog().effects.topLevelItem(0)
    assert (lost.text(0), lost.child(0).text(0)) == (
        "1 lesson will be taken out of the timetable",
        "Maths (5A), Friday period 4",
    )
    click_button(dialog(), "Go ahead")
    assert dialog() is None
    assert (len(window.session.document.week.days), window.session.live.placed) == (4, 2)
    window.session.undo_stack.undo()
    assert window.session.document == small_school()


def test_a_period_put_in_front_leaves_the_lessons_in_theirs(window, page):
    click(page.change_week)
    click_button(dialog(), "Insert a period above this one")
    click_button(dialog(), "OK")
    document = window.session.document
    assert document.week.span_text(document.placement("2").start, 1) == "Friday period 4"
    assert document.week.slots[0].name == "0"


def test_overlapping_periods_are_refused_in_words(window, page):
    click(page.change_week)
    periods = dialog().editor.periods
    click(periods.without_clock)
    click_item(periods.table, periods.table.model().index(1, 1))
    type_in("8.30\n")
    click_button(dialog(), "OK")
    assert dialog().problem.text() == "Period 2 begins at 08:30, before the one above it has ended."


def test_name_breaks_and_term_are_edited(window, page):
    retype(page.name, "Hill School\n")
    paint(page.breaks, (-1, 2))
    click(page.change_term)
    retype(dialog().zone, "Mars\n")
    assert "not a time zone" in dialog().problem.text()
    retype(dialog().zone, "europe/paris\t")
    click_button(dialog(), "Add a holiday")
    type_in("Autumn\n")
    document = window.session.document
    assert (document.name, document.week.breaks) == ("Hill School", tuple((day, 2) for day in range(5)))
    assert (document.term.time_zone, [it.name for it in document.term.holidays]) == ("Europe/Paris", ["Autumn"])


@pytest.mark.parametrize("week", [Week.by_clock(), Week.by_clock(start=18 * 60, step=60), Week.by_periods("M", "1")])
def test_the_starting_rules_fit_any_week_and_require_only_seats(week):
    validate(Document(week).with_rules(starting_rules(week)))
    assert [rule.kind for rule in starting_rules(week) if rule.required] == ["seats"]


def test_a_period_put_between_two_pushes_the_later_ones_back(window, page):
    click(page.change_week)
    periods = dialog().editor.periods
    click(periods.without_clock)
    click_item(periods.table, periods.table.model().index(2, 0))
    click_button(dialog(), "Insert a period above this one")
    click_button(dialog(), "OK")
    document = window.session.document
    assert [slot.name for slot in document.week.slots] == list("1234567")
    assert document.week.span_text(document.placement("2").start, 1) == "Friday 12:00–13:00"


def test_the_wizard_makes_a_week_of_clock_times(window):
    wizard = Wizard(window)
    wizard.open()
    click(wizard.faculty)
    press("Return", "Return")
    click(wizard.offered[0][0])
    press("Return")
    assert wizard.document.week == Week.by_clock(end=18 * 60)
    assert [rule.kind for rule in wizard.document.rules.values()][:2] == ["days-apart", "lunch"]
