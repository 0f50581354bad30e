"""Why no timetable exists: smallest sets of rules, locks and lessons that cannot all hold."""

from ttdesk.solve.explain.answers import explain, why_not
from ttdesk.solve.findings import Explanation

__all__ = ["Explanation", "explain", "why_not"]
