"""Turns a drop into an edit, and offers ways out when it breaks a required rule."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import QObject, QPoint

from ttdesk.check.preview import Verdict
from ttdesk.model.entities import Placement
from ttdesk.model.wording import lesson_text
from ttdesk.ui.grid.bubbles import Offer
from ttdesk.ui.grid.carry import Aim
from ttdesk.ui.grid.placing import Placing, subject_of
from ttdesk.ui.grid.verdicts import look_of
from ttdesk.ui.widgets import menu_text

MOST_REASONS = 3


class Dropping(QObject):
    def __init__(self, placing: Placing, offer: Offer) -> None:
        super().__init__(placing)
        self.placing, self.offer = placing, offer
        self._session = placing.session
        self._session.changed.connect(offer.dismiss)

    def describe(self, lesson_id: str, aim: Aim) -> list[str]:
        """The lines of the hint, below the verdict."""
        document, placement = self._session.document, aim.placements[lesson_id]
        when = document.week.span_text(aim.start, document.lessons[lesson_id].length)
        lines = [" · ".join([when, *placement.rooms])]
        if aim.room is not None and aim.room not in placement.rooms:
            lines.append(self.tr("Its room is locked, so only its time changes."))
        if aim.verdict != Verdict.FINE:
            reasons = [it for it in aim.reasons if it.required or aim.verdict != Verdict.REQUIRED]
            # One sentence for each rule: a clash of two halves with one lecture is one thing to know.
            firsts = {it.rule_id: it for it in reversed(reasons)}.values()
            texts = list(dict.fromkeys(it.text for it in reasons if it in firsts))[:MOST_REASONS]
            lines += [f"• {text}" for text in texts]
            if left := len({it.text for it in reasons}) - len(texts):
                lines.append(self.tr("and {0} more").format(left))
        if aim.cost and aim.verdict != Verdict.REQUIRED:
            words = self.tr("Cost rises by {0}") if aim.cost > 0 else self.tr("Cost falls by {0}")
            lines.append(words.format(abs(aim.cost)))
        if aim.swap:
            other, verdict = lesson_text(document.lessons[aim.swap_with]), look_of(aim.swap.verdict).words.lower()
            lines.append(self.tr("Hold Shift to swap with {0}: {1}").format(other, verdict))
        return lines

    def drop(self, lesson_id: str, aim: Aim, swap: bool, where: QPoint) -> None:
        session = self._session
        from_tray = session.document.placement(lesson_id).start is None
        if swap and aim.swap:
            self._swap(lesson_id, aim)
            return
        text = self.tr("Place {0}") if from_tray else self.tr("Move {0}")
        if not session.place(text.format(subject_of(session.document, aim.placements)), aim.placements):
            return
        broken = [it for it in aim.reasons if it.required]
        if aim.verdict == Verdict.REQUIRED and broken:
            self.offer.present(broken[0].text, list(self._ways_out(lesson_id, aim, from_tray)), where)

    def refuse_locked(self, lesson_id: str, where: QPoint) -> None:
        text = self.tr("{0} is locked at this time.").format(lesson_text(self._session.document.lessons[lesson_id]))
        self.offer.present(text, [(self.tr("&Unlock"), lambda: self.placing.lock([lesson_id], time=False))], where)

    def _ways_out(self, lesson_id: str, aim: Aim, from_tray: bool) -> Iterable[tuple[str, Callable[[], object]]]:
        session, placement = self._session, aim.placements[lesson_id]
        other = session.document.lessons.get(aim.swap_with)
        name = menu_text(other.subject[:28]) if other else ""
        swap = self._instead(lambda: self._swap(lesson_id, aim))
        if aim.swap and aim.swap.verdict != Verdict.REQUIRED:
            yield self.tr("&Swap with {0}").format(name), swap
        elif other and from_tray and not session.document.placement(other.id).time_locked:
            replacing: dict[str, Placement] = {**aim.placements, **self.placing.unplaced([other.id])}
            text = self.tr("Replace {0}").format(other.subject)
            yield self.tr("&Replace {0}").format(name), self._instead(lambda: session.place(text, replacing))
        yield self.tr("&Make room…"), self._instead(lambda: session.make_room_requested.emit(lesson_id, placement))
        if aim.swap and aim.swap.verdict == Verdict.REQUIRED:
            yield self.tr("&Swap anyway"), swap
        yield self.tr("&Why not?"), self._instead(lambda: session.why_not_requested.emit(lesson_id, placement))
        yield self.tr("&Undo"), session.undo_stack.undo

    def _instead(self, run: Callable[[], object]) -> Callable[[], None]:
        """The offer is gone after any other edit, so the last undo step is the drop."""

        def answer() -> None:
            self._session.undo_stack.undo()
            run()

        return answer

    def _swap(self, lesson_id: str, aim: Aim) -> None:
        assert aim.swap
        subjects = (self._session.document.lessons[key].subject for key in (lesson_id, aim.swap_with))
        self._session.place(self.tr("Swap {0} and {1}").format(*subjects), aim.swap.placements)
