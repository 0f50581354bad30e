import pytest
from PySide6.QtWidgets import QApplication

from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement, Room
from ttdesk.model.rule import People
from ttdesk.model.week import DAY_NAMES, Week
from ttdesk.rules.kinds.times import Unavailable


def small_school() -> Document:
    """Ada cannot come on Friday and would rather not on Thursday. 5b has R1 on Wednesday in period 1."""
    lessons = [
        Lesson("maths", "Maths", teachers=("Ada",), groups=("5a",)),
        Lesson("art", "Art", teachers=("Béla",), groups=("5a",)),
        Lesson("music", "Music", teachers=("Cai",), groups=("5b",)),
        Lesson("sport", "Sport", teachers=("Cai",), groups=("5a",), length=2),
    ]
    ada = People(teachers=("Ada",))
    rules = [
        Unavailable(who=ada, times=tuple((4, slot) for slot in range(6))),
        Unavailable(who=ada, times=tuple((3, slot) for slot in range(6)), required=False),
    ]
    week = Week.by_periods(DAY_NAMES[:5], "123456")
    document = Document(week, "Small school", rooms={name: Room(name) for name in ("R1", "R2")})
    placements = {
        "maths": Placement((0, 0), ("R1",)),
        "art": Placement((1, 1), ("R2",)),
        "music": Placement((2, 0), ("R1",)),
    }
    return document.with_lessons(lessons).with_rules(rules).with_placements(placements)


@pytest.fixture
def editor(window):
    window.session.reset(small_school())
    QApplication.processEvents()
    return window.editor


@pytest.fixture
def grid(editor):
    return editor.weeks.active.grid


@pytest.fixture
def at(editor):
    """A lesson's start and rooms."""
    return lambda key: (editor.session.document.placement(key).start, *editor.session.document.placement(key).rooms)
