"""From a broken or partial timetable to a valid one, moving the fewest placed lessons."""

from ttdesk.solve.repair.search import Repair, repair, repairs

__all__ = ["Repair", "repair", "repairs"]
