"""Variables and constraints, with constants folded away so that pinned lessons cost next to nothing.

The model is written as protobuf text. That is faster than `cp_model.CpModel`, and spares importing pandas.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ortools.sat.python import cp_model_helper

from ttdesk.solve.control import Control

TRUE, FALSE = 0, ~0
"""A literal is a variable's number, or `~` that for its negation. Variable 0 is always 1."""

Sum = list[tuple[int, int]]
"""Pairs of a literal or integer variable and its coefficient. A constant is a multiple of `TRUE`."""

Ranges = Sequence[tuple[int, int]]
"""Sorted, separate stretches of integers, both ends included."""

FAR = 1 << 50
_BATCH = 2000


class OutOfTime(Exception):
    """Time ran out, or Stop was asked for, while a model was being built."""


def ones(literals: Iterable[int]) -> Sum:
    return [(literal, 1) for literal in literals]


def times(terms: Sum, factor: int) -> Sum:
    return [(variable, coefficient * factor) for variable, coefficient in terms]


def outside(ranges: Ranges) -> Ranges:
    ends = [(-FAR - 1, -FAR - 1), *ranges, (FAR + 1, FAR + 1)]
    return [(a + 1, b - 1) for (_, a), (b, _) in zip(ends, ends[1:], strict=False) if a + 1 < b]


def gathered(terms: Sum) -> tuple[dict[int, int], int]:
    """The coefficient of each variable, and the constant."""
    coefficients: dict[int, int] = defaultdict(int)
    for variable, coefficient in terms:
        if variable < 0:
            coefficients[TRUE] += coefficient
            coefficients[~variable] -= coefficient
        else:
            coefficients[variable] += coefficient
    constant = coefficients.pop(TRUE, 0)
    return {variable: value for variable, value in coefficients.items() if value}, constant


def _flat(ranges: Ranges, shift: int = 0) -> list[int]:
    return [end + shift for stretch in ranges for end in stretch]


class Formula:
    def __init__(self, control: Control) -> None:
        self.control = control
        self.contradicted = False
        self._proto = cp_model_helper.CpModelProto()
        self._text = ["variables{domain:[1,1]}"]
        self._bounds = [(1, 1)]
        self._constraints = 0
        self._disjunctions: dict[frozenset[int], int] = {}
        self._intervals: dict[tuple[int, int, int], int] = {}

    def proto(self) -> cp_model_helper.CpModelProto:
        if not self._proto.merge_text_format("".join(self._text)):
            raise ValueError("CP-SAT could not read the model")
        self._text.clear()
        return self._proto

    def check_time(self) -> None:
        if self.control.over():
            raise OutOfTime

    def boolean(self) -> int:
        self._text.append("variables{domain:[0,1]}")
        self._bounds.append((0, 1))
        return len(self._bounds) - 1

    def integer(self, ranges: Ranges) -> int:
        self._text.append(f"variables{{domain:{_flat(ranges)}}}")
        self._bounds.append((ranges[0][0], ranges[-1][1]))
        return len(self._bounds) - 1

    def bounds(self, terms: Sum) -> tuple[int, int]:
        return self._reach(*gathered(terms))

    def clause(self, literals: Iterable[int]) -> None:
        """At least one holds."""
        left = [literal for literal in literals if literal != FALSE]
        if TRUE not in left:
            self.contradicted |= not left
            self._add(f"bool_or{{literals:{left}}}")

    def at_most_one(self, literals: Iterable[int]) -> None:
        left = [literal for literal in literals if literal != FALSE]
        if len(left) > 1:
            self._add(f"at_most_one{{literals:{left}}}")

    def exactly_one(self, literals: Iterable[int]) -> None:
        self._add(f"exactly_one{{literals:{[literal for literal in literals if literal != FALSE]}}}")

    def one_of(self, count: int, needed: int = TRUE) -> list[int]:
        """New literals, of which one holds if `needed` does, and otherwise none."""
        if count == 1:
            return [needed]
        literals = [self.boolean() for _ in range(count)]
        if literals:
            self.exactly_one([*literals, ~needed])
        else:
            self.clause([~needed])
        return literals

    def any_of(self, literals: Iterable[int]) -> int:
        """A literal that holds just when one of these does."""
        left = frozenset(literals) - {FALSE}
        if TRUE in left:
            return TRUE
        if len(left) < 2:
            return next(iter(left), FALSE)
        if left not in self._disjunctions:
            result = self._disjunctions[left] = self.boolean()
            self._add(f"bool_or{{literals:{[~result, *left]}}}")
            self._add(f"enforcement_literal:{~result} bool_and{{literals:{[~literal for literal in left]}}}")
        return self._disjunctions[left]

    def all_of(self, literals: Iterable[int]) -> int:
        return ~self.any_of([~literal for literal in literals])

    def linear(self, terms: Sum, ranges: Ranges, given: Sequence[int] = ()) -> None:
        """The sum lies in the ranges, if all of `given` hold."""
        if FALSE in given:
            return
        coefficients, constant = gathered(terms)
        low, high = self._reach(coefficients, constant)
        reachable = [(max(first, low), min(last, high)) for first, last in ranges if first <= high and last >= low]
        if not reachable:
            self.clause([~literal for literal in given])
        elif reachable != [(low, high)]:
            self._add(
                f"enforcement_literal:{[literal for literal in given if literal != TRUE]} linear{{vars:"
                f"{list(coefficients)} coeffs:{list(coefficients.values())} domain:{_flat(reachable, -constant)}}}"
            )

    def excess(self, terms: Sum, limit: int, given: Sequence[int] = ()) -> Sum:
        """No less than 0, nor than the sum over the limit if `given` hold. Minimising makes it exact."""
        low, high = self.bounds(terms)
        if high <= limit or FALSE in given:
            return []
        if low == high:
            return [(self.all_of(given), high - limit)]
        over = self.integer([(0, high - limit)])
        self.linear([*terms, (over, -1)], [(-FAR, limit)], given)
        return [(over, 1)]

    def interval(self, start: int, size: int, present: int = TRUE) -> int:
        key = (start, size, present)
        if key not in self._intervals:
            self._intervals[key] = self._constraints
            optional = "" if present == TRUE else f"enforcement_literal:{present} "
            begin = f"vars:{start} coeffs:1"
            self._add(f"{optional}interval{{start{{{begin}}} size{{offset:{size}}} end{{{begin} offset:{size}}}}}")
        return self._intervals[key]

    def no_overlap(self, intervals: list[int]) -> None:
        if len(intervals) > 1:
            self._add(f"no_overlap{{intervals:{intervals}}}")

    def _reach(self, coefficients: dict[int, int], constant: int) -> tuple[int, int]:
        low = high = constant
        for variable, coefficient in coefficients.items():
            least, most = self._bounds[variable]
            low += coefficient * (least if coefficient > 0 else most)
            high += coefficient * (most if coefficient > 0 else least)
        return low, high

    def _add(self, constraint: str) -> None:
        self._text.append(f"constraints{{{constraint}}}")
        self._constraints += 1
        if len(self._text) > _BATCH:
            self.proto()
            self.check_time()
