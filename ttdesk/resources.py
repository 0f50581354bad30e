"""Files that ship with the program."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def resource(name: str) -> Path:
    """An install holds them inside the package, and a checkout beside it."""
    installed = _PACKAGE / "data" / "resources"
    return (installed if installed.is_dir() else _PACKAGE.parent / "resources") / name
