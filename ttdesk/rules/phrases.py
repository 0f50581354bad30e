"""Scopes in words."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import groupby

from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.rule import ALL_LESSONS, Hours, Lessons, People, Times
from ttdesk.model.wording import capitalised, lesson_text, listed
from ttdesk.rules.scopes import Among


def people_text(who: People, rooms: tuple[str, ...] = ()) -> str:
    teachers = ["Every teacher"] if who.all_teachers else list(who.teachers)
    groups = ["every student" if teachers else "Every student"] if who.all_groups else list(who.groups)
    return listed([*teachers, *groups, *rooms]) or "Nobody"


def lessons_text(scope: Lessons, document: Document, among: Among = "all of them", inside: bool = False) -> str:
    """`inside` is for the middle of a sentence."""
    if scope.ids:
        text = named_lessons(document.lessons[key] for key in scope.ids if key in document.lessons) or "no lesson"
    elif len(scope.subjects) > 1:
        text = f"{listed(scope.kinds, 'or').lower()} lessons in {listed(scope.subjects, most=4)}".strip()
    else:
        everything = "all" if scope == ALL_LESSONS and among == "all of them" else ""
        text = " ".join(filter(None, [everything, *scope.subjects, listed(scope.kinds, "or").lower(), "lessons"]))
    if not (inside or scope.ids or len(scope.subjects) == 1):
        text = capitalised(text)
    details = [
        f"of {listed(scope.groups, 'or')}" if scope.groups else "",
        f"taught by {listed(scope.teachers, 'or')}" if scope.teachers else "",
        f"tagged {listed(scope.tags, 'or')}" if scope.tags else "",
        f"lasting {document.week.length_text(scope.length)}" if scope.length else "",
        f"numbered {scope.number_in_course} in their course" if scope.number_in_course else "",
    ]
    text = " ".join(filter(None, [text, *details]))
    plain, narrowed = _AMONG[among]
    return text + (narrowed if scope.ids or scope.subjects or any(details) else plain)


def named_lessons(lessons: Iterable[Lesson]) -> str:
    """`Algebra (Y1) and 2 lessons of Physics (Y1)`."""
    names = Counter(map(lesson_text, lessons))
    return listed((f"{count} lessons of {name}" if count > 1 else name for name, count in names.items()), most=3)


def times_text(times: Times, document: Document) -> str:
    """Days with the same hours are named together: `08:00–10:00 every day`, `all Monday and Friday`."""
    week = document.week
    by_day: dict[int, list[int]] = defaultdict(list)
    for day, slot in sorted(set(times)):
        by_day[day].append(slot)
    alike: dict[tuple[int, ...], list[str]] = defaultdict(list)
    for day, slots in by_day.items():
        alike[tuple(slots)].append(week.days[day])
    texts = []
    for shared, days in alike.items():
        runs = [[slot for _, slot in run] for _, run in groupby(enumerate(shared), lambda it: it[1] - it[0])]
        hours = listed((week.hours_text(run[0], len(run)) for run in runs), most=4)
        if len(days) == len(week.days) > 1:
            texts.append("all week" if len(shared) == len(week.slots) else f"{hours} every day")
        else:
            names = listed(days, most=7)
            texts.append(f"all {names}" if len(shared) == len(week.slots) else f"{names} {hours}")
    return "; ".join([*texts[:5], "and more"] if len(texts) > 5 else texts) or "no time"


def only_text(scope: Lessons, document: Document) -> str:
    return "" if scope == ALL_LESSONS else f" of {lessons_text(scope, document, inside=True)}"


def hours_text(hours: Hours, document: Document) -> str:
    return f" within {document.week.hours_text(hours[0], hours[1] - hours[0])}" if hours else ""


_AMONG: dict[Among, tuple[str, str]] = {
    "all of them": ("", ""),
    "each course": (" of one course", ", course by course"),
    "each subject": (" of one subject", ", subject by subject"),
    "same subject and students": (" of one subject for the same students", ", if of one subject for the same students"),
    "parts of a division": (
        " of one subject for the parts of a division",
        ", if of one subject for the parts of a division",
    ),
}
"""What follows plain *lessons*, and what follows a longer description."""
