"""Opens a spreadsheet by what it is, whatever its extension says."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ttdesk.formats.sheets.csv_file import read_csv
from ttdesk.formats.sheets.sheet import Row, Sheet
from ttdesk.formats.text import read_bytes
from ttdesk.model.errors import InputError


class Spreadsheet(NamedTuple):
    name: str
    """Of the file, for messages."""
    sheets: list[Sheet]
    warnings: list[str]


def load_spreadsheet(
    path: str | Path, header_score: Callable[[Row], int], per_week: Callable[[Sheet], int | None]
) -> Spreadsheet:
    """`per_week` finds, from a sheet's first rows, the column that says how many lessons a row makes."""
    data, name = read_bytes(path), str(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name} is an old Excel file, or has a password. Save it as .xlsx, without a password.")
    if data.startswith(b"PK\x03\x04") or name.lower().endswith(".xlsx"):
        from ttdesk.formats.sheets.xlsx_reading import read_xlsx

        return Spreadsheet(name, *read_xlsx(data, name, per_week))
    sheet, warnings = read_csv(data, name, header_score)
    return Spreadsheet(name, [sheet], warnings)
