"""A sample of what tests/benchmarks/fet_agreement.py measures on all of FET's examples."""

import random
import re
from collections import Counter

import pytest

from tests.benchmarks.fet_agreement import fet_says, moved_timetables, round_trip
from tests.formats.fet.running import generate
from tests.real_data import FET_EXAMPLES, SHARED, needs_fet, needs_shared
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.formats.fet.table import ROWS

OFFICIAL = FET_EXAMPLES / "FET-5-official"
READ_APART = {f"Constraint{name}" for name in ("BasicCompulsoryTime", "BasicCompulsorySpace", "BreakTimes")}


@needs_fet
def test_the_table_has_every_tag_of_the_official_examples():
    paths = list(FET_EXAMPLES.glob("FET-*-official/**/*.fet"))
    tags = {tag.decode() for path in paths for tag in re.findall(rb"<(Constraint\w+)>", path.read_bytes())}
    assert len(tags) >= 95
    assert tags - ROWS.keys() == READ_APART


@needs_fet
@pytest.mark.parametrize(
    "name",
    [
        "Algeria/Mechanical-Batna_Univ/ET2012-2013-S1.fet",
        "Spain/4-secondary-and-vocational-school/SPAIN_20-21-locked.fet",
    ],
)
def test_fets_timetable_is_valid_and_survives_a_round_trip(tmp_path, name):
    document = registry.read(generate(OFFICIAL / name, tmp_path, 120)).document
    report = check(document)
    assert report.valid
    assert document.unsupported == ()
    assert check(round_trip(document, tmp_path)).standing == report.standing


@needs_fet
@needs_shared
def test_fet_accepts_the_moves_that_ttdesk_accepts(tmp_path):
    """The benchmark tries invalid moves too; FET takes up to 40 s to refuse one."""
    original, rng = OFFICIAL / "Algeria/Mechanical-Batna_Univ/ET2012-2013-S1.fet", random.Random(0)
    solved, judge = generate(original, tmp_path, 120), SHARED / "tools/fet-judge"
    for path, valid, _ in moved_timetables(original, solved, [True] * 3, rng, Counter(), tmp_path):
        assert valid
        assert fet_says(judge, original, path)


@needs_shared
def test_a_fet_7_file(tmp_path):
    document = registry.read(SHARED / "data/fet7/fetrunner-test08.fet").document
    assert document.unsupported == ()
    assert sum(rule.kind == "max-daily" and rule.hours is not None for rule in document.rules.values()) == 82
    assert registry.write(document, tmp_path / "six.fet") == ["FET 6.8 has no place for long names and codes."]
    assert "InInterval" not in (tmp_path / "six.fet").read_text(encoding="utf-8")
