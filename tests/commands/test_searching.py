import pytest

from tests.formats.samples import small_school
from tests.solve.impossible_inputs import triangle
from ttdesk.formats import registry
from ttdesk.model.entities import Placement

QUICK = "--workers 1 --seed 3 --json"


def test_solve_writes_what_check_confirms_and_keeps_locks(ttdesk):
    locked = Placement((1, 2), ("R2",), True, True)
    registry.write(small_school().with_placements({"1": locked, "2": Placement()}), "a.ttd")
    done = ttdesk(f"solve a.ttd -o b.ttd --first {QUICK}")
    assert (done.status, ttdesk("check b.ttd").status) == (0, 0)
    assert done.result["seconds_to_valid"] > 0
    assert registry.read("b.ttd").document.placements["1"] == locked


def test_solve_writes_what_fits_of_an_impossible_project(ttdesk):
    done = ttdesk(f"solve impossible.ttd -o b.ttd --time 3 {QUICK}")
    assert (done.status, done.result["seconds_to_valid"]) == (1, None)
    assert ttdesk("check b.ttd --json").result["placed"] == done.result["placed"] < 3


@pytest.mark.parametrize("strategy", ["naive1", "naive2", "first-fit1", "first-fit2"])
def test_a_strategy_counts_its_backtracks(ttdesk, strategy):
    done = ttdesk(f"solve empty.ttd -o b.ttd --strategy {strategy} {QUICK}")
    assert (done.status, done.result["backtracks"]) == (0, 0)


@pytest.mark.parametrize(("name", "moved"), [("valid", 0), ("clash", 1)])
def test_repair_moves_the_fewest(ttdesk, name, moved):
    done = ttdesk(f"repair {name}.ttd -o b.ttd {QUICK}")
    assert (done.status, done.result["moved"], done.result["minimal"]) == (0, moved, True)
    assert ttdesk("check b.ttd").status == 0


def test_explain(ttdesk):
    possible, impossible = (ttdesk(f"explain {name}.ttd {QUICK}") for name in ("clash", "impossible"))
    assert (possible.status, possible.result["status"], possible.result["conflicts"]) == (0, "possible", [])
    assert (impossible.status, impossible.result["status"]) == (1, "impossible")
    conflict = impossible.result["conflicts"][0]
    assert (conflict.keys(), conflict["lessons"]) == ({"text", "rules", "lessons"}, ["2"])
    assert "unavailable" in conflict["rules"]
    assert "Okafor" in conflict["text"]


def test_a_time_out_is_unknown_and_not_impossible(ttdesk):
    done = ttdesk(f"explain example:institute --time 0 {QUICK}")
    assert (done.status, done.result["status"]) == (1, "unknown")


@pytest.mark.parametrize(("name", "rules"), [("impossible", ["unavailable"]), ("clash", [])])
def test_relax_waives_only_what_it_must_and_saves_the_waivers(ttdesk, name, rules):
    done = ttdesk(f"relax {name}.ttd -o b.ttd --first {QUICK}")
    assert (done.status, [it["rule"] for it in done.result["waived"]]) == (0, rules)
    assert all("Okafor" in it["text"] for it in done.result["waived"])
    assert ttdesk("check b.ttd").status == 0


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve empty.ttd -o b.ttd --first", "Valid: 3 of 3 lessons placed"),
        ("repair clash.ttd -o b.ttd", "1 placed lesson moved, which is the fewest possible"),
        ("explain impossible.ttd", "Okafor"),
        ("relax impossible.ttd -o b.ttd --first", "Waived:"),
    ],
)
def test_without_json_the_result_is_in_words(ttdesk, line, words):
    assert words in ttdesk(f"{line} --workers 1").out


def test_a_conflict_of_clashes_alone_names_them(ttdesk):
    registry.write(triangle(), "a.xlsx")
    (conflict,) = ttdesk("explain a.xlsx --json --workers 1").result["conflicts"]
    assert set(conflict["rules"]) == {"teacher-clash", "group-clash"}
