import os

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")


@pytest.fixture(autouse=True)
def own_folders(tmp_path_factory, monkeypatch):
    """No test sees the user's settings, recovery files or log, nor those of another test."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("TTDESK_HOME", str(home))
    return home
