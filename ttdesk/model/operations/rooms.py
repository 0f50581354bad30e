"""Making and changing combined rooms."""

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import Placement, Room
from ttdesk.model.errors import InputError
from ttdesk.model.operations.effects import Outcome, losses
from ttdesk.model.operations.references import map_placements
from ttdesk.model.operations.rename import rename


def combine(document: Document, old: str, name: str, lists: tuple[tuple[str, ...], ...]) -> Outcome:
    """Change the combined room `old`, or make one if that is empty. Lessons whose rooms no longer fit lose them."""
    name = name.strip()
    if not name or not lists:
        raise InputError("A combined room needs a name, and rooms to be made of.")
    if not old and name in document.rooms:
        raise InputError(f"There is already a room called {name}.")
    before = rename(document, "room", old, name) if old else document
    least = [min((before.rooms[room].seats or 0) for room in names) for names in lists]
    room = before.rooms.get(name) or Room(name, sum(least) if all(least) else None)

    def fitted(_: str, placement: Placement) -> Placement:
        parts = placement.rooms[1:]
        if placement.rooms[:1] != (name,) or (len(parts) == len(lists) and all(map(tuple.__contains__, lists, parts))):
            return placement
        return replace(placement, rooms=(), room_locked=False)

    after = map_placements(replace(before, rooms={**before.rooms, name: replace(room, made_of=lists)}), fitted)
    return Outcome(after, losses(before, after))
