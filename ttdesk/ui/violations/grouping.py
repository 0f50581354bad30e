"""Sorts violations under headings."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication

from ttdesk.check.violation import Violation
from ttdesk.model.document import Document
from ttdesk.rules.catalogue import KINDS
from ttdesk.rules.kinds.built_in import BUILT_IN

_TITLES = {rule.kind: rule.title for rule in BUILT_IN} | {name: kind.title for name, kind in KINDS.items()}


class Heading(NamedTuple):
    title: str
    violations: list[Violation]
    """Required ones first."""

    @property
    def required(self) -> bool:
        return self.violations[0].required


def rule_title(violation: Violation) -> str:
    return _TITLES.get(violation.rule, violation.rule)


def grouped(violations: Iterable[Violation], by: str, document: Document) -> list[Heading]:
    """`by` is `rule`, `teacher`, `group`, `room` or `day`. A violation that concerns two teachers is under both."""
    found: dict[object, list[Violation]] = defaultdict(list)
    other = QCoreApplication.translate("violations", "Other")
    if by == "rule":
        for violation in violations:
            found[violation.rule, violation.required].append(violation)
        headings = [Heading(rule_title(them[0]), them) for them in found.values()]
    else:
        for violation in violations:
            for name in _names(violation, by, document) or [other]:
                found[name].append(violation)
        headings = [Heading(str(name), them) for name, them in found.items()]
    if by == "day":
        days = [*document.week.days, other]
        return sorted(headings, key=lambda it: days.index(it.title))
    return sorted(headings, key=lambda it: (not it.required, it.title.casefold()))


def _names(violation: Violation, by: str, document: Document) -> set[str]:
    if by == "teacher":
        taught = (name for key in violation.lessons for name in document.lessons[key].teachers)
        return {violation.teacher} if violation.teacher else set(taught)
    if by == "group":
        return {name for key in violation.lessons for name in document.lessons[key].groups}
    placements = [document.placement(key) for key in violation.lessons]
    if by == "room":
        return {violation.room} if violation.room else {name for it in placements for name in it.rooms}
    times = violation.times or [it.start for it in placements if it.start]
    return {document.week.days[day] for day, _ in times}
