"""Ways to make room for a lesson at a start that is taken."""

from ttdesk.solve.suggest.ways import MOST_WAYS, suggest

__all__ = ["MOST_WAYS", "suggest"]
