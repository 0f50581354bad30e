"""Where other people's data lies. Tests that need it skip where it is absent."""

import os
import shutil
from pathlib import Path

import pytest

SHARED = Path(os.environ.get("TTDESK_SHARED", Path(__file__).resolve().parents[2] / "shared"))
FET_EXAMPLES = Path(os.environ.get("TTDESK_FET_EXAMPLES", "/usr/share/doc/fet-data/examples"))

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="no shared folder beside the project (TTDESK_SHARED)")
needs_fet = pytest.mark.skipif(
    not (FET_EXAMPLES.is_dir() and shutil.which("fet-cl")), reason="FET and its examples are not installed"
)
