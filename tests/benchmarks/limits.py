"""How quickly, and in how much memory, a file past a limit is refused; and what the largest project allowed takes.

python -m tests.benchmarks.limits
"""

import os
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from ttdesk.model import limits

HEAD = '{"format": "ttdesk", "version": 1, "week": {"days": ["Mo"], "slots": [{"start": 0, "end": 60}]}, '


def write_lessons(path, count):
    with path.open("w") as file:
        file.write(HEAD + '"subjects": [{"name": "Art"}], "lessons": [{"id": "0", "subject": "Art"}')
        file.writelines(f',\n{{"id": "{number}", "subject": "Art"}}' for number in range(1, count))
        file.write("]}")


def write_huge(path):
    with path.open("wb") as file:
        file.truncate(4 * 2**30)


def write_packed(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book, book.open("xl/sharedStrings.xml", "w") as part:
        for _ in range(limits.MOST_UNPACKED_BYTES // 2**20 + 1):
            part.write(b" " * 2**20)


def write_activities(path):
    with path.open("w") as file:
        file.write('<fet version="6.8.0"><Activities_List>')
        activity = "<Activity><Subject>Art</Subject><Duration>1</Duration><Id>{}</Id></Activity>\n"
        file.writelines(map(activity.format, range(limits.MOST_LESSONS + 1)))
        file.write("</Activities_List></fet>")


CTT = "Name: a\nCourses: 1\nRooms: 1\nDays: 5\nPeriods_per_day: 5\nCurricula: 0\nConstraints: 0\n\n"
CTT += "COURSES:\nc t 900000000 1 9\n\nROOMS:\nr 9\n\nCURRICULA:\n\nUNAVAILABILITY_CONSTRAINTS:\n\nEND.\n"

FILES = {
    "at-the-limit.ttd": lambda path: write_lessons(path, limits.MOST_LESSONS),
    "one-lesson-more.ttd": lambda path: write_lessons(path, limits.MOST_LESSONS + 1),
    "3-million-lessons.ttd": lambda path: write_lessons(path, 3_000_000),
    "4-gigabytes.ttd": write_huge,
    "deep.ttd": lambda path: path.write_text(HEAD + '"origin": ' + "[" * 1_000_000),
    "per-week.csv": lambda path: path.write_text("Subject,Duration,Per week\n" + "Art,1:00,50\n" * 3000),
    "million-rows.csv": lambda path: path.write_text("Subject,Duration\n" + "Art,1:00\n" * 1_000_000),
    "packed.xlsx": write_packed,
    "deep.fet": lambda path: path.write_text('<fet version="6.8.0">' + "<a>" * 1_000_000),
    "one-lesson-more.fet": write_activities,
    "lectures.ctt": lambda path: path.write_text(CTT),
}


def main():
    print(f"{'file':24} exit  wall s  CPU s    MB  message")
    with tempfile.TemporaryDirectory() as folder:
        for name, write in FILES.items():
            write(Path(folder, name))
            began = time.monotonic()
            command = [sys.executable, "-m", "ttdesk", "convert", name, "out.ttd"]
            process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
            message = process.stdout.read().strip().removeprefix(f"ttdesk: {name}")
            _, status, usage = os.wait4(process.pid, 0)
            seconds = f"{time.monotonic() - began:6.2f} {usage.ru_utime + usage.ru_stime:6.2f}"
            status = os.waitstatus_to_exitcode(status)
            print(f"{name:24} {status:4}  {seconds} {usage.ru_maxrss // 1024:5}  {message[:80]}")


if __name__ == "__main__":
    main()
