"""Runs CP-SAT on a formula, and comes back promptly when asked to stop."""

import threading
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from ortools.sat.python import cp_model_helper as sat

from ttdesk.solve.control import Control
from ttdesk.solve.cpsat.formula import FAR, TRUE, Formula, Sum, gathered

_POLL = 0.02
_PATIENCE = 0.2
"""Presolve looks at the clock seldom. A solver that takes longer than this to stop is left to end by itself."""

_LEAN = (
    "linearization_level:0 cp_model_probing_level:0 symmetry_level:0 max_presolve_iterations:1 "
    "find_big_linear_overlap:false presolve_use_bva:false "
    "use_precedences_in_disjunctive_constraint:false"
)

STYLES = {
    "find": _LEAN,
    "fewest": f"{_LEAN} optimize_with_core:true",
    "prove": "linearization_level:2",
}
"""`find` is the quickest to a timetable; `fewest` to a proven least count; `prove` sees arguments by counting."""


@dataclass(frozen=True)
class Answer:
    values: Sequence[int] | None = None
    optimal: bool = False
    impossible: bool = False
    core: tuple[int, ...] = ()
    """Assumptions that cannot all hold. Not minimal, and all of them if there is an objective."""


class _Listener(sat.SolutionCallback):
    def __init__(self) -> None:
        super().__init__()
        self.latest: list[int] | None = None

    def OnSolutionCallback(self) -> None:
        self.latest = list(self.Response().solution)  # type: ignore[no-untyped-call]


def value(terms: Sum, values: Sequence[int]) -> int:
    coefficients, constant = gathered(terms)
    return constant + sum(coefficient * values[variable] for variable, coefficient in coefficients.items())


def run(
    formula: Formula,
    control: Control,
    *,
    objective: Sum | None = None,
    limits: Sequence[tuple[Sum, int]] = (),
    assumptions: Sequence[int] = (),
    hint: Mapping[int, int] | None = None,
    style: str = "find",
    on_values: Callable[[Sequence[int]], None] | None = None,
) -> Answer:
    """Leaves the formula as it was. `on_values` is called on the caller's thread."""
    if formula.contradicted:
        return Answer(impossible=True)
    if control.over():
        return Answer()
    proto = sat.CpModelProto()
    proto.copy_from(formula.proto())
    proto.merge_text_format(_question(objective, limits, assumptions, hint or {}))
    settings, solver, listener = sat.SatParameters(), sat.SolveWrapper(), _Listener()
    settings.merge_text_format(
        f"{STYLES.get(style, style)} catch_sigint_signal:false random_seed:{control.seed % 2**31} "
        f"num_workers:{1 if assumptions else max(1, control.workers)} max_time_in_seconds:{control.remaining}"
    )
    solver.set_parameters(settings)
    if objective:
        solver.add_solution_callback(listener)
    response = _await(solver, proto, listener, control, on_values)
    if response is None:
        return Answer(listener.latest)
    status = response.status.name
    if status == "MODEL_INVALID":
        raise ValueError(f"CP-SAT refused the model: {response.solution_info}")
    if status == "INFEASIBLE":
        core = set(response.sufficient_assumptions_for_infeasibility)
        # Presolve can put a foreign literal in a core, which then says nothing.
        trusted = core <= set(assumptions)
        return Answer(impossible=True, core=tuple(it for it in assumptions if it in core or not trusted))
    return Answer(None if status == "UNKNOWN" else list(response.solution), status == "OPTIMAL")


def _await(
    solver: sat.SolveWrapper,
    proto: sat.CpModelProto,
    listener: _Listener,
    control: Control,
    on_values: Callable[[Sequence[int]], None] | None,
) -> sat.CpSolverResponse | None:
    responses: list[sat.CpSolverResponse] = []
    solve: Callable[[sat.CpModelProto], sat.CpSolverResponse] = solver.solve
    thread = threading.Thread(target=lambda: responses.append(solve(proto)), name="CP-SAT")
    thread.start()
    told, give_up = None, float("inf")
    try:
        while thread.is_alive() and time.monotonic() < give_up:
            thread.join(_POLL)
            if control.over():
                solver.stop_search()
                give_up = min(give_up, time.monotonic() + _PATIENCE)
            elif on_values and (latest := listener.latest) is not None and latest is not told:
                on_values(told := latest)
    finally:
        solver.stop_search()
    return responses[0] if responses else None


def _question(
    objective: Sum | None, limits: Sequence[tuple[Sum, int]], assumptions: Sequence[int], hint: Mapping[int, int]
) -> str:
    def written(coefficients: dict[int, int]) -> str:
        return f"vars:{list(coefficients)} coeffs:{list(coefficients.values())}"

    text = [f"assumptions:{list(assumptions)}"]
    if objective and (coefficients := gathered(objective)[0]):
        text.append(f"objective{{{written(coefficients)}}}")
    for terms, limit in limits:
        coefficients, constant = gathered(terms)
        text.append(f"constraints{{linear{{{written(coefficients)} domain:{[-FAR, limit - constant]}}}}}")
    hinted = {max(key, ~key): given if key >= 0 else 1 - given for key, given in hint.items()}
    if hinted.keys() - {TRUE}:
        hinted[TRUE] = 1
        text.append(f"solution_hint{{vars:{list(hinted)} values:{list(hinted.values())}}}")
    return " ".join(text)
