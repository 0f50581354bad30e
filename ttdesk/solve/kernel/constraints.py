"""Turns primitives into the engine's constraints. Clashes and required times and rooms need none: see `Layout`."""

from collections import defaultdict
from collections.abc import Hashable
from itertools import accumulate, permutations
from math import comb
from typing import Any

from ttdesk.model.week import bits
from ttdesk.rules import primitives as p
from ttdesk.rules.primitives import Measure, Relation
from ttdesk.rules.problem import NOWHERE, Timetable
from ttdesk.solve.kernel.engine import nodes
from ttdesk.solve.kernel.engine.bits import BITS
from ttdesk.solve.kernel.engine.nodes import Constraint, Lesson, Link, Track
from ttdesk.solve.kernel.units import Layout, flags

_LINKS = {
    Relation.SAME_START: (nodes.SAME_START, nodes.SAME_START),
    Relation.SAME_DAY: (nodes.SAME_DAY, nodes.SAME_DAY),
    Relation.SAME_HOUR: (nodes.SAME_HOUR, nodes.SAME_HOUR),
    Relation.DIRECTLY_BEFORE: (nodes.AFTER, nodes.BEFORE),
}
_GUARDS = {Relation.MIN_DAYS_APART, Relation.ADJACENT_IF_SAME_DAY, Relation.GAP_AFTER}
_MOST_LINKS = 8
_ABOUT_ROOMS = {nodes.ROOMS, nodes.ROOM_TIMES, nodes.ROOM_COUNT, nodes.TRAVEL, nodes.MOVED}


