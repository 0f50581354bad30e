"""Refuses an oversized workbook from its packed form, before any of it is parsed."""

import re
from zipfile import ZipFile

from ttdesk.formats.sheets.sheet import MOST_ROWS, too_many_rows
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_UNPACKED_BYTES, MOST_VALUES

_MOST_PARTS = 5000
_MOST_OTHER_TAGS = 500_000
"""In the parts that are neither sheets nor their texts, such as styles, which are held in memory whole."""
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
        if not part.filename.endswith((".xml", ".rels")):
            continue
        is_cells = "worksheets/" in part.filename or "sharedstrings" in part.filename.lower()
        is_read = is_cells or not re.search("calcChain|pivot|drawings/|comments|externalLinks", part.filename)
        rows = own_tags = 0
        with archive.open(part) as stream:
            while is_read and (chunk := stream.read(_CHUNK)):
                own_tags += chunk.count(b"<") - chunk.count(b"</")
                # Cut at the last row's end, so that the search never runs on without finding one.
                rows += len(_FILLED_ROW.findall(chunk, 0, max(chunk.rfind(b"/row>"), chunk.rfind(b":row>")) + 5))
                if rows > MOST_ROWS:
                    raise too_many_rows(f"A sheet of {name}")
                if tags + own_tags > MOST_VALUES or (not is_cells and own_tags > _MOST_OTHER_TAGS):
                    raise InputError(f"{name} has far more cells or styles than any timetable needs.")
        tags += own_tags
