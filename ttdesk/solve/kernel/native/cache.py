"""Where the object code is kept, and the background process that makes it."""

import hashlib
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

import llvmlite
import platformdirs

from ttdesk.solve.kernel.native.machine import processor

COMPILE_FLAG = "--compile-kernel"
"""What a frozen program is started with, since it has no `python -m`."""
_HEARTBEAT = 1.0
_child: subprocess.Popen[bytes] | None = None


@cache
def _path() -> Path:
    """Named after the sources and the processor, so an upgrade or a shared home folder never runs stale code."""
    kernel = Path(__file__).parent.parent
    sources = [*sorted(kernel.glob("engine/*.py")), *sorted(kernel.glob("native/*.py"))]
    digest = hashlib.sha256(repr((processor(), llvmlite.__version__, sys.platform)).encode())
    for source in (*sources, kernel.parent.parent / "rules" / "primitives.py"):
        digest.update(source.read_bytes())
    return _folder() / f"kernel-{digest.hexdigest()[:20]}.bin"


def _folder() -> Path:
    folder = Path(os.environ.get("TTDESK_CACHE") or platformdirs.user_cache_dir("ttdesk", appauthor=False))
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    if os.access(folder, os.W_OK) or any(folder.glob("kernel-*.bin")):
        return folder
    import tempfile

    # Private to this run: machine code must not come from a folder that others can write to.
    os.environ["TTDESK_CACHE"] = tempfile.mkdtemp(prefix="ttdesk-")
    return Path(os.environ["TTDESK_CACHE"])


def cached_code() -> bytes | None:
    try:
        stored = _path().read_bytes()
    except OSError:
        return None
    if hashlib.sha256(stored[32:]).digest() == stored[:32]:
        return stored[32:]
    with suppress(OSError):
        _path().unlink()
    return None


def is_cached() -> bool:
    return _path().exists()


def compiling() -> bool:
    """In this process's child, or in another's."""
    if _child is not None and _child.poll() is None:
        return True
    try:
        return time.time() - _path().with_suffix(".busy").stat().st_mtime < 4 * _HEARTBEAT
    except OSError:
        return False


def start_compiling(outlive: bool) -> None:
    """With `outlive` it finishes even if this process ends first; else short runs would never fill the cache."""
    global _child
    if cached_code() is not None or compiling() or (_child is not None and _child.returncode):
        return
    command = [COMPILE_FLAG] if getattr(sys, "frozen", False) else ["-m", __name__]
    package_parent = str(Path(__file__).parents[4])
    _child = subprocess.Popen(
        [sys.executable, *command],
        env={**os.environ, "TTDESK_COMPILE_OUTLIVES": "1" if outlive else ""},
        cwd=package_parent,
        stdin=subprocess.DEVNULL if outlive else subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=outlive,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def compile_now() -> None:
    """The body of the compiling process."""
    busy, done = _path().with_suffix(".busy"), threading.Event()

    def beat() -> None:
        while not done.is_set():
            busy.touch()
            done.wait(_HEARTBEAT)
        busy.unlink(missing_ok=True)

    def end_with_parent() -> None:
        os.read(0, 1)
        busy.unlink(missing_ok=True)
        os._exit(1)

    threading.Thread(target=beat).start()
    if os.environ.get("TTDESK_COMPILE_OUTLIVES") == "":
        threading.Thread(target=end_with_parent, daemon=True).start()
    try:
        os.environ.update(NUMBA_OPT="0", NUMBA_DISABLE_JIT="0", OPENBLAS_NUM_THREADS="1")
        from ttdesk.solve.kernel.native.compiler import object_code

        code = object_code()
        scratch = _path().with_suffix(f".{os.getpid()}")
        scratch.write_bytes(hashlib.sha256(code).digest() + code)
        scratch.replace(_path())
    finally:
        done.set()


if __name__ == "__main__":
    compile_now()
