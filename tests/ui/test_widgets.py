import pytest
from PySide6.QtGui import QTextLayout

from ttdesk.ui.widgets import plain_label


@pytest.mark.parametrize("name", ["حسن", "שרה", "王老师", "Marin"])
def test_a_sentence_reads_from_the_left_whatever_name_it_starts_with(qtbot, name):
    text = plain_label(f"{name} teaches 6 periods; the limit is 5.").text()
    layout = QTextLayout(text)
    layout.beginLayout()
    line = layout.createLine()
    layout.endLayout()
    in_name, in_verb = (line.cursorToX(text.index(word) + 1)[0] for word in (name, "teaches"))
    assert in_name < in_verb
    assert plain_label(name).text() == name
