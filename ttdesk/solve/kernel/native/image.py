"""A graph of nodes, flattened into one block of words."""

from array import array
from collections import defaultdict
from itertools import chain
from operator import attrgetter
from typing import Any

from ttdesk.solve.kernel.native.node import WORD, Node, layout, size_of


class Image:
    """Addresses in it count from its start. `is_address` marks them, so that each copy can be moved into place."""

    def __init__(self, root: Node) -> None:
        self.words = array("q", [0])
        self.is_address = bytearray(1)
        self._offsets: dict[int, int] = {id(None): 0}
        self._root = root
        nodes = _reachable(root)
        for kind, instances in nodes.items():
            start, step = len(self.words) * WORD, size_of(kind) * WORD
            self._offsets.update(
                zip(map(id, instances), range(start, start + step * len(instances), step), strict=True)
            )
            self.words.frombytes(bytes(step * len(instances)))
        self.is_address = bytearray(len(self.words))
        for kind, instances in nodes.items():
            self._fill(kind, instances)

    def word_of(self, thing: Node | list[Any]) -> int:
        return self._offsets[id(thing)] // WORD

    def _fill(self, kind: type[Node], instances: list[Node]) -> None:
        first, step = self.word_of(instances[0]), size_of(kind)
        end = first + step * len(instances)
        for name, (word, element, is_list) in layout(kind).items():
            column = list(map(attrgetter(name), instances))
            if is_list:
                self._add_lists(column, element)
                self.words[first + word + 1 : end : step] = array("q", map(len, column))
            self.words[first + word : end : step] = self._encode(column, list if is_list else element)
            if is_list or element not in (int, float):
                self.is_address[first + word : end : step] = b"\1" * len(instances)

    def _add_lists(self, lists: list[list[Any]], element: type) -> None:
        """A list that several nodes share is stored once."""
        offsets, offset, new = self._offsets, len(self.words) * WORD, []
        for values in lists:
            if id(values) not in offsets:
                offsets[id(values)] = offset
                offset += len(values) * WORD
                new.append(values)
        words = self._encode(list(chain.from_iterable(new)), element)
        self.words.extend(words)
        self.is_address.extend((b"\0" if element in (int, float) else b"\1") * len(words))

    def _encode(self, values: list[Any], element: type) -> "array[int]":
        if element is float:
            return array("q", array("d", values).tobytes())
        return array("q", values if element is int else list(map(self._offsets.__getitem__, map(id, values))))


def _reachable(root: Node) -> dict[type[Node], list[Node]]:
    found: dict[type[Node], list[Node]] = defaultdict(list)
    seen = {id(None), id(root)}
    waiting: list[tuple[type[Node], list[Node]]] = [(type(root), [root])]
    while waiting:
        kind, instances = waiting.pop()
        found[kind] += instances
        for name, (_, element, is_list) in layout(kind).items():
            if element in (int, float):
                continue
            values = list(map(attrgetter(name), instances))
            if is_list:
                values = list(chain.from_iterable(dict(zip(map(id, values), values, strict=True)).values()))
            new = {key: value for key, value in zip(map(id, values), values, strict=True) if key not in seen}
            if new:
                seen.update(new)
                waiting.append((element, list(new.values())))
    return found
