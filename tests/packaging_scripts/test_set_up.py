import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="system packages and desktop entries are Linux's")


@pytest.fixture
def bootstrap(monkeypatch, tmp_path):
    """On a made-up Debian, whose only commands are those that a test puts there."""
    monkeypatch.syspath_prepend(ROOT / "packaging")
    monkeypatch.setenv("PATH", str(tmp_path))
    module = import_module("bootstrap")
    monkeypatch.setattr(module.system_packages, "QT_LIBRARIES", {"libc6": "libc.so.6", "libabsent0": "libabsent.so.0"})
    (tmp_path / "env").symlink_to("/usr/bin/env")
    (tmp_path / "apt-get").write_text(f'#!/bin/sh\necho "$@" >>"{tmp_path}/asked"\n')
    (tmp_path / "apt-get").chmod(0o755)
    return module


def test_root_installs_just_what_is_lacking(bootstrap, monkeypatch, tmp_path):
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    bootstrap.prepare_system(for_tests=False)
    update, install = (tmp_path / "asked").read_text().splitlines()
    assert update.endswith("update") and install.endswith(" libabsent0") and "libc6" not in install


def test_another_user_is_given_the_exact_line(bootstrap, monkeypatch, tmp_path):
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    with pytest.raises(SystemExit, match="sudo apt-get install libabsent0\n"):
        bootstrap.prepare_system(for_tests=False)
    assert not (tmp_path / "asked").exists()


def test_the_manual_lists_every_package(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    packages = import_module("system_packages")
    assert {*packages.QT_LIBRARIES, *packages.FONTS} <= set((ROOT / "docs/installing.md").read_text().split())


def test_the_desktop_entry_is_added_and_removed(tmp_path):
    program, data = tmp_path / "my 100% tools" / "ttdesk", tmp_path / "data"
    program.parent.mkdir()
    program.touch(0o755)
    script, environment = ["sh", ROOT / "packaging/add-to-desktop.sh"], {**os.environ, "XDG_DATA_HOME": str(data)}
    subprocess.run([*script, program], env=environment, check=True)
    assert f'Exec="{tmp_path}/my 100%% tools/ttdesk" %f' in (data / "applications/ttdesk.desktop").read_text()
    assert "*.ttd" in (data / "mime/packages/ttdesk.xml").read_text()
    assert list(data.rglob("ttdesk.svg"))
    subprocess.run([*script, "--remove"], env=environment, check=True)
    assert not list(data.rglob("ttdesk.*"))
