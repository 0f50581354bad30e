"""What a table shows and how typed text changes the document. The view and the model serve every sheet alike."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.operations.delete import Deletable
from ttdesk.ui.session import Session

Values = dict[str, Any]
"""By the columns' fields."""


@dataclass(frozen=True)
class Column:
    field: str
    title: str
    text: Callable[[str], str]
    """Of the row with this key."""
    read: Callable[[str], Any] | None = None
    """None for a column that cannot be typed in."""
    width: int = 110
    tip: str = ""
    order: Callable[[str], int] | None = None
    """For a column of amounts, which sorts by them and not by its text."""
    suggestions: Callable[[], Iterable[str]] | None = None
    several: bool = False
    options: tuple[str, ...] = ()
    """All that it can hold, for a drop-down list."""
    switch: bool = False
    """A tick box, whose text is `yes` or `no`."""
    swatch: Callable[[str], str] | None = None
    placeholder: Callable[[str], str] | None = None
    """Shown faintly in an empty cell."""
    stretch: bool = False
    prominent: bool = False
    """Not faint, although it cannot be typed in."""


@dataclass(frozen=True)
class Command:
    """A button above the table and an item in its context menu, for the selected rows."""

    text: str
    icon: str
    run: Callable[[QWidget, list[str]], object]
    needs_rows: bool = True


class Sheet(QObject):
    what: Deletable
    title = ""
    prompt = ""
    """In the last row, where typing adds one. Empty if rows are added otherwise."""
    when_empty = ("", "")
    has_availability = False
    follows_moves = False

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.document = session.document
        self.columns: list[Column] = []

    def load(self, document: Document) -> list[str]:
        """Take up this document, and give the keys of its rows."""
        raise NotImplementedError

    def change(self, edits: Mapping[str, Values], added: Sequence[Values]) -> Document:
        raise NotImplementedError

    def commands(self) -> list[Command]:
        return []

    def open(self, parent: QWidget, keys: list[str]) -> None:
        """Answers a double click on a cell that cannot be typed in."""

    def records(self, keys: Iterable[str]) -> list[str]:
        """The names or ids that these rows stand for."""
        return list(keys)

    def depth(self, key: str) -> int:
        return 0

    def is_faint(self, key: str) -> bool:
        return False

    def read(self, cells: Mapping[int, str], place: str = "") -> Values:
        """The values of a row's typed cells. `place` names the row in a message."""
        values = {}
        for number, text in cells.items():
            column = self.columns[number]
            assert column.read is not None
            try:
                values[column.field] = column.read(text)
            except InputError as error:
                raise InputError(f"{place}{column.title}: {error}") from None
        return values


def switch_text(on: bool) -> str:
    return "yes" if on else "no"
