"""Where ttdesk keeps files of its own. `TTDESK_HOME` puts them all in one place."""

import os
from pathlib import Path

import platformdirs


def settings_file() -> Path:
    return _folder(platformdirs.user_config_path("ttdesk", appauthor=False), "settings") / "ttdesk.ini"


def recovery_folder() -> Path:
    return _folder(platformdirs.user_data_path("ttdesk", appauthor=False) / "recovery", "recovery")


def log_file() -> Path:
    return _folder(platformdirs.user_log_path("ttdesk", appauthor=False), "log") / "errors.log"


def _folder(usual: Path, name: str) -> Path:
    home = os.environ.get("TTDESK_HOME")
    return Path(home, name) if home else usual
