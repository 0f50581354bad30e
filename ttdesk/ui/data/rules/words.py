"""The words of the rule forms. A field or choice that is not listed is shown under its own name."""

import re
from inspect import cleandoc

from PySide6.QtCore import QObject

from ttdesk.model.week import Week
from ttdesk.model.wording import capitalised
from ttdesk.rules.kind import Kind


class RuleWords(QObject):
    def __init__(self, week: Week) -> None:
        super().__init__()
        self._in_periods, self._step = week.has_periods, week.length_text(1)
        self.priorities = (self.tr("High"), self.tr("Medium"), self.tr("Low"))
        self.ranks = (self.tr("First"), self.tr("Early"), self.tr("Midway"), self.tr("Late"), self.tr("Last"))
        """When a required rule is given up."""
        self._labels = {
            "who": self.tr("For"),
            "among": self.tr("Taken"),
            "counting": self.tr("Counting"),
            "hours": self.tr("Within"),
            "others": self.tr("Never during"),
            "same": self.tr("The same"),
            "how": self.tr("In order"),
            "gap": self.tr("Gap between"),
            "avoid": self.tr("Avoid these rooms instead"),
            "start_only": self.tr("Only the start must fall on these times"),
            "late_days": self.tr("Late days allowed"),
            "most_on_one_day": self.tr("Most on one day"),
            "none_allowed": self.tr("None at all is fine too"),
            "week_wraps_round": self.tr("The first day follows the last without a weekend"),
            "one_day_may_be_a_slot_longer": self.tr("One day a week may be {0} longer").format(self._step),
            "ids": self.tr("These lessons"),
            "number_in_course": self.tr("Number in its course"),
        }
        self._choices = {
            "all of them": self.tr("All together"),
            "each course": self.tr("Course by course (a lesson with its repeats in the week)"),
            "each subject": self.tr("Subject by subject"),
            "same subject and students": self.tr("By subject, for the same students"),
            "parts of a division": self.tr("By subject, across the parts of a division"),
            "hour": self.tr("Time of day"),
        }

    def label(self, field: str) -> str:
        return self._labels.get(field) or capitalised(field.replace("_", " "))

    def choice(self, value: str) -> str:
        return self._choices.get(value) or capitalised(value)

    def description(self, kind: type[Kind]) -> str:
        """The kind's entry in the manual, in the week's own unit and without how it is counted."""
        text = " ".join(cleandoc(kind.__doc__ or "").replace("*", "").split())
        text = re.sub(r" Counts [^.]*\.", "", text)
        return re.sub(r"\bslot(s?)\b", r"period\1" if self._in_periods else rf"step\1 of {self._step}", text)
