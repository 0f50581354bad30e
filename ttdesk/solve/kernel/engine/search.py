"""The search loop: annealing, with weights that grow on whatever stays unplaced or broken."""

from ttdesk.rules.primitives import Measure
from ttdesk.solve.kernel.engine.board import begin_move, take_back
from ttdesk.solve.kernel.engine.chain import settle
from ttdesk.solve.kernel.engine.chance import below, tolerance
from ttdesk.solve.kernel.engine.ledger import is_best, keep_if_cheap, reread, save_best
from ttdesk.solve.kernel.engine.moves import propose
from ttdesk.solve.kernel.engine.nodes import NONE, SHAPE, Kernel

FADE_EVERY = 32


def search(k: Kernel, moves: int) -> None:
    for _ in range(moves):
        if _goal_reached(k):
            return
        begin_move(k)
        propose(k)
        allowed = tolerance(k)
        k.leeway += allowed + k.tactics.leeway
        if not settle(k, k.tactics.longest):
            take_back(k)
        elif k.touched_count and keep_if_cheap(k, allowed) and is_best(k):
            save_best(k)
        if not k.totals[0]:
            k.last_whole = k.move
        if k.move >= k.next_reweighing:
            _reweigh(k)


def _goal_reached(k: Kernel) -> bool:
    left = 0
    for level in range(k.goal_level + 1):
        left += k.best_totals[level]
    return left == 0 or not len(k.movable)


def _reweigh(k: Kernel) -> None:
    k.rounds += 1
    k.next_reweighing = k.move + k.tactics.reweigh_every
    for place in range(k.unplaced_count):
        k.unplaced[place].weight += k.tactics.unplaced_step
        k.unplaced[place].struggle += 1
    for place in range(k.broken.size):
        c = k.broken.items[place]
        c.weight += k.tactics.broken_step
        c.struggle += 1
        if c.kind == SHAPE and c.measure == Measure.MAX_DAYS and c.struggle % k.tactics.patience == 0:
            # The lightest day may be one that cannot be cleared.
            c.day_to_clear = below(k, k.days)
            reread(k, c)
    # Preferences press harder only while the required rules can still be kept.
    if k.last_whole > k.move - k.tactics.reweigh_every and k.tactics.wish_step > 0:
        for place in range(k.wishes.size):
            c = k.wishes.items[place]
            c.weight = min(c.weight + k.tactics.wish_step * c.cost, k.tactics.wish_cap * c.cost)
    if k.rounds % FADE_EVERY == 0:
        fade(k, 1 - k.tactics.fading * FADE_EVERY)


def fade(k: Kernel, kept: float) -> None:
    """Keep only that share of the weight that each has gained."""
    for unit in k.movable:
        unit.weight = unit.least_weight + (unit.weight - unit.least_weight) * kept
    for c in k.constraints:
        c.weight = c.cost + (c.weight - c.cost) * kept
        if not c.amount:
            c.day_to_clear = NONE
