"""In FET a lesson has a room only if a constraint sends it to one."""

from collections import defaultdict

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.rule import Lessons
from ttdesk.rules.kinds.rooms import AllowedRooms, HomeRoom

_Key = tuple[str, ...]


def with_room_needs(document: Document) -> Document:
    """Also keeps as a rule each locked room that overrides a required home room, as it does in FET."""
    index: dict[_Key, list[AllowedRooms | HomeRoom]] = defaultdict(list)
    for rule in document.rules.values():
        if isinstance(rule, AllowedRooms | HomeRoom) and rule.enabled:
            index[_key_of(rule)].append(rule)
    lessons, overrides = {}, []
    for key, lesson in document.lessons.items():
        rules = [rule for wanted in _keys_of(lesson) for rule in index.get(wanted, ())]
        rooms = document.placement(key).rooms
        if rules or rooms:
            optional = bool(rules) and not any(rule.required for rule in rules)
            lesson = replace(lesson, rooms_needed=1, room_optional=optional)
        if rooms and _overrides_home(rooms[0], rules):
            overrides.append(AllowedRooms(lessons=Lessons((key,)), rooms=rooms[:1]))
        lessons[key] = lesson
    return replace(document, lessons=lessons).with_rules(overrides)


def _overrides_home(room: str, rules: list[AllowedRooms | HomeRoom]) -> bool:
    sent = [rule for rule in rules if isinstance(rule, AllowedRooms)]
    if any(rule.required or room in rule.rooms for rule in sent):
        return False
    return any(rule.required and room not in rule.rooms for rule in rules)


def _key_of(rule: AllowedRooms | HomeRoom) -> _Key:
    if isinstance(rule, HomeRoom):
        return ("teacher", *rule.who.teachers) if rule.who.teachers else ("group", *rule.who.groups)
    scope = rule.lessons
    return ("id", *scope.ids) if scope.ids else ("lessons", "".join(scope.subjects), "".join(scope.tags))


def _keys_of(lesson: Lesson) -> list[_Key]:
    tagged = [("lessons", subject, tag) for tag in lesson.tags for subject in ("", lesson.subject)]
    own = [("id", lesson.id), ("teacher", *lesson.teachers), ("group", *lesson.groups)]
    return [*own, ("lessons", lesson.subject, ""), *tagged]
