"""Repair and Make room: search, show the changes as a list and as ghosts, then apply or discard them."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, cast

from PySide6.QtCore import QEvent, QObject

from ttdesk.check.relevance import changes_the_problem
from ttdesk.model.edit import Edit
from ttdesk.model.entities import Placement
from ttdesk.model.wording import lesson_text
from ttdesk.rules.fixed import without_temporary_locks
from ttdesk.solve.proposal import Proposal
from ttdesk.ui.notices import release_locks
from ttdesk.ui.solving.jobs import Repaired
from ttdesk.ui.solving.proposal_words import extent, way_names
from ttdesk.ui.solving.review_panel import ReviewPanel
from ttdesk.ui.solving.runner import Job
from ttdesk.ui.solving.status import show_timetable

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

DOCK = "review"
REPAIR_SECONDS = 60
THOROUGH_SECONDS = 600
MAKE_ROOM_SECONDS = 10


class Reviewing(QObject):
    """A proposal is for one exact timetable, so any edit that a rule could notice withdraws it."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self._job: Job | None = None
        self.proposals: list[Proposal] = []
        self._chosen: Proposal | None = None
        self._step = ""
        self._again: Callable[[], object] = lambda: None
        self._other: Callable[[], object] = lambda: None
        window.add_dock(DOCK, self.tr("Changes"), self._build_panel).installEventFilter(self)
        self._session.changed.connect(self._notice)
        self._session.replaced.connect(self.discard)

    @property
    def panel(self) -> ReviewPanel:
        return cast(ReviewPanel, self._window.docks[DOCK].content())

    def repair(self, only: set[str] | None = None, seconds: float = REPAIR_SECONDS) -> None:
        self._again, self._step = partial(self.repair, only), self.tr("Repair")
        job = self._start("ttdesk.ui.solving.jobs:repair", self.tr("Repairing"), seconds, only=only)
        self.panel.show_only(self.tr("Looking for the fewest changes that make the timetable valid…"))
        job.yielded.connect(partial(self._show_repair, job, only))
        job.finished.connect(partial(self._finish_repair, job, only))

    def make_room(self, lesson_id: str, placement: Placement) -> None:
        document = self._session.document
        lesson = document.lessons.get(lesson_id)
        if lesson is None or not lesson.active or placement.start is None:
            self.discard()
            return
        self._again, self._step = partial(self.make_room, lesson_id, placement), self.tr("Make room")
        if placement.start[0] >= len(document.week.days) or placement.start[1] >= len(document.week.slots):
            self.discard()
            return
        what = self.tr("{0} on {1}").format(
            lesson_text(lesson), document.week.span_text(placement.start, lesson.length)
        )
        job = self._start(
            "ttdesk.ui.solving.jobs:make_room", self.tr("Making room"), MAKE_ROOM_SECONDS, key=lesson_id, wish=placement
        )
        self.panel.show_only(self.tr("Looking for ways to put {0}…").format(what))
        job.yielded.connect(partial(self._show_ways, job, what))
        job.finished.connect(partial(self._finish_ways, job, what, lesson_id, placement))

    def apply(self) -> None:
        if proposal := self._chosen:
            self.discard()
            self._session.place(self._step, proposal.placements)
            self._window.say(f"{self._step}: {extent(proposal)}")

    def discard(self) -> None:
        self._withdraw()
        self._window.docks[DOCK].hide()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Closing the panel discards what it proposes."""
        if event.type() == QEvent.Type.Close:
            self._withdraw()
        return False

    def _build_panel(self) -> ReviewPanel:
        panel = ReviewPanel()
        panel.apply.clicked.connect(self.apply)
        panel.discard.clicked.connect(self.discard)
        panel.other.clicked.connect(lambda: self._other())
        panel.ways.currentRowChanged.connect(lambda row: self._choose(self.proposals[row]) if row >= 0 else None)
        panel.lesson_chosen.connect(lambda key: self._session.reveal.emit((key,)))
        return panel

    def _start(self, target: str, title: str, seconds: float, **arguments: Any) -> Job:
        self._withdraw()
        self._window.runner.cancel()
        job = self._job = self._window.runner.start(
            target, self._session.document, title=title, seconds=seconds, **arguments
        )
        job.failed.connect(lambda message: self._give_up(message) if job is self._job else None)
        show_timetable(self._window)
        self._window.show_dock(DOCK)
        return job

    def _withdraw(self) -> None:
        job, self._job, self.proposals = self._job, None, []
        if job and job.running:
            self._window.runner.cancel()
        if self._chosen:
            self._chosen = None
            self._session.show_ghosts(None)
        if job:
            self.panel.show_only(self.tr("Repair and Make room propose their changes here."))

    def _notice(self, edit: Edit) -> None:
        if self._job and (edit.moves or changes_the_problem(edit)):
            self._give_up(self.tr("The timetable has changed since this search."), self.tr("Search again"), self._again)

    def _give_up(self, message: str, caption: str = "", run: Callable[[], object] = lambda: None) -> None:
        self._withdraw()
        self._other = run
        self.panel.show_only(message, caption)

    def _choose(self, proposal: Proposal) -> None:
        self._chosen = proposal
        self.panel.show_proposal(self._session.document, proposal)
        self._session.show_ghosts(proposal.placements)

    def _show_repair(self, job: Job, only: set[str] | None, repaired: Repaired) -> None:
        if job is not self._job or not (proposal := repaired.proposal) or not proposal.placements:
            return
        first = self._chosen is None
        if proposal != self._chosen:
            self._choose(proposal)
        if repaired.minimal:
            claim = self.tr("No repair moves fewer.") if proposal.moved else ""
        else:
            claim = self.tr("Looking for a smaller repair…") if job.running else self.tr("A smaller repair may exist.")
        rest = self.tr("Problems outside the selection remain.") if only is not None and not repaired.valid else ""
        self.panel.message.setText(" ".join(filter(None, (extent(proposal), claim, rest))))
        self._other = partial(self.repair, only, THOROUGH_SECONDS)
        self.panel.offer(self.tr("Search longer") if not (repaired.minimal or job.running) else "")
        if first and not job.superseded:
            self._session.reveal.emit((max(proposal.placements, key=self._is_at_fault),))

    def _is_at_fault(self, lesson_id: str) -> bool:
        """The review starts at a lesson that has to move, and not at one that only makes way for it."""
        return any(it.required for it in self._session.live.violations_of(lesson_id))

    def _finish_repair(self, job: Job, only: set[str] | None, repaired: Repaired | None) -> None:
        if job is not self._job:
            return
        if repaired is None and self._chosen:
            self._show_repair(job, only, Repaired(self._chosen, valid=only is None))
        elif repaired and repaired.proposal and repaired.proposal.placements:
            self._show_repair(job, only, repaired)
        elif repaired and repaired.proposal:
            self._give_up(self.tr("There is nothing to repair."))
        elif job.stopped or repaired is None:
            self._give_up(self.tr("Stopped before a repair was found."), self.tr("Search again"), self._again)
        elif self._mostly_locked():
            text = self.tr("Most lessons are locked, and a repair never moves a locked lesson.")
            self._give_up(text, self.tr("Release the locks and repair"), partial(self._unlock_and_repair, only))
        elif only is not None:
            text = self.tr("No repair was found that moves only the selected lessons.")
            self._give_up(text, self.tr("Let others move"), self.repair)
        else:
            text = self.tr("No repair exists that keeps the locks and the required rules.")
            unknown = self.tr("No repair was found in the time. One may still exist.")
            self._give_up(text if repaired.impossible else unknown, self.tr("Explain why"), self._explain)

    def _mostly_locked(self) -> bool:
        document = self._session.document
        releasable = Edit.between(document, without_temporary_locks(document)).moves
        return sum(old.time_locked != new.time_locked for old, new in releasable.values()) > len(document.lessons) / 2

    def _unlock_and_repair(self, only: set[str] | None) -> None:
        release_locks(self._window)
        self.repair(only)

    def _explain(self) -> None:
        self.discard()
        self._session.explain_requested.emit()

    def _show_ways(self, job: Job, what: str, proposals: list[Proposal]) -> None:
        if job is not self._job or not proposals:
            return
        picked = self._chosen if self.panel.ways.currentRow() > 0 else None
        if picked and picked not in proposals:
            proposals = [*proposals[:4], picked]
        self.proposals, current = proposals, proposals.index(picked) if picked else 0
        self.panel.message.setText(self.tr("Ways to put {0}:").format(what))
        self.panel.show_ways(way_names(self._session.document, proposals), current)
        if proposals[current] != self._chosen:
            self._choose(proposals[current])

    def _finish_ways(self, job: Job, what: str, lesson_id: str, placement: Placement, _: object) -> None:
        if job is self._job and not self.proposals:
            ask = partial(self._session.why_not_requested.emit, lesson_id, placement)
            self._give_up(self.tr("No way was found to put {0}.").format(what), self.tr("Why not?"), ask)
