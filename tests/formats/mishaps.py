"""Real kills, write failures and read-only folders, in a process of its own so that forking is safe and quick.

Run as `python -m tests.formats.mishaps FOLDER`; prints what it saw as JSON.
"""

import json
import os
import random
import resource
import signal
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from msgspec.structs import replace

from ttdesk.formats import registry
from ttdesk.formats.ttd import backup_path, encode_ttd, write_ttd
from ttdesk.model.errors import InputError

SAVE_KILLS = 200
EXPORT_KILLS = 4
NOBODY = 65534


def in_child(job):
    """Starts `job`, and returns the child's id and a pipe on which an InputError's message arrives."""
    reading, writing = os.pipe()
    if child := os.fork():
        os.close(writing)
        return child, reading
    try:
        job()
    except InputError as error:
        os.write(writing, str(error).encode())
    finally:
        os._exit(0)


def ending(child, pipe):
    """Whether it was killed, and its message."""
    with os.fdopen(pipe, "rb") as messages:
        return os.WIFSIGNALED(os.waitpid(child, 0)[1]), messages.read().decode()


def kill_saves(folder, document):
    """A child saves two projects in turn, without end, and is killed at a random moment."""
    path, rng = folder / "killed.ttd", random.Random(1)
    versions = [replace(document, name=name, comment=name * 100_000) for name in "AB"]
    whole = [encode_ttd(version) for version in versions]
    for version in versions:
        write_ttd(version, path)
    kills = damaged = 0
    for _ in range(SAVE_KILLS):
        ready, signal_ready = os.pipe()

        def save_for_ever(signal_ready=signal_ready):
            os.write(signal_ready, b"!")
            while True:
                for version in versions:
                    write_ttd(version, path)

        child, pipe = in_child(save_for_ever)
        os.read(ready, 1)
        time.sleep(rng.uniform(0, 0.02))
        os.kill(child, signal.SIGKILL)
        kills += ending(child, pipe)[0]
        damaged += any(not it.exists() or it.read_bytes() not in whole for it in (path, backup_path(path)))
        os.close(ready)
        os.close(signal_ready)
    return {"kills": kills, "damaged": damaged, "caught_writing": len(list(folder.glob(".killed.ttd.*")))}


def die_at_byte(limit, write):
    """The system kills a process that writes past its file size limit: a kill at an exact point of the write."""
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    fail_at_byte(limit, write)


def fail_at_byte(limit, write):
    resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
    write()


def as_ordinary_user(write):
    if os.geteuid() == 0:  # Permissions do not bind root.
        os.setuid(NOBODY)
    write()


def trouble_export(path, write):
    write()
    size = path.stat().st_size
    path.write_bytes(b"old")
    limits = [size * step // (EXPORT_KILLS + 1) for step in range(EXPORT_KILLS)]
    kills = sum(ending(*in_child(partial(die_at_byte, limit, write)))[0] for limit in limits)
    no_room = ending(*in_child(partial(fail_at_byte, size // 2, write)))[1]
    path.chmod(0o666)
    path.parent.chmod(0o555)
    read_only = ending(*in_child(partial(as_ordinary_user, write)))[1]
    path.parent.chmod(0o755)
    return {"kills": kills, "no_room": no_room, "read_only": read_only, "whole": path.read_bytes() == b"old"}


def main(folder):
    from tests.formats.samples import small_school
    from ttdesk.printing.options import PrintOptions
    from ttdesk.printing.pdf import write_pdf

    scratch = folder / "scratch"  # For what killed libraries leave behind.
    scratch.mkdir()
    scratch.chmod(0o777)
    tempfile.tempdir = str(scratch)
    document = small_school()
    writers = {f"a{it}": partial(registry.write, document) for it in registry.extensions("write")}
    writers["grids.xlsx"] = partial(registry.write_schedules, document, by="room")
    writers["a.pdf"] = partial(write_pdf, document, options=PrintOptions())
    seen = {name: trouble_export(folder / name, partial(write, path=folder / name)) for name, write in writers.items()}
    print(json.dumps({"exports": seen, "saves": kill_saves(folder, document)}))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
