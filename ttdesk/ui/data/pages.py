"""The Data page with its tabs, and the Rules page."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTabWidget, QVBoxLayout

from ttdesk.model.operations.references import table_of
from ttdesk.rules.catalogue import sentence
from ttdesk.ui.data.rules.sheet import RulesSheet
from ttdesk.ui.data.tables.lessons import LessonsSheet
from ttdesk.ui.data.tables.page import SheetPage
from ttdesk.ui.data.tables.resources import GroupsSheet, RoomsSheet, SubjectsSheet, TeachersSheet
from ttdesk.ui.data.week.page import WeekPage
from ttdesk.ui.live_page import LivePage
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import plain_label


class DataPage(LivePage):
    def __init__(self, session: Session, say: Callable[[str], None]) -> None:
        super().__init__(session)
        sheets = (kind(session) for kind in (TeachersSheet, GroupsSheet, RoomsSheet, SubjectsSheet, LessonsSheet))
        self.tables: dict[str, SheetPage] = {sheet.what: SheetPage(sheet, say) for sheet in sheets}
        self.week, self.tabs = WeekPage(session), QTabWidget()
        self.tabs.setAccessibleName(self.tr("Data"))
        for page in self.tables.values():
            self.tabs.addTab(page, page.sheet.title)
        self.tabs.addTab(self.week, self.tr("Week and term"))
        self.tabs.tabBarClicked.connect(self._focus_tab, Qt.ConnectionType.QueuedConnection)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 4, 0, 0)
        column.addWidget(self.tabs)

    def refresh(self) -> None:
        for place, (what, page) in enumerate(self.tables.items()):
            count = len(table_of(self.session.document, what))
            self.tabs.setTabText(place, f"{page.sheet.title} ({count})" if count else page.sheet.title)

    def show_tab(self, what: str, key: str = "") -> None:
        page = self.tables.get(what, self.week)
        self.tabs.setCurrentWidget(page)
        page.setFocus()
        if key and isinstance(page, SheetPage):
            page.show_keys([key])

    def _focus_tab(self) -> None:
        """So that typing goes straight into the table."""
        self.tabs.currentWidget().setFocus()


class RulesPage(SheetPage):
    def __init__(self, session: Session, say: Callable[[str], None]) -> None:
        super().__init__(RulesSheet(session), say)
        always = self.tr("Always kept: no teacher, student or room has two lessons at once, and none runs in a break.")
        self._always, self.footer = always, plain_label(always, "muted", wrap=True)
        self.column.addWidget(self.footer)
        self.view.selectionModel().selectionChanged.connect(self._show_sentence)
        self.model.dataChanged.connect(self._show_sentence)

    def _show_sentence(self) -> None:
        """In full, for its row may cut it short."""
        keys, document = self.view.selected_keys(), self.sheet.document
        chosen = f"{sentence(document.rules[keys[0]], document)}." if len(keys) == 1 else ""
        self.footer.setText(f"{chosen}\n{self._always}")
