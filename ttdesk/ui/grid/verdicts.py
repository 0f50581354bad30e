"""How each verdict on a drop looks and reads. Each has a sign of its own, so colour is never the only signal."""

from typing import NamedTuple

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QColor

from ttdesk.check.preview import Verdict
from ttdesk.ui.theme import colours

SWAP_GLYPH = "swap-horizontal-circle"


class Look(NamedTuple):
    glyph: str
    colour: QColor
    words: str


def look_of(verdict: Verdict) -> Look:
    theme, translate = colours(), QCoreApplication.translate
    if verdict == Verdict.FINE:
        return Look("check-bold", theme.good, translate("verdicts", "Fine"))
    if verdict == Verdict.OTHER_ROOM:
        return Look("door-open", theme.accent, translate("verdicts", "Needs another room"))
    if verdict == Verdict.PREFERENCE:
        return Look("alert-outline", theme.warning, translate("verdicts", "Breaks a preference"))
    return Look("close-thick", theme.bad, translate("verdicts", "Breaks a required rule"))
