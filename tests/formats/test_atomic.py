import errno
import os
import sys
import time

import pytest

from ttdesk.formats.atomic import ensure_writable, write_atomically
from ttdesk.model.errors import InputError

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions and links")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "school.ttd"
    path.write_bytes(b"old")
    return path


def test_the_old_file_becomes_the_backup_and_no_draft_stays(old):
    backup = old.with_name("backup")
    write_atomically(old, b"second", backup)
    write_atomically(old, b"third", backup)
    assert {it.name: it.read_bytes() for it in old.parent.iterdir()} == {"school.ttd": b"third", "backup": b"second"}


def test_a_disk_without_links_still_gets_a_backup(old, monkeypatch):
    monkeypatch.setattr(os, "link", failing(errno.EPERM))
    write_atomically(old, b"new", old.with_name("backup"))
    assert old.with_name("backup").read_bytes() == b"old"


def failing(number):
    def fail(*_):
        raise OSError(number, os.strerror(number))

    return fail


def test_a_full_disk_says_so_and_changes_nothing(old, monkeypatch):
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    with pytest.raises(InputError, match="school.ttd cannot be written: the disk is full"):
        write_atomically(old, b"new", old.with_name("backup"))
    assert {it.name: it.read_bytes() for it in old.parent.iterdir()} == {"school.ttd": b"old"}


@pytest.mark.parametrize(
    ("name", "cause"), [("missing/a.ttd", "folder does not exist"), (".", "is a folder"), ("a" * 300, "too long")]
)
@pytest.mark.parametrize("write", [ensure_writable, lambda path: write_atomically(path, b"new")])
def test_impossible_places_are_refused_in_words(tmp_path, name, cause, write):
    with pytest.raises(InputError, match=cause):
        write(tmp_path / name)


def test_asking_whether_a_file_can_be_written_leaves_no_trace(old):
    ensure_writable(old)
    ensure_writable(old.with_name("other.ttd"))
    assert {it.name: it.read_bytes() for it in old.parent.iterdir()} == {"school.ttd": b"old"}


@posix_only
def test_a_link_stays_a_link_and_permissions_stay(old):
    link = old.with_name("link.ttd")
    link.symlink_to(old)
    old.chmod(0o640)
    write_atomically(link, b"new")
    assert link.is_symlink()
    assert (old.read_bytes(), old.stat().st_mode & 0o777) == (b"new", 0o640)


def test_only_old_drafts_of_the_same_file_are_cleared_away(old):
    names = (".school.ttd.1.ttdesk-draft", ".school.ttd.notes", ".school.ttd.2.ttdesk-draft")
    for name, age in zip(names, (7200, 7200, 0), strict=True):
        old.with_name(name).touch()
        os.utime(old.with_name(name), (time.time() - age,) * 2)
    write_atomically(old, b"new")
    assert {it.name for it in old.parent.iterdir()} == {old.name, *names[1:]}
