"""Sets of term weeks, written as users write them: empty (all), `A`, `B`, `1-7`, `1,5,9`."""

import re
from functools import lru_cache

from ttdesk.model.errors import InputError

MOST_WEEKS = 106


@lru_cache(maxsize=1024)
def _listed_weeks(text: str) -> frozenset[int]:
    weeks: set[int] = set()
    for part in re.split(r"[,;]", text):
        found = re.fullmatch(r"\s*([0-9]{1,3})\s*(?:[-–]\s*([0-9]{1,3})\s*)?", part)
        first, last = (int(found[1]), int(found[2] or found[1])) if found else (0, 0)
        if not 1 <= first <= last <= MOST_WEEKS:
            raise InputError(f"“{text}” is not a set of weeks. Write A, B, 1-7 or 1,5,9, up to week {MOST_WEEKS}.")
        weeks.update(range(first, last + 1))
    return frozenset(weeks)


def last_named_week(text: str) -> int:
    """How long the term must at least be for the set to make sense. Raises InputError for a bad set."""
    if not text:
        return 1
    return 2 if text in ("A", "B") else max(_listed_weeks(text))


def weeks_in(text: str, term_length: int) -> frozenset[int]:
    """The week numbers, from 1. A is the odd weeks and B the even."""
    if text in ("", "A", "B"):
        return frozenset(range(2 if text == "B" else 1, term_length + 1, 2 if text else 1))
    return _listed_weeks(text)


def weeks_text(weeks: frozenset[int], term_length: int) -> str:
    """The shortest way to write a set of week numbers."""
    for name in ("", "A", "B"):
        if weeks == weeks_in(name, term_length):
            return name
    firsts = sorted(week for week in weeks if week - 1 not in weeks)
    lasts = sorted(week for week in weeks if week + 1 not in weeks)
    return ",".join(str(a) if a == b else f"{a}-{b}" for a, b in zip(firsts, lasts, strict=True))
