"""The violations of a timetable that is being edited. A move costs only the primitives that it touches."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from typing import NamedTuple

from ttdesk.check.board import Board, Spot
from ttdesk.check.breach import Breach
from ttdesk.check.judge import Judge
from ttdesk.check.relevance import changes_the_problem
from ttdesk.check.report import Report
from ttdesk.check.sameness import Sameness
from ttdesk.check.violation import Violation
from ttdesk.model.document import Document
from ttdesk.model.edit import Edit
from ttdesk.model.entities import Placement
from ttdesk.rules.lowering import lower
from ttdesk.rules.primitives import Primitive
from ttdesk.rules.problem import NOWHERE, Timetable


class Effect(NamedTuple):
    """What some moves would do."""

    violations: list[Violation]
    """Those that would be new or worse, or would hold a moved lesson; required ones first."""
    hard: int
    """The change in the number of violations of required rules."""
    cost: int
    """The change in cost."""
    worsened: list[Violation]
    """Those of a rule that would be broken more than now, for the same people."""
    mended: list[Violation]
    """Present violations of a rule that would be broken less."""


def _importance(violation: Violation) -> int:
    return 0 if violation.required else violation.priority


def _amount(number: int, parts: Mapping[Hashable, dict[int, list[Breach]]], keys: Iterable[Hashable]) -> int:
    return sum(breach.amount for key in keys for breach in parts[key][number])


def _grew(
    key: Hashable, it: Violation, others: dict[Hashable, Violation], numbers: Iterable[int], growth: dict[int, int]
) -> bool:
    """A violation that only travels with its lesson is neither made nor mended."""
    differs = key not in others or it.extent > others[key].extent
    return differs and any(growth.get(number, 0) > 0 for number in numbers)


class LiveCheck:
    """Always says what `check(document)` would. `hard`, `cost`, `placed` and `lessons` are as in a `Report`."""

    def __init__(self, document: Document) -> None:
        self._start(document)

    def _start(self, document: Document) -> None:
        self.problem = lower(document)
        self.board = Board(self.problem, self.problem.timetable())
        self._sameness = Sameness(self.problem)
        self.lessons = len(self.problem.lessons)
        self.placed = sum(start != NOWHERE for start in self.board.timetable.starts)
        self.hard = self.cost = 0
        self._keys: dict[int, set[Hashable]] = {}
        """By broken primitive: the violations that it has a part in."""
        self._parts: dict[Hashable, dict[int, list[Breach]]] = defaultdict(dict)
        self._violations: dict[Hashable, Violation] = {}
        self._of_lesson: dict[str, dict[Hashable, Violation]] = defaultdict(dict)
        self._rehearsal: tuple[Timetable, dict[int, list[Breach]]] | None = None
        self._judge_again(range(len(self.problem.primitives)), set(), self._judged)

    @property
    def document(self) -> Document:
        return self.problem.document

    def update(self, document: Document, edit: Edit | None = None) -> set[str] | None:
        """Follow an edit. Returns the lessons that moved or whose violations changed; None if that may be any."""
        if edit is None:
            edit = Edit.between(self.document, document)
        if changes_the_problem(edit):
            self._start(document)
            return None
        self.problem.document = document
        moves = self.moves({key: new for key, (_, new) in edit.moves.items()})
        touched = self.board.touched(moves)
        back = self.board.make(moves)
        self.placed += sum((moves[lesson][0] != NOWHERE) - (back[lesson][0] != NOWHERE) for lesson in moves)
        rehearsal, self._rehearsal = self._rehearsal, None
        if rehearsal and rehearsal[0] == self.board.timetable:
            known = rehearsal[1]
            numbers = sorted(touched & (known.keys() | self._keys.keys()))
            return self._judge_again(numbers, set(edit.moves), lambda it: known.get(it, [])) | edit.moves.keys()
        return self._judge_again(sorted(touched), set(edit.moves), self._judged) | edit.moves.keys()

    def rehearse(self, placements: Mapping[str, Placement]) -> Iterator[None]:
        """Judge many moves ahead, in short steps, so that the `update` that makes them is quick."""
        problem, moves = self.problem, self.moves(placements)
        judge, known = Judge(problem, self.board.timetable), {}
        for lesson, spot in moves.items():
            judge.move(lesson, *spot)
        for number, primitive in enumerate(problem.primitives):
            if not number % 50:
                yield
            if breaches := judge.breaches(primitive):
                known[number] = breaches
        if problem is self.problem:
            self._rehearsal = judge.timetable, known

    def violations(self) -> list[Violation]:
        """Those of required rules first. One that an edit leaves alone stays the same object."""
        return sorted(self._violations.values(), key=_importance)

    def violations_of(self, lesson_id: str) -> list[Violation]:
        found = self._of_lesson.get(lesson_id)
        return sorted(found.values(), key=_importance) if found else []

    def report(self) -> Report:
        return Report(self.lessons, self.placed, self.violations())

    def moves(self, placements: Mapping[str, Placement]) -> dict[int, Spot]:
        """The same in the board's terms, without the inactive lessons and those that stay."""
        index = self.problem.index
        spots = ((index[key], self.problem.locate(it)) for key, it in placements.items() if key in index)
        return {lesson: spot for lesson, spot in spots if spot != self.board.spot(lesson)}

    def effect(self, placements: Mapping[str, Placement]) -> Effect:
        """Changes nothing."""
        index = self.problem.index
        moves = {index[key]: self.problem.locate(it) for key, it in placements.items() if key in index}
        touched = self.board.touched(moves)
        parts: dict[Hashable, dict[int, list[Breach]]] = defaultdict(dict)
        keys_after: dict[int, Iterable[Hashable]] = {}
        with self.board.trying(moves):
            for number in sorted(touched):
                keys_after[number] = found = self._by_key(number, self._judged(number))
                for key, breaches in found.items():
                    parts[key][number] = breaches
            keys = set(parts).union(*(self._keys.get(number, ()) for number in touched))
            for key in keys & self._parts.keys():
                parts[key].update({number: it for number, it in self._parts[key].items() if number not in touched})
            after = {key: self._violation(them) for key, them in parts.items() if them}
        before = {key: self._violations[key] for key in keys & self._violations.keys()}
        growth = {
            number: _amount(number, parts, keys_after[number])
            - _amount(number, self._parts, self._keys.get(number, ()))
            for number in touched
        }
        shrinkage = {number: -change for number, change in growth.items()}
        news = [
            it
            for key, it in after.items()
            if key not in before or it.extent > before[key].extent or not placements.keys().isdisjoint(it.lessons)
        ]
        return Effect(
            sorted(news, key=_importance),
            sum(it.required for it in after.values()) - sum(it.required for it in before.values()),
            sum(it.cost for it in after.values()) - sum(it.cost for it in before.values()),
            [it for key, it in after.items() if _grew(key, it, before, parts[key], growth)],
            [it for key, it in before.items() if _grew(key, it, after, self._parts[key], shrinkage)],
        )

    def _judged(self, number: int) -> list[Breach]:
        return self.board.breaches(self.problem.primitives[number])

    def _by_key(self, number: int, breaches: list[Breach]) -> dict[Hashable, list[Breach]]:
        primitive = self.problem.primitives[number]
        found: dict[Hashable, list[Breach]] = {}
        for breach in breaches:
            found.setdefault(self._sameness.key(primitive, breach), []).append(breach)
        return found

    def _violation(self, parts: dict[int, list[Breach]]) -> Violation:
        primitives = self.problem.primitives
        listed: list[tuple[Primitive, Breach]] = [
            (primitives[number], breach) for number in sorted(parts) for breach in parts[number]
        ]
        return Violation(self.problem, self.board.timetable, listed)

    def _judge_again(self, numbers: Iterable[int], moved: set[str], judged: Callable[[int], list[Breach]]) -> set[str]:
        stale: dict[Hashable, None] = {}
        for number in numbers:
            if not (fresh := judged(number)) and number not in self._keys:
                continue
            found = self._by_key(number, fresh)
            for key in self._keys.pop(number, set()) - found.keys():
                del self._parts[key][number]
                stale[key] = None
            for key, breaches in found.items():
                # A sentence names the times and rooms of its lessons, so it ages even where the breach does not.
                if self._parts[key].get(number) != breaches or (
                    key not in stale and not moved.isdisjoint(self._violations[key].lessons)
                ):
                    self._parts[key][number] = breaches
                    stale[key] = None
            if found:
                self._keys[number] = set(found)
        return {lesson for key in stale for lesson in self._renew(key)}

    def _renew(self, key: Hashable) -> tuple[str, ...]:
        """Returns the lessons that the violation has or had."""
        if old := self._violations.pop(key, None):
            self.hard -= old.required
            self.cost -= old.cost
            for lesson in old.lessons:
                self._of_lesson[lesson].pop(key, None)
        if not self._parts[key]:
            del self._parts[key]
            return old.lessons if old else ()
        new = self._violations[key] = self._violation(self._parts[key])
        self.hard += new.required
        self.cost += new.cost
        for lesson in new.lessons:
            self._of_lesson[lesson][key] = new
        return new.lessons + (old.lessons if old else ())
