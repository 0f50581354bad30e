"""Reads a project file whole, or refuses it with the line and the cause."""

from pathlib import Path
from typing import Any

import msgspec

from ttdesk.formats.imported import Imported
from ttdesk.formats.text import read_text
from ttdesk.formats.ttd import schema
from ttdesk.formats.ttd.faults import fault_in, line_of
from ttdesk.formats.ttd.repeats import repeated_key
from ttdesk.model.document import Document
from ttdesk.model.entities import UNPLACED
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_RECORDS, MOST_VALUES, refuse_over
from ttdesk.model.validation import SIZE_LIMITS, InvalidDocument, refuse_oversize, validate


class _Header(msgspec.Struct):
    format: object = None
    version: object = None


class _Skipped(msgspec.Struct, gc=False):
    """Any record, counted and not kept."""


class _RepeatedKey(Exception):
    """With the line and the key."""


_Outline = msgspec.defstruct("_Outline", [(field, list[_Skipped], []) for field in SIZE_LIMITS])


def read_ttd(path: str | Path) -> Imported:
    text, warnings = read_text(path)
    return Imported(decode_ttd(text.encode(), str(path)), warnings)


def decode_ttd(data: bytes, name: str) -> Document:
    """`name` is the file's, for messages."""
    try:
        return _decode(data)
    except _RepeatedKey as error:
        line, cause = error.args[0], f"“{error.args[1][:200]}” is given twice in one record."
    except msgspec.DecodeError as error:
        line, cause = fault_in(data, error)
    except RecursionError:
        line, cause = None, "It is nested far more deeply than any project."
    except InvalidDocument as error:
        line, cause = line_of(data, error.where), str(error)
    except InputError as error:
        line, cause = None, str(error)
    raise InputError(f"{name}, line {line}: {cause}" if line else f"{name}: {cause}")


def _decode(data: bytes) -> Document:
    if not data or data.isspace():
        raise InputError("The file is empty.")
    if not data.lstrip().startswith(b"{"):
        raise InputError("This is not a ttdesk project.")
    refuse_over(data.count(b"{"), MOST_RECORDS, "records")
    refuse_over(data.count(b","), MOST_VALUES, "values")
    current = _brought_up_to_date(data)
    outline = msgspec.json.decode(current, type=_Outline)
    refuse_oversize({field: len(getattr(outline, field)) for field in SIZE_LIMITS})
    fields = msgspec.structs.asdict(msgspec.json.decode(current, type=schema.Contents))
    if repeat := repeated_key(data):
        raise _RepeatedKey(*repeat)
    del fields["format"], fields["version"]
    for field, (_, key) in schema.LISTED.items():
        fields[field] = _keyed(field, key, fields[field])
    document = Document(**fields)
    validate(document)
    return document.with_placements({key: it for key, it in document.placements.items() if it == UNPLACED})


def _brought_up_to_date(data: bytes) -> bytes:
    header = msgspec.json.decode(data, type=_Header)
    if header.format != schema.FORMAT:
        raise InputError("This is not a ttdesk project.")
    if type(header.version) is not int or header.version < 1:
        raise InvalidDocument("The file does not say which version of the format it has.", ("version",))
    if header.version > schema.VERSION:
        raise InputError(
            f"It was saved by a newer ttdesk, in version {header.version} of the format; "
            f"this one reads up to version {schema.VERSION}. Update ttdesk to open it."
        )
    steps = [step for version, step in sorted(schema.MIGRATIONS.items()) if version >= header.version]
    if not steps:
        return data
    parsed = msgspec.json.decode(data)
    for step in steps:
        step(parsed)
    return msgspec.json.encode(parsed)


def _keyed(field: str, key: str, records: list[Any]) -> dict[str, Any]:
    keyed: dict[str, Any] = {}
    for position, record in enumerate(records):
        if keyed.setdefault(getattr(record, key), record) is not record:
            raise InvalidDocument(f"Two {field} have the {key} “{getattr(record, key)}”.", (field, position))
    return keyed
