import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from tests.formats.samples import small_school
from tests.ui.files.steps import name_in, opened, rename
from ttdesk.formats import registry
from ttdesk.model.entities import Placement


def test_open_shows_the_project_and_the_next_run_remembers_it(new_window, user, project):
    window = new_window()
    user.paths = [project]
    window.commands["open"].trigger()
    assert window.session.document == small_school()
    assert "school.ttd" in window.windowTitle()
    window.close()
    later = new_window()
    later.commands.menus["recent"].actions()[0].trigger()
    assert later.session.path == project


def test_a_recent_file_that_is_gone_says_so_and_leaves_the_list(window, user, project):
    opened(window, project).commands["close"].trigger()
    project.unlink()
    window.commands.menus["recent"].actions()[0].trigger()
    assert "no such file" in user.read[0]
    assert not window.commands.menus["recent"].isEnabled()


def test_a_dropped_file_opens(window, user, project):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(project)])
    keys = Qt.KeyboardModifier.NoModifier
    window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, keys))
    assert window.session.path == project


@pytest.mark.parametrize("extension", [".fet", ".ctt", ".ectt"])
def test_another_format_is_saved_as_a_new_project_and_stays_as_it_was(window, user, tmp_path, extension):
    source = tmp_path / f"faculty{extension}"
    registry.write(small_school(), source)
    before = source.read_bytes()
    rename(opened(window, source), "Edited")
    user.paths = [tmp_path / "faculty"]
    window.commands["save"].trigger()
    assert user.suggestion == str(tmp_path / "faculty.ttd")
    assert (name_in(tmp_path / "faculty.ttd"), source.read_bytes()) == ("Edited", before)


def test_an_example_is_never_saved_over(window, user):
    window.commands["example:institute"].trigger()
    assert (len(window.session.document.lessons), window.session.path) == (91, None)


def test_a_solution_is_laid_over_the_open_project_as_one_step(window, user, tmp_path):
    registry.write(small_school(), tmp_path / "a.ctt")
    solved = opened(window, tmp_path / "a.ctt").session.document.with_placements({"1": Placement((1, 2), ("R2",))})
    registry.write(solved, tmp_path / "a.sol")
    assert opened(window, tmp_path / "a.sol").session.document.placements == solved.placements
    assert window.session.undo_stack.count() == 1


def test_a_damaged_file_costs_a_message_and_not_the_open_project(window, user, project):
    rename(opened(window, project), "Edited")
    project.with_name("bad.ttd").write_bytes(project.read_bytes()[:99])
    user.presses = ["discard", "cancel"]
    opened(window, project.with_name("bad.ttd"))
    assert "bad.ttd, line " in user.read[1]
    assert (window.session.document.name, window.session.modified) == ("Edited", True)


def test_new_starts_what_the_wizard_made_as_unsaved_work(window, user, monkeypatch):
    monkeypatch.setattr("ttdesk.ui.data.wizard.ask_new_project", lambda _: small_school())
    window.commands["new"].trigger()
    assert (window.session.document, window.session.modified) == (small_school(), True)
