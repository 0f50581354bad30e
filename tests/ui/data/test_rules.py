"""The rule list, and the one form for all kinds."""

import random
import re

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QAbstractButton, QLabel

from tests.random_documents import random_document, random_rule
from tests.ui.data.hands import (
    click,
    click_button,
    click_cell,
    click_item,
    dialog,
    open_list,
    paste,
    press,
    retype,
    shown,
    small_school,
    type_in,
)
from ttdesk.model.rule import Lessons, People
from ttdesk.model.validation import validate
from ttdesk.rules.catalogue import KINDS, sentence
from ttdesk.ui.data.rules.dialog import RuleDialog
from ttdesk.ui.data.rules.fields import blank_rule


def test_the_form_of_every_kind_gives_back_the_rule_and_speaks_plainly(window):
    document, rng = random_document(1, rules=0), random.Random(1)
    window.session.reset(document)
    for kind in KINDS.values():
        validate(document.with_rules([blank_rule(kind, document.week)]))
        rule = random_rule(rng, kind, document)
        form = RuleDialog(window, window.session, rule)
        assert form.rule() == rule
        words = " ".join(it.text() for kind in (QLabel, QAbstractButton) for it in form.findChildren(kind))
        assert not re.search(r"\bslots?\b|\bindex\b|_", words), words


def test_a_rule_is_added_with_its_sentence_shown_as_it_is_filled_in(window):
    window.session.reset(small_school())
    page = open_list(window, "rule")
    click_button(page, "Add a rule…")
    form = dialog()
    retype(form.search, "most hours a day\n")
    assert form.problem.text() == "Choose whom the rule is for."
    click(form.fields.editors["who"].teachers)
    type_in("veg")
    click_button(dialog(), "Tick all shown")
    click_button(dialog(), "OK")
    retype(form.fields.editors["limit"], "4")
    assert form.sentence.text() == "Vega: at most 4 periods a day."
    counting = form.fields.editors["counting"]
    next(action for action in counting.narrow.menu().actions() if action.text() == "Subjects").trigger()
    click_item(dialog().offered, dialog().offered.model().index(1, 0))
    click_button(dialog(), "OK")
    click(form.strength.preferred)
    retype(form.strength.weight, "7\n")
    (rule,) = window.session.document.rules.values()
    wanted = KINDS["max-daily"](
        id=rule.id, who=People(("Vega",)), limit=4, counting=Lessons(subjects=("Art",)), required=False, weight=7
    )
    assert rule == wanted
    assert shown(page, "sentence") == [sentence(wanted, window.session.document)]


@pytest.fixture
def page(window):
    rules = [KINDS["max-days"](who=People((name,)), limit=1) for name in ("Marin", "Vega")]
    window.session.reset(small_school().with_rules(rules))
    return open_list(window, "rule")


def test_several_rules_are_ranked_and_switched_off_at_once(window, page):
    assert shown(page, "broken") == ["1", ""]
    click_cell(page, 0, "rank")
    press("Shift+Down")
    paste("First")
    assert [rule.rank for rule in window.session.document.rules.values()] == [1, 1]
    click_cell(page, 0, "kind")
    press("Ctrl+A")
    box = page.view.visualRect(page.model.index(0, 0))
    click(page.view.viewport(), QPoint(box.left() + 12, box.center().y()), Qt.KeyboardModifier.NoModifier)
    assert not window.session.document.rules["r1"].enabled
    assert window.session.live.hard == 0


def test_a_rule_opens_from_its_row_and_from_a_link(window, page):
    click_cell(page, 1, "sentence")
    press("Return")
    assert dialog().sentence.text().startswith("Vega:")
    press("Esc")
    window.session.edit_requested.emit("rule", "r1")
    retype(dialog().fields.editors["limit"], "2\n")
    assert shown(page, "broken") == ["", ""]
