"""Whole pieces of work, done with the mouse."""

import json
import subprocess
import sys

from PySide6.QtWidgets import QApplication, QFileDialog

from tests.real_data import SHARED, needs_shared
from tests.ui.mouse import Spot, card, click, colour_at, drag, middle, press_button, slot
from tests.ui.solving.waiting import PATIENCE_MS, idle
from ttdesk.check.preview import Verdict
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.solve.control import Control
from ttdesk.solve.labelling import label
from ttdesk.ui.grid.card_text import fit
from ttdesk.ui.printing.dialog import PrintDialog
from ttdesk.ui.start_page import Choice
from ttdesk.ui.theme import colours


def has_red_edge(grid, lesson_id):
    box = grid.tile_of(lesson_id).box.translated(grid.origin)
    edge = box.bottomLeft() + (box.bottomRight() - box.bottomLeft()) / 2
    return colour_at(Spot(grid.viewport(), edge)) == colours().bad


@needs_shared
def test_open_generate_drag_undo_save_reopen_print(qtbot, new_window, tmp_path, monkeypatch):
    source, saved, pdf = SHARED / "data/ctt/comp01.ctt", tmp_path / "comp01.ttd", tmp_path / "rooms.pdf"
    window = new_window()
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_, **__: (str(source), ""))
    press_button(window, "open")
    session, grid = window.session, window.editor.weeks.active.grid

    press_button(window, "generate")
    qtbot.waitUntil(lambda: not window.runner.busy or check(session.shown_document()).valid, timeout=PATIENCE_MS)
    press_button(window, "stop")
    idle(qtbot, window)
    generated = session.document
    assert check(generated).valid and session.undo_stack.count() == 1

    first, *_, last = (tile.id for tile in grid.tiles(0))
    drag(card(grid, first), card(grid, last))
    assert has_red_edge(grid, first) and has_red_edge(grid, last) and session.live.hard
    press_button(window, "undo")
    assert session.document == generated and not has_red_edge(grid, first) and not has_red_edge(grid, last)

    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (str(saved), ""))
    press_button(window, "save")
    assert window.close()

    window = new_window()
    recent = next(it for it in window.start_page.findChildren(Choice) if it.title == saved.name)
    click(middle(recent))
    assert window.session.document == generated

    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (str(pdf), ""))
    press_button(window, "print")
    dialog = window.findChild(PrintDialog)
    dialog.form.by.setCurrentIndex(dialog.form.by.findData("room"))
    qtbot.waitUntil(lambda: dialog.preview.complete and len(dialog.preview.pages) == len(generated.rooms))
    click(middle(dialog.pdf_button))
    assert pdf.read_bytes().startswith(b"%PDF")

    registry.write(window.session.document, tmp_path / "comp01.sol")
    judge = [sys.executable, SHARED / "tools/ctt-judge", source, tmp_path / "comp01.sol"]
    verdict = json.loads(subprocess.run(judge, capture_output=True, check=True).stdout)
    assert (verdict["hard"], verdict["cost"]) == (0, window.session.live.cost)


def test_adjusting_the_institute(window):
    institute = registry.read("example:institute").document
    window.session.reset(label(institute, Control(seconds=600), "first-fit2").document)
    QApplication.processEvents()
    session, views, grid = window.session, window.editor.views, window.editor.weeks.active.grid
    assert session.live.report().valid and len(views.row("group", grid.owners[0]).lunches) >= 5

    parts = [tile for tile in grid.tiles(0) if tile.entry.lane.of > 1]
    assert {tile.entry.lane.of for tile in parts} == {2, 3}
    for tile in parts:
        assert not any(tile.box.intersects(other.box) for other in grid.tiles(0) if other is not tile)
        words = views.face(tile.entry.lesson, "group", grid.owners[0]).card
        drawn = " ".join(line.text for line in fit(words, tile.box.width() - 3, tile.box.height() - 2, 12))
        assert all(text[:6] in drawn for text in (words.subject, words.teachers)) and words.groups in drawn

    third = next(tile for tile in parts if tile.entry.lane.of == 3)
    before = session.document
    click(card(grid, third.id))
    grid.pick_up_current()
    preview = views.carry.preview(None)
    window.editor.dragger.cancel()
    here = before.placement(third.id).start
    free = next(time for time, it in preview.drops.items() if it.verdict != Verdict.REQUIRED and time[0] != here[0])
    drag(card(grid, third.id), slot(grid, *free))
    moved = [key for key in before.lessons if session.document.placement(key) != before.placement(key)]
    assert len(moved) == 3 and {session.document.placement(key).start for key in moved} == {free}
    assert check(session.document).valid
    press_button(window, "undo")
    assert session.document == before
