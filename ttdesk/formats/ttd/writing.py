"""Lays a document out so that a change to one record changes one line."""

import json
from collections.abc import Iterable
from pathlib import Path

import msgspec

from ttdesk.formats.atomic import write_atomically
from ttdesk.formats.ttd.schema import FORMAT, LISTED, VERSION
from ttdesk.model.document import Document
from ttdesk.model.entities import Placement, Version
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_FILE_BYTES
from ttdesk.model.validation import validate


def write_ttd(document: Document, path: str | Path) -> list[str]:
    """Keeps the previous file as a backup. What could not be opened again is not written."""
    try:
        validate(document)
    except InputError as error:
        raise InputError(f"{path} was not written, because it could not be opened again. {error}") from error
    data = encode_ttd(document)
    if len(data) > MOST_FILE_BYTES:
        raise InputError(f"{path} was not written: it would be over {MOST_FILE_BYTES >> 20} MB. Delete some versions.")
    write_atomically(path, data, backup=backup_path(path))
    return []


def backup_path(path: str | Path) -> Path:
    return Path(f"{path}.bak")


def encode_ttd(document: Document) -> bytes:
    week = {name: _line(value) for name, value in _filled(document.week)}
    week["slots"] = _list(map(_line, document.week.slots), 2)
    members = {"format": _line(FORMAT), "version": _line(VERSION), "name": _line(document.name)}
    for name, value in _filled(document):
        if name == "week":
            members[name] = _object(week.items(), 1)
        elif name == "placements":
            members[name] = _placements(document, document.placements, 1)
        elif name == "versions":
            members[name] = _list((_version(document, version) for version in document.versions), 1)
        elif name in LISTED:
            members[name] = _list(map(_line, getattr(document, name).values()), 1)
        else:
            members[name] = _list(map(_line, value), 1) if isinstance(value, tuple) else _line(value)
    return _object(members.items(), 0) + b"\n"


def _filled(record: msgspec.Struct) -> list[tuple[str, object]]:
    return [(name, value) for name, value in msgspec.structs.asdict(record).items() if value]


def _placements(document: Document, placements: dict[str, Placement], depth: int) -> bytes:
    """In the lessons' order, not in that in which they were placed."""
    keys = [key for key in document.lessons if key in placements] + sorted(placements.keys() - document.lessons.keys())
    return _object(((key, _line(placements[key])) for key in keys), depth)


def _version(document: Document, version: Version) -> bytes:
    members = {"name": _line(version.name), **{name: _line(value) for name, value in _filled(version)}}
    members.pop("placements", None)
    return _object([*members.items(), ("placements", _placements(document, version.placements, 3))], 2)


def _line(value: object) -> bytes:
    try:
        return msgspec.json.format(msgspec.json.encode(value), indent=0)
    except UnicodeEncodeError:  # Half an emoji, pasted from elsewhere, must not prevent a save.
        return json.dumps(msgspec.to_builtins(value), ensure_ascii=False).encode(errors="replace")


def _object(members: Iterable[tuple[str, bytes]], depth: int) -> bytes:
    return b"{" + _indented((_line(name) + b": " + value for name, value in members), depth) + b"}"


def _list(items: Iterable[bytes], depth: int) -> bytes:
    return b"[" + _indented(items, depth) + b"]"


def _indented(lines: Iterable[bytes], depth: int) -> bytes:
    outer = b"\n" + b"  " * depth
    body = (b"," + outer + b"  ").join(lines)
    return outer + b"  " + body + outer if body else b""
