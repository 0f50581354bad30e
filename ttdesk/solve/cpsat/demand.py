"""What a primitive asks, said once for both strengths: as constraints if required, as an amount if preferred."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ttdesk.solve.cpsat.formula import FALSE, FAR, TRUE, Formula, Ranges, Sum


@dataclass(frozen=True)
class Demand:
    formula: Formula
    amount: Sum | None = None
    """Where a preferred primitive's amount is gathered; None for a required one."""
    conditions: tuple[int, ...] = ()
    """Nothing is asked unless these hold."""
    tolerant: bool = False
    """What the fixed lessons break by themselves is let pass."""

    @property
    def required(self) -> bool:
        return self.amount is None

    @property
    def switch(self) -> int:
        return self.formula.all_of(self.conditions)

    def given(self, *literals: int) -> "Demand":
        return replace(self, conditions=(*self.conditions, *(literal for literal in literals if literal != TRUE)))

    def never(self, literals: Sequence[int], amount: int = 1) -> None:
        """It counts `amount` if all of these hold."""
        if FALSE in literals or amount <= 0:
            return
        together = [*literals, *self.conditions]
        if self.amount is not None:
            self.amount.append((self.formula.all_of(together), amount))
        elif not self.tolerant or any(literal != TRUE for literal in together):
            self.formula.clause([~literal for literal in together])

    def at_most(self, terms: Sum, limit: int) -> None:
        """It counts each unit over the limit."""
        if self.amount is not None:
            self.amount.extend(self.formula.excess(terms, limit, self.conditions))
            return
        if self.tolerant and not self.conditions:
            limit = max(limit, self.formula.bounds(terms)[0])
        self.formula.linear(terms, [(-FAR, limit)], self.conditions)

    def within(self, terms: Sum, ranges: Ranges) -> None:
        """It counts 1 if the sum lies outside the ranges."""
        broken = FALSE
        if self.amount is not None:
            broken = self.formula.boolean()
            self.amount.append((broken, 1))
        self.formula.linear(terms, ranges, (*self.conditions, ~broken))
