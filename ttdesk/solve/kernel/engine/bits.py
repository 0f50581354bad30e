"""Bit counting, which compiles to single instructions, and the mark for functions that must be inlined."""

from collections.abc import Callable
from typing import Any, TypeVar

BITS = 62
"""The slots in one word of a mask. Short of 64, so that no shift reaches the sign."""

Function = TypeVar("Function", bound=Callable[..., Any])


def inlined(function: Function) -> Function:
    function.__dict__["inlined"] = True
    return function


def ones(mask: int) -> int:
    return mask.bit_count()


def lowest(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def highest(mask: int) -> int:
    return mask.bit_length() - 1
