"""Generate, Complete and Improve in the window. A worker takes a while to start, so each test does several things."""

from msgspec.structs import replace
from PySide6.QtCore import Qt

from tests.ui.solving.waiting import PATIENCE_MS, idle
from ttdesk.check.report import check
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement, Room
from ttdesk.model.week import Week
from ttdesk.ui.solving.merging import still_applicable


def a_class(lessons):
    document = Document(Week.by_periods(["Monday", "Tuesday"], "123"), rooms={"R1": Room("R1")})
    return document.with_lessons(Lesson(str(key), f"Subject {key}", groups=("Y1",)) for key in range(lessons))


def test_generate_and_complete_keep_what_they_should_and_are_one_undo_step(qtbot, window):
    session = window.session
    kept = {"0": Placement((1, 2), ("R1",), time_locked=True), "1": Placement((1, 1), ("R1",))}
    session.reset(start := a_class(5).with_placements(kept))
    window.commands["complete"].trigger()
    assert window.commands["stop"].isEnabled()
    idle(qtbot, window)
    assert check(session.document).valid and kept.items() <= session.document.placements.items()
    assert session.undo_stack.count() == 1 and session.draft is None
    panel = window.show_dock("solver")
    assert panel.chart.points[-1][1:] == (5, 0, 0) and "Every lesson is placed" in panel.message.text()
    assert not window.commands["complete"].isEnabled() and not window.commands["stop"].isEnabled()
    session.undo_stack.undo()
    assert session.document == start

    window.commands["generate"].trigger()
    mine = Placement((0, 1), ("R1",))
    session.place("Move", {"3": mine})
    session.apply("Rename", replace(session.document, name="Renamed meanwhile"))
    idle(qtbot, window)
    assert (session.document.placement("3"), session.document.name) == (mine, "Renamed meanwhile")
    assert session.document.placement("0") == kept["0"] and session.live.placed == 5

    window.commands["generate"].trigger()
    session.reset(other := a_class(2))
    assert not window.runner.busy
    window.commands["complete"].trigger()
    window.commands["stop"].trigger()
    idle(qtbot, window)
    assert session.document.lessons == other.lessons and session.live.hard == 0


def test_where_not_everything_fits_it_places_what_it_can_and_leads_to_the_explanation(qtbot, window):
    window.session.reset(a_class(7))
    with qtbot.waitSignal(window.session.explain_requested, timeout=PATIENCE_MS):
        window.commands["generate"].trigger()
    assert (window.session.live.placed, window.session.live.hard) == (6, 0)
    assert "1 lesson could not be placed" in window.banners.shown["solver"].accessibleName()
    window.session.undo_stack.undo()
    assert "solver" not in window.banners.shown


def test_the_best_so_far_is_shown_and_survives_a_stop_but_not_a_crash(qtbot, window, monkeypatch):
    session, start, stand_in = window.session, window.runner.start, ["hang"]
    session.reset(before := a_class(2))

    def misbehave(target, document, **options):
        return start(f"tests.ui.solving.misbehaving:{stand_in[0]}", document)

    monkeypatch.setattr(window.runner, "start", misbehave)
    window.commands["generate"].trigger()
    qtbot.waitUntil(lambda: session.shown_document().placement("1") == Placement((1, 1)), timeout=PATIENCE_MS)
    assert session.document == before
    qtbot.mouseClick(window.show_dock("solver").stop, Qt.MouseButton.LeftButton)
    idle(qtbot, window)
    assert session.document.placement("1") == Placement((1, 1))

    session.undo_stack.undo()
    stand_in[0] = "crash"
    window.commands["generate"].trigger()
    idle(qtbot, window)
    assert session.document == before and session.draft is None
    assert "unchanged" in window.banners.shown["solver"].accessibleName()


def test_a_result_leaves_out_what_no_longer_exists_or_fits():
    searched = a_class(4)
    found = {str(key): Placement((0, 2), ("R1",) * (key == 2)) for key in range(4)}
    lessons = {**searched.lessons, "1": replace(searched.lessons["1"], length=2)}
    del lessons["0"]
    assert list(still_applicable(searched, replace(searched, lessons=lessons, rooms={}), found)) == ["3"]
    assert not still_applicable(searched, replace(searched, week=Week.by_periods(["Monday"], "123")), found)
