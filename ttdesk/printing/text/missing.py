"""The warning about characters that no font has."""

import unicodedata
from collections.abc import Iterable

from ttdesk.model.wording import listed


def missing_warnings(missing: Iterable[str]) -> list[str]:
    names = [f"{one} (U+{ord(one):04X} {unicodedata.name(one, 'unnamed')})" for one in sorted(missing)]
    if not names:
        return []
    return [
        f"No installed font has {listed(names, 'or', most=20)}; a box is printed instead. "
        "Install a font for that script, such as one of the Noto fonts."
    ]
