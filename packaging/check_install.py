"""Proves that an installed ttdesk works, away from the checkout. Needs Linux with Xvfb, xdotool and poppler.

python3 packaging/check_install.py wheel                 builds the wheel and installs it in a clean environment
python3 packaging/check_install.py git                   installs the last commit from its git URL, likewise
python3 packaging/check_install.py dist/ttdesk/ttdesk    tries a program that is already there, such as the bundle
"""

import json
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PATIENCE = 400
"""Seconds. Only a broken install waits this long."""


def main(what: str) -> None:
    program = Path(what).resolve()
    with tempfile.TemporaryDirectory(prefix="ttdesk-install-") as name:
        folder = Path(name)
        os.chdir(folder)
        for variable in ("PYTHONPATH", "QT_QPA_PLATFORM", "WAYLAND_DISPLAY", "DISPLAY"):
            os.environ.pop(variable, None)
        if what in ("wheel", "git"):
            program = install(what, folder)
        os.environ.update(TTDESK_HOME=str(folder / "home"), TTDESK_CACHE=str(folder / "cache"))
        for step in (examples_open, cp_sat_solves, prints, exports, kernel_solves, window_works):
            step(program)
            print(f"ok: {step.__doc__}", flush=True)
        os.chdir(ROOT)


def install(source: str, folder: Path) -> Path:
    run(sys.executable, "-m", "venv", "environment")
    pip = folder / "environment/bin/pip"
    if source == "wheel":
        run(pip, "wheel", "--no-deps", ROOT)
        [wheel] = folder.glob("ttdesk-*.whl")
        shipped = set(zipfile.ZipFile(wheel).namelist())
        for name in run("git", "-C", ROOT, "ls-files", "ttdesk", "resources", "docs").splitlines():
            require(name in shipped or f"ttdesk/data/{name}" in shipped, f"the wheel lacks {name}")
    run(pip, "install", "--no-compile", wheel if source == "wheel" else f"git+{ROOT.as_uri()}")
    return folder / "environment/bin/ttdesk"


def examples_open(program: Path) -> None:
    """every example opens"""
    for example in sorted((ROOT / "resources/examples").glob("*.ttd")):
        run(program, "convert", f"example:{example.stem}", f"{example.stem}.ttd")


def cp_sat_solves(program: Path) -> None:
    """CP-SAT solves the institute, while the kernel is not yet compiled"""
    solve(program, "institute.ttd", workers=2)
    require(not kernel_is_compiled(), "the kernel was ready before CP-SAT had solved")


def kernel_solves(program: Path) -> None:
    """the kernel is compiled, and then solves without CP-SAT"""
    wait_for(kernel_is_compiled, "the kernel was not compiled")
    rows = (f"Subject {number % 9},Teacher {number % 23},Class {number % 20},1:00" for number in range(400))
    Path("many.csv").write_text("\n".join(["Subject,Teachers,Groups,Duration", *rows]))
    # The dynamic linker tells which engine was loaded.
    os.environ["LD_DEBUG"], os.environ["LD_DEBUG_OUTPUT"] = "files", "loaded"
    solve(program, "many.csv", workers=1)
    del os.environ["LD_DEBUG"], os.environ["LD_DEBUG_OUTPUT"]
    loaded = "".join(log.read_text() for log in Path().glob("loaded.*"))
    require("libllvmlite" in loaded and "libortools" not in loaded, "it was not the kernel that solved")


def kernel_is_compiled() -> bool:
    return any(Path("cache").glob("kernel-*.bin"))


def solve(program: Path, source: str, workers: int) -> None:
    limits = ["--first", f"--workers={workers}", f"--time={PATIENCE}"]
    found = json.loads(run(program, "solve", source, "-o", "solved.ttd", "--json", *limits))
    require(found["placed"] == found["lessons"] > 0 == found["hard"], f"{source} was not solved: {found}")


def prints(program: Path) -> None:
    """the rooms' schedules are printed"""
    run(program, "print", "solved.ttd", "-o", "rooms.pdf", "--by", "room")
    require(run("pdftotext", "rooms.pdf", "-").count("Wednesday") == 8, "the PDF lacks a room's week")


def exports(program: Path) -> None:
    """every format is written"""
    for suffix in ("xlsx", "csv", "fet", "ics", "html"):
        run(program, "convert", "solved.ttd", f"export.{suffix}")
    run(program, "check", "export.xlsx")


def window_works(program: Path) -> None:
    """the window opens a .ttd, generates, saves, and shows the print preview and the manual"""
    run(program, "convert", "many.csv", "many.ttd")
    unsolved = Path("many.ttd").read_bytes()
    with display(), started(program, "many.ttd"):
        press("^many.ttd .*ttdesk", "F5")
        press(r"^many.ttd\* .*ttdesk", "ctrl+s")
        wait_for(lambda: Path("many.ttd").read_bytes() != unsolved, "the timetable was not saved")
        press("^many.ttd .*ttdesk", "ctrl+shift+p")
        press("^Print Preview", "Escape")
        press("^many.ttd .*ttdesk", "F1")
        wait_for(lambda: window_called("^ttdesk manual"), "the manual did not open")
    run(program, "check", "many.ttd")
    require(not Path("home/log/errors.log").exists(), "the window logged an error")


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, timeout=3 * PATIENCE, check=False)
    require(done.returncode == 0, f"{' '.join(map(str, command))}\n{done.stdout}{done.stderr}")
    return done.stdout


def require(holds: bool, complaint: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {complaint}")


def wait_for(condition: Callable[[], object], complaint: str) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        require(time.monotonic() < deadline, complaint)
        time.sleep(0.3)


def window_called(pattern: str) -> str:
    search = ["xdotool", "search", "--onlyvisible", "--limit", "1", "--name", pattern]
    return subprocess.run(search, capture_output=True, text=True, check=False).stdout.strip()


def press(title: str, keys: str) -> None:
    wait_for(lambda: window_called(title), f"no window is called {title}")
    run("xdotool", "windowfocus", "--sync", window_called(title), "sleep", "2", "key", keys)


@contextmanager
def started(*command: str | Path) -> Iterator[subprocess.Popen[str]]:
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def display() -> Iterator[None]:
    with started("Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1366x768x24") as server:
        os.environ["DISPLAY"] = f":{server.stdout.readline().strip()}"
        yield


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
