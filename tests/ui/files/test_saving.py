import errno
import os

import pytest
from msgspec.structs import replace
from PySide6.QtCore import Qt

from tests.formats.samples import small_school
from tests.ui.files.steps import name_in, opened, rename
from ttdesk.formats.ttd import backup_path, write_ttd


def test_saving_twice_asks_nothing_and_keeps_a_backup(window, user, project):
    opened(window, project)
    for name in ("First", "Second"):
        rename(window, name)
        window.commands["save"].trigger()
    assert (name_in(project), name_in(backup_path(project))) == ("Second", "First")
    assert not window.isWindowModified()
    window.close()
    assert user.read == []
    assert {it.name for it in project.parent.iterdir()} == {"school.ttd", "school.ttd.bak"}


@pytest.mark.parametrize(
    ("press", "closed", "on_disk"),
    [("save", True, "Edited"), ("discard", True, "Small school"), ("cancel", False, "Small school")],
)
def test_closing_with_unsaved_work_asks(window, user, project, press, closed, on_disk):
    rename(opened(window, project), "Edited")
    user.presses = [press]
    assert (window.close(), name_in(project)) == (closed, on_disk)


def test_cancelling_the_choice_of_a_name_keeps_the_window_open(window, user):
    rename(opened(window, "example:institute"), "Maths/Physics")
    user.presses, user.paths = ["save"], [""]
    assert not window.close()
    assert user.suggestion.endswith("Maths-Physics.ttd")


def test_adding_the_extension_replaces_no_file_unasked(window, user, project):
    opened(window, "example:institute")
    user.presses, user.paths = ["cancel"], [project.with_suffix("")]
    window.commands["save"].trigger()
    assert name_in(project) == "Small school"


def test_a_full_disk_says_so_and_offers_another_place(window, user, project, monkeypatch):
    def full_once(_):
        monkeypatch.setattr(os, "fsync", fsync)
        raise OSError(errno.ENOSPC, "")

    rename(opened(window, project), "Edited")
    fsync = os.fsync
    monkeypatch.setattr(os, "fsync", full_once)
    user.presses, user.paths = ["elsewhere"], [project.with_name("other.ttd")]
    window.commands["save"].trigger()
    assert "the disk is full" in user.read[0]
    assert (name_in(project), name_in(window.session.path)) == ("Small school", "Edited")


@pytest.mark.parametrize(("press", "on_disk"), [("cancel", "Small schoOl"), ("discard", "Mine")])
def test_a_change_on_disk_is_noticed_even_with_the_same_size_and_time(window, user, project, press, on_disk):
    rename(opened(window, project), "Mine")
    status = project.stat()
    write_ttd(replace(small_school(), name="Small schoOl"), project)
    os.utime(project, ns=(status.st_atime_ns, status.st_mtime_ns))
    user.presses = [press]
    window.commands["save"].trigger()
    assert "changed on disk" in user.read[0]
    assert name_in(project) == on_disk


def test_coming_back_to_the_window_shows_a_change_on_disk(window, user, project, qapp):
    opened(window, project)
    qapp.applicationStateChanged.emit(Qt.ApplicationState.ApplicationActive)
    assert "changed-on-disk" not in window.banners.shown
    write_ttd(replace(small_school(), name="Theirs"), project)
    qapp.applicationStateChanged.emit(Qt.ApplicationState.ApplicationActive)
    assert "changed-on-disk" in window.banners.shown


def test_a_second_window_is_warned_until_the_first_closes(new_window, user, project):
    first, second = opened(new_window(), project), opened(new_window(), project)
    assert ("elsewhere" in first.banners.shown, "elsewhere" in second.banners.shown) == (False, True)
    rename(second, "Second")
    user.presses = ["cancel"]
    second.commands["save"].trigger()
    assert "open in another window" in user.read[0]
    assert name_in(project) == "Small school"
    first.close()
    second.commands["save"].trigger()
    assert name_in(project) == "Second"


def test_save_as_notices_a_file_that_another_window_has_open(new_window, user, project):
    opened(new_window(), project)
    user.presses, user.paths = ["cancel"], [project]
    opened(new_window(), "example:institute").commands["save-as"].trigger()
    assert name_in(project) == "Small school"
