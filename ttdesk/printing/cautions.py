"""What the user should know before the pages go on the wall."""

import unicodedata
from collections.abc import Iterable

from ttdesk.model.wording import counted, listed


def timetable_cautions(unplaced: int, hard: int) -> list[str]:
    cautions = []
    if unplaced:
        cautions.append(f"The timetable is not complete: it has {counted(unplaced, 'unplaced lesson')}.")
    if hard:
        cautions.append(f"The timetable has {counted(hard, 'violation')} of required rules.")
    return cautions


def font_cautions(missing: Iterable[str]) -> list[str]:
    names = [f"{one} (U+{ord(one):04X} {unicodedata.name(one, 'unnamed')})" for one in sorted(missing)]
    if not names:
        return []
    return [
        f"No installed font has {listed(names, 'or', most=20)}; a box is printed instead. "
        "Install a font for that script, such as one of the Noto fonts."
    ]
