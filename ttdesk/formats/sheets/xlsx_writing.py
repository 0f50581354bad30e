"""Cells that stay text, legal sheet names, and saving."""

import io
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from openpyxl import Workbook

from ttdesk.formats.atomic import write_atomically
from ttdesk.formats.safe_names import distinct
from ttdesk.model.errors import InputError

MOST_CHARACTERS = 32_000
"""In a cell."""
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def escaped(text: str) -> str:
    """XLSX writes what XML cannot hold as `_x000D_`, and so too a text that is nothing but spaces."""
    pattern = re.compile(r"\s") if text.isspace() else _NOT_IN_XML
    return pattern.sub(lambda found: f"_x{ord(found[0]):04X}_", text).encode(errors="replace").decode()


def put_text(cell: Any, text: str) -> None:
    """openpyxl would make a formula of `=1+1`, and an error of `#N/A`."""
    cell.value = escaped(text)
    cell.data_type = "s"


def sheet_names(names: Iterable[str]) -> list[str]:
    """Excel allows 31 characters, none of `\\ / ? * [ ] :`, and keeps the name History to itself."""
    legal = (" ".join(re.sub(r"[\\/?*\[\]:'\x00-\x1f\ufffe\uffff]", " ", name).split()) or "Sheet" for name in names)
    return distinct(legal, lambda name: len(name.encode("utf-16-le", "replace")) <= 62, taken=["History"])


def new_workbook(title: str, write_only: bool) -> Any:
    book = Workbook(write_only=write_only)
    book.properties.creator, book.properties.title = "ttdesk", _NOT_IN_XML.sub("", title)[:200]
    for sheet in book.worksheets:
        book.remove(sheet)
    return book


def save(book: Any, path: str | Path) -> None:
    packed = io.BytesIO()
    try:
        book.save(packed)
    except OSError as error:
        raise scratch_error(path, error) from error
    write_atomically(path, packed.getvalue())


def scratch_error(path: str | Path, error: OSError) -> InputError:
    """openpyxl builds each sheet in the folder for temporary files."""
    cause = (error.strerror or str(error)).lower()
    return InputError(f"{path} cannot be written: in the folder for temporary files, {cause}. Nothing was changed.")
