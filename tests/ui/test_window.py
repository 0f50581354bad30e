from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.week import Week


def test_title_follows_the_undo_stack(window):
    window.session.reset(Document(Week.by_clock(), name="Hillside"))
    assert "ttdesk" in window.windowTitle() and "Hillside" in window.windowTitle()
    window.session.apply("Add lesson", window.session.document.with_lessons([Lesson("1", "Art")]))
    assert window.isWindowModified() and window.commands["undo"].text() == "&Undo Add lesson"
    window.grab()
    window.commands["undo"].trigger()
    assert not window.isWindowModified() and not window.session.document.lessons
