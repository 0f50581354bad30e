"""CSV files with any of the usual separators and encodings."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path

from ttdesk.formats.atomic import write_atomically
from ttdesk.formats.sheets.sheet import MOST_COLUMNS, MOST_ROWS, Row, Sheet, guarded, too_many_rows, unguarded
from ttdesk.formats.text import decode
from ttdesk.model.errors import InputError

_SEPARATORS = ",;\t|"
_MOST_LINES = 2**20 + 1
"""A spreadsheet may save all its empty rows."""


def read_csv(data: bytes, name: str, header_score: Callable[[Row], int]) -> tuple[Sheet, list[str]]:
    """The separator is the one that gives the best header."""
    if max(data.count(b"\n"), data.count(b"\r")) > 2 * _MOST_LINES:
        raise too_many_rows(name)
    text, warnings = decode(data, name)
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if declared := re.match(r'"?sep=([^\w"\r\n])"?[\r\n]+', text):
        text, separator = text[declared.end() :], declared[1]
    else:
        separator = max(_SEPARATORS, key=lambda separator: _fitness(text[:100_000], separator, header_score))
    # Counted first, so that too long a file is refused before it is held in cells.
    filled = (1 for cells in _records(text, separator, name) if "".join(cells).strip())
    if len(text) > MOST_ROWS and sum(islice(filled, MOST_ROWS + 1)) > MOST_ROWS:
        raise too_many_rows(name)
    return Sheet("", list(_rows(text, separator, name))), warnings


def _fitness(text: str, separator: str, header_score: Callable[[Row], int]) -> tuple[int, int]:
    rows: list[Row] = []
    with suppress(InputError):
        rows.extend(islice(_rows(text, separator, ""), 50))
    return max(map(header_score, rows), default=0), sum(len(row.cells) for row in rows)


def _rows(text: str, separator: str, name: str) -> Iterator[Row]:
    for number, cells in enumerate(_records(text, separator, name), 1):
        if filled := {place: _text(cell) for place, cell in enumerate(cells) if cell.strip()}:
            if max(filled) >= MOST_COLUMNS:
                raise InputError(f"{name}, row {number}: ttdesk reads at most {MOST_COLUMNS} columns.")
            yield Row(number, filled, len(cells))


def _text(cell: str) -> str:
    # Some programs write ="007" so that a spreadsheet keeps the zeros.
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else unguarded(cell)


def _lines(text: str, name: str) -> Iterator[str]:
    for number, line in enumerate(re.finditer(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+", text), 1):
        if line.end() - line.start() > 2**20:
            raise InputError(f"{name}, line {number}: no table has a line of over a million characters.")
        yield line[0]


def _records(text: str, separator: str, name: str) -> Iterator[list[str]]:
    ran_out = False

    def lines() -> Iterator[str]:
        nonlocal ran_out
        yield from _lines(text, name)
        ran_out = True

    reader, line = csv.reader(lines(), delimiter=separator, skipinitialspace=True), 1
    try:
        for cells in reader:
            if ran_out:
                raise csv.Error
            yield cells
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(f"{name}, line {line}: a quotation mark opens a cell and is never closed.") from None


def write_csv_rows(path: str | Path, rows: Iterable[Sequence[str]]) -> None:
    out = io.StringIO()
    csv.writer(out).writerows([guarded(cell) for cell in row] for row in rows)
    write_atomically(path, out.getvalue().encode("utf-8", "replace"))