class Constraints:
    """With a timetable to `stay_near`, each change to it costs at level 1, and all preferences share level 2."""

    def __init__(self, layout: Layout, stay_near: Timetable | None) -> None:
        self._layout, self._problem, self._near = layout, layout.problem, stay_near
        self.words = -(-self._problem.width // BITS)
        self.rule_ids: dict[int, str] = {}
        """By the id of a constraint."""
        self.weights: list[list[int]] = [[] for _ in range(nodes.LEVELS)]
        """By level, those of the primitives in order: the steps in which its cost moves."""
        self._made: dict[Hashable, Constraint] = {}
        self._tracks: dict[frozenset[tuple[int, int]], Track] = {}
        self._tables: dict[Hashable, list[int]] = {}
        self._own: dict[tuple[int, int, int], list[Any]] = defaultdict(list)
        """Preferences about one lesson, by kind, lesson and level. They are summed into one table."""
        self._closures: dict[int, list[p.RoomClosed]] = defaultdict(list)
        self._alike: dict[tuple[str, Relation], list[p.Pair]] = defaultdict(list)
        self._buildings = len(set(self._problem.buildings) - {NOWHERE})
        for primitive in self._problem.primitives:
            self._read(primitive)
            if not primitive.source.required:
                self.weights[self._level(primitive.source)].append(primitive.source.weight)
        for weights in self.weights:
            weights.sort()
        self._join_alike()
        self._sum_own_preferences()
        self._sum_closures()
        if stay_near:
            self._charge_changes(stay_near)
        self.all = list(self._made.values())
        self._attach()

    def _level(self, source: p.Source) -> int:
        return 0 if source.required else 2 if self._near else source.rule.priority

    def _read(self, it: p.Primitive) -> None:
        if isinstance(it, p.Pair) and it.relation in (Relation.SAME_DAY, Relation.SAME_HOUR) and it.source.required:
            self._alike[it.source.rule.id, it.relation].append(it)
        elif isinstance(it, p.Pair):
            self._pair(it)
        elif isinstance(it, p.BadTimes | p.BadRooms | p.RoomClosed | p.Exclusive) and it.source.required:
            return
        elif isinstance(it, p.BadTimes | p.BadRooms):
            kind = nodes.TIMES if isinstance(it, p.BadTimes) else nodes.ROOMS
            self._own[kind, it.lessons[0], self._level(it.source)].append(it)
        elif isinstance(it, p.RoomClosed):
            self._closures[self._level(it.source)].append(it)
        elif isinstance(it, p.Shape):
            self._shape(it)
        elif isinstance(it, p.Exclusive):
            self._add(it, nodes.EXCLUSIVE, limit=it.gap)
        elif isinstance(it, p.PerDay):
            self._add(it, nodes.PER_DAY, limit=it.limit)
        elif isinstance(it, p.AtOnce):
            self._add(it, nodes.AT_ONCE, limit=it.limit, table=self._flags(it.slots))
        elif isinstance(it, p.AtLeast) and self._can_be_whole(it):
            self._add(it, nodes.AT_LEAST, limit=it.limit, table=self._flags(it.slots), extra=int(it.empty_ok))
        elif isinstance(it, p.Travel) and self._buildings > 1:
            self._add(it, nodes.TRAVEL, limit=it.limit, measure=it.measure)
        elif isinstance(it, p.RoomCount):
            lessons = self._add(it, nodes.ROOM_COUNT, limit=it.limit).lessons
            for lesson in lessons:
                lesson.siblings = lessons
        elif isinstance(it, p.Block):
            for own, other in permutations(self._add(it, nodes.BLOCK).lessons, 2):
                self._link(nodes.BESIDE if len(it.lessons) == 2 else nodes.IN_BLOCK, own, other)

    def _add(self, it: p.Primitive, kind: int, key: Hashable = None, **fields: Any) -> Constraint:
        """Primitives with one key become one constraint."""
        source = it.source
        level = self._level(source)
        key = len(self._made) if key is None else (level, key)
        if (made := self._made.get(key)) is None:
            lessons = [self._layout.lessons[index] for index in it.lessons]
            made = self._made[key] = Constraint(kind, level, 0, 0.0, lessons=lessons, **fields)
            self.rule_ids[id(made)] = source.rule.id
        made.cost = made.cost + source.weight if level else 1
        made.weight = made.cost
        return made

    def _pair(self, it: p.Pair) -> None:
        a, b = self._layout.lessons[it.lessons[0]], self._layout.lessons[it.lessons[1]]
        relation = it.relation
        if relation == Relation.SAME_START and a.unit is b.unit:
            return
        by_room = relation == Relation.SAME_ROOM_IF_ADJACENT
        key = it.lessons if by_room else (relation, it.distance, a.unit.index, a.length, b.unit.index, b.length)
        self._add(it, nodes.PAIR, key, measure=relation, limit=it.distance, first=a, second=b)
        if relation in _LINKS:
            self._link(_LINKS[relation][0], a, b)
            self._link(_LINKS[relation][1], b, a)

    def _join_alike(self) -> None:
        """A large set that must share a day or an hour is one constraint: its pairs would be slow and misleading."""
        for pairs in self._alike.values():
            members = tuple(dict.fromkeys(index for it in pairs for index in it.lessons))
            if len(members) > _MOST_LINKS and len(pairs) == comb(len(members), 2):
                self._add(p.Primitive(pairs[0].source, members), nodes.ALIKE, measure=pairs[0].relation)
            else:
                for it in pairs:
                    self._pair(it)

    def _link(self, kind: int, own: Lesson, other: Lesson) -> None:
        links = own.unit.links
        if (
            len(links) < _MOST_LINKS
            and own.unit is not other.unit
            and all(it.other.unit is not other.unit for it in links)
        ):
            links.append(Link(kind, own, other))

    def _can_be_whole(self, it: p.Primitive) -> bool:
        return all(self._layout.lessons[index].unit.starts for index in it.lessons)

    def _shape(self, it: p.Shape) -> None:
        if not self._can_be_whole(it) if it.measure.needs_all else self._cannot_break(it):
            return
        track, free = self._track(it.lessons), self._problem.everywhen & ~it.blocked
        if ("open", free) not in self._tables:
            self._tables["open", free] = [0, *accumulate(self._flags(free))]
        self._add(
            it,
            nodes.SHAPE,
            (id(track), it.measure, it.limit, it.window, it.blocked, it.extra),
            measure=it.measure,
            limit=it.limit,
            extra=int(it.extra),
            track=track,
            window=self._masks(it.window),
            open=self._masks(it.window & free),
            table=self._tables["open", free],
        )

    def _cannot_break(self, it: p.Shape) -> bool:
        problem = self._problem
        if it.measure in (Measure.MAX_DAILY, Measure.MAX_RUN):
            return it.limit >= min(problem.width, sum(problem.lengths[index] for index in it.lessons))
        return it.measure == Measure.MAX_DAYS and it.limit >= min(problem.days, len(it.lessons))

    def _track(self, indices: tuple[int, ...]) -> Track:
        lessons = [self._layout.lessons[index] for index in indices]
        key = frozenset((lesson.unit.index, lesson.length) for lesson in lessons)
        if key not in self._tracks:
            apart = len(indices) == 1 or set.intersection(*(self._layout.resources_of[index] for index in indices))
            missing = sum(lesson.length for lesson in lessons)
            track = self._tracks[key] = Track(
                [0] * (self._problem.days * self.words), missing, [] if apart else lessons
            )
            for lesson in lessons if apart else ():
                lesson.tracks.append(track)
        return self._tracks[key]

    def _flags(self, mask: int) -> list[int]:
        if mask not in self._tables:
            self._tables[mask] = flags(mask, self._problem.week.size)
        return self._tables[mask]

    def _masks(self, mask: int) -> list[int]:
        """By day and word."""
        if ("masks", mask) not in self._tables:
            width = self._problem.width
            days = (mask >> (day * width) & ((1 << width) - 1) for day in range(self._problem.days))
            words = range(self.words)
            self._tables["masks", mask] = [day >> (word * BITS) & ((1 << BITS) - 1) for day in days for word in words]
        return self._tables["masks", mask]

    def _add_own(self, kind: int, lesson: Lesson, level: int, table: list[int], limit: int = 0) -> None:
        made = Constraint(kind, level, 1, 1.0, limit=limit, first=lesson, table=table, lessons=[lesson])
        self._made[len(self._made)] = made

    def _sum_own_preferences(self) -> None:
        for (kind, index, level), primitives in self._own.items():
            lesson = self._layout.lessons[index]
            if kind == nodes.TIMES:
                self._add_own(kind, lesson, level, self._time_costs(primitives, lesson.length))
            else:
                without = sum(it.without * it.source.weight for it in primitives)
                self._add_own(kind, lesson, level, self._room_costs(primitives), without)

    def _time_costs(self, primitives: list[p.BadTimes], length: int) -> list[int]:
        key = tuple((it.slots, (1 << (1 if it.start_only else length)) - 1, it.source.weight) for it in primitives)
        if key not in self._tables:
            self._tables[key] = [
                sum((slots >> start & cover).bit_count() * weight for slots, cover, weight in key)
                for start in range(self._problem.week.size)
            ]
        return self._tables[key]

    def _room_costs(self, primitives: list[p.BadRooms]) -> list[int]:
        key = tuple((id(it.amounts), it.source.weight) for it in primitives)
        if key not in self._tables:
            rows = ([amount * it.source.weight for amount in it.amounts] for it in primitives)
            self._tables[key] = list(map(sum, zip(*rows, strict=True)))
        return self._tables[key]

    def _sum_closures(self) -> None:
        size = self._problem.week.size
        for level, closures in self._closures.items():
            table = [0] * (size * len(self._problem.rooms))
            for it in closures:
                for slot in bits(it.slots):
                    table[it.room * size + slot] += it.source.weight
            for lesson in self._layout.lessons:
                if lesson.rooms:
                    self._add_own(nodes.ROOM_TIMES, lesson, level, table)

    def _charge_changes(self, near: Timetable) -> None:
        for lesson, start, rooms in zip(self._layout.lessons, near.starts, near.rooms, strict=True):
            if start != NOWHERE:
                self._add_own(nodes.MOVED, lesson, 1, list(rooms), start)
                if lesson.unit.allowed[start]:
                    lesson.unit.home = start

    def _attach(self) -> None:
        for c in sorted(self.all, key=_about_rooms, reverse=True):
            guards, about_rooms = c.kind == nodes.PAIR and c.measure in _GUARDS, _about_rooms(c)
            for lesson in c.lessons:
                unit = lesson.unit
                listed = unit.wishes if c.level else unit.required
                if not listed or listed[-1] is not c:
                    listed.append(c)
                    if guards:
                        unit.guards.append(c)
                    if about_rooms:
                        unit.wishes_by_room, unit.required_by_room = len(unit.wishes), len(unit.required)


def _about_rooms(c: Constraint) -> bool:
    return c.kind in _ABOUT_ROOMS or (c.kind == nodes.PAIR and c.measure == Relation.SAME_ROOM_IF_ADJACENT)
