"""Small pieces of English that rules, violations and explanations share."""

import re
from collections.abc import Iterable

from ttdesk.model.entities import Lesson

_STRAY_SPACE = re.compile(r"(?<=[(“]) | (?=[)”]|[,;.](?: |$))")


def listed(names: Iterable[str], joiner: str = "and", most: int = 5) -> str:
    """`a, b and c`; past `most` names, the rest are counted."""
    words = list(names)
    if len(words) > most:
        words = [*words[: most - 1], f"{len(words) - most + 1} more"]
    return f"{', '.join(words[:-1])} {joiner} {words[-1]}" if len(words) > 1 else "".join(words)


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def well_spaced(text: str) -> str:
    """Names keep the stray spaces that they were imported with; a sentence shows them without."""
    return _STRAY_SPACE.sub("", " ".join(text.split()))


def lesson_text(lesson: Lesson) -> str:
    """`Algebra lecture (Y1)`."""
    title = f"{lesson.subject} {lesson.kind.lower()}"
    who = listed(lesson.groups or lesson.teachers, most=3)
    return well_spaced(f"{title} ({who})" if who else title)
