"""The rules behind the simple controls of the tables: someone's unavailable times and own room, a subject's rooms."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from itertools import count

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.operations.delete import delete
from ttdesk.model.rule import NOBODY, Lessons, People, Rule, Waiver
from ttdesk.model.students import Students
from ttdesk.model.week import Time
from ttdesk.rules.kinds.rooms import AllowedRooms, HomeRoom
from ttdesk.rules.kinds.times import Unavailable

Closed = dict[Time, bool]
"""True where someone is unavailable, False where they would rather not."""


def naming_rules(document: Document, what: str) -> dict[str, list[Unavailable]]:
    """For each teacher, group or room, the rules of unavailable times that name it."""
    found = defaultdict(list)
    for rule in document.rules.values():
        if isinstance(rule, Unavailable) and rule.enabled:
            for name in _named(rule, what):
                found[name].append(rule)
    return found


def closed_by(rules: Iterable[Unavailable]) -> Closed:
    return {time: rule.required for rule in sorted(rules, key=lambda rule: rule.required) for time in rule.times}


def closed_with_others(document: Document, what: str, name: str) -> Closed:
    """By rules for all teachers or students, or for a group that this one is part of."""
    above: set[str] = set()
    if what == "group":
        parents, waiting = Students(document.groups).parents, [name]
        while waiting:
            waiting += (new := set(parents[waiting.pop()]) - above)
            above |= new
    return closed_by(
        rule
        for rule in document.rules.values()
        if isinstance(rule, Unavailable) and rule.enabled
        if getattr(rule.who, f"all_{what}s", False) or not above.isdisjoint(rule.who.groups)
    )


def paint(
    document: Document, what: str, names: Iterable[str], times: Collection[Time], required: bool | None
) -> Document:
    """Make these times unavailable, unwanted (False) or free (None). Others who share a rule keep it as it is."""
    rules, painted = naming_rules(document, what), set(times)
    changed: dict[str, Unavailable] = {}
    waivers: list[Waiver] = []
    ids = (key for number in count(len(document.rules) + 1) if (key := f"r{number}") not in document.rules)
    for name in names:
        alone = Unavailable(rooms=(name,)) if what == "room" else Unavailable(who=_person(what, name))
        own = []
        for rule in (changed.get(it.id, it) for it in rules.get(name, ())):
            if (rule.who, rule.rooms) == (alone.who, alone.rooms):
                own.append(rule)
            elif not painted.isdisjoint(rule.times):
                changed[rule.id] = _without(rule, what, name)
                own.append(replace(rule, id=next(ids), who=alone.who, rooms=alone.rooms))
                theirs = (it for it in document.waivers if it.rule == rule.id and getattr(it, what) in ("", name))
                waivers += [replace(it, rule=own[-1].id) for it in theirs]
        if required is not None and all(rule.required != required for rule in own):
            own.append(replace(alone, id=next(ids), required=required))
        taker = next((rule for rule in own if rule.required == required), None)
        for rule in own:
            kept = painted.union(rule.times) if rule is taker else set(rule.times) - painted
            changed[rule.id] = replace(rule, times=tuple(sorted(kept)))
    empty = [key for key, rule in changed.items() if not rule.times or (rule.who == NOBODY and not rule.rooms)]
    return _tidied(replace(document, waivers=(*document.waivers, *waivers)), changed.values(), empty)


def room_rules(document: Document, what: str) -> dict[str, HomeRoom | AllowedRooms]:
    """For each teacher or group the rule of its own room alone; for each subject that of its rooms."""
    found: dict[str, HomeRoom | AllowedRooms] = {}
    for rule in document.rules.values():
        if what == "subject" and isinstance(rule, AllowedRooms) and not rule.avoid:
            names = rule.lessons.subjects if rule.lessons == Lessons(subjects=rule.lessons.subjects) else ()
        elif what != "subject" and isinstance(rule, HomeRoom):
            names = getattr(rule.who, f"{what}s")
            names = names if names and rule.who == _person(what, names[0]) else ()
        else:
            continue
        if len(names) == 1 and rule.enabled:
            found.setdefault(names[0], rule)
    return found


def set_rooms(document: Document, what: str, rooms: Mapping[str, tuple[str, ...]]) -> Document:
    """A subject's rooms are required; an own room is preferred."""
    old, rules = room_rules(document, what), []
    for name, chosen in rooms.items():
        if name in old:
            rules.append(replace(old[name], rooms=chosen))
        elif chosen and what == "subject":
            rules.append(AllowedRooms(lessons=Lessons(subjects=(name,)), rooms=chosen))
        elif chosen:
            rules.append(HomeRoom(who=_person(what, name), rooms=chosen, required=False))
    return _tidied(document, rules, [rule.id for rule in rules if not rule.rooms])


def _tidied(document: Document, rules: Iterable[Rule], empty: list[str]) -> Document:
    changed = document.with_rules(rules)
    return delete(changed, "rule", empty).document if empty else changed


def _person(what: str, name: str) -> People:
    return People(teachers=(name,)) if what == "teacher" else People(groups=(name,))


def _named(rule: Unavailable, what: str) -> tuple[str, ...]:
    return {"teacher": rule.who.teachers, "group": rule.who.groups, "room": rule.rooms}[what]


def _without(rule: Unavailable, what: str, name: str) -> Unavailable:
    others = tuple(other for other in _named(rule, what) if other != name)
    return (
        replace(rule, rooms=others) if what == "room" else replace(rule, who=replace(rule.who, **{f"{what}s": others}))
    )
