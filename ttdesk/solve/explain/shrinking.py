"""From an impossible question to a minimal one."""

from collections.abc import Callable

from ttdesk.solve.control import Control
from ttdesk.solve.explain.oracle import decide
from ttdesk.solve.question import Part, Question

_SECONDS_A_TRIAL = 1.0
_FEW_LESSONS = 40


def shrink(knot: Question, control: Control) -> tuple[Question, bool]:
    """What is left is always proven impossible. The flag says that every part of it is proven necessary.

    Rules go first, because few rules are easier to follow than few lessons; but in a large knot that would be slow.
    """
    order: list[Callable[[Question], list[Part]]] = [Question.conditions, Question.lesson_parts]
    minimal = True
    for parts_of in order if len(knot.lessons) <= _FEW_LESSONS else order[::-1]:
        waiting = [parts_of(knot)]
        while waiting:
            present = set(parts_of(knot))
            chunk = [part for part in waiting.pop() if part in present]
            if not chunk:
                continue
            if control.over():
                return knot, False
            rest = knot.without(chunk)
            verdict = decide(rest, control.within(_SECONDS_A_TRIAL))
            if verdict.impossible:
                knot = rest
            elif len(chunk) == 1:
                minimal &= verdict.timetable is not None
            elif len(chunk) <= 4:
                waiting += [[part] for part in reversed(chunk)]
            else:
                waiting += [chunk[len(chunk) // 2 :], chunk[: len(chunk) // 2]]
    return knot, minimal
