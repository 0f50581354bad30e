"""Renames that carry everywhere."""

from collections.abc import Callable, Iterable, Mapping

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.operations.references import ROLE_OF, Named, map_placements, map_values, table_of


def rename(document: Document, what: Named, old: str, new: str) -> Document:
    """Parts that are named by their path follow the group that they are part of."""
    new = new.strip()
    paths = paths_below(document, old, f"{old}/", f"{new}/") if what == "group" else {}
    return rename_all(document, what, {old: new, **paths})


def paths_below(document: Document, group: str, old: str, new: str) -> dict[str, str]:
    """New names for the parts of a group, at any depth, whose names begin with `old`."""
    below: set[str] = set()
    waiting = [group]
    while waiting:
        parts = {part for division in document.groups[waiting.pop()].divisions for part in division.parts}
        waiting += parts - below
        below |= parts
    return {name: new + name.removeprefix(old) for name in below if name.startswith(old)}


def rename_all(document: Document, what: Named, names: Mapping[str, str]) -> Document:
    """All at once, so two may exchange their names."""
    names = {old: new for old, new in names.items() if old != new}
    if not names:
        return document
    table = {}
    for old, record in table_of(document, what).items():
        new = names.get(old, old)
        if not new:
            raise InputError(f"A {what} needs a name.")
        if new in table:
            raise InputError(f"There is already a {what} called {new}.")
        table[new] = replace(record, name=new) if old in names else record

    def renamed(them: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(names.get(name, name) for name in them)

    role = ROLE_OF[what]
    rules = {
        key: map_values(rule, lambda field, value: renamed(value) if field.role == role else value)
        for key, rule in document.rules.items()
    }
    waivers = tuple(
        replace(it, **{what: names[getattr(it, what)]}) if getattr(it, what, "") in names else it
        for it in document.waivers
    )
    return _carry(replace(document, rules=rules, waivers=waivers, **{f"{what}s": table}), what, renamed)


def follow_words(before: Document, after: Document) -> Document:
    """Where an edit replaced one kind, tag or piece of equipment everywhere by a new one, the rules follow."""
    new_words = _words(after)
    for name, old in _words(before).items():
        gone, come = old - new_words[name], new_words[name] - old
        if len(gone) == len(come) == 1:
            after = _reword(after, name, gone.pop(), come.pop())
    return after


def words_in(document: Document, field: str) -> list[str]:
    """The `kinds`, `tags` or `equipment` that lessons and rooms have."""
    return sorted(_words(document).get(field, ()))


def _words(document: Document) -> dict[str, set[str]]:
    lessons = document.lessons.values()
    return {
        "kinds": {lesson.kind for lesson in lessons} - {""},
        "tags": {tag for lesson in lessons for tag in lesson.tags},
        "equipment": {thing for room in document.rooms.values() for thing in room.equipment},
    }


def _reword(document: Document, name: str, old: str, new: str) -> Document:
    def reworded(words: Iterable[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(new if word == old else word for word in words))

    rules = {
        key: map_values(rule, lambda field, value: reworded(value) if field.name == name else value)
        for key, rule in document.rules.items()
    }
    return replace(document, rules=rules)


def _carry(document: Document, what: Named, renamed: Callable[[tuple[str, ...]], tuple[str, ...]]) -> Document:
    """Into the lessons, divisions, combined rooms and timetables."""
    if what == "room":
        rooms = {key: replace(it, made_of=tuple(map(renamed, it.made_of))) for key, it in document.rooms.items()}
        return map_placements(replace(document, rooms=rooms), lambda _, it: replace(it, rooms=renamed(it.rooms)))
    if what == "group":
        groups = {
            key: replace(group, divisions=tuple(replace(it, parts=renamed(it.parts)) for it in group.divisions))
            for key, group in document.groups.items()
        }
        document = replace(document, groups=groups)
    lessons = {}
    for key, old in document.lessons.items():
        if what == "subject":
            new = replace(old, subject=renamed((old.subject,))[0])
        else:
            new = replace(old, **{f"{what}s": renamed(getattr(old, f"{what}s"))})
        lessons[key] = old if new == old else new
    return replace(document, lessons=lessons)
