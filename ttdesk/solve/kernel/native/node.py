"""Objects that can be laid out as 8-byte words for the compiled engine."""

from functools import cache
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints

import msgspec

WORD = 8


class Node(msgspec.Struct, eq=False):
    """Each field is an int, a float, a node, or a list of one of these. Lists never change their length."""


class Member(NamedTuple):
    """A list takes two words, its address and its length; anything else takes one."""

    word: int
    element: Any
    is_list: bool


@cache
def layout(kind: type[Node]) -> dict[str, Member]:
    members, word = {}, 0
    for name, hint in get_type_hints(kind).items():
        if name in kind.__struct_fields__:
            is_list = get_origin(hint) is list
            members[name] = Member(word, get_args(hint)[0] if is_list else hint, is_list)
            word += 1 + is_list
    return members


def size_of(kind: type[Node]) -> int:
    """In words."""
    return sum(1 + member.is_list for member in layout(kind).values())
