"""How long `ttdesk print` takes, as a whole process. The target is 100 rooms in 3 s.

python -m tests.benchmarks.printing [TIMETABLE...]
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.printing.samples import full_school
from ttdesk.formats.registry import write

RUNS = 3


def measure(source: Path, by: str, output: Path) -> str:
    seconds = []
    for _ in range(RUNS):
        started = time.perf_counter()
        done = subprocess.run(
            [sys.executable, "-m", "ttdesk", "print", source, "-o", output, "--by", by], capture_output=True, text=True
        )
        seconds.append(time.perf_counter() - started)
        if done.returncode:
            return done.stderr.strip()
    pages = output.read_bytes().count(b"/Type /Page\n")
    return f"{pages:5} {output.stat().st_size // 1024:6} {statistics.median(seconds):8.2f}"


def main(timetables: list[str]) -> None:
    print(f"{'timetable':40} {'by':8} pages    KiB  seconds (median of {RUNS})")
    with tempfile.TemporaryDirectory() as folder:
        made_up, output = Path(folder, "100 full rooms, 4000 lessons.ttd"), Path(folder, "out.pdf")
        write(full_school(100), made_up)
        for source in [made_up, *map(Path, timetables)]:
            for by in ("room", "teacher", "group"):
                print(f"{source.stem[:40]:40} {by:8} {measure(source, by, output)}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
