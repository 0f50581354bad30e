"""The parts that pip cannot bring: Qt's libraries, fonts, and the programs that the tests call."""

import ctypes
import os
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

QT_LIBRARIES = {
    "libcups2": "libcups.so.2",
    "libdbus-1-3": "libdbus-1.so.3",
    "libegl1": "libEGL.so.1",
    "libfontconfig1": "libfontconfig.so.1",
    "libgl1": "libGL.so.1",
    "libglib2.0-0": "libglib-2.0.so.0",
    "libx11-xcb1": "libX11-xcb.so.1",
    "libxcb-cursor0": "libxcb-cursor.so.0",
    "libxcb-icccm4": "libxcb-icccm.so.4",
    "libxcb-image0": "libxcb-image.so.0",
    "libxcb-keysyms1": "libxcb-keysyms.so.1",
    "libxcb-randr0": "libxcb-randr.so.0",
    "libxcb-render-util0": "libxcb-render-util.so.0",
    "libxcb-shape0": "libxcb-shape.so.0",
    "libxcb-shm0": "libxcb-shm.so.0",
    "libxcb-sync1": "libxcb-sync.so.1",
    "libxcb-xfixes0": "libxcb-xfixes.so.0",
    "libxcb-xkb1": "libxcb-xkb.so.1",
    "libxkbcommon-x11-0": "libxkbcommon-x11.so.0",
}
FONTS = ("fonts-noto-core", "fonts-wqy-zenhei")
TEST_TOOLS = ("fet", "fet-data", "fonts-urw-base35", "git", "poppler-utils", "xauth", "xdotool", "xvfb")
FET_EXAMPLES = Path("/usr/share/doc/fet-data/examples")


def lacking_essentials() -> list[str]:
    """The Debian packages without which the window cannot be set up or opened."""
    if sys.platform != "linux":
        return []
    lacking = [package for package, library in QT_LIBRARIES.items() if not _loads(library)]
    return lacking if find_spec("ensurepip") else [f"python3.{sys.version_info.minor}-venv", *lacking]


def lacking_extras(for_tests: bool) -> list[str]:
    if not shutil.which("dpkg-query"):
        return []
    return [package for package in FONTS + (TEST_TOOLS if for_tests else ()) if not _is_installed(package)]


def install(packages: list[str]) -> bool:
    """As root, or where sudo asks for no password. Tells whether it worked."""
    if not shutil.which("apt-get"):
        return False
    as_root = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if as_root and not (shutil.which("sudo") and _succeeds([*as_root, "true"])):
        return False
    print(f"Installing {' '.join(packages)}", flush=True)
    apt = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", "-o", "DPkg::Lock::Timeout=120"]
    subprocess.run([*apt, "update"], check=False)
    # Slim images tell dpkg to leave out /usr/share/doc, where FET's examples lie.
    keep_examples = ["-o", f"Dpkg::Options::=--path-include={FET_EXAMPLES.parent}/*"]
    command = [*apt, *keep_examples, "install", "-y", "--reinstall", "--no-install-recommends", *packages]
    return subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode == 0


def advice(packages: list[str]) -> str:
    line = f"    sudo apt-get update && sudo apt-get install {' '.join(packages)}"
    return line if shutil.which("apt-get") else f"{line}\n(or the same packages under your system's names for them)"


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _succeeds(command: list[str]) -> bool:
    return subprocess.run(command, capture_output=True, check=False).returncode == 0


def _is_installed(package: str) -> bool:
    if package == "fet-data":
        return any(FET_EXAMPLES.rglob("*.fet"))
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status}", package]
    return subprocess.run(query, capture_output=True, text=True, check=False).stdout == "installed"
