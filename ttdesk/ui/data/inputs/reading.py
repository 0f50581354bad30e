"""Values as users type them. What cannot be read raises InputError."""

import re
from collections.abc import Iterable

from PySide6.QtCore import QCoreApplication

from ttdesk.formats.table.quoting import folded, read_words, tidy
from ttdesk.model.errors import InputError
from ttdesk.model.week import Week


def read_number(text: str) -> int:
    """Empty is 0."""
    found = re.fullmatch(r"(\d{0,6})([.,]0)?", text.strip())
    if not found:
        raise InputError(
            QCoreApplication.translate("Reading", "“{0}” is not a whole number below a million.").format(text)
        )
    return int(found[1] or 0)


def read_optional_number(text: str) -> int | None:
    return read_number(text) if text.strip() else None


def read_switch(text: str) -> bool:
    word = text.strip().casefold()
    if word not in ("yes", "true", "1", "x", "no", "false", "0", ""):
        raise InputError(QCoreApplication.translate("Reading", "“{0}” is neither yes nor no.").format(text))
    return word in ("yes", "true", "1", "x")


def read_clock(text: str) -> int:
    """Minutes after midnight, from `8:15`, `8.15`, `8h15`, `815` or `1:20 pm`."""
    found = re.fullmatch(r"(\d\d??)\s*[:.h]?\s*([0-5]\d)?\s*(?:([ap])\.?m\.?)?", text.strip().casefold())
    if not found:
        raise InputError(QCoreApplication.translate("Reading", "“{0}” is not a time such as 8:15.").format(text))
    hours = int(found[1]) % 12 + 12 * (found[3] == "p") if found[3] else int(found[1])
    return hours * 60 + int(found[2] or 0)


def read_length(week: Week, text: str) -> int:
    """`2` or `2 periods`; by the clock `1:30`, `1 h 30 min`, `1.5 h` or `90 min`."""
    typed = text.strip().casefold().replace(",", ".")
    if week.has_periods:
        if found := re.fullmatch(r"(\d{1,6})\s*(p[a-z]*)?", typed):
            return int(found[1])
        raise InputError(QCoreApplication.translate("Reading", "“{0}” is not a number of periods.").format(text))
    if found := re.fullmatch(r"(\d{1,4})\s*[h:]\s*(\d\d?)\s*(m[a-z]*|:00)?", typed):
        minutes = int(found[1]) * 60.0 + int(found[2])
    elif found := re.fullmatch(r"(\d{1,5}(?:\.\d+)?)\s*(?:(h)[a-z]*|(m)[a-z]*)?", typed):
        # Without a unit, nobody means 90 hours or 2 minutes.
        minutes = float(found[1]) * (60 if found[2] or (not found[3] and float(found[1]) < 10) else 1)
    else:
        raise InputError(QCoreApplication.translate("Reading", "“{0}” is not a length such as 1:30.").format(text))
    length, rest = divmod(round(minutes), week.slots[0].end - week.slots[0].start)
    if rest:
        problem = QCoreApplication.translate("Reading", "“{0}” does not fit the week, which runs in steps of {1}.")
        raise InputError(problem.format(text, week.length_text(1)))
    return length


class Names:
    """Reads names as those already known, whatever their letter case and spacing; others become known."""

    def __init__(self, known: Iterable[str]) -> None:
        self._known = set(known)
        self._folded = {folded(name): name for name in sorted(self._known)}

    def one(self, text: str) -> str:
        return text if text in self._known else self._folded.setdefault(folded(text), tidy(text))

    def several(self, text: str) -> tuple[str, ...]:
        pieces = [text] if text in self._known else read_words(text.strip().removesuffix(" +"))
        return tuple(dict.fromkeys(map(self.one, pieces)))
