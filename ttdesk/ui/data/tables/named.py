"""What the tables of teachers, groups, rooms and subjects have in common."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from msgspec.structs import replace

from ttdesk.formats.table.quoting import tidy, write_words
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.operations.references import Named, table_of
from ttdesk.model.operations.rename import follow_words, paths_below, rename_all
from ttdesk.model.schedule import By
from ttdesk.ui.data.inputs.reading import Names
from ttdesk.ui.data.own_rules import room_rules, set_rooms
from ttdesk.ui.data.tables.sheet import Column, Command, Sheet, Values
from ttdesk.ui.insight.figures import Figures


class NamedSheet(Sheet):
    what: Named
    record: Callable[[str], Any]

    def load(self, document: Document) -> list[str]:
        self.document = document
        self.figures = Figures(document)
        self.table = table_of(document, self.what)
        self._room_rules = {} if self.what == "room" else room_rules(document, self.what)
        self._room_names = Names(document.rooms)
        return list(self.table)

    def change(self, edits: Mapping[str, Values], added: Sequence[Values]) -> Document:
        """A pasted row with a name that is already there brings that one up to date."""
        table, known = dict(self.table), Names(self.table)
        renames: dict[str, str] = {}
        rooms = {}
        if len(added) == 1 and len(added[0]) == 1 and known.one(added[0]["name"]) in table:
            raise InputError(self.tr("{0} is already in the list.").format(known.one(added[0]["name"])))
        for key, row in (*edits.items(), *((known.one(row["name"]), row) for row in added)):
            values = dict(row)
            name = values.pop("name", key)
            if row is edits.get(key) and name != key:
                below = paths_below(self.document, key, f"{key}/", f"{name}/") if self.what == "group" else {}
                renames = below | renames | {key: name}
            if "rooms" in values:
                rooms[key] = values.pop("rooms")
            table[key] = replace(table.get(key) or type(self).record(key), **values)
        document = follow_words(self.document, replace(self.document, **{f"{self.what}s": table}))
        return rename_all(set_rooms(document, self.what, rooms) if rooms else document, self.what, renames)

    def name_column(self, width: int = 190) -> Column:
        return Column("name", self.tr("Name"), str, tidy, width)

    def comment_column(self) -> Column:
        return Column("comment", self.tr("Comment"), lambda key: self.table[key].comment, str.strip, stretch=True)

    def rooms_column(self, title: str, tip: str) -> Column:
        def text(key: str) -> str:
            return write_words(self._room_rules[key].rooms) if key in self._room_rules else ""

        return Column("rooms", title, text, self.read_rooms, 105, tip, suggestions=self.room_names, several=True)

    def load_column(self, load: Callable[[str], float]) -> Column:
        tip = self.tr("The lessons of an average week. It is worked out from the Lessons table.")
        return Column(
            "load",
            self.tr("Load"),
            lambda key: self.figures.amount_text(load(key)) if load(key) else "",
            width=88,
            tip=tip,
            order=lambda key: round(100 * load(key)),
        )

    def show_command(self, by: By) -> Command:
        show = self.session.show_requested.emit
        return Command(self.tr("Timetable"), "calendar-week", lambda _, keys: show(by, keys[0]))

    def room_names(self) -> list[str]:
        return list(self.document.rooms)

    def read_rooms(self, text: str) -> tuple[str, ...]:
        rooms = self._room_names.several(text)
        for name in rooms:
            if name not in self.document.rooms:
                raise InputError(self.tr("There is no room called {0}. Add it under Rooms first.").format(name))
        return rooms
