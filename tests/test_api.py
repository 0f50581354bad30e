import re
from pathlib import Path

import pytest

import ttdesk
from tests.formats.samples import small_school
from ttdesk.formats.ttd import write_ttd
from ttdesk.model.entities import Placement
from ttdesk.rules.kinds.times import AllowedTimes


def loaded(document, folder):
    write_ttd(document, folder / "a.ttd")
    return ttdesk.load(folder / "a.ttd")


def test_the_example_in_the_manual_runs(tmp_path, monkeypatch, capsys):
    manual = (Path(__file__).parents[1] / "docs" / "api.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1])
    assert "Examinations Thursday 14:00 18:00" in capsys.readouterr().out
    assert ttdesk.load("institute.ttd").check().valid


def test_repair_returns_a_new_project(tmp_path):
    project = loaded(small_school().with_placements({"2": Placement((0, 1), ("R2",))}), tmp_path)
    repair = project.repair(workers=1)
    assert (repair.moved, repair.minimal, repair.project.check().valid) == (1, True, True)
    assert [(it.rule, it.lessons) for it in project.check().violations] == [("group-clash", ("1", "2"))]


def test_explain(tmp_path):
    explanation = loaded(small_school().with_rules([AllowedTimes(times=((1, 0),))]), tmp_path).explain(workers=1)
    assert explanation.status == "impossible"
    assert len(explanation.conflicts[0].lessons) >= 2


def test_an_unplaced_lesson_has_no_time():
    first = ttdesk.load("example:institute").lessons[0]
    assert (first.subject, first.teachers, first.day, first.start, first.rooms) == (
        "Analysis",
        ("Marin",),
        None,
        None,
        (),
    )


def test_bad_input_and_bad_arguments():
    with pytest.raises(ttdesk.InputError, match="missing.ttd"):
        ttdesk.load("missing.ttd")
    with pytest.raises(ValueError, match="workers"):
        ttdesk.load("example:institute").solve(workers=0)
