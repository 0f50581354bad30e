"""Sets ttdesk up in .venv, then runs it, tests it or bundles it. Needs nothing but Python 3.11.

python3 packaging/bootstrap.py                    the editor, on the example
python3 packaging/bootstrap.py run [ARGUMENTS]    ttdesk with these arguments
python3 packaging/bootstrap.py test [ARGUMENTS]   the tests; the arguments go to pytest
python3 packaging/bootstrap.py bundle             dist/ttdesk, which runs without Python
python3 packaging/bootstrap.py setup              only sets up, with the tools for development
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

import system_packages

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
EXTRAS = {"run": "", "test": "dev", "setup": "dev", "bundle": "bundle"}
COMPILE_KERNEL = "from ttdesk.solve.kernel.native import cache; cache.cached_code() or cache.compile_now()"


def main(arguments: list[str]) -> int:
    task, *rest = arguments or ["run", "example:institute"]
    if task not in EXTRAS:
        print(__doc__)
        return 0 if task in ("-h", "--help") else 2
    if sys.version_info[:2] < (3, 11):  # noqa: UP036 - this is what an older Python is told
        sys.exit(f"ttdesk needs Python 3.11 or later; this is {sys.version.split()[0]}.")
    prepare_system(for_tests=EXTRAS[task] == "dev")
    prepare_environment(EXTRAS[task])
    if task == "run":
        return _hand_over("-m", "ttdesk", *rest)
    os.chdir(ROOT)
    if task == "test":
        # Else the first tests would meet another solver than the later ones.
        subprocess.run([PYTHON, "-c", COMPILE_KERNEL], check=False)
        return _hand_over("-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal", "-ra", *rest)
    if task == "bundle":
        return _hand_over("-m", "PyInstaller", "--noconfirm", *rest, "packaging/ttdesk.spec")
    return 0


def prepare_system(for_tests: bool) -> None:
    essentials = system_packages.lacking_essentials()
    lacking = essentials + system_packages.lacking_extras(for_tests)
    if not lacking or system_packages.install(lacking):
        return
    line = system_packages.advice(lacking)
    if essentials:
        sys.exit(f"ttdesk needs some system packages. Install them with this line, then run this again:\n\n{line}\n")
    loss = "some tests are skipped" if for_tests else "names in some scripts may show as boxes"
    print(f"Until these packages are installed, {loss}:\n\n{line}\n", file=sys.stderr, flush=True)


def prepare_environment(extra: str) -> None:
    """Does nothing where it has been done for this pyproject.toml in this folder."""
    stamp = ENVIRONMENT / f"ready-{extra or 'run'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Setting up {ENVIRONMENT}. The first time takes a few minutes.", flush=True)
    project = f".[{extra}]" if extra else "."
    for command in (
        [sys.executable, "-m", "venv", ENVIRONMENT],
        [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", project],
    ):
        if subprocess.run(command, cwd=ROOT, check=False).returncode:
            sys.exit("The set-up failed; the lines above say why.")
    stamp.write_text(wanted)


def _hand_over(*arguments: str) -> int:
    """Where it can, the command takes this process's place, so that signals reach it."""
    if os.name != "nt":
        os.execv(PYTHON, [PYTHON, *arguments])
    return subprocess.run([PYTHON, *arguments], check=False).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
