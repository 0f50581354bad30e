"""version-1.ttd is frozen: users have files like it. If a test here fails, add a migration and leave the file alone."""

import json
from collections import defaultdict
from pathlib import Path

import msgspec
import pytest

from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.formats.ttd import encode_ttd
from ttdesk.formats.ttd.schema import VERSION
from ttdesk.model.entities import Placement
from ttdesk.model.rule import Rule
from ttdesk.rules.catalogue import KINDS, sentence

FROZEN = Path(__file__).with_name("version-1.ttd")


@pytest.fixture
def document():
    return registry.read(FROZEN).document


def test_it_opens_whole(document):
    assert json.loads(encode_ttd(document)) == json.loads(FROZEN.read_bytes()) | {"version": VERSION}
    assert document.placement("1") == Placement((0, 0), ("Suite", "Hall", "R1"), time_locked=True, room_locked=True)
    report = check(document)
    assert (report.lessons, report.placed) == (4, 3)
    assert all(sentence(rule, document) for rule in document.rules.values())


def records_in(value):
    if isinstance(value, msgspec.Struct):
        yield value
        value = msgspec.structs.astuple(value)
    if isinstance(value, dict | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from records_in(item)


def test_it_uses_every_rule_kind_and_every_field(document):
    """After a release, a new kind or field needs a new version of the format, with a frozen sample of its own."""
    assert {rule.kind for rule in document.rules.values()} == KINDS.keys()
    written, declared = defaultdict(set), set()
    for record in records_in(document):
        for field in record.__struct_fields__:
            owner = Rule if isinstance(record, Rule) and field in Rule.__struct_fields__ else type(record)
            declared.add((owner, field))
            written[owner].update(msgspec.to_builtins(record))
    assert [(owner.__name__, field) for owner, field in declared if field not in written[owner]] == []
