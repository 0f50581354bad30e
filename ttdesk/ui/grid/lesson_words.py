"""A lesson in full, for tool tips and screen readers."""

from PySide6.QtCore import QCoreApplication

from ttdesk.model.wording import well_spaced
from ttdesk.ui.grid.views import Views

MOST_VIOLATIONS = 6


def title_and_time(views: Views, lesson_id: str) -> tuple[str, str]:
    document = views.document
    lesson, start = document.lessons[lesson_id], document.placement(lesson_id).start
    unplaced = QCoreApplication.translate("grid", "{0}, not placed").format(document.week.length_text(lesson.length))
    when = document.week.span_text(start, lesson.length) if start else unplaced
    return well_spaced(" · ".join(filter(None, (lesson.subject, lesson.kind)))), when


def lesson_details(views: Views, lesson_id: str) -> str:
    translate = QCoreApplication.translate
    lesson, placement = views.document.lessons[lesson_id], views.document.placement(lesson_id)
    card = views.schedules.card(lesson)
    names = map(well_spaced, (card.groups, card.teachers, card.rooms))
    lines = [*title_and_time(views, lesson_id), *names, card.weeks, lesson.comment]
    if placement.time_locked:
        lines.append(translate("grid", "Time locked"))
    if placement.room_locked:
        lines.append(translate("grid", "Room locked"))
    broken = [] if views.shows_draft else views.session.live.violations_of(lesson_id)
    for it in broken[:MOST_VIOLATIONS]:
        words = translate("grid", "Required: {0}") if it.required else translate("grid", "Preferred: {0}")
        lines.append(words.format(it.text))
    if len(broken) > MOST_VIOLATIONS:
        lines.append(translate("grid", "and {0} more").format(len(broken) - MOST_VIOLATIONS))
    return "\n".join(filter(None, lines))
