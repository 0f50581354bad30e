"""The school example."""

import runpy
from collections import Counter

from tests.solve.compiled import engine_code
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.model.students import Students
from ttdesk.resources import resource
from ttdesk.solve.control import Control
from ttdesk.solve.portfolio import solve


def test_the_file_is_what_its_script_makes():
    build = runpy.run_path(str(resource("examples/make_school.py")))["build"]
    assert registry.read("example:school").document == build()


def test_every_student_has_a_full_week_in_both_weeks():
    school = registry.read("example:school").document
    students = Students(school.groups)
    load = Counter()
    for lesson in school.lessons.values():
        for cell in students.cells_in(lesson.groups):
            for week in lesson.weeks or "AB":
                load[cell, week] += lesson.length
    assert len(school.lessons) == 495
    assert list(load.values()) == [school.week.size - len(school.week.breaks)] * 2 * len(students.cells)


def test_it_has_a_timetable():
    engine_code()
    solution = solve(registry.read("example:school").document, Control(seconds=300, workers=1), first=True)
    assert check(solution.document).valid
