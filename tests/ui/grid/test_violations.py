from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.ui.mouse import Spot, click, keys
from ttdesk.model.entities import Lesson, Placement


def listed(panel):
    tree = panel.tree
    headings = map(tree.topLevelItem, range(tree.topLevelItemCount()))
    return {it.text(0): [it.child(number).text(0) for number in range(it.childCount())] for it in headings}


def break_rules(qtbot, editor):
    panel = editor.window.docks["violations"].content()
    editor.session.place("Move", {"sport": Placement((2, 0), ("R2",)), "maths": Placement((3, 0), ("R1",))})
    qtbot.waitUntil(lambda: len(listed(panel)) == 2)
    return panel


def test_sentences_are_grouped_and_filtered(qtbot, editor):
    panel = break_rules(qtbot, editor)
    clash, wish = editor.session.live.violations()
    assert listed(panel) == {"Teacher clash · 1": [clash.text], "Unavailable times · 1": [wish.text]}
    panel.grouping.setCurrentText("By day")
    assert list(listed(panel)) == ["Wednesday · 1", "Thursday · 1"]
    panel.grouping.setCurrentText("By teacher")
    panel.strength.setCurrentText("Preferred")
    assert list(listed(panel)) == ["Ada · 1"]
    panel.strength.setCurrentText("All")
    QTest.keyClicks(panel.words, "cai")
    qtbot.waitUntil(lambda: list(listed(panel)) == ["Cai · 1"])


def test_a_click_shows_the_lessons(qtbot, editor):
    tree = break_rules(qtbot, editor).tree
    click(Spot(tree.viewport(), tree.visualItemRect(tree.topLevelItem(0).child(0)).center()))
    assert set(editor.session.selection) == {"music", "sport"} and editor.weeks.active.name == "Cai"
    keys(Qt.Key.Key_F8)
    assert editor.session.selection == ("maths",) and editor.weeks.active.name == "Ada"


def test_a_long_list_comes_in_batches(qtbot, editor):
    crowd = [Lesson(str(number), "Latin", teachers=("Dov",), rooms_needed=0) for number in range(10)]
    document = editor.session.document.with_lessons(crowd)
    editor.session.apply("Crowd", document.with_placements({it.id: Placement((0, 0)) for it in crowd}))
    panel = editor.window.docks["violations"].content()
    qtbot.waitUntil(lambda: "Teacher clash · 45" in listed(panel))
    more = panel.tree.topLevelItem(0).child(25)
    panel.tree.scrollToItem(more)
    click(Spot(panel.tree.viewport(), panel.tree.visualItemRect(more).center()))
    assert len(listed(panel)["Teacher clash · 45"]) == 45
