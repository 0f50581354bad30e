import runpy
from itertools import combinations

from msgspec.structs import replace

from tests.solve.brute_force import can_be_placed, tiny_document
from tests.solve.compiled import engine_code
from tests.solve.impossible_inputs import free_only, overbooked_teacher, project, short_days, triangle
from ttdesk.check.report import check
from ttdesk.formats.registry import read
from ttdesk.model.entities import Placement
from ttdesk.model.rule import Lessons, Waiver
from ttdesk.model.validation import validate
from ttdesk.resources import resource
from ttdesk.rules.kinds.relations import Together
from ttdesk.rules.kinds.times import AllowedTimes
from ttdesk.rules.lowering import lower
from ttdesk.rules.waiver_words import waiver_texts
from ttdesk.solve.control import Control
from ttdesk.solve.explain import answers, explain
from ttdesk.solve.question import Question
from ttdesk.solve.relax import Stalemate, negotiate, relax
from ttdesk.solve.relax.pieces import pieces
from ttdesk.solve.relax.settling import settle


def control():
    return Control(300, workers=1)


def works(document, waivers):
    return can_be_placed(Question.whole(lower(replace(document, waivers=tuple(waivers)))))


def test_waivers_suffice_and_no_lesser_ones_would():
    cured = 0
    for seed in range(40):
        document = tiny_document(seed, rules=2)
        offers = relax(document, control(), most=2)
        assert bool(offers) == works(document, map(Waiver, document.rules)), seed
        for offer in offers:
            validate(offer.document)
            assert check(offer.document).valid and offer.document.waivers == offer.waivers, seed
            assert offer.document.placement("1").time_locked == document.placement("1").time_locked
        if offers and (best := offers[0].waivers):
            cured += 1
            whole, rank = Question.whole(lower(document)), max(document.rules[it.rule].rank for it in best)
            assert not works(document, (Waiver(key) for key, rule in document.rules.items() if rule.rank < rank)), seed
            assert not any(works(document, fewer) for fewer in combinations(best, len(best) - 1)), seed
            if len(best) == 2 and all(document.rules[it.rule].rank == rank for it in best):
                open_to = (
                    it for it in whole.primitives if it.source.rule.rank <= rank and not it.source.rule.mandatory
                )
                single = {
                    it for one in open_to for piece in pieces(one, whole.problem, whole.lessons) for it in piece[1]
                }
                assert not any(works(document, [waiver]) for waiver in single), seed
    assert cured > 8


def test_offers_are_narrow_and_different():
    offers = relax(overbooked_teacher(), control())
    waivers = [waiver for offer in offers for waiver in offer.waivers]
    assert [(waiver.teacher, len(waiver.times)) for waiver in waivers] == [("Okafor", 1)] * 3
    assert len({waiver.times[0][0] for waiver in waivers}) == 3
    assert offers[0].texts[0].startswith("Okafor may teach on ")


def two_that_never_meet(**together):
    rules = [free_only("Marin", [(0, 0)], rank=2), free_only("Vega", [(1, 0)], rank=4)]
    pair = Together(lessons=Lessons(ids=("1", "2")), **together)
    return project(("Algebra", "Marin", "Y1", 1), ("Physics", "Vega", "Y2", 1), rules=[*rules, pair])


def test_the_least_important_goes_first_and_a_refusal_leads_to_the_next():
    document, refused, given_up, offer = two_that_never_meet(rank=3), [], [], None
    while offers := relax(document, control(), refused, most=1, resume=offer):
        (offer,) = offers
        given_up.append({waiver.rule for waiver in offer.waivers})
        refused += offer.waivers
    assert given_up[:3] == [{"r1"}, {"r3"}, {"r2"}]
    assert len(set(refused)) == len(refused)


def test_mandatory_rules_and_clashes_are_never_offered():
    offers = relax(two_that_never_meet(rank=1, mandatory=True), control())
    assert offers and all(waiver.rule != "r3" for offer in offers for waiver in offer.waivers)
    assert list(negotiate(triangle(), control())) == [Stalemate(proven=True)]


def test_running_out_of_time_proves_nothing():
    assert list(negotiate(overbooked_teacher(), Control(0))) == [Stalemate(proven=False)]


def test_two_institutes_fit_apart_and_three_waivers_fit_them_together(monkeypatch):
    monkeypatch.setattr(answers, "_SECONDS_FOR_MORE", 60)
    script = runpy.run_path(str(resource("examples/make_two_institutes.py")))
    document = read("example:two-institutes").document
    assert document == script["build"]()
    assert (len(document.lessons), len(document.rooms)) == (165, 11)
    assert explain(script["second_institute"](), control()).status == "possible"
    conflicts = explain(document, control()).conflicts
    assert len(conflicts) == 3
    assert all(name in it.text for name, it in zip(("Perrin", "Chen", "Vega"), conflicts, strict=True))
    (offer,) = relax(document, control(), most=1)
    assert len(offer.waivers) == 3
    assert check(offer.document).valid


def test_an_offer_moves_little_of_a_timetable_that_is_in_use():
    placements = {str(key): Placement((key % 5, key // 5)) for key in range(1, 21)}
    document = project(
        *[("Algebra", "Marin", "Y1", 1)] * 19, ("Physics", "Vega", "Y1", 1), rules=[free_only("Vega", [])]
    )
    (offer,) = relax(document.with_placements(placements), control(), most=1)
    assert sum(offer.document.placement(key) != was for key, was in placements.items()) <= 2


def published(*rules):
    placements = {str(key): Placement((key % 5, key // 5)) for key in range(1, 21)}
    lessons = [("Algebra", "Marin", "Y1", 1)] * 19
    return project(*lessons, ("Physics", "Vega", "Y1", 1), rules=rules).with_placements(placements)


def test_among_equal_waivers_the_one_that_moves_nothing_is_chosen_and_not_polished_away():
    wish = AllowedTimes(times=tuple((day, slot) for day in range(5) for slot in range(4, 8)), required=False)
    document = published(free_only("Vega", []), wish)
    offer, result = settle(document, control())
    assert [waiver.times for waiver in offer.waivers] == [((0, 4),)]
    assert result.placements == document.placements and check(result).valid


def test_where_no_waiver_is_needed_a_timetable_in_use_is_only_repaired():
    document = published(free_only("Vega", [(0, 1)]))
    offer, result = settle(document, control())
    assert not offer.waivers and check(result).valid
    assert sum(result.placement(key) != was for key, was in document.placements.items()) == 2


def test_without_an_offer_as_much_is_placed_as_fits():
    engine_code()
    answer, result = settle(overbooked_teacher(), Control(workers=1, stop_requested=lambda: True))
    assert answer == Stalemate(proven=False)
    assert check(result).placed > 0 and not check(result).hard


def test_waivers_for_twin_lessons_read_differently():
    twins = [Waiver("r1", lesson=key) for key in "12"]
    assert [text[-11:] for text in waiver_texts(twins, short_days())] == ["(lesson 1).", "(lesson 2)."]
