"""Refuses an oversized workbook from its packed form, before any of it is parsed."""

import re
from typing import IO
from zipfile import ZipFile

from ttdesk.formats.sheets.sheet import MOST_ROWS, too_many_rows
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_UNPACKED_BYTES, MOST_VALUES

_MOST_PARTS = 5000
_MOST_HELD_TAGS = 500_000
"""Rows and texts are parsed one by one; all else, such as styles, is held in memory whole."""
_MOST_DEPTH = 1000
_UNREAD = re.compile("calcChain|pivot|drawings/|comments|externalLinks")
_CHUNK = 2**20
_FILLED_ROW = re.compile(rb"[<:](?:v|is)>.*?[/:]row>", re.DOTALL)


def refuse_oversized(archive: ZipFile, name: str) -> None:
    """A part never unpacks to more than its stated size: `zipfile` stops there."""
    parts = archive.infolist()
    size = sum(part.file_size for part in parts)
    if size > MOST_UNPACKED_BYTES:
        sizes = f"{-(-size // 2**20):,} MB; ttdesk reads at most {MOST_UNPACKED_BYTES >> 20} MB"
        raise InputError(f"{name} unpacks to {sizes}.")
    if len(parts) > _MOST_PARTS:
        raise InputError(f"{name} has {len(parts):,} parts; ttdesk reads at most {_MOST_PARTS:,}.")
    tags = 0
    for part in parts:
        if part.filename.endswith((".xml", ".rels")) and not _UNREAD.search(part.filename):
            with archive.open(part) as stream:
                tags += _tags_in(stream, MOST_VALUES - tags, name)


def _tags_in(stream: IO[bytes], most: int, name: str) -> int:
    """Counted a piece at a time, so the depth is known only between pieces and only roughly."""
    rows = tags = held = depth = 0
    while chunk := stream.read(_CHUNK):
        closed = chunk.count(b"</")
        opened = chunk.count(b"<") - closed
        tags, depth = tags + opened, depth + opened - closed - chunk.count(b"/>")
        last_row = max(chunk.rfind(b"/row>"), chunk.rfind(b":row>"))
        held = 0 if last_row >= 0 or b"si>" in chunk else held + opened
        # Only up to the last row's end, so that the search never runs on without finding one.
        rows += len(_FILLED_ROW.findall(chunk, 0, last_row + 5))
        if rows > MOST_ROWS:
            raise too_many_rows(f"A sheet of {name}")
        if tags > most or held > _MOST_HELD_TAGS or depth > _MOST_DEPTH:
            raise InputError(f"{name} has far more cells or styles, or nests deeper, than any timetable needs.")
    return tags
