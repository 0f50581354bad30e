"""Turns what a cell says into the names of teachers, rooms and groups, and back."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property

from msgspec.structs import replace

from ttdesk.formats.table.findings import Findings
from ttdesk.formats.table.quoting import folded, in_quotes, inside_quotes, is_awkward, is_placeholder, split, tidy
from ttdesk.model.entities import Division, Group
from ttdesk.model.errors import InputError
from ttdesk.model.students import MOST_DEPTH


class Names:
    """The names of one kind. Spellings that differ only in spaces or letter case are one name."""

    def __init__(self, what: str, known: Iterable[str], findings: Findings | None = None, grow: bool = True) -> None:
        """Without `grow`, a name that is not known is an error."""
        self.what, self._grow = what, grow
        self._findings = findings or Findings()
        self.known = dict.fromkeys(known)
        self._by_fold = {folded(name): name for name in reversed(self.known)}
        self._read: dict[str, tuple[str, ...]] = {}

    def read(self, cell: str) -> tuple[str, ...]:
        if cell not in self._read:
            self._read[cell] = tuple(self._piece(piece) for piece in split(cell) if not self._is_nothing(piece))
        return self._read[cell]

    def knows(self, text: str) -> bool:
        return folded(text) in self._by_fold

    def one(self, text: str) -> str:
        """The known name that is meant, or a new one."""
        if text in self.known:
            return text
        spelling = tidy(text)
        name = spelling if spelling in self.known else self._by_fold.get(folded(text))
        if name is None:
            return self._add(spelling)
        if tidy(name) != spelling:
            self._findings.note(f"The spellings “{name}” and “{spelling}” were joined: they are one {self.what}.")
        return name

    def write(self, names: Iterable[str]) -> str:
        return " + ".join(map(self.written, names))

    def written(self, name: str) -> str:
        return in_quotes(name) if is_awkward(name) or folded(name) in self._alike else name

    @cached_property
    def _alike(self) -> set[str]:
        return {fold for fold, count in Counter(map(folded, self.known)).items() if count > 1}

    def _is_nothing(self, piece: str) -> bool:
        if piece in self.known or not is_placeholder(piece):
            return not tidy(piece)
        self._findings.note(f"“{piece}” was read as no {self.what}.")
        return True

    def _piece(self, piece: str) -> str:
        exact = inside_quotes(piece)
        return self._add(exact) if exact else self.one(piece)

    def _add(self, name: str) -> str:
        if name not in self.known:
            if not self._grow:
                raise InputError(f"There is no {self.what} called “{name}”.")
            self.known[name] = None
            self._by_fold.setdefault(folded(name), name)
        return name


class GroupNames(Names):
    """Also reads and writes `group/division/part`, to any depth. `groups` grows with what is read."""

    def __init__(self, groups: Mapping[str, Group], findings: Findings | None = None, grow: bool = True) -> None:
        super().__init__("group", groups, findings, grow)
        self.groups = dict(groups)
        self._labels: dict[tuple[str, ...], Names] = {}

    def written(self, name: str) -> str:
        """The name itself, which is enough where the groups are known."""
        return in_quotes(name) if name.count("/") > 1 and name not in self._parents else super().written(name)

    def path(self, name: str) -> str:
        """A part with the groups and divisions that it lies in, which is enough where nothing else is known."""
        if name not in self._parents:
            return self.written(name)
        parent, division = self._parents[name]
        part = name.removeprefix(f"{parent}/{division}/")
        above = self.path(parent) if parent in self._parents or "/" not in parent else in_quotes(parent)
        alike = folded(name) in self._alike
        steps = [in_quotes(it) if is_awkward(it) or "/" in it or alike else it for it in (division, part)]
        return "/".join([above, *steps])

    @cached_property
    def _parents(self) -> dict[str, tuple[str, str]]:
        groups = reversed(self.groups.values())
        return {part: (it.name, cut.name) for it in groups for cut in reversed(it.divisions) for part in cut.parts}

    def _add(self, name: str) -> str:
        self.groups.setdefault(super()._add(name), Group(name))
        return name

    def _piece(self, piece: str) -> str:
        steps = split(piece, "/")
        if len(steps) < 3 or len(steps) % 2 == 0 or self.knows(piece):
            return super()._piece(piece)
        if len(steps) > 2 * MOST_DEPTH:
            raise InputError(f"A group may lie at most {MOST_DEPTH} divisions deep.")
        name = super()._piece(steps[0])
        for division, part in zip(steps[1::2], steps[2::2], strict=True):
            name = self._part(self.groups[name], division, part)
        return name

    def _part(self, group: Group, division_text: str, part_text: str) -> str:
        titles = [division.name for division in group.divisions]
        title = self._label("division", (group.name,), titles, division_text)
        prefix = f"{group.name}/{title}/"
        parts = {part.removeprefix(prefix): part for it in group.divisions if it.name == title for part in it.parts}
        label = self._label("part", (group.name, title), parts, part_text)
        if label in parts:
            return parts[label]
        divisions = [*group.divisions, *([] if title in titles else [Division(title, ())])]
        place = [*titles, title].index(title)
        divisions[place] = Division(title, (*divisions[place].parts, self._add(prefix + label)))
        self.groups[group.name] = replace(group, divisions=tuple(divisions))
        return prefix + label

    def _label(self, what: str, owner: tuple[str, ...], known: Iterable[str], text: str) -> str:
        if owner not in self._labels:
            self._labels[owner] = Names(f"{what} of {owner[0]}", known, self._findings, self._grow)
        return "" if text == '""' else self._labels[owner]._piece(text)
