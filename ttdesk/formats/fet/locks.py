"""In FET a placement is a 100% constraint. A temporary one is a locked placement; a permanent one is a rule too."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from ttdesk.check.parts import one_from_each
from ttdesk.model.document import Document
from ttdesk.model.entities import Placement
from ttdesk.model.rule import Lessons, Rule
from ttdesk.rules.kinds.rooms import AllowedRooms
from ttdesk.rules.kinds.times import AllowedTimes


class Lock(NamedTuple):
    rule: AllowedTimes | AllowedRooms
    permanent: bool
    real_rooms: tuple[str, ...] = ()


def settle(locks: Sequence[Lock], document: Document) -> tuple[dict[str, Placement], list[Rule]]:
    """The last lock of a lesson places it. One that says otherwise, or that is no whole placement, stays a rule."""
    placements: dict[str, Placement] = {}
    rules: list[Rule] = []
    for rule, permanent, real_rooms in reversed(locks):
        key = rule.lessons.ids[0]
        placement = placements.get(key, Placement())
        if isinstance(rule, AllowedTimes):
            (start,) = rule.times
            if not placement.start and start[1] + document.lessons[key].length <= len(document.week.slots):
                placement = replace(placement, start=start, time_locked=True)
            said = placement.start == start
        else:
            lists = document.rooms[rule.rooms[0]].made_of
            if not placement.rooms:
                # FET names the real rooms in any order.
                choices = [[name for name in names if name in real_rooms] for names in lists] if real_rooms else lists
                parts = one_from_each(choices)
                decided = bool(real_rooms) or all(len(names) == 1 for names in lists)
                placement = replace(placement, rooms=(*rule.rooms, *(parts or real_rooms)), room_locked=decided)
            said = placement.room_locked and placement.rooms[:1] == rule.rooms and (bool(real_rooms) or not lists)
        placements[key] = placement
        if permanent or not said:
            rules.append(rule)
    kept = ((key, it if it.start or it.room_locked else Placement()) for key, it in reversed(list(placements.items())))
    return {key: it for key, it in kept if it != Placement()}, rules[::-1]


def is_generated(document: Document) -> bool:
    """With every lesson locked, the locks are no wishes: they only say where the lessons are."""
    return all(document.placement(lesson.id).time_locked for lesson in document.active_lessons())


def hold_to_locks(original: Document, moved: Document) -> Document:
    """Other placements were laid over a FET file: each lock that they break becomes a rule, as it is in FET."""
    if is_generated(original):
        return moved
    rules: list[Rule] = []
    for key, was in original.placements.items():
        now, lessons = moved.placement(key), Lessons((key,))
        if was.start and was.time_locked and now.start != was.start:
            rules.append(AllowedTimes(lessons=lessons, times=(was.start,), start_only=True))
        if was.room_locked and now.start and now.rooms[:1] != was.rooms[:1]:
            rules.append(AllowedRooms(lessons=lessons, rooms=was.rooms[:1]))
    permanent = [replace(rule, id="", comment="") for rule in moved.rules.values()] if rules else []
    return moved.with_rules(rule for rule in rules if rule not in permanent)
