"""Which groups share students."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import product
from math import prod

from ttdesk.model.entities import Group
from ttdesk.model.errors import InputError

MOST_COMBINATIONS = 5000
MOST_DEPTH = 20


class Students:
    """Cuts the groups into *cells*: students who are in the same part of every division.

    A year with halves and thirds has six cells. Two groups share students if they share a cell.
    """

    def __init__(self, groups: Mapping[str, Group]) -> None:
        self._groups = groups
        self._combinations: dict[str, list[frozenset[str]]] = {}
        self._order = {name: place for place, name in enumerate(groups)}
        self.parents: dict[str, list[str]] = {name: [] for name in groups}
        for group in groups.values():
            for part in dict.fromkeys(part for division in group.divisions for part in division.parts):
                self.parents[part].append(group.name)
        for name in groups:
            self._combine(name, 0)
        self.roots = [name for name in groups if not self.parents[name]]
        self.cells = _widest(cell for root in self.roots for cell in self._combinations[root])
        """For each cell, the undivided groups that it lies in."""
        by_leaf = defaultdict(set)
        for index, cell in enumerate(self.cells):
            for leaf in cell:
                by_leaf[leaf].add(index)
        self.cells_of: dict[str, frozenset[int]] = {
            name: frozenset(index for leaf in frozenset().union(*cells) for index in by_leaf[leaf])
            for name, cells in self._combinations.items()
        }
        self.groups_of: list[list[str]] = [[] for _ in self.cells]
        for name in groups:
            for index in self.cells_of[name]:
                self.groups_of[index].append(name)

    def cells_in(self, groups: Iterable[str]) -> frozenset[int]:
        return frozenset().union(*(self.cells_of[name] for name in groups))

    def overlapping(self, group: str) -> set[str]:
        """The groups that share a student with this one, itself included."""
        return {name for cell in self.cells_of[group] for name in self.groups_of[cell]}

    def names_for(self, cells: frozenset[int]) -> list[str]:
        """Few names that together mean just these students."""
        candidates = {name for cell in cells for name in self.groups_of[cell] if self.cells_of[name] <= cells}
        names, left = [], set(cells)
        for name in sorted(candidates, key=lambda name: (-len(self.cells_of[name]), self._order[name])):
            if left & self.cells_of[name]:
                names.append(name)
                left -= self.cells_of[name]
        return names + ["those in both " + " and ".join(sorted(self.cells[cell])) for cell in sorted(left)]

    def _combine(self, name: str, depth: int) -> list[frozenset[str]]:
        if name in self._combinations:
            return self._combinations[name]
        if depth > MOST_DEPTH:
            raise InputError(f"The group {name} is a part of itself, or lies more than {MOST_DEPTH} divisions deep.")
        choices = [
            list(dict.fromkeys(cell for part in division.parts for cell in self._combine(part, depth + 1)))
            for division in self._groups[name].divisions
            if division.parts
        ]
        if len(choices) > 1 and prod(map(len, choices)) > MOST_COMBINATIONS:
            raise InputError(f"The divisions of {name} combine in more than {MOST_COMBINATIONS:,} ways.")
        cells = [frozenset().union(*picks) for picks in product(*choices)] if choices else [frozenset([name])]
        self._combinations[name] = cells
        return cells


def _widest(cells: Iterable[frozenset[str]]) -> list[frozenset[str]]:
    """A part that two groups share is cut as finely as either cuts it."""
    distinct = list(dict.fromkeys(cells))
    holding: dict[str, dict[int, list[frozenset[str]]]] = defaultdict(lambda: defaultdict(list))
    for cell in distinct:
        for leaf in cell:
            holding[leaf][len(cell)].append(cell)
    return [
        cell
        for cell in distinct
        if not any(cell < other for size, others in holding[min(cell)].items() if size > len(cell) for other in others)
    ]
