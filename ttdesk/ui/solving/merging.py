"""Lays a search's result over a document that may have been edited while the search ran."""

from collections.abc import Mapping

from ttdesk.model.document import Document
from ttdesk.model.entities import Placement


def still_applicable(searched: Document, now: Document, found: Mapping[str, Placement]) -> dict[str, Placement]:
    """Without the lessons that were moved, locked or deleted meanwhile, and the places that no longer exist."""
    if (len(searched.week.days), searched.week.slots) != (len(now.week.days), now.week.slots):
        return {}
    return {
        key: placement
        for key, placement in found.items()
        if key in now.lessons and now.placement(key) == searched.placement(key) and _exists(now, key, placement)
    }


def _exists(document: Document, key: str, placement: Placement) -> bool:
    fits = placement.start is None or placement.start[1] + document.lessons[key].length <= len(document.week.slots)
    return fits and all(room in document.rooms for room in placement.rooms)
