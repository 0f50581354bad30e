"""How soon oversized spreadsheets are refused, how fast large ones are read, and a long run of damaged ones.

python -m tests.benchmarks.spreadsheets [--memory] [--lessons N] [--fuzz SECONDS]
"""

import argparse
import random
import tempfile
import time
import tracemalloc
import zipfile
from collections import Counter
from pathlib import Path

from tests.formats.awkward_documents import awkward_document
from tests.formats.workbook.damage import damaged_csv, damaged_xlsx, packed
from tests.random_documents import random_document
from ttdesk.formats import registry
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.week import Week

ROW = "Algebra,Marin,Y1,Monday,08:00,09:00,R1"
HEADER = "Subject,Teachers,Groups,Day,Start,End,Room"


def oversized(folder):
    """Each file's title and path."""
    tables = {
        "Per week 1,000,000,000": "Subject,Per week\nA,1000000000",
        "60,000 rows of Per week 2": f"{HEADER},Per week\n" + f"{ROW},2\n" * 60_000,
        "60,000 rows of MWF": f"{HEADER}\n" + f"{ROW.replace('Monday', 'MWF')}\n" * 60_000,
        "1,000,000 rows": f"{HEADER}\n" + f"{ROW}\n" * 1_000_000,
    }
    for title, text in tables.items():
        (folder / "big.csv").write_text(text)
        yield f"CSV, {title}", folder / "big.csv"
    registry.write(Document(Week.by_clock()), folder / "big.xlsx")
    with zipfile.ZipFile(folder / "big.xlsx") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    row = b"<row>" + b'<c t="inlineStr"><is><t>Algebra</t></is></c>' * 7 + b"</row>"
    twice = b'<row><c r="B%d" t="inlineStr"><is><t>Algebra</t></is></c><c r="H%d"><v>2</v></c>%b</row>'
    note = b'<c t="inlineStr"><is><t> </t></is></c>' * 5
    for title, rows in (
        ("300 MB unpacked", b" " * 300 * 2**20),
        ("200,000 rows", row * 200_000),
        ("60,000 rows of Per week 2", b"".join(twice % (number, number, note) for number in range(2, 60_002))),
        ("100,000 nested tags", b"<a>" * 100_000 + b"</a>" * 100_000),
    ):
        sheet = parts["xl/worksheets/sheet1.xml"].replace(b"</sheetData>", rows + b"</sheetData>")
        (folder / "big.xlsx").write_bytes(packed(parts | {"xl/worksheets/sheet1.xml": sheet}, zipfile.ZIP_DEFLATED))
        yield f"XLSX, {title}", folder / "big.xlsx"


def outcome(path):
    try:
        return f"{len(registry.read(path).document.lessons):,} lessons"
    except InputError:
        return "refused"


def timed(run, *given):
    began = time.process_time()
    result = run(*given)
    return result, time.process_time() - began


def peak_memory(path):
    """Tracing makes reading several times slower."""
    tracemalloc.start()
    outcome(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f" {peak / 2**20:5.0f} MB"


def measure(folder, lessons, memory):
    for title, path in oversized(folder):
        result, seconds = timed(outcome, path)
        print(f"{title:36} {result:16} {seconds:5.2f} s CPU{peak_memory(path) if memory else ''}", flush=True)
    document = random_document(1, lessons=lessons, rules=0, slots=48, days=5)
    for path in (folder / "large.csv", folder / "large.xlsx"):
        _, writing = timed(registry.write, document, path)
        result, reading = timed(outcome, path)
        print(f"{path.name:36} {result:16} {reading:5.2f} s CPU to read, {writing:.2f} s to write")


def fuzz(folder, seconds):
    """Anything but a document or an InputError ends the run with its traceback."""
    rng, counts, samples = random.Random(0), Counter(), []
    for document in (random_document(1, rules=30), awkward_document(1), awkward_document(2)):
        for path, damage, share in (
            (folder / "a.csv", damaged_csv, 10),
            (folder / "a.xlsx", damaged_xlsx, 1),
        ):
            registry.write(document, path)
            samples += [(path, path.read_bytes(), damage)] * share
    while time.process_time() < seconds:
        path, data, damage = rng.choice(samples)
        path.write_bytes(damage(data, rng))
        counts[path.suffix, "refused" if outcome(path) == "refused" else "read"] += 1
    for (extension, result), count in sorted(counts.items()):
        print(f"{extension:6} {result:8} {count:,}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fuzz", type=float, metavar="SECONDS", help="of CPU time")
    parser.add_argument("--lessons", type=int, default=5000, metavar="N", help="in the large table")
    parser.add_argument("--memory", action="store_true", help="also trace the peak memory of each refusal")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        fuzz(Path(scratch), options.fuzz) if options.fuzz else measure(Path(scratch), options.lessons, options.memory)
