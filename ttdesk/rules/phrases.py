"""Scopes in words."""

from ttdesk.model.document import Document
from ttdesk.model.rule import ALL_LESSONS, Hours, Lessons, People
from ttdesk.model.wording import lesson_text, listed
from ttdesk.rules.scopes import Among


def people_text(who: People, rooms: tuple[str, ...] = ()) -> str:
    teachers = ["Every teacher"] if who.all_teachers else list(who.teachers)
    groups = ["every student" if teachers else "Every student"] if who.all_groups else list(who.groups)
    return listed([*teachers, *groups, *rooms]) or "Nobody"


def lessons_text(scope: Lessons, document: Document, among: Among = "all of them", inside: bool = False) -> str:
    """`inside` is for the middle of a sentence."""
    if scope.ids:
        names = [lesson_text(document.lessons[key]) for key in scope.ids if key in document.lessons]
        alike = len(names) > 1 and len(set(names)) == 1
        text = f"{len(names)} lessons of {names[0]}" if alike else listed(names, most=3)
    else:
        described = " ".join(filter(None, [listed(scope.subjects, "or"), listed(scope.kinds, "or").lower()]))
        text = f"{described} lessons" if described else "lessons" if scope != ALL_LESSONS else "all lessons"
        if not (inside or scope.subjects):
            text = text[0].upper() + text[1:]
    details = [
        f"of {listed(scope.groups, 'or')}" if scope.groups else "",
        f"taught by {listed(scope.teachers, 'or')}" if scope.teachers else "",
        f"tagged {listed(scope.tags, 'or')}" if scope.tags else "",
        f"lasting {document.week.length_text(scope.length)}" if scope.length else "",
        f"numbered {scope.number_in_course} in their course" if scope.number_in_course else "",
        _AMONG[among],
    ]
    return " ".join(filter(None, [text, *details]))


def only_text(scope: Lessons, document: Document) -> str:
    return "" if scope == ALL_LESSONS else f" of {lessons_text(scope, document, inside=True)}"


def hours_text(hours: Hours, document: Document) -> str:
    return f" within {document.week.hours_text(hours[0], hours[1] - hours[0])}" if hours else ""


_AMONG: dict[Among, str] = {
    "all of them": "",
    "each course": "of one course",
    "each subject": "of one subject",
    "same subject and students": "of one subject for the same students",
    "parts of a division": "of one subject for the parts of a division",
}
