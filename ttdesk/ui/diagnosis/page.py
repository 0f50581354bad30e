"""The Conflicts page: why no timetable exists, what could be given up, and what has been."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QProgressBar, QVBoxLayout, QWidget

from ttdesk.model.wording import counted
from ttdesk.rules.waiver_words import waiver_text
from ttdesk.solve.conflict import Link
from ttdesk.solve.findings import Explanation, Offer
from ttdesk.ui.diagnosis.cards import Card, LinkRow, Sheet, button, conflict_card, links_card, paragraph, row
from ttdesk.ui.diagnosis.diagnosis import Diagnosis
from ttdesk.ui.widgets import plain_label

_MOST_EFFECTS = 6


class ConflictsPage(QWidget):
    def __init__(self, diagnosis: Diagnosis) -> None:
        super().__init__()
        self.diagnosis = diagnosis
        self._sheet = Sheet(20)
        self._explain = button(self.tr("Explain"), diagnosis.explain, "explain")
        self._relax = button(self.tr("Find what to give up"), diagnosis.relax, "relax")
        self._stop = button(self.tr("Stop"), lambda: diagnosis.window.runner.stop(), "stop")
        self._busy = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self._busy.setFixedHeight(3)
        self._busy.setAccessibleName(self.tr("Searching"))
        heading = row(plain_label(self.tr("Conflicts"), "title"), self._stop, self._explain, self._relax)
        heading.setContentsMargins(20, 12, 20, 4)
        heading.setMaximumWidth(960)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        for widget in (heading, self._busy, self._sheet):
            column.addWidget(widget)
        diagnosis.changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def show_waivers(self) -> None:
        bar = self._sheet.verticalScrollBar()
        QTimer.singleShot(0, self, lambda: bar.setValue(bar.maximum()))

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        state = self.diagnosis
        for widget in (self._stop, self._busy):
            widget.setVisible(state.job is not None)
        for widget in (self._explain, self._relax):
            widget.setEnabled(bool(state.session.document.lessons))
        explained = state.explanation and state.explanation.conflicts and not (state.outdated or state.relaxing)
        self._relax.setProperty("role", "primary" if explained else "")
        self._relax.style().unpolish(self._relax)
        self._relax.style().polish(self._relax)
        notice = [paragraph(state.message)] if state.message else []
        offers = self._offers() if state.relaxing else ()
        self._sheet.fill([*notice, *offers, *self._conflicts(), *self._waivers()])

    def _section(self, text: str) -> QWidget:
        label = paragraph(text, "heading")
        label.setContentsMargins(0, 8, 0, 0)
        return label

    def _conflicts(self) -> Iterator[QWidget]:
        state = self.diagnosis
        searching = state.job is not None and not state.relaxing
        if searching:
            yield paragraph(self.tr("Looking for a timetable, or for the reason why none exists…"))
        if state.explanation and state.outdated and state.explanation.conflicts:
            yield self._section(self.tr("Found before your last change"))
            yield row(
                paragraph(self.tr("Some may be mended by now."), "muted"), button(self.tr("Check again"), state.explain)
            )
            yield from (conflict_card(conflict, state.follow) for conflict in state.explanation.conflicts)
        elif state.explanation and not state.outdated:
            yield from self._explanation(state.explanation)
        elif state.watch.conflicts:
            yield self._section(self.tr("No valid timetable exists, as counting alone shows."))
            yield from (conflict_card(conflict, state.follow) for conflict in state.watch.conflicts)
        elif not searching and not state.relaxing:
            yield self._section(self.tr("No teacher, group or room is plainly overbooked."))
            yield paragraph(
                self.tr(
                    "That is checked as you type. If Generate still cannot place everything, Explain looks for the "
                    "rules, locks and lessons that cannot all hold."
                ),
                "muted",
            )

    def _explanation(self, found: Explanation) -> Iterator[QWidget]:
        state = self.diagnosis
        yield self._section(found.headline)
        if found.conflicts and not state.relaxing:
            advice = self.tr("Click a part to change it, or have ttdesk find the least that must be given up.")
            yield paragraph(advice, "muted")
        yield from (conflict_card(conflict, state.follow) for conflict in found.conflicts)
        if found.hints:
            yield links_card(found.hints, state.follow)
        if found.status == "unknown":
            yield self._longer(self.tr("A timetable may still exist."), partial(state.explain, state.seconds * 5))
        elif found.placements and state.session.live.hard + state.session.live.lessons - state.session.live.placed:
            text = self.tr("The one found may move any lesson that is not locked. Repair moves as few as it can.")
            yield row(paragraph(text, "muted"), button(self.tr("Use it"), partial(state.use, found.placements), "use"))

    def _longer(self, text: str, run: partial[None]) -> QWidget:
        caption = self.tr("Search for {0} minutes").format(self.diagnosis.seconds * 5 // 60)
        return row(paragraph(text), button(caption, run, "longer"))

    def _offers(self) -> Iterator[QWidget]:
        state = self.diagnosis
        if state.offers or state.job or state.stalemate:
            yield self._section(self.tr("What could be given up"))
        for number, offer in enumerate(state.offers, 1):
            yield self._offer(number, offer)
        if state.job:
            first = self.tr("Looking for the least important waivers that allow a timetable…")
            yield paragraph(self.tr("Looking for other offers…") if state.offers else first, "muted")
        elif state.stalemate and state.stalemate.proven:
            yield paragraph(
                self.tr(
                    "No waiver would help. What stands in the way is never offered: clashes, locks, mandatory rules "
                    "and the waivers that you refused. Explain names it."
                )
            )
        elif state.stalemate:
            yield self._longer(self.tr("No offer was found in the time."), partial(state.relax, state.seconds * 5))
        for waiver in state.refused:
            text = self.tr("Refused: {0}").format(waiver_text(waiver, state.session.document))
            yield row(paragraph(text, "muted"), button(self.tr("Allow again"), partial(state.allow, waiver), "allow"))

    def _offer(self, number: int, offer: Offer) -> Card:
        state = self.diagnosis
        title = self.tr("Offer {0}: {1}").format(number, counted(len(offer.waivers), "waiver"))
        if not offer.waivers:
            title = self.tr("Nothing needs to be given up: a valid timetable exists.")
        elif offer.least and number == 1:
            title += self.tr(" (no fewer will do at these ranks)")
        accept = self.tr("Accept") if offer.waivers else self.tr("Use it")
        parts = [
            row(
                paragraph(title, "heading"),
                button(self.tr("See its timetable"), partial(state.preview, offer), "preview"),
                button(accept, partial(state.accept, offer), "accept", primary=number == 1),
            )
        ]
        for waiver, text in zip(offer.waivers, offer.texts, strict=True):
            refuse = button(self.tr("Refuse"), partial(state.refuse, waiver), "refuse")
            refuse.setAccessibleName(self.tr("Refuse: {0}").format(text))
            rank = plain_label(self.tr("rank {0}").format(offer.document.rules[waiver.rule].rank), "muted")
            parts.append(row(LinkRow(Link(text, "rule", waiver.rule), state.follow), rank, refuse))
        if effects := offer.effects[:_MOST_EFFECTS]:
            rest = [self.tr("… and {0} more").format(len(offer.effects) - len(effects))] * (effects != offer.effects)
            parts.append(paragraph("\n".join([self.tr("In its timetable:"), *effects, *rest]), "muted"))
        return Card(*parts)

    def _waivers(self) -> Iterator[QWidget]:
        state, document = self.diagnosis, self.diagnosis.session.document
        yield self._section(self.tr("Accepted waivers"))
        rows = [
            row(
                LinkRow(Link(waiver_text(waiver, document), "rule", waiver.rule), state.follow),
                button(self.tr("Withdraw"), partial(state.withdraw, waiver), "withdraw"),
            )
            for waiver in document.waivers
        ]
        yield Card(*rows) if rows else paragraph(self.tr("None: every required rule holds in full."), "muted")
