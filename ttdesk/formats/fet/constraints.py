"""A document's rules as FET constraints."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from functools import cache, cached_property
from typing import Any

from msgspec import NODEFAULT
from msgspec.structs import fields

from ttdesk.formats.fet.fields import Item, Names, Unfit
from ttdesk.formats.fet.list_items import split_activities
from ttdesk.formats.fet.pieces import from_primitive, split
from ttdesk.formats.fet.reader import weight_of
from ttdesk.formats.fet.table import SPACE_ROWS, TIME_ROWS, Row
from ttdesk.model.document import Document
from ttdesk.model.rule import Rule
from ttdesk.rules.catalogue import as_kind
from ttdesk.rules.kind import Kind
from ttdesk.rules.kinds.counts import MaxAtOnce
from ttdesk.rules.kinds.relations import EndsDay, OneBlock
from ttdesk.rules.kinds.rooms import AllowedRooms, HomeRoom, MaxRooms, SameRoomInARow
from ttdesk.rules.kinds.times import AllowedTimes
from ttdesk.rules.kinds.workload import MinDaily, MinDays
from ttdesk.rules.lowering import prepared
from ttdesk.rules.primitives import Primitive
from ttdesk.rules.scopes import Scopes
from ttdesk.rules.waivers import waive

BY_PRIORITY = {1: 99, 2: 95, 3: 80}
"""The percentage of a preferred rule that did not come from FET."""


def constraint(tag: str, percentage: float, items: Iterable[Item], active: bool = True, comment: str = "") -> Item:
    weight = ("Weight_Percentage", int(percentage) if percentage == int(percentage) else percentage)
    return f"Constraint{tag}", [weight, *items, ("Active", active), ("Comments", comment)]


@cache
def _rows_of(kind: type[Kind]) -> list[tuple[Row, dict[str, Any]]]:
    """Each row, with the values that it takes for granted."""
    defaults = {it.name: it.default for it in fields(kind) if it.name not in Rule.__struct_fields__}
    rows = []
    for row in (*TIME_ROWS, *SPACE_ROWS):
        if row.kind is kind and row.written:
            said = {field.name for field in row.fields}
            rest = {name: value for name, value in defaults.items() if name not in said and value is not NODEFAULT}
            rows.append((row, rest | row.fixed))
    return rows


class Constraints:
    def __init__(self, document: Document, names: Names) -> None:
        self._document, self._names = document, names
        self.from_fet = document.origin.get("format") == "fet"
        courses = {lesson.course for lesson in document.lessons.values()} - {""}
        self._courses_kept = len(split_activities(document, names)) == len(courses)
        self._waivers = defaultdict(list)
        for waiver in document.waivers:
            self._waivers[waiver.rule].append(waiver)
        self.lost: list[Rule] = []
        self.lost_waivers: list[Rule] = []

    @cached_property
    def scopes(self) -> Scopes:
        return prepared(self._document)[0]

    def of(self, rule: Rule) -> list[Item]:
        """Nothing, and an entry in `lost`, where FET cannot say it."""
        kind = as_kind(rule)
        if rule.id in self._waivers:
            with suppress(Unfit):
                return self._by_lessons(kind)
            self.lost_waivers.append(rule)
        try:
            return self._express(kind)
        except Unfit:
            self.lost.append(rule)
            return []

    def _express(self, rule: Kind, lowered: bool = False) -> list[Item]:
        with suppress(Unfit):
            return [self._direct(rule)]
        pieces = split(rule, self.scopes)
        if pieces != [rule]:
            return [item for piece in pieces for item in self._express(piece, lowered)]
        if lowered:
            raise Unfit
        return self._by_lessons(rule)

    def _by_lessons(self, rule: Kind) -> list[Item]:
        problem = self.scopes.problem
        left: Iterable[Primitive] = rule.lower(self.scopes)
        for waiver in self._waivers.get(rule.id, ()):
            left = [rest for primitive in left if (rest := waive(primitive, waiver, problem)) is not None]
        pieces = [piece for primitive in left for piece in from_primitive(primitive, problem)]
        return [item for piece in pieces for item in self._express(piece, lowered=True)]

    def _direct(self, rule: Kind) -> Item:
        if not self._means_the_same(rule):
            raise Unfit
        # FET refuses an active constraint whose filter lets no activity through.
        filtered = isinstance(rule, AllowedTimes | EndsDay) and not rule.lessons.ids and rule.lessons
        active = rule.enabled and (not filtered or bool(self.scopes.lessons(filtered)))
        for row, granted in _rows_of(type(rule)):
            allowed = rule.required or row.soft or "percentage" in rule.origin
            if allowed and all(getattr(rule, name) == value for name, value in granted.items()):
                with suppress(Unfit):
                    items = [it for field in row.fields for it in field.write(getattr(rule, field.name), self._names)]
                    return constraint(row.tag, self._percentage(rule), items, active, rule.comment)
        raise Unfit

    def _means_the_same(self, rule: Kind) -> bool:
        """Where a constraint of the same form would ask something else of this document."""
        if isinstance(rule, AllowedTimes):
            return self._courses_kept or not rule.lessons.number_in_course
        if isinstance(rule, MaxRooms | SameRoomInARow):
            return len(rule.lessons.ids) > 1
        if isinstance(rule, OneBlock) and rule.enabled:
            return len(self.scopes.lessons(rule.lessons)) == len(rule.lessons.ids) or len(rule.lessons.ids) == 2
        if isinstance(rule, MinDaily) and rule.free_days_allowed:
            return rule.limit > 1
        if isinstance(rule, MinDaily | MinDays):
            # FET asks it even of someone with no lessons at all.
            return not rule.enabled or all(self.scopes.attended[person] for person in self.scopes.people(rule.who))
        if isinstance(rule, MaxAtOnce):
            return bool(rule.times)
        if isinstance(rule, HomeRoom) and not (rule.required or self.from_fet):
            # The constraint that gives its lessons some room would override it.
            return False
        if isinstance(rule, AllowedRooms | HomeRoom) and rule.enabled:
            scopes = self.scopes
            chosen = scopes.lessons(rule.lessons) if isinstance(rule, AllowedRooms) else rule.own_lessons(scopes)
            return all(scopes.problem.lessons[index].rooms_needed for index in chosen)
        return True

    def _percentage(self, rule: Rule) -> float:
        if rule.required:
            return 100
        with suppress(KeyError, ValueError):
            if 0 <= (kept := float(rule.origin["percentage"])) < 100 and weight_of(kept) == rule.weight:
                return kept
        if self.from_fet and rule.priority == 2:
            return min(rule.weight, 99)
        return BY_PRIORITY[rule.priority] if rule.weight else 0
