"""Search as you type: other cards fade, and a list offers the groups, teachers, rooms and lessons that match."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QCompleter, QLineEdit

from ttdesk.model.wording import lesson_text
from ttdesk.ui.grid.editor import Editor
from ttdesk.ui.grid.lesson_words import title_and_time
from ttdesk.ui.grid.matching import matches
from ttdesk.ui.grid.pane import ICONS
from ttdesk.ui.theme import icon

MOST_OWNERS, MOST_LESSONS = 5, 30
Found = tuple[str, str, Callable[[], object]]


class SearchBox(QLineEdit):
    def __init__(self, editor: Editor) -> None:
        super().__init__(placeholderText=self.tr("Search"), clearButtonEnabled=True)
        self.setAccessibleName(self.tr("Search lessons, groups, teachers and rooms"))
        self.setMinimumWidth(110)
        self.setMaximumWidth(230)
        self.addAction(icon("magnify", "muted"), QLineEdit.ActionPosition.LeadingPosition)
        self._editor, self._views = editor, editor.views
        self.found: list[Found] = []
        self._model = QStandardItemModel(self)
        self._list = QCompleter(self._model, self)
        self._list.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._list.setMaxVisibleItems(12)
        self._list.setWidget(self)
        self._list.activated[QModelIndex].connect(lambda index: self._go(index.row()))  # type: ignore[index]
        self.textChanged.connect(self._search)
        editor.session.replaced.connect(self.clear)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        popup = self._list.popup()
        if event.key() == Qt.Key.Key_Escape:
            self.clear()
            self._editor.grid_page().active.setFocus()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.found and popup:
            self._go(max(0, popup.currentIndex().row()))
        else:
            super().keyPressEvent(event)

    def _search(self, text: str) -> None:
        self._views.search(text)
        self.found = [*self._owners(), *islice(self._lessons(), MOST_LESSONS)] if self._views.query else []
        self._model.clear()
        for glyph, words, _ in self.found:
            self._model.appendRow(QStandardItem(icon(glyph, "muted"), words))
        if self.found:
            self._list.complete(self.rect().adjusted(self.width() - 400, 0, 0, 2))
        elif popup := self._list.popup():
            popup.hide()
        if self._views.query and not self.found:
            self._editor.window.say(self.tr("Nothing matches “{0}”.").format(self._views.query))

    def _owners(self) -> Iterator[Found]:
        for by, glyph in ICONS.items():
            names = [name for name in self._views.schedules.names(by) if matches(self._views.query, name)]
            for name in sorted(names, key=len)[:MOST_OWNERS]:
                yield glyph, name, partial(self._editor.show_owner, by, name)

    def _lessons(self) -> Iterator[Found]:
        for lesson in filter(self._views.is_sought, self._views.document.active_lessons()):
            words = f"{lesson_text(lesson)} · {title_and_time(self._views, lesson.id)[1]}"
            yield "card-text-outline", words, partial(self._editor.reveal, [lesson.id])

    def _go(self, row: int) -> None:
        run = self.found[row][2]
        self.clear()
        run()
        self._editor.grid_page().active.setFocus()
