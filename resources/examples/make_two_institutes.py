"""Writes two-institutes.ttd beside this script: the institute, merged with a second one."""

import runpy
from pathlib import Path
from types import SimpleNamespace

from msgspec.structs import replace

from ttdesk.formats.ttd import encode_ttd
from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group, Room
from ttdesk.model.rule import People
from ttdesk.rules.kinds.rooms import HomeRoom
from ttdesk.rules.kinds.times import Unavailable
from ttdesk.rules.merge import merge

first = SimpleNamespace(**runpy.run_path(str(Path(__file__).with_name("make_institute.py"))))

YEARS = {"P1": (42, "C11"), "P2": (36, "C12"), "P3": (30, "C12")}
ROOMS = (Room("C11", 48), Room("C12", 40), Room("Lab 3", 24, equipment=("computers",)))
SHARED_ROOMS = ("Amphitheatre", "B201", "B202", "Lab 2")

# Year, subject, kind, minutes of each meeting, and a teacher for each part of the year.
COURSES = (
    ("P1", "Mechanics", "Lecture", (90, 90), "Adeyemi"),
    ("P1", "Mechanics", "Tutorial", (90,), "Adeyemi Brandt Castel"),
    ("P1", "Calculus", "Lecture", (90, 75), "Marin"),
    ("P1", "Calculus", "Tutorial", (90,), "Dumas Eriksen Brandt"),
    ("P1", "Probability", "Lecture", (90,), "Lindqvist"),
    ("P1", "Optics", "Lecture", (90, 60), "Farouk"),
    ("P1", "Optics", "Practical", (120,), "Farouk Gallo"),
    ("P1", "Chemistry", "Lecture", (90, 60), "Horvat"),
    ("P1", "Chemistry", "Tutorial", (60,), "Horvat Castel Ito"),
    ("P1", "Measurement", "Practical", (90,), "Gallo Ito"),
    ("P1", "Management", "Lecture", (90, 90), "Perrin"),
    ("P1", "Scientific English", "Tutorial", (60,), "Walsh Hughes Keane"),
    ("P2", "Electromagnetism", "Lecture", (90, 90), "Lacroix"),
    ("P2", "Electromagnetism", "Tutorial", (90,), "Lacroix Dumas Eriksen"),
    ("P2", "Thermodynamics", "Lecture", (90, 60), "Mbeki"),
    ("P2", "Thermodynamics", "Tutorial", (60,), "Mbeki Brandt Castel"),
    ("P2", "Operations research", "Lecture", (90,), "Tanaka"),
    ("P2", "Scientific computing", "Lecture", (75, 60), "Vega"),
    ("P2", "Scientific computing", "Practical", (90,), "Vega Nystrom"),
    ("P2", "Electronics", "Lecture", (90,), "Ortega"),
    ("P2", "Electronics", "Practical", (120,), "Ortega Gallo"),
    ("P2", "Project costing", "Lecture", (90, 90), "Perrin"),
    ("P2", "Scientific English", "Tutorial", (60,), "Walsh Hughes Keane"),
    ("P3", "Quantum physics", "Lecture", (90, 90), "Pavlov"),
    ("P3", "Quantum physics", "Tutorial", (90,), "Pavlov Dumas Lacroix"),
    ("P3", "Materials", "Lecture", (90, 60), "Quist"),
    ("P3", "Materials", "Practical", (120,), "Quist Ito"),
    ("P3", "Signal processing", "Lecture", (90, 60), "Nystrom"),
    ("P3", "Signal processing", "Practical", (90,), "Chen Nystrom"),
    ("P3", "Fluid dynamics", "Lecture", (90, 75), "Rahman"),
    ("P3", "Fluid dynamics", "Tutorial", (60,), "Rahman Eriksen Mbeki"),
    ("P3", "Acoustics", "Lecture", (60, 60), "Farouk"),
    ("P3", "History of science", "Lecture", (60,), "Santos"),
    ("P3", "Instrumentation", "Practical", (90,), "Ortega Nystrom"),
    ("P3", "Scientific English", "Tutorial", (60,), "Walsh Hughes Keane"),
)
COMMON_LECTURES = ("Probability", "Operations research")

# What the shared teachers told this institute, which is not what they told the first.
AVAILABLE = {
    "Perrin": ("Tuesday 14:00-17:15", "Wednesday 08:00-12:00", "Friday 14:00-17:15"),
    "Vega": ("Monday", "Wednesday", "Thursday"),
    "Chen": ("Wednesday", "Thursday", "Friday"),
}


def groups() -> list[Group]:
    found = []
    for year, (students, _) in YEARS.items():
        divisions = tuple(Division(name, first.parts(year, kind)) for kind, (name, _) in first.DIVISIONS.items())
        found.append(Group(year, students, divisions))
        found += [Group(part, students // len(division.parts)) for division in divisions for part in division.parts]
    return found


def tags(subject: str, teacher: str) -> tuple[str, ...]:
    return ("common",) if subject in COMMON_LECTURES else ()


def second_institute() -> Document:
    institute = first.build()
    document = Document(
        first.WEEK,
        name="Institute of Applied Physics",
        groups={group.name: group for group in groups()},
        rooms={**{room.name: room for room in ROOMS}, **{name: institute.rooms[name] for name in SHARED_ROOMS}},
        comment="The Institute of Applied Physics is made up too.",
    )
    document = first.with_courses(document, COURSES, tags)
    week = set(first.times(*first.WEEK.days))
    absences = {name: tuple(sorted(week - set(first.times(*free)))) for name, free in AVAILABLE.items()}
    return document.with_rules(
        [
            *(rule for rule in first.rules(False) if rule.kind not in ("unavailable", "home-room", "not-during")),
            *(HomeRoom(who=People(groups=(year,)), rooms=(it,), required=False) for year, (_, it) in YEARS.items()),
            *(Unavailable(who=People(teachers=(name,)), times=away, rank=2) for name, away in absences.items()),
        ]
    )


def build() -> Document:
    return replace(merge([first.build(), second_institute()])[0], name="Institutes of Applied Mathematics and Physics")


if __name__ == "__main__":
    Path(__file__).with_name("two-institutes.ttd").write_bytes(encode_ttd(build()))
