"""The numbers that steer the engine. Their values are in `kernel.settings`."""

from ttdesk.solve.kernel.native.node import Node


class Tactics(Node):
    """Chances are in percent, and prices in units of the temperature."""

    unplaced_price: float
    forgiveness: int
    """How much of a shape's amount each unplaced slot is trusted to mend."""
    graded: int
    """Whether a required shape's amount tells how far it is from being kept, rather than what the checker counts."""
    wish_slack: float
    """How much of a required rule's price the preferences may pay for."""

    reweigh_every: int
    unplaced_step: float
    broken_step: float
    wish_step: float
    wish_cap: float
    patience: int
    """The reweighings after which too many working days are cut at another day."""
    fading: float
    """The share of its extra weight that everything loses at each reweighing."""

    focus: float
    """The chance to move a unit that is unplaced or breaks a required rule."""
    wish_focus: float
    room_moves: float
    room_wishes: float
    """The chance that a unit which changes its time also asks for other rooms."""
    ejections: float
    from_hole: float
    """The chance that an unplaced unit starts a chain, rather than just putting others out."""
    samples: int
    """An unplaced unit goes to the least crowded of up to so many starts."""

    aims: int
    """The tries to find a start that eases a broken constraint."""

    leeway: float
    """A chain ends early once its guards cost this much more than the move can gain."""
    longest: int
    focus_budget: float
    """The weight that a move aimed at a trouble may leave unplaced, beyond the trouble's own."""
    stray: float
    """The chance that a unit which cannot land where the chain sends it looks for any free slot."""
    room_chains: float
    """The chance that a lesson which lost its room takes another's, rather than change its time."""
    follow: float
    """The chance that a linked unit comes along."""
