import json
from types import SimpleNamespace

import pytest

from tests.formats.samples import small_school
from ttdesk.cli import run
from ttdesk.formats.ttd import write_ttd
from ttdesk.model.entities import Placement
from ttdesk.model.rule import People
from ttdesk.rules.kinds.times import Unavailable

EVERY_COMMANDS_KEYS = {"lessons", "placed", "hard", "cost", "violations", "unsupported"}


@pytest.fixture(autouse=True)
def projects(tmp_path, monkeypatch):
    """The current folder holds valid.ttd, clash.ttd, empty.ttd and impossible.ttd."""
    monkeypatch.chdir(tmp_path)
    school = small_school()
    empty = school.with_placements(dict.fromkeys(school.lessons, Placement()))
    away = Unavailable(who=People(("Okafor",)), times=school.week.times(0b111_111))
    write_ttd(school, "valid.ttd")
    write_ttd(school.with_placements({"2": Placement((0, 1), ("R2",))}), "clash.ttd")
    write_ttd(empty, "empty.ttd")
    write_ttd(empty.with_rules([away]), "impossible.ttd")


@pytest.fixture
def ttdesk(capsys):
    """Runs a command line in this process. With --json, `result` is the one object on standard output."""

    def command(line):
        status = run(line.split())
        out, err = capsys.readouterr()
        result = json.loads(out) if "--json" in line and status < 2 else None
        assert result is None or result.keys() >= EVERY_COMMANDS_KEYS
        return SimpleNamespace(status=status, out=out, err=err, result=result)

    return command
