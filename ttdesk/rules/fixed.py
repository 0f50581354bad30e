"""A lock only tells a search to leave a lesson alone. A lesson is fixed where a required rule says the same."""

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.rules.kinds.rooms import AllowedRooms
from ttdesk.rules.kinds.times import AllowedTimes
from ttdesk.rules.problem import Problem
from ttdesk.rules.scopes import Scopes


def without_temporary_locks(document: Document) -> Document:
    """Nothing moves, and fixed lessons stay locked."""
    times, rooms = _fixed(document)
    return document.with_placements(
        {
            key: replace(it, time_locked=it.time_locked and key in times, room_locked=it.room_locked and key in rooms)
            for key, it in document.placements.items()
            if it.time_locked or it.room_locked
        }
    )


def _fixed(document: Document) -> tuple[set[str], set[str]]:
    """The lessons that a rule holds to just the start that they have, and to just the room."""
    scopes, waived = Scopes(Problem(document)), {waiver.rule for waiver in document.waivers}
    times: set[str] = set()
    rooms: set[str] = set()
    for rule in document.rules.values():
        if not (isinstance(rule, AllowedTimes | AllowedRooms) and rule.required and rule.enabled) or rule.id in waived:
            continue
        keys = (scopes.problem.lessons[index].id for index in scopes.lessons(rule.lessons))
        if isinstance(rule, AllowedTimes) and rule.start_only:
            times.update(key for key in keys if rule.times == (document.placement(key).start,))
        elif isinstance(rule, AllowedRooms) and not rule.avoid:
            rooms.update(key for key in keys if rule.rooms == document.placement(key).rooms[:1])
    return times, rooms
