"""The order in which left-to-right and right-to-left text is seen."""

import unicodedata
from collections.abc import Sequence

from bidi import algorithm

_CLOSING = {")": "(", "]": "[", "}": "{"}


def is_right_to_left(text: str) -> bool:
    """Decided by the first letter."""
    kinds = map(unicodedata.bidirectional, text)
    return not text.isascii() and next((kind for kind in kinds if kind in ("L", "R", "AL")), "L") != "L"


def levels(text: str, right_to_left: bool) -> list[int]:
    """The Unicode embedding level of each character: odd ones run right to left."""
    kinds = [unicodedata.bidirectional(character) for character in text]
    if not right_to_left and not {"R", "AL", "AN"} & set(kinds):
        return [0] * len(text)
    # python-bidi drops joiners and knows no unassigned character; a mark takes its neighbour's level, as they should.
    plain = "".join("\u0301" if kind in ("BN", "") else one for one, kind in zip(text, kinds, strict=True))
    storage = algorithm.get_empty_storage()
    storage.update(base_level=int(right_to_left), base_dir="R" if right_to_left else "L")
    algorithm.get_embedding_levels(plain, storage)
    algorithm.explicit_embed_and_overrides(storage, False)
    algorithm.resolve_weak_types(storage, False)
    algorithm.resolve_neutral_types(storage, False)
    algorithm.resolve_implicit_levels(storage, False)
    found: list[int] = [character["level"] for character in storage["chars"]]
    _pair_brackets(text, found)
    return found


def seen_order(run_levels: Sequence[int]) -> list[int]:
    """The indices of the runs from left to right."""
    order = list(range(len(run_levels)))
    for level in range(max(run_levels, default=0), 0, -1):
        start = 0
        for end in range(len(order) + 1):
            if end == len(order) or run_levels[order[end]] < level:
                order[start:end] = reversed(order[start:end])
                start = end + 1
    return order


def _pair_brackets(text: str, found: list[int]) -> None:
    """python-bidi's levels predate the rule that two brackets of a pair face each other."""
    opened: list[int] = []
    for index, character in enumerate(text):
        if character in _CLOSING.values():
            opened.append(index)
        elif opened and _CLOSING.get(character) == text[opened[-1]]:
            found[index] = found[opened.pop()]
