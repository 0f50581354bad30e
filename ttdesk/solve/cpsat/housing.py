"""Which rooms one lesson has."""

from collections import defaultdict
from collections.abc import Sequence

from ttdesk.rules.problem import Problem
from ttdesk.solve.cpsat.formula import FALSE, TRUE, Formula, ones
from ttdesk.solve.cpsat.starts import holds


class Housing:
    """Literals by room. All are false while the lesson is unplaced."""

    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        self.first: dict[int, int] = {}
        self.main: dict[int, int] = {}
        """See `Problem.main_rooms`."""
        self.uses: dict[int, int] = {}
        self.roomless = FALSE
        self.homeless = FALSE
        """It cannot move and no room was found, which counts as unplaced."""
        self._whole: dict[tuple[int, ...], int] = {}
        """The literal of each choice that is one tuple of rooms."""
        self._parts: dict[int, list[dict[int, int]]] = {}
        self._others: dict[int, int] = {}

    @classmethod
    def fixed(cls, formula: Formula, problem: Problem, placed: int, rooms: tuple[int, ...]) -> "Housing":
        housing = cls(formula)
        if placed != FALSE:
            housing._whole[rooms] = placed
            housing.first = dict.fromkeys(rooms[:1], placed)
            housing.main = dict.fromkeys(problem.main_rooms(rooms), placed)
            housing.uses = dict.fromkeys(rooms, placed)
            housing.roomless = FALSE if rooms else placed
        return housing

    @classmethod
    def chosen(
        cls,
        formula: Formula,
        problem: Problem,
        lesson: int,
        placed: int,
        allowed: list[int],
        now: tuple[int, ...],
        may_be_homeless: bool,
    ) -> "Housing":
        """A choice among the allowed main rooms. A lesson may also keep more rooms than it needs."""
        housing, needed = cls(formula), problem.lessons[lesson].rooms_needed
        real = [room for room in allowed if not problem.made_of[room]]
        whole: list[tuple[int, ...]] = [(room,) for room in real] if needed == 1 else []
        heads = [room for room in allowed if problem.made_of[room]] if needed == 1 else real if needed else []
        if problem.rooms_suffice(lesson, ()):
            whole.append(())
        if len(problem.main_rooms(now)) > needed and problem.rooms_suffice(lesson, now):
            whole.append(now)
        literals = formula.one_of(len(whole) + len(heads) + may_be_homeless, placed)
        housing._whole = dict(zip(whole, literals, strict=False))
        housing.roomless = housing._whole.get((), FALSE)
        housing.homeless = literals[-1] if may_be_homeless else FALSE
        first, main, uses = (defaultdict[int, list[int]](list) for _ in range(3))
        for rooms, literal in housing._whole.items():
            for table, listed in ((first, rooms[:1]), (main, problem.main_rooms(rooms)), (uses, rooms)):
                for room in listed:
                    table[room].append(literal)
        leading = dict(zip(heads, literals[len(whole) :], strict=False))
        for room, literal in leading.items():
            for table in (first, main, uses):
                table[room].append(literal)
            housing._parts[room] = [
                dict(zip(rooms, formula.one_of(len(rooms), literal), strict=True))
                for rooms in (list(dict.fromkeys(rooms)) for rooms in problem.made_of[room])
            ]
            for part in housing._parts[room]:
                for taken, choice in part.items():
                    uses[taken].append(choice)
        if needed > 1:
            housing._others = {room: formula.boolean() for room in real}
            formula.linear([*ones(housing._others.values()), *((it, 1 - needed) for it in leading.values())], [(0, 0)])
            for room, literal in housing._others.items():
                main[room].append(literal)
                uses[room].append(literal)
        for ways in uses.values():
            formula.at_most_one(ways)
        housing.first, housing.main, housing.uses = (
            {room: formula.any_of(ways) for room, ways in table.items()} for table in (first, main, uses)
        )
        return housing

    def exactly(self, rooms: tuple[int, ...]) -> int:
        """A literal: it is placed in just these rooms. The order of several counts only for the first."""
        if rooms in self._whole:
            return self._whole[rooms]
        if not rooms or rooms[0] not in self._parts:
            return FALSE
        head, rest = self.first[rooms[0]], rooms[1:]
        if parts := self._parts[rooms[0]]:
            picks = [part.get(room, FALSE) for part, room in zip(parts, rest, strict=False)]
            return self.formula.all_of([head, *picks]) if len(parts) == len(rest) else FALSE
        picks = [self._others.get(room, FALSE) for room in rest]
        unused = [~literal for room, literal in self._others.items() if room not in rest]
        return self.formula.all_of([head, *picks, *unused]) if rest else FALSE

    def read(self, values: Sequence[int], now: tuple[int, ...]) -> tuple[int, ...]:
        for rooms, literal in self._whole.items():
            if holds(literal, values):
                return rooms
        for head, parts in self._parts.items():
            if holds(self.first[head], values):
                rest = [room for part in (*parts, self._others) for room, it in part.items() if holds(it, values)]
                return now if not parts and now[:1] == (head,) and sorted(now[1:]) == rest else (head, *rest)
        return ()

    def hint(self, rooms: tuple[int, ...]) -> dict[int, int]:
        if rooms in self._whole:
            return {literal: int(choice == rooms) for choice, literal in self._whole.items()}
        return {self.uses[room]: 1 for room in rooms if self.uses.get(room, TRUE) != TRUE}
