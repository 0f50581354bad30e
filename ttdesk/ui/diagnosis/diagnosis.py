"""Starts the searches that explain and relax, and holds what they found."""

from functools import partial
from typing import TYPE_CHECKING, Any, cast

from msgspec.structs import replace
from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from ttdesk.model.edit import Edit
from ttdesk.model.entities import Placement
from ttdesk.model.rule import Waiver
from ttdesk.ui.diagnosis.watch import Watch, changes_the_question

if TYPE_CHECKING:
    from ttdesk.solve.conflict import Link
    from ttdesk.solve.findings import Explanation, Offer, Stalemate
    from ttdesk.ui.diagnosis.page import ConflictsPage
    from ttdesk.ui.diagnosis.why_not import WhyNot
    from ttdesk.ui.main_window import MainWindow
    from ttdesk.ui.solving.runner import Job

PAGE = "conflicts"
SECONDS = 60
_COUNTED, _PREVIEW = "counted-conflict", "offer-preview"


class Diagnosis(QObject):
    changed = Signal()

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self.window, self.session = window, window.session
        self.job: Job | None = None
        self.relaxing = False
        """Which of the two searches ran last."""
        self.explanation: Explanation | None = None
        self.outdated = False
        """The project has changed since the explanation."""
        self.offers: list[Offer] = []
        self.stalemate: Stalemate | None = None
        self.refused: list[Waiver] = []
        self.message = ""
        self.seconds = SECONDS
        self._resume: Offer | None = None
        self._previewing = False
        self._why_not: WhyNot | None = None
        self.watch = Watch(self.session, self)
        self.watch.changed.connect(self._show_counted)
        self.session.changed.connect(self._notice)
        self.session.replaced.connect(self._forget)
        self.session.explain_requested.connect(self.explain)
        self.session.why_not_requested.connect(self._ask_why_not)
        window.page_changed.connect(self._leave_preview)
        window.closed.connect(self.watch.stop)

    def build_page(self) -> QWidget:
        from ttdesk.ui.diagnosis.page import ConflictsPage

        return ConflictsPage(self)

    def explain(self, seconds: int = SECONDS) -> None:
        job = self._start("ttdesk.solve.explain:explain", self.tr("Explaining"), False, seconds)
        job.finished.connect(partial(self._explained, job))

    def relax(self, seconds: int = SECONDS) -> None:
        title = self.tr("Looking for waivers")
        job = self._start(
            "ttdesk.solve.relax:negotiate", title, True, seconds, refused=tuple(self.refused), resume=self._resume
        )
        job.yielded.connect(partial(self._offered, job))

    def refuse(self, waiver: Waiver) -> None:
        self.refused.append(waiver)
        self.relax()

    def allow(self, waiver: Waiver) -> None:
        self.refused.remove(waiver)
        self.relax()

    def accept(self, offer: "Offer") -> None:
        document = replace(self.session.document, waivers=offer.document.waivers, placements=offer.document.placements)
        self.session.apply(self.tr("Accept waivers") if offer.waivers else self.tr("Use the timetable found"), document)
        self._forget()
        self.window.show_page("timetable")
        self.window.say(self.tr("The timetable is valid. Timetable > Waivers lists what was given up."))

    def use(self, placements: dict[str, Placement]) -> None:
        self.session.place(self.tr("Use the timetable found"), placements)
        self.window.show_page("timetable")

    def preview(self, offer: "Offer") -> None:
        self._end_preview()
        self._previewing = True
        self.session.show_draft(offer.document.placements)
        self.window.show_page("timetable")
        self.window.banners.post(
            _PREVIEW,
            self.tr("A preview, if you agree: {0}").format(" ".join(offer.texts)),
            [(self.tr("Accept"), partial(self.accept, offer)), (self.tr("Back"), lambda: self.window.show_page(PAGE))],
        )
        banner = self.window.banners.shown[_PREVIEW]
        banner.destroyed.connect(self._preview_closed)
        if teacher := next((waiver.teacher for waiver in offer.waivers if waiver.teacher), ""):
            self.session.show_requested.emit("teacher", teacher)

    def withdraw(self, waiver: Waiver) -> None:
        document = self.session.document
        kept = tuple(other for other in document.waivers if other != waiver)
        self.session.apply(self.tr("Withdraw a waiver"), replace(document, waivers=kept))

    def show_waivers(self) -> None:
        cast("ConflictsPage", self.window.show_page(PAGE)).show_waivers()

    def follow(self, link: "Link") -> None:
        table = "lessons" if link.what == "lock" else f"{link.what}s"
        if link.key and link.key not in getattr(self.session.document, table):
            self.window.say(self.tr("That has been renamed or deleted since."))
        elif link.what == "lock":
            self.window.show_page("timetable")
            self.session.reveal.emit((link.key,))
        else:
            self.session.edit_requested.emit(link.what, link.key)

    def _start(self, target: str, title: str, relaxing: bool, seconds: int, **arguments: Any) -> "Job":
        self._drop_search()
        # A solve that is cut off applies its best so far, which must happen before the document is taken.
        self.window.runner.cancel()
        self.relaxing, self.message, self.seconds = relaxing, "", seconds
        if not relaxing:
            self.explanation = None
        job = self.job = self.window.runner.start(
            target, self.session.document, title=title, seconds=seconds, **arguments
        )
        job.failed.connect(partial(self._failed, job))
        job.ended.connect(partial(self._ended, job))
        self.window.banners.dismiss(_COUNTED)
        self.window.show_page(PAGE)
        self.changed.emit()
        return job

    def _explained(self, job: "Job", explanation: "Explanation | None") -> None:
        if job is self.job:
            self.explanation, self.outdated = explanation, False

    def _offered(self, job: "Job", found: "Offer | Stalemate") -> None:
        from ttdesk.solve.findings import Offer

        if job is self.job:
            if isinstance(found, Offer):
                self.offers.append(found)
                self._resume = found
            else:
                self.stalemate = found
            self.changed.emit()

    def _failed(self, job: "Job", message: str) -> None:
        if job is self.job:
            self.message = message

    def _ended(self, job: "Job") -> None:
        if job is self.job:
            self.job = None
            if job.stopped and not (self.offers if self.relaxing else self.explanation):
                self.stalemate, self.message = None, self.tr("Stopped before there was an answer.")
            self.changed.emit()

    def _drop_search(self) -> None:
        job, self.job, self.offers, self.stalemate = self.job, None, [], None
        self._end_preview()
        if job and job.running:
            self.window.runner.cancel()

    def _notice(self, edit: Edit) -> None:
        """An offer replaces the whole timetable, so any edit ends it. An explanation stays, to be worked through."""
        matters = changes_the_question(edit)
        if self.offers or (self.job and (matters or self.relaxing)):
            self._drop_search()
            self.message = self.tr("The project has changed since this search began. Please search again.")
        if matters:
            self.outdated, self.stalemate, self._resume = True, None, None
            self.refused = [waiver for waiver in self.refused if self._still_fits(waiver, edit)]
        self.changed.emit()

    def _still_fits(self, waiver: Waiver, edit: Edit) -> bool:
        names = ((getattr(waiver, noun), f"{noun}s") for noun in ("rule", "teacher", "group", "room", "lesson"))
        known = all(not name or name in getattr(self.session.document, table) for name, table in names)
        return known and "week" not in edit.fields

    def _forget(self) -> None:
        self._drop_search()
        self.explanation, self._resume, self.refused, self.message, self.relaxing = None, None, [], "", False
        self.changed.emit()

    def _preview_closed(self) -> None:
        if _PREVIEW not in self.window.banners.shown:
            self._end_preview()

    def _leave_preview(self) -> None:
        """Only the grids show a preview; on any other page its notice would be about nothing."""
        if self.window.editor.page is None:
            self._end_preview()

    def _end_preview(self) -> None:
        if self._previewing:
            self._previewing = False
            self.session.show_draft(None)
            self.window.banners.dismiss(_PREVIEW)

    def _show_counted(self) -> None:
        conflicts = self.watch.conflicts
        self.window.banners.dismiss(_COUNTED)
        if conflicts and self.window.page_key != PAGE:
            more = self.tr(" ({0} more)").format(len(conflicts) - 1) if len(conflicts) > 1 else ""
            text = self.tr("This cannot fit: {0}").format(conflicts[0].headline) + more
            self.window.banners.post(_COUNTED, text, [(self.tr("Explain"), self.explain)])
        self.changed.emit()

    def _ask_why_not(self, lesson: str, placement: Placement) -> None:
        from ttdesk.ui.diagnosis.why_not import WhyNot

        self._why_not = self._why_not or WhyNot(self.window, self.follow)
        self._why_not.ask(lesson, placement)
