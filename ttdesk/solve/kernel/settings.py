"""The tuned numbers. They were chosen on the files that docs/benchmarks.md names, and depend on no file's identity."""

from typing import NamedTuple

from msgspec.structs import replace

from ttdesk.solve.kernel.engine.commands import STRICT
from ttdesk.solve.kernel.engine.tactics import Tactics

FORBIDDING = 1e9
BROKEN_PRICE = 3.5
CHANGE_PRICE = 0.6

FINDING = Tactics(
    unplaced_price=9.0,
    forgiveness=1,
    reweigh_every=500,
    unplaced_step=0.3,
    broken_step=0.15,
    wish_step=0.0,
    wish_cap=10.0,
    patience=25,
    fading=0.0002,
    focus=40,
    wish_focus=0,
    room_moves=20,
    room_wishes=20,
    ejections=1,
    from_hole=95,
    samples=4,
    aims=12,
    leeway=3.0,
    longest=24,
    focus_budget=3.0,
    wish_slack=0.0,
    graded=1,
    stray=3,
    room_chains=30,
    follow=95,
)
"""Towards a valid timetable."""

ATTEMPTS = (
    (FINDING, BROKEN_PRICE),
    (replace(FINDING, leeway=20.0, fading=0.0004), 2 * BROKEN_PRICE),
    (replace(FINDING, aims=2, broken_step=0.08, fading=0.0001), BROKEN_PRICE),
)
"""Tactics and the price of a broken rule, taken in turn at each new start, since none is best for every school."""

FILLING = replace(FINDING, forgiveness=STRICT)
"""As many lessons as fit, breaking nothing."""


class Method(NamedTuple):
    """A way to improve a valid timetable. Temperatures are in heavy and in light weights of the preferences."""

    tactics: Tactics
    hot: float
    cold: float
    broken_price: float
    earlier_price: float
    """Of a unit of cost at a more important priority."""


ANNEALING = Method(
    replace(
        FINDING,
        unplaced_price=FORBIDDING,
        focus_budget=0.0,
        wish_slack=FORBIDDING / 1000,
        longest=20,
        ejections=0,
        stray=0,
    ),
    hot=3.0,
    cold=0.13,
    broken_price=FORBIDDING,
    earlier_price=FORBIDDING / 1e4,
)
"""From one valid timetable to the next. Best where there is room to move and every timetable costs something."""

PRESSING = Method(
    replace(FINDING, wish_slack=1000.0, wish_focus=15, wish_step=0.1, wish_cap=100.0),
    hot=0.35,
    cold=0.2,
    broken_price=BROKEN_PRICE,
    earlier_price=100.0,
)
"""Treats preferences almost as required, and passes through invalid timetables. Best in a tightly packed school."""

MENDING = replace(FINDING, wish_focus=50, focus=50, wish_slack=1000.0, fading=0.002)
"""Towards a valid timetable near the old one."""
