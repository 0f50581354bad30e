"""Refuses an oversized workbook from its packed form, before any of it is parsed."""

import re
from collections import Counter
from typing import IO
from zipfile import ZipFile

import numpy as np

from ttdesk.formats.sheets.sheet import MOST_ROWS, column_name, too_many_rows
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_NESTING, MOST_UNPACKED_BYTES, MOST_VALUES

_MOST_PARTS = 5000
_MOST_HELD_TAGS = 500_000
"""Rows and texts are parsed one by one; all else, such as styles, is held in memory whole."""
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
    for part in _parsed_parts(archive):
        with archive.open(part) as stream:
            tags += _tags_in(stream, MOST_VALUES - tags, name)
    _refuse_deep(archive, name)


def _refuse_deep(archive: ZipFile, name: str) -> None:
    """Slower than counting, so it comes last."""
    for part in _parsed_parts(archive):
        with archive.open(part) as stream:
            depth, last = 0, b" "
            while chunk := stream.read(_CHUNK):
                data = np.frombuffer(last + chunk, np.uint8)
                marks = np.flatnonzero((data[:-1] == ord("<")) | (data[:-1] == ord("/")))
                tag, after = data[marks] == ord("<"), data[marks + 1]
                opens = tag & (after != ord("/")) & (after != ord("?")) & (after != ord("!"))
                closes = np.where(tag, after == ord("/"), after == ord(">"))
                depths = depth + np.cumsum(opens.astype(np.int8) - closes, dtype=np.int32)
                if depths.max(initial=0) > MOST_NESTING:
                    raise InputError(f"{name} nests deeper than any timetable needs (over {MOST_NESTING} levels).")
                depth, last = int(depths[-1]) if len(depths) else depth, chunk[-1:]


def column_total(stream: IO[bytes], column: int) -> int:
    """Of the whole numbers in one column of a sheet. It may miss some, and is far quicker than parsing."""
    cell = re.compile(rb' r="%b\d+"(?: s="\d+")?(?: t="n")?(?: s="\d+")?><v>(\d{1,9})<' % column_name(column).encode())
    found: Counter[bytes] = Counter()
    while chunk := stream.read(_CHUNK):
        found.update(cell.findall(chunk))
    return sum(int(number) * times for number, times in found.items())


def _parsed_parts(archive: ZipFile) -> list[str]:
    return [it for it in archive.namelist() if it.endswith((".xml", ".rels")) and not _UNREAD.search(it)]


def _tags_in(stream: IO[bytes], most: int, name: str) -> int:
    rows = tags = held = 0
    while chunk := stream.read(_CHUNK):
        opened = chunk.count(b"<") - chunk.count(b"</")
        tags += opened
        last_row = max(chunk.rfind(b"/row>"), chunk.rfind(b":row>"))
        held = 0 if last_row >= 0 or b"si>" in chunk else held + opened
        # Only up to the last row's end, so that the search never runs on without finding one.
        rows += len(_FILLED_ROW.findall(chunk, 0, last_row + 5))
        if rows > MOST_ROWS:
            raise too_many_rows(f"A sheet of {name}")
        if tags > most or held > _MOST_HELD_TAGS:
            raise InputError(f"{name} has far more cells or styles than any timetable needs.")
    return tags
