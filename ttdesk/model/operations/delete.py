"""Deleting something together with all that depends on it."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, Literal

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import Group, Lesson, Placement, Room
from ttdesk.model.operations.effects import Outcome, lessons_effect, losses, names_effect, rules_effect
from ttdesk.model.operations.references import ROLE_OF, Named, map_placements, map_values, table_of, values_in
from ttdesk.model.rule import NOBODY, Role, Rule, fields_of

Deletable = Named | Literal["lesson", "rule"]
Doomed = dict[str, set[str]]


def delete(document: Document, what: Deletable, keys: Iterable[str]) -> Outcome:
    """A subject takes its lessons along; a group its own parts, and the lessons that nobody else attends."""
    asked = set(keys) & table_of(document, what).keys()
    doomed = _doomed(document, what, asked)
    left: dict[str, Any] = {
        f"{name}s": {key: it for key, it in table_of(document, name).items() if key not in gone}
        for name, gone in doomed.items()
        if gone
    }
    after = _forget(replace(document, **left), doomed)
    thinned = [key for key, lesson in after.lessons.items() if lesson is not document.lessons[key]]
    narrowed = [document.rules[key] for key, rule in after.rules.items() if rule is not document.rules[key]]
    combined = [name for name, room in after.rooms.items() if room != document.rooms[name]]
    effects = [
        *lessons_effect(document, thinned, f"lose a {what}"),
        *losses(document, after, {(what, key) for key in asked}),
        *names_effect(combined, "combined room", "have fewer rooms to choose from"),
        *rules_effect(narrowed, "stay, without what is deleted"),
    ]
    return Outcome(after, effects)


def _doomed(document: Document, what: str, asked: set[str]) -> Doomed:
    doomed: Doomed = {name: set() for name in (*ROLE_OF, "rule")} | {what: set(asked)}
    groups, rooms = doomed["group"], doomed["room"]
    parents = defaultdict(set)
    for group in document.groups.values():
        for division in group.divisions:
            for part in division.parts:
                parents[part].add(group.name)
    while orphans := {part for part, above in parents.items() if above <= groups} - groups:
        groups |= orphans
    rooms |= {name for name, room in document.rooms.items() if any(map(rooms.issuperset, room.made_of))}
    doomed["lesson"] |= {
        key
        for key, lesson in document.lessons.items()
        if lesson.subject in doomed["subject"] or (lesson.groups and groups.issuperset(lesson.groups))
    }
    return doomed


def _forget(document: Document, doomed: Doomed) -> Document:
    """Takes out every reference to what is gone."""
    gone = {role: doomed[what] for what, role in ROLE_OF.items() if doomed[what]}
    narrowed = ((key, _narrowed(rule, gone) if gone else rule) for key, rule in document.rules.items())
    rules = {key: rule for key, rule in narrowed if rule is not None}
    waivers = tuple(
        waiver
        for waiver in document.waivers
        if waiver.rule in rules and not any(getattr(waiver, what, None) in keys for what, keys in doomed.items())
    )
    combined = {name for name, room in document.rooms.items() if room.made_of} | doomed["room"]

    def placement(key: str, it: Placement) -> Placement:
        if doomed["room"].isdisjoint(it.rooms):
            return it
        whole = it.rooms[0] in combined and len(it.rooms) > document.lessons[key].rooms_needed
        return replace(it, rooms=() if whole else _without(it.rooms, doomed["room"]), room_locked=False)

    return replace(
        map_placements(document, placement),
        lessons={key: _lesson(lesson, doomed) for key, lesson in document.lessons.items()},
        groups={name: _group(group, doomed["group"]) for name, group in document.groups.items()},
        rooms={name: _room(room, doomed["room"]) for name, room in document.rooms.items()},
        rules=rules,
        waivers=waivers,
    )


def _narrowed(rule: Rule, gone: dict[Role, set[str]]) -> Rule | None:
    """None where it has nothing left to be about. An emptied list of a scope would mean *all* lessons."""
    left = map_values(rule, lambda field, value: _without(value, gone[field.role]) if field.role in gone else value)
    if left is rule:
        return rule
    emptied = []
    for field in fields_of(type(rule)):
        old, new = getattr(rule, field.name), getattr(left, field.name)
        if field.role == Role.LESSONS:
            if any(was and not now for (_, was), (_, now) in zip(values_in(old), values_in(new), strict=True)):
                return None
        elif field.role == Role.PEOPLE or field.role in ROLE_OF.values():
            emptied.append(new in (NOBODY, ()) and (new != old or rule.kind == "unavailable"))
    # Unavailable times hold for people or rooms; the other kinds need each of their lists.
    pointless = all(emptied) if rule.kind == "unavailable" else any(emptied)
    return None if pointless else left


def _without(names: tuple[str, ...], gone: set[str]) -> tuple[str, ...]:
    return names if gone.isdisjoint(names) else tuple(name for name in names if name not in gone)


def _lesson(lesson: Lesson, doomed: Doomed) -> Lesson:
    teachers, groups = _without(lesson.teachers, doomed["teacher"]), _without(lesson.groups, doomed["group"])
    same = teachers is lesson.teachers and groups is lesson.groups
    return lesson if same else replace(lesson, teachers=teachers, groups=groups)


def _group(group: Group, gone: set[str]) -> Group:
    if all(gone.isdisjoint(division.parts) for division in group.divisions):
        return group
    divisions = (replace(division, parts=_without(division.parts, gone)) for division in group.divisions)
    return replace(group, divisions=tuple(division for division in divisions if division.parts))


def _room(room: Room, gone: set[str]) -> Room:
    return replace(room, made_of=tuple(_without(names, gone) for names in room.made_of)) if room.made_of else room
