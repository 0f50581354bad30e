"""Keeps an error in a method that Qt calls, such as `paintEvent` or `redo`, from killing the process.

Python 3.11 makes the object for an error like that of `None + 1` only when some `except` clause looks at it. PySide
6.12 reads that object when the error leaves an override, and crashes if it is not there yet.
"""

from collections.abc import Callable
from functools import cache, wraps
from inspect import CO_VARARGS, isfunction
from typing import Any

from shiboken6 import Shiboken


@cache
def guard_overrides() -> None:
    """In every Python subclass of a Qt class, also those of modules that are imported later."""
    waiting: list[type] = [Shiboken.Object]
    while waiting:
        _guard(kind := waiting.pop())
        waiting += type.__subclasses__(kind)
    Shiboken.Object.__init_subclass__ = classmethod(_guard)  # type: ignore[method-assign, assignment]


def _is_qt(kind: type) -> bool:
    return kind.__module__.startswith(("PySide6", "Shiboken"))


def _guard(kind: type) -> None:
    if _is_qt(kind):
        return
    inherited = [vars(base) for base in kind.__mro__ if _is_qt(base)]
    for name, method in list(vars(kind).items()):
        if isfunction(method) and not name.startswith("_") and any(name in names for names in inherited):
            setattr(kind, name, _guarded(method))


def _guarded(method: Callable[..., Any]) -> Callable[..., Any]:
    # As a slot, the wrapper is given all of a signal's arguments, however few the method takes.
    taken = None if method.__code__.co_flags & CO_VARARGS else method.__code__.co_argcount

    @wraps(method)
    def guarded(*arguments: Any, **named: Any) -> Any:
        try:
            return method(*arguments[:taken], **named)
        except BaseException:
            raise  # Catching it has made the object.

    return guarded
