"""Writing: any document becomes a file that means the same, or says what it lacks."""

from itertools import islice

import pytest
from msgspec.structs import replace

from tests.formats.awkward_documents import awkward_document
from tests.formats.fet.running import generate
from tests.formats.fet.test_quirks import QUIRKS
from tests.formats.fet.tiny import fet_file
from tests.random_documents import random_document
from tests.real_data import needs_fet
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.formats.fet import read_fet, write_fet
from ttdesk.model.entities import Placement
from ttdesk.rules.catalogue import KINDS


def plain(seed, kind):
    """With one required rule, and within what FET's lists hold: one week, one room a lesson."""
    document = random_document(seed, lessons=4, rules=1, days=2, kinds=[kind], required=1)
    lessons = [replace(it, weeks="", rooms_needed=min(1, it.rooms_needed)) for it in document.lessons.values()]
    single = {key: replace(it, rooms=it.rooms[:1]) for key, it in document.placements.items() if len(it.rooms) == 2}
    return document.with_lessons(lessons).with_placements(single)


def samples(kind, path):
    """Writes documents that break no other rule, and that FET can express. Yields whether each is valid."""
    for seed in range(60):
        document = plain(seed, kind)
        report = check(document)
        if all(it.rule == kind for it in report.violations):
            warnings = " ".join(write_fet(document, path))
            if "cannot express" not in warnings and "overrides an own room" not in warnings:
                yield report.valid


EXPRESSIBLE = sorted(KINDS.keys() - {"no-isolated"})


@pytest.mark.parametrize("kind", EXPRESSIBLE)
def test_a_rule_keeps_its_verdict(tmp_path, kind):
    path = tmp_path / "it.fet"
    verdicts = [(valid, check(read_fet(path).document).valid) for valid in islice(samples(kind, path), 12)]
    assert verdicts
    assert all(before == after for before, after in verdicts)


@needs_fet
@pytest.mark.parametrize("kind", sorted(set(EXPRESSIBLE) - {"min-daily"}))
def test_fet_accepts_a_valid_timetable(tmp_path, kind):
    assert any(samples(kind, tmp_path / "it.fet"))
    assert generate(tmp_path / "it.fet", tmp_path)


@pytest.mark.parametrize("name", QUIRKS)
def test_a_fet_file_comes_back(tmp_path, name):
    first = read_fet(fet_file(tmp_path, *QUIRKS[name][:3])).document
    assert write_fet(first, tmp_path / "again.fet") == []
    second = read_fet(tmp_path / "again.fet").document
    assert check(second).standing == check(first).standing
    for field in ("week", "lessons", "groups", "rooms", "placements"):
        assert getattr(second, field) == getattr(first, field)


def test_awkward_documents_are_written_readably(tmp_path):
    for seed in range(40):
        document = awkward_document(seed)
        write_fet(document, tmp_path / "it.fet")
        back = registry.read(tmp_path / "it.fet").document
        for field in ("lessons", "teachers", "rooms"):
            assert len(getattr(back, field)) == len(getattr(document, field))


def test_each_loss_has_a_warning(tmp_path):
    institute = " ".join(write_fet(registry.read("example:institute").document, tmp_path / "it.fet"))
    assert "for lunch" in institute
    assert "priorities" in institute
    assert "only one week" in write_fet(registry.read("example:school").document, tmp_path / "it.fet")[0]


def test_divisions_overlap_as_before(tmp_path):
    document = registry.read("example:school").document
    first = {lesson.groups[0]: key for key, lesson in document.lessons.items() if lesson.weeks != "B"}
    for groups, clashes in ((("7 French", "7 German"), False), (("7 French", "7a1"), True), (("7a1", "7b"), False)):
        placed = replace(document, placements={first[name]: Placement((1, 0)) for name in groups})
        write_fet(placed, tmp_path / "it.fet")
        violations = check(read_fet(tmp_path / "it.fet").document).violations
        assert any(it.rule == "group-clash" for it in violations) == clashes
