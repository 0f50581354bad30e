"""The incremental checker and the drag colours against a full check."""

import random
from datetime import date

import pytest
from msgspec.structs import replace

from tests.random_documents import random_document, random_placement, random_rule
from ttdesk.check.board import Board
from ttdesk.check.judge import Judge
from ttdesk.check.live import LiveCheck
from ttdesk.check.preview import Preview, Verdict
from ttdesk.check.report import check
from ttdesk.model.edit import Edit
from ttdesk.model.entities import UNPLACED
from ttdesk.model.week import Term
from ttdesk.rules.catalogue import KINDS
from ttdesk.rules.lowering import lower


def facts(violations):
    return sorted((it.rule_id, it.required, it.lessons, it.amount, it.cost, it.text) for it in violations)


def random_change(rng, document):
    keys = rng.sample(list(document.lessons), rng.randint(1, 3))
    match rng.randrange(10):
        case 0:
            return document.with_rules([random_rule(rng, rng.choice(list(KINDS.values())), document)])
        case 1:
            lesson = document.lessons[keys[0]]
            return document.with_lessons([replace(lesson, active=not lesson.active)])
        case 2:
            return document.with_placements({keys[0]: UNPLACED})
        case 3:
            rooms = random_placement(rng, document, keys[0]).rooms
            renamed = replace(document, name=str(rng.random()))
            return renamed.with_placements({keys[0]: replace(document.placement(keys[0]), rooms=rooms)})
        case 4:
            table = rng.choice(("teachers", "groups", "rooms", "lessons", "rules"))
            noted = {key: replace(it, comment=str(rng.random())) for key, it in getattr(document, table).items()}
            return replace(document, **{table: noted})
    return document.with_placements({key: random_placement(rng, document, key) for key in keys})


def edited(rng, document, steps):
    """Random edits, undos and redos, each with the document after it."""
    done, undone = [], []
    for _ in range(steps):
        choice = rng.random()
        if choice < 0.2 and done:
            undone.append(done.pop())
            edit = undone[-1].inverse()
        elif choice < 0.4 and undone:
            edit = undone.pop()
            done.append(edit)
        else:
            edit, undone = Edit.between(document, random_change(rng, document)), []
            done.append(edit)
        document = edit.apply(document)
        yield document, edit


@pytest.mark.parametrize("seed", range(40))
def test_the_live_check_equals_a_full_check_after_edits_undos_and_redos(seed):
    rng = random.Random(seed)
    start = random_document(seed, lessons=8, rules=8, placed=0.9)
    live = LiveCheck(start)
    for document, edit in edited(rng, start, 15):
        before = {key: facts(live.violations_of(key)) for key in document.lessons}
        if rng.random() < 0.4 and not edit.fields:
            # Of this edit, or of one that is never made.
            moves = {key: new for key, (_, new) in edit.moves.items()}
            list(live.rehearse(rng.choice((moves, moves, {"1": UNPLACED}))))
        changed = live.update(document, edit)
        full = check(document)
        assert facts(live.violations()) == facts(full.violations)
        assert (live.hard, live.cost, live.placed, live.lessons) == (full.hard, full.cost, full.placed, full.lessons)
        for key in document.lessons:
            own = facts(live.violations_of(key))
            assert own == facts(it for it in full.violations if key in it.lessons)
            assert changed is None or key in changed or own == before[key]


def test_only_an_edit_that_a_rule_could_notice_starts_the_check_again():
    document = replace(random_document(1, lessons=8, rules=8), term=Term(date(2027, 1, 4), 12))
    lesson, rule = document.lessons["1"], next(iter(document.rules.values()))

    def starts_again(changed):
        return LiveCheck(document).update(changed) is None

    assert not starts_again(document.with_lessons([replace(lesson, comment="Bring boots")]))
    assert not starts_again(document.with_rules([replace(rule, comment="Agreed in May")]))
    assert not starts_again(replace(document, term=Term(date(2027, 9, 6), 12)))
    assert starts_again(replace(document, term=Term(date(2027, 1, 4), 13)))
    assert starts_again(document.with_lessons([replace(lesson, comment="Bring boots", tags=("outdoors",))]))
    assert starts_again(replace(document, lessons=dict(reversed(document.lessons.items()))))


def required_amounts(document):
    problem = lower(document)
    judge, board = Judge(problem, problem.timetable()), Board(problem, problem.timetable())
    assert list(map(board.amount, problem.primitives)) == list(map(judge.amount, problem.primitives))
    return [judge.amount(it) for it in problem.primitives if it.source.required]


@pytest.mark.parametrize("seed", range(60))
def test_drag_colours_equal_a_full_check_after_edits_undos_and_redos(seed):
    rng = random.Random(seed)
    start = random_document(seed, lessons=5, rules=6, required=0.25, placed=0.9)
    live = LiveCheck(start)
    for document, edit in edited(rng, start, 4):
        live.update(document, edit)
    before, amounts = check(document), required_amounts(document)
    key, *others = rng.sample([lesson.id for lesson in document.active_lessons()], rng.choice((1, 1, 2)))
    preview = Preview(live, key, others, rng.choice((None, None, *rng.sample(list(document.rooms), 1))))
    assert preview.drops
    for time, drop in preview.drops.items():
        placements = preview.placements(time)
        dropped = document.with_placements(placements)
        after = check(dropped)
        assert (placements[key].start, placements[key].rooms) == (time, drop.rooms)
        assert drop.costs == tuple(new - old for new, old in zip(after.costs, before.costs, strict=True))
        effect = live.effect(placements)
        assert (effect.hard, effect.cost) == (after.hard - before.hard, after.cost - before.cost)
        assert set(facts(effect.violations)) <= set(facts(after.violations))
        if any(new > old for new, old in zip(required_amounts(dropped), amounts, strict=True)):
            assert drop.verdict == Verdict.REQUIRED
        if drop.verdict == Verdict.REQUIRED:
            assert any(reason.required for reason in preview.reasons(time))
        elif drop.verdict == Verdict.FINE:
            assert max(drop.costs) <= 0
        elif drop.verdict == Verdict.PREFERENCE:
            assert after.cost
    assert facts(live.violations()) == facts(before.violations)
    assert live.board.timetable == live.problem.timetable()
