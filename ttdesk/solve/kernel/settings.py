"""The tuned numbers. They were chosen on the files that docs/benchmarks.md names, and depend on no file's identity."""

from msgspec.structs import replace

from ttdesk.solve.kernel.engine.commands import STRICT
from ttdesk.solve.kernel.engine.tactics import Tactics

FORBIDDING = 1e9
BROKEN_PRICE = 5.0

FINDING = Tactics(
    unplaced_price=15.0,
    forgiveness=1,
    reweigh_every=500,
    unplaced_step=0.1,
    broken_step=0.1,
    wish_step=0.0,
    wish_cap=10.0,
    fading=0.001,
    focus=50,
    wish_focus=0,
    room_moves=20,
    room_wishes=20,
    ejections=10,
    to_free_slot=5,
    from_hole=70,
    samples=4,
    longest=24,
    most_lost=1,
    stray=30,
    room_chains=30,
    follow=90,
)
"""Towards a valid timetable."""

FILLING = replace(FINDING, forgiveness=STRICT)
"""As many lessons as fit, breaking nothing."""

ANNEALING = replace(FINDING, unplaced_price=FORBIDDING, most_lost=0, longest=12, ejections=0, to_free_slot=1, stray=0)
"""From one valid timetable to the next."""

MENDING = replace(FINDING, wish_focus=50)
"""Towards a valid timetable near the old one."""
