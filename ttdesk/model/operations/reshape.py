"""Changing the week, with the lessons, rules and timetables carried along."""

from collections.abc import Iterable, Sequence
from statistics import median_low
from typing import Any

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import Placement
from ttdesk.model.errors import InputError
from ttdesk.model.operations.effects import Outcome, lessons_effect, losses, rules_effect
from ttdesk.model.operations.references import map_placements, map_values, values_in
from ttdesk.model.rule import Field, Role, Rule
from ttdesk.model.week import Time, Week, clock

Sources = Sequence[int | None]
"""For each day or period of the new week, which of the old week it is; None for a new one."""


class WeekMap:
    """How the times of one week correspond to those of another: period by period, or else by the clock."""

    def __init__(self, old: Week, new: Week, days: Sources, periods: Sources | None = None) -> None:
        self.old, self.new, self.by_clock = old, new, periods is None
        self.days = {source: day for day, source in enumerate(days) if source is not None}
        if periods is None:
            self.slots = [
                [place for place, it in enumerate(new.slots) if it.start < slot.end and slot.start < it.end]
                for slot in old.slots
            ]
        else:
            self.slots = [[place for place, it in enumerate(periods) if it == slot] for slot in range(len(old.slots))]
        self._old_minutes, self._new_minutes = (_minutes(old), _minutes(new)) if self.by_clock else (1, 1)

    def length(self, length: int) -> int:
        """The nearest that the new week can hold; something never becomes nothing."""
        return length and max(1, (2 * length * self._old_minutes + self._new_minutes) // (2 * self._new_minutes))

    def keeps_length(self, length: int) -> bool:
        return self.length(length) * self._new_minutes == length * self._old_minutes

    def start(self, time: Time) -> Time | None:
        day, slots = self.days.get(time[0]), self.slots[time[1]]
        return (day, slots[0]) if day is not None and slots else None

    def times(self, times: Iterable[Time]) -> tuple[Time, ...]:
        """A whole day stays whole when the day grows; what holds on every day holds on a new day too."""
        daily: list[set[int]] = [set() for _ in self.old.days]
        for day, slot in times:
            daily[day].add(slot)
        new = {self.days[day]: slots for day, slots in enumerate(daily) if day in self.days}
        always = set.intersection(*daily) if len(daily) > 1 else set()
        result = []
        for day in range(len(self.new.days)):
            slots = new.get(day, always)
            whole = len(slots) == len(self.old.slots)
            covered = range(len(self.new.slots)) if whole else {it for slot in slots for it in self.slots[slot]}
            result += [(day, slot) for slot in sorted(covered)]
        return tuple(result)

    def slot(self, slot: int) -> int:
        """The nearest that is still there."""
        kept = [place for place, slots in enumerate(self.slots) if slots]
        return self.slots[min(kept, key=lambda place: abs(place - slot))][0] if kept else 0

    def hours(self, hours: tuple[int, int]) -> tuple[int, int] | None:
        covered = [place for slot in range(*hours) for place in self.slots[slot]]
        return (min(covered), max(covered) + 1) if covered else None


def reshape(document: Document, week: Week, days: Sources, periods: Sources | None = None) -> Outcome:
    """Without `periods`, times and lengths go by the clock. The old breaks are carried over, not those of `week`."""
    _check(week)
    mapping, width = WeekMap(document.week, week, days, periods), len(week.slots)
    lessons = {key: replace(it, length=min(width, mapping.length(it.length))) for key, it in document.lessons.items()}
    carried = ((key, _rule(rule, mapping)) for key, rule in document.rules.items())
    rules = {key: rule for key, rule in carried if rule is not None}
    waivers = tuple(
        replace(waiver, times=mapping.times(waiver.times))
        for waiver in document.waivers
        if waiver.rule in rules and (not waiver.times or mapping.times(waiver.times))
    )

    def placement(key: str, old: Placement) -> Placement:
        if old.start is None:
            return old
        start, covered = mapping.start(old.start), mapping.slots[old.start[1] :][: document.lessons[key].length]
        if start and all(covered) and start[1] + lessons[key].length <= width:
            return replace(old, start=start)
        return Placement(rooms=old.rooms, room_locked=True) if old.room_locked else Placement()

    new_week = replace(week, breaks=mapping.times(document.week.breaks))
    after = replace(map_placements(document, placement), week=new_week, lessons=lessons, rules=rules, waivers=waivers)
    resized = [
        key
        for key, it in document.lessons.items()
        if not mapping.keeps_length(it.length) or mapping.length(it.length) > width
    ]
    adjusted = [rule for key, rule in document.rules.items() if key in rules and _is_adjusted(rule, mapping)]
    effects = [
        *losses(document, after),
        *lessons_effect(document, resized, "change length, to fit the new day"),
        *lessons_effect(document, _shifted(document, after) if mapping.by_clock else (), "start at a nearby time"),
        *rules_effect(adjusted, "be adjusted to the new week"),
    ]
    return Outcome(after, effects)


def _check(week: Week) -> None:
    if not week.days or not week.slots:
        raise InputError("The week needs at least one day, and a day that ends after it begins.")
    periods = [slot.name for slot in week.slots] if any(slot.name for slot in week.slots) else []
    for noun, names in (("day", week.days), ("period", periods)):
        if not all(names):
            raise InputError(f"Every {noun} needs a name.")
        if twice := [name for name in names if names.count(name) > 1]:
            raise InputError(f"Two {noun}s are called {twice[0]}.")
    free_from = 0
    for slot in week.slots:
        if slot.end <= slot.start or slot.end > 24 * 60:
            raise InputError(f"Period {slot.name} must end after it begins at {clock(slot.start)}, and by midnight.")
        if slot.start < free_from:
            raise InputError(f"Period {slot.name} begins at {clock(slot.start)}, before the one above it has ended.")
        free_from = slot.end


def _minutes(week: Week) -> int:
    return median_low(slot.end - slot.start for slot in week.slots)


def _rule(rule: Rule, mapping: WeekMap) -> Rule | None:
    """None where all its times are gone: for some kinds, no times would mean *always*."""

    def carried(field: Field, value: Any) -> Any:
        if field.role == Role.TIMES and getattr(rule, "start_only", False):
            return tuple(sorted({start for time in value if (start := mapping.start(time))}))
        if field.role == Role.TIMES:
            return mapping.times(value)
        if field.role == Role.HOURS:
            return value and mapping.hours(value)
        if field.role == Role.SLOT:
            return mapping.slot(value)
        return mapping.length(value) if field.role == Role.LENGTH else value

    new = map_values(rule, carried)
    values = [(field.role, old, now) for (field, old), (_, now) in zip(values_in(rule), values_in(new), strict=True)]
    anchors = [mapping.slots[old] for role, old, _ in values if role == Role.SLOT]
    emptied = any(old and not now for role, old, now in values if role in (Role.TIMES, Role.HOURS))
    return None if emptied or (anchors and not any(anchors)) else new


def _is_adjusted(rule: Rule, mapping: WeekMap) -> bool:
    """Whether it loses some of its times, or has them or a length rounded."""
    old, new = mapping.old.slots, mapping.new.slots

    def is_exact(slots: Iterable[int]) -> bool:
        chosen = set(slots)
        if not all(mapping.slots[slot] for slot in chosen):
            return False
        covered = {place for slot in chosen for place in mapping.slots[slot]}
        minutes = sum(new[place].end - new[place].start for place in covered)
        return not mapping.by_clock or minutes == sum(old[slot].end - old[slot].start for slot in chosen)

    for field, value in values_in(rule):
        if field.role == Role.TIMES:
            days = {day for day, _ in value}
            exact = all(day in mapping.days and is_exact(slot for it, slot in value if it == day) for day in days)
        elif field.role in (Role.HOURS, Role.SLOT):
            exact = value is None or is_exact(range(*value) if field.role == Role.HOURS else [value])
        else:
            exact = field.role != Role.LENGTH or mapping.keeps_length(value)
        if not exact:
            return True
    return False


def _shifted(before: Document, after: Document) -> list[str]:
    starts = ((key, before.placement(key).start, placement.start) for key, placement in after.placements.items())
    old_slots, new_slots = before.week.slots, after.week.slots
    return [key for key, old, new in starts if old and new and old_slots[old[1]].start != new_slots[new[1]].start]
