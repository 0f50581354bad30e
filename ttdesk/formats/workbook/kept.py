"""The hidden sheet: what nobody edits in a spreadsheet, and texts too long for a cell."""

from collections import defaultdict
from collections.abc import Iterable

import msgspec
from msgspec.structs import replace

from ttdesk.formats.sheets.sheet import Sheet
from ttdesk.formats.table.findings import Findings
from ttdesk.formats.workbook.forms import KEPT, Cells
from ttdesk.formats.workbook.records import Record
from ttdesk.model.document import Document
from ttdesk.model.entities import Placement, Version
from ttdesk.model.week import Week

_PIECE = 4000
"""Short enough to fit a cell even if every character has to be escaped."""
_HISTORY = "history"


class History(msgspec.Struct, frozen=True):
    week: Week
    """The one that the versions' times are in."""
    versions: tuple[Version, ...] = ()
    unsupported: tuple[str, ...] = ()


class Keeper:
    def __init__(self, document: Document) -> None:
        self._kept: dict[str, object] = {}
        if document.versions or document.unsupported:
            self._kept[_HISTORY] = History(document.week, document.versions, document.unsupported)

    def stand_in(self, text: str) -> str:
        key = f"(too long for a cell: text {len(self._kept) + 1}, kept by ttdesk)"
        self._kept[key] = text
        return key

    def rows(self) -> Iterable[Cells]:
        for key, value in self._kept.items():
            text = msgspec.json.encode(value).decode()
            # In brackets, as a spreadsheet may trim a cell's ends.
            yield from ({"What": key, "Text": f"[{text[at : at + _PIECE]}]"} for at in range(0, len(text), _PIECE))


class Kept:
    def __init__(self, records: list[Record], findings: Findings) -> None:
        self._findings, self._history = findings, None
        self._texts: dict[str, str] = {}
        pieces = defaultdict(list)
        for record in records:
            pieces[record.raw("What")].append(record.raw("Text")[1:-1])
        for key, texts in pieces.items():
            try:
                if key == _HISTORY:
                    self._history = msgspec.json.decode("".join(texts), type=History)
                else:
                    self._texts[key] = msgspec.json.decode("".join(texts), type=str)
            except msgspec.MsgspecError:
                findings.note(f"The hidden sheet {KEPT.name} has been changed, so “{key}” on it was not read.")

    def restored(self, sheet: Sheet) -> Sheet:
        """With the long texts back in their cells."""
        if not self._texts:
            return sheet
        rows = [row._replace(cells={at: self._texts.get(it, it) for at, it in row.cells.items()}) for row in sheet.rows]
        return sheet._replace(rows=rows)

    def with_history(self, document: Document) -> Document:
        if not self._history:
            return document
        versions = carried_versions(self._history.versions, self._history.week, document, self._findings)
        return replace(document, versions=versions, unsupported=self._history.unsupported)


def carried_versions(versions: Iterable[Version], old: Week, into: Document, findings: Findings) -> tuple[Version, ...]:
    """By the names of days and rooms and by the clock, as the week and the rooms may have been edited."""
    new = into.week
    starts = {slot.start: place for place, slot in enumerate(new.slots)}
    days = {place: new.days.index(name) for place, name in enumerate(old.days) if name in new.days}
    slots = {place: starts[slot.start] for place, slot in enumerate(old.slots) if slot.start in starts}
    if len(new.days) == len(old.days) and set(new.days) != set(old.days):
        days = {place: place for place in range(len(old.days))}
    if new.has_periods and len(new.slots) == len(old.slots):
        slots = {place: place for place in range(len(old.slots))}

    def carried(name: str, placement: Placement) -> Placement:
        start, rooms = placement.start, placement.rooms
        start = (days[start[0]], slots[start[1]]) if start and start[0] in days and start[1] in slots else None
        rooms = rooms if all(room in into.rooms for room in rooms) else ()
        if bool(start) != bool(placement.start) or rooms != placement.rooms:
            findings.note(f"The saved version {name} lost the times and rooms that are no longer there.")
        return replace(placement, start=start, rooms=rooms)

    return tuple(
        replace(version, placements={key: carried(version.name, it) for key, it in version.placements.items()})
        for version in versions
    )
