"""Repair and Make room in the window."""

import subprocess
from collections import Counter

from tests.real_data import FET_EXAMPLES, needs_fet
from tests.ui.data.hands import click, click_button, click_cell, click_item, open_list, paint, shown, small_school
from tests.ui.mouse import press_button
from tests.ui.solving.waiting import idle
from ttdesk.check.report import check
from ttdesk.model.changes import changes_between
from ttdesk.model.entities import Placement
from ttdesk.solve.proposal import Proposal
from ttdesk.ui.solving.proposal_words import way_names

TUESDAY, WHOLE_DAY = 1, -1


def rows(view):
    return [view.item(row).text() for row in range(view.count())]


@needs_fet
def test_a_teacher_of_a_school_that_fet_generated_gets_tuesday_off(qtbot, window, tmp_path):
    source = FET_EXAMPLES / "FET-5-official/Romania/Oradea/School-10-Oradea-2007-2008.fet"
    seeds = [f"--randomseeds{row}{place}=7" for row in "12" for place in "012"]
    command = ["fet-cl", f"--inputfile={source}", f"--outputdir={tmp_path}", "--htmllevel=0", *seeds]
    subprocess.run(command, check=True, capture_output=True, timeout=300, cwd=tmp_path)
    session = window.session
    window.open_requested.emit(str(next(tmp_path.rglob("*_data_and_timetable.fet"))))
    qtbot.waitUntil(lambda: "locks" in window.banners.shown and window.banners.shown["locks"].isVisible())
    click_button(window.banners, "Release the Locks")
    published = session.document
    assert check(published).valid

    lessons = published.active_lessons()
    week = Counter(name for it in lessons for name in it.teachers)
    tuesday = Counter(name for it in lessons for name in it.teachers if published.placement(it.id).start[0] == TUESDAY)
    part_time = {name for rule in published.rules.values() if rule.kind == "unavailable" for name in rule.who.teachers}
    teacher = min((name for name in tuesday if tuesday[name] > 1 and name not in part_time), key=week.get)
    teachers = open_list(window, "teacher")
    click_cell(teachers, shown(teachers, "name").index(teacher), "name")
    paint(teachers.availability.grid, (TUESDAY, WHOLE_DAY))
    broken = session.document
    assert session.live.hard == tuesday[teacher]

    press_button(window, "repair")
    idle(qtbot, window)
    panel, ghosts = window.docks["review"].content(), dict(session.ghosts)
    assert session.document is broken and window.page_key == "timetable" and panel.isVisible()
    assert teacher in broken.lessons[session.selection[0]].teachers
    changes = changes_between(broken, broken.with_placements(ghosts))
    assert rows(panel.changes)[: len(ghosts)] == [change.text for change in changes]
    assert f"{len(ghosts)} lessons moved" in panel.message.text() and len(ghosts) >= tuesday[teacher]
    click_item(panel.changes, panel.changes.model().index(1, 0))
    assert session.selection == (changes[1].lesson.id,)
    panel.grouping.setCurrentText("By teacher")
    assert teacher in rows(panel.changes)

    click(panel.apply)
    assert session.document == broken.with_placements(ghosts) and not session.ghosts
    assert check(session.document).valid
    assert all(session.document.placement(it.id).start[0] != TUESDAY for it in lessons if teacher in it.teachers)
    window.commands["undo"].trigger()
    assert session.document == broken


def test_a_repair_can_be_discarded_limited_or_overtaken_by_an_edit(qtbot, window):
    session = window.session
    session.reset(broken := small_school().with_placements({"2": Placement((0, 0), ("Hall",))}))
    press_button(window, "repair")
    idle(qtbot, window)
    panel = window.docks["review"].content()
    assert "1 lesson moved, 1 placed" in panel.message.text() and "No repair moves fewer" in panel.message.text()
    click(panel.discard)
    assert session.document is broken and not session.ghosts and not panel.isVisible()

    session.select(["2"])
    window.commands["repair-selection"].trigger()
    idle(qtbot, window)
    assert list(session.ghosts) == ["2"] and "outside the selection" in panel.message.text()

    session.place("Lock", {key: Placement((0, 0), ("Hall",), time_locked=True) for key in "12"})
    assert not session.ghosts and not panel.apply.isVisible()
    click_button(panel, "Search again")
    idle(qtbot, window)
    click_button(panel, "Let others move")
    idle(qtbot, window)
    assert "No repair exists" in panel.message.text()
    with qtbot.waitSignal(session.explain_requested):
        click_button(panel, "Explain why")


def test_each_way_to_make_room_can_be_previewed_and_one_applied(qtbot, window):
    session, wish = window.session, Placement((0, 0), ("Hall",))
    session.reset(before := small_school())
    session.make_room_requested.emit("4", wish)
    idle(qtbot, window)
    panel, first = window.docks["review"].content(), dict(session.ghosts)
    assert panel.ways.count() == 5 and "same cost" in rows(panel.ways)[0]
    click_item(panel.ways, panel.ways.model().index(1, 0))
    second = dict(session.ghosts)
    assert second != first and second["4"] == first["4"] == wish and session.document is before
    click(panel.apply)
    assert session.document == before.with_placements(second) and check(session.document).valid
    assert session.undo_stack.count() == 1


def test_a_repair_that_the_locks_forbid_offers_to_release_them(qtbot, window):
    window.session.reset(small_school().with_placements({"2": Placement((0, 0), ("Hall",))}))
    window.commands["lock-all"].trigger()
    press_button(window, "repair")
    idle(qtbot, window)
    panel = window.docks["review"].content()
    click_button(panel, "Release the locks and repair")
    idle(qtbot, window)
    click(panel.apply)
    assert check(window.session.document).valid


def test_ways_that_move_the_same_subjects_are_named_by_where_they_differ():
    def way(art, room):
        placements = {"2": Placement((1, 0), (room,)), "3": Placement(art, ("Room 9",))}
        return Proposal(placements, 2, 0, (), (), others=("2", "3"))

    by_time = way_names(small_school(), [way((2, 0), "Hall"), way((3, 0), "Hall")])
    assert "Art on Wednesday" in by_time[0] and "Art on Thursday" in by_time[1]
    by_room = way_names(small_school(), [way((2, 0), "Hall"), way((2, 0), "Room 10")])
    assert by_room[0] == "Move 2 lessons, with Maths in Hall · same cost"
    assert way_names(small_school(), [way((2, 0), "Hall")]) == ["Move 2 lessons: Maths and Art · same cost"]
