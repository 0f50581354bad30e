"""Turns the JSON decoder's complaints into a line number and plain words."""

import re
from collections.abc import Sequence

import msgspec

from ttdesk.model.entities import Placement

_WORDS = {
    "Object contains unknown field": "ttdesk knows no field",
    "Object missing required field": "A record lacks its field",
    "Invalid enum value": "ttdesk does not know the choice",
    "Invalid value": "ttdesk knows no rule kind",
    "Invalid RFC3339 encoded date": "Expected a date such as 2026-09-07",
    "`int | null`": "a whole number",
    "`int`": "a whole number",
    "`float`": "a fraction",
    "`str`": "text",
    "`bool`": "true or false",
    "`array | null`": "a list",
    "`array`": "a list",
    "`object | null`": "a record",
    "`object`": "a record",
    "`null`": "nothing",
    ">=": "of at least",
    "<=": "of at most",
}


def fault_in(data: bytes, error: msgspec.DecodeError) -> tuple[int | None, str]:
    message = str(error)
    if not isinstance(error, msgspec.ValidationError):
        if found := re.search(r"malformed: (.*) \(byte (\d+)\)", message):
            return _line_at(data, int(found[2])), f"The file is damaged here ({found[1]})."
        return _line_at(data, len(data.rstrip())), "The file is cut short."
    cause, _, path = message.partition(" - at `")
    steps = [int(index) if index else name for name, index in re.findall(r"\.(\w+)|\[(\d+)\]", path.split("[...]")[0])]
    if not path and (found := re.search("unknown field `(.*)`", cause)):
        steps = [found[1]]
    elif steps == ["placements"] and "[...]" in path:
        steps += _first_bad_placement(data)
    for jargon, words in _WORDS.items():
        cause = cause.replace(jargon, words)
    cause = re.sub(r"[`'](.*)[`']", r"“\1”", cause)
    names = re.findall(r"\.(\w+)", path)
    return line_of(data, steps), f"{cause[:200]} (in “{names[-1]}”)." if names else f"{cause[:200]}."


def line_of(data: bytes, steps: Sequence[str | int]) -> int | None:
    """Where a value begins. A step is a field's name, or a position in a list or record."""
    if not steps:
        return None
    value, offset = data, 0
    for step in steps:
        members = _members(value)
        names = [name for name, _ in members]
        position = names.index(step) if step in names else step
        if not isinstance(position, int) or position >= len(members):
            break
        start = end = 0
        for name, member in members[: position + 1]:
            if name is not None:
                end = max(end, value.find(msgspec.json.encode(name), end))
            start = max(end, value.find(member, end))
            end = start + len(member)
        value, offset = members[position][1], offset + start
    return _line_at(data, offset)


def _members(value: bytes) -> list[tuple[str | None, bytes]]:
    try:
        found = msgspec.json.decode(value, type=dict[str, msgspec.Raw] | list[msgspec.Raw])
    except (msgspec.DecodeError, RecursionError):
        return []
    if isinstance(found, dict):
        return [(name, bytes(member)) for name, member in found.items()]
    return [(None, bytes(member)) for member in found]


def _first_bad_placement(data: bytes) -> list[int]:
    """The decoder does not say under which key it failed."""
    for position, (_, member) in enumerate(_members(dict(_members(data)).get("placements", b""))):
        try:
            msgspec.json.decode(member, type=Placement)
        except msgspec.DecodeError:
            return [position]
    return []


def _line_at(data: bytes, offset: int) -> int:
    return data.count(b"\n", 0, offset) + 1
