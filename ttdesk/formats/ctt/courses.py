"""A document's lessons as the competition's courses, under names that are single words."""

from collections import defaultdict
from collections.abc import Iterable

from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson


def as_words(names: Iterable[str]) -> list[str]:
    """One word for each name, all different."""
    words: dict[str, None] = {}
    for name in names:
        word = stem = "_".join(name.split()) or "_"
        number = 1
        while word in words:
            number += 1
            word = f"{stem}_{number}"
        words[word] = None
    return list(words)


def courses_of(document: Document) -> dict[str, list[Lesson]]:
    """A course is the lessons of one subject with the same teachers and groups."""
    alike = defaultdict(list)
    for lesson in document.active_lessons():
        alike[lesson.subject, lesson.teachers, lesson.groups].append(lesson)
    return dict(zip(as_words(key[0] for key in alike), alike.values(), strict=True))


def room_words(document: Document) -> dict[str, str]:
    return dict(zip(document.rooms, as_words(document.rooms), strict=True))
