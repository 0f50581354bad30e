"""Runs FET's own command-line program."""

import subprocess
from pathlib import Path

REPORTS = (
    "statistics dayshorizontal daysvertical timehorizontal timevertical subgroups groups years "
    "teachers teachersfreeperiods rooms subjects activitytags activities"
)


def generate(path: Path, folder: Path, seconds: int = 10) -> Path | None:
    """FET's timetable for the file, if it finds one. On some impossible locks it never stops by itself."""
    command = ["fet-cl", f"--inputfile={path}", f"--outputdir={folder}", f"--timelimitseconds={seconds}"]
    command += [f"--writetimetables{report}=false" for report in REPORTS.split()]
    try:
        run = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=seconds + 10)
    except subprocess.TimeoutExpired:
        return None
    solved = folder / "timetables" / path.stem / f"{path.stem}_data_and_timetable.fet"
    return solved if "successful" in run.stdout else None
