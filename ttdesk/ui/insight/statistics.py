"""The Statistics page: loads, gaps, room use and cost by rule."""

from collections import Counter
from collections.abc import Mapping
from functools import partial
from statistics import fmean

from PySide6.QtWidgets import QGridLayout

from ttdesk.model.schedule import Schedules
from ttdesk.rules.catalogue import KINDS, sentence
from ttdesk.ui.insight.chart import Bar, BarChart
from ttdesk.ui.insight.figures import Figures
from ttdesk.ui.live_page import LivePage
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import plain_label

_MOST_RULES = 200


class StatisticsPage(LivePage):
    follows_moves = True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        teacher, group, room = (partial(session.show_requested.emit, by) for by in ("teacher", "group", "room"))
        self.teacher_loads = BarChart(self.tr("Teachers' loads"), "accent", teacher)
        self.group_loads = BarChart(self.tr("Groups' loads"), "accent", group)
        self.room_use = BarChart(self.tr("Room use"), "good", room)
        self.teacher_gaps = BarChart(self.tr("Teachers' gaps"), "warning", teacher)
        self.group_gaps = BarChart(self.tr("Groups' gaps"), "warning", group)
        self.costs = BarChart(self.tr("Cost by rule"), "bad", partial(session.edit_requested.emit, "rule"), 0.7)
        grid = QGridLayout(self)
        grid.setContentsMargins(10, 10, 10, 8)
        charts = (self.teacher_loads, self.group_loads, self.room_use, self.teacher_gaps, self.group_gaps, self.costs)
        for place, chart in enumerate(charts):
            grid.addWidget(chart, *divmod(place, 3))
            grid.setColumnStretch(place % 3, 4 if place % 3 == 2 else 3)
            grid.setRowStretch(place // 3, 1)
        advice = self.tr(
            "For an average week, and in a group for the students who have the most. Double-click a bar to open it."
        )
        grid.addWidget(plain_label(advice, "muted", wrap=True), 2, 0, 1, 3)

    def refresh(self) -> None:
        document, placed = self.session.document, self.session.live.placed
        figures, groups = Figures(document), Schedules(document).main_names("group")
        no_lessons = (self.tr("No lessons yet"), self.tr("Enter them on the Data page."))
        not_placed = (self.tr("Nothing is placed yet"), self.tr("Generate a timetable, or drag lessons into it."))
        no_gaps = (self.tr("No gaps"), "") if placed else not_placed

        def show(chart: BarChart, amounts: Mapping[str, float], when_empty: tuple[str, str]) -> None:
            bars = [Bar(name, name, amount, figures.amount_text(amount)) for name, amount in amounts.items() if amount]
            summary = self.tr("{0} on average").format(figures.amount_text(fmean(amounts.values() or [0])))
            chart.show_bars(bars, summary, when_empty)

        show(self.teacher_loads, figures.teacher_loads, no_lessons)
        show(self.group_loads, {name: figures.group_load(name) for name in groups}, no_lessons)
        show(self.teacher_gaps, figures.teacher_gaps, no_gaps)
        show(self.group_gaps, {name: figures.group_gaps(name) for name in groups}, no_gaps)
        use = figures.room_use if placed else {}
        self.room_use.show_bars(
            (Bar(name, name, share, f"{share:.0%}") for name, share in use.items()),
            self.tr("{0:.0%} of the open time on average").format(fmean(use.values() or [0])),
            not_placed if document.rooms else (self.tr("No rooms"), self.tr("Enter them on the Data page.")),
            full=1,
        )
        self._show_costs((self.tr("No preferred rule is broken"), "") if placed else not_placed)

    def _show_costs(self, when_empty: tuple[str, str]) -> None:
        document, costs = self.session.document, Counter[str]()
        for violation in self.session.live.violations():
            if violation.cost:
                costs[violation.rule_id] += violation.cost
        by_kind = Counter[str]()
        for key, cost in costs.items():
            by_kind[KINDS[document.rules[key].kind].title] += cost
        bars = (
            Bar(key, sentence(document.rules[key], document), cost, str(cost))
            for key, cost in costs.most_common(_MOST_RULES)
        )
        leading = ", ".join(f"{title} {cost}" for title, cost in by_kind.most_common(2))
        summary = self.tr("{0} in all; most from: {1}").format(costs.total(), leading)
        self.costs.show_bars(bars, summary, when_empty)
