"""A rule as it concerns one teacher, group or room, and a waiver, in words."""

import re
from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.rule import People, Rule, Waiver
from ttdesk.model.wording import lesson_text, listed, well_spaced
from ttdesk.rules.catalogue import sentence
from ttdesk.rules.kinds.times import Unavailable


def narrowed_sentence(
    rule: Rule, document: Document, teacher: str = "", groups: tuple[str, ...] = (), room: str = ""
) -> str:
    """An absence is told by the free times, where those are the fewer."""
    if not hasattr(rule, "who") or not (teacher or groups or room):
        return sentence(rule, document)
    changes: dict[str, Any] = {"who": People((teacher,) if teacher else (), groups)}
    if isinstance(rule, Unavailable):
        week = document.week
        changes["rooms"] = (room,) if room else ()
        free = week.times(week.daily_mask(0, len(week.slots)) & ~week.mask(rule.times) & ~week.mask(week.breaks))
        if 0 < len(free) < len(rule.times):
            who = well_spaced(teacher or room or listed(groups))
            return f"{who}: available only on {_after_on(week.times_text(free))}"
    return sentence(replace(rule, **changes), document)


def waiver_text(waiver: Waiver, document: Document) -> str:
    rule, week = document.rules[waiver.rule], document.week
    who = well_spaced(waiver.teacher or waiver.group or waiver.room)
    lesson = lesson_text(document.lessons[waiver.lesson]) if waiver.lesson else ""
    when = _after_on(week.times_text(waiver.times)) if waiver.times else ""
    if isinstance(rule, Unavailable) and who and when and not lesson:
        doing = "teach" if waiver.teacher else "be used" if waiver.room else "have lessons"
        return f"{who} may {doing} on {when}, although marked unavailable."
    words = narrowed_sentence(rule, document, waiver.teacher, (waiver.group,) if waiver.group else (), waiver.room)
    return f"“{words}” is waived{f' for {lesson}' * bool(lesson)}{f' on {when}' * bool(when)}."


def waiver_texts(waivers: Sequence[Waiver], document: Document) -> tuple[str, ...]:
    """Waivers for lessons that read alike are told apart by the lessons' ids."""
    texts = [waiver_text(waiver, document) for waiver in waivers]
    return tuple(
        f"{text[:-1]} (lesson {waiver.lesson})." if waiver.lesson and texts.count(text) > 1 else text
        for waiver, text in zip(waivers, texts, strict=True)
    )


def _after_on(times: str) -> str:
    """`on Tuesday`, not `on all Tuesday`."""
    return re.sub(r"(^|, )all ", r"\1", times)
