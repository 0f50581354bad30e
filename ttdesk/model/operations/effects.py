"""What an operation costs beyond what was asked for, found by comparing the documents before and after."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from ttdesk.model.document import Document
from ttdesk.model.entities import Placement
from ttdesk.model.rule import Rule
from ttdesk.model.wording import counted, lesson_text


class Effect(NamedTuple):
    text: str
    """`3 lessons will be deleted`."""
    details: tuple[str, ...] = ()
    rules: tuple[Rule, ...] = ()
    """As they were before."""


class Outcome(NamedTuple):
    document: Document
    effects: list[Effect]


def lessons_effect(document: Document, keys: Iterable[str], fate: str) -> list[Effect]:
    texts = []
    for key in keys:
        lesson, start = document.lessons[key], document.placement(key).start
        texts.append(lesson_text(lesson) + (f", {document.week.span_text(start, lesson.length)}" if start else ""))
    return names_effect(texts, "lesson", fate)


def names_effect(names: Collection[str], noun: str, fate: str) -> list[Effect]:
    return [Effect(f"{counted(len(names), noun)} will {fate}", tuple(names))] if names else []


def rules_effect(rules: Collection[Rule], fate: str) -> list[Effect]:
    return [Effect(f"{counted(len(rules), 'rule')} will {fate}", rules=tuple(rules))] if rules else []


def losses(before: Document, after: Document, asked: Collection[tuple[str, str]] = ()) -> list[Effect]:
    """All that is gone, apart from the (what, key) pairs in `asked`."""

    def gone(what: str, old: Collection[str], new: Collection[str]) -> list[str]:
        return [key for key in old if key not in new and (what, key) not in asked]

    kept = [(key, before.placement(key), after.placement(key)) for key in before.placements if key in after.lessons]
    unplaced = [key for key, old, new in kept if old.start and not new.start]
    roomless = [key for key, old, new in kept if len(new.rooms) < len(old.rooms) and bool(old.start) == bool(new.start)]
    versions = [
        old.name
        for old, new in zip(before.versions, after.versions, strict=True)
        if _filled(old.placements.values()) != _filled(new.placements.values())
    ]
    waivers = len(before.waivers) - len(after.waivers)
    return [
        *names_effect(gone("group", before.groups, after.groups), "part", "be deleted too"),
        *names_effect(gone("room", before.rooms, after.rooms), "combined room", "be deleted too"),
        *lessons_effect(before, gone("lesson", before.lessons, after.lessons), "be deleted"),
        *lessons_effect(before, unplaced, "be taken out of the timetable"),
        *lessons_effect(before, roomless, "lose a room"),
        *rules_effect(
            [before.rules[key] for key in gone("rule", before.rules, after.rules)],
            "be deleted, having nothing left to apply to",
        ),
        *([Effect(f"{counted(waivers, 'waiver')} will be deleted")] if waivers else []),
        *names_effect(versions, "saved version", "change too"),
    ]


def _filled(placements: Iterable[Placement]) -> int:
    return sum(bool(placement.start) + len(placement.rooms) for placement in placements)
