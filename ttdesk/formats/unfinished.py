"""What a reader of an exported schedule would not see for herself."""

from ttdesk.check.report import check
from ttdesk.model.document import Document
from ttdesk.model.wording import counted


def unfinished_warnings(document: Document) -> list[str]:
    report, warnings = check(document), []
    if left := report.lessons - report.placed:
        warnings.append(f"Not placed, and so on no schedule: {counted(left, 'lesson')} of {report.lessons}.")
    if report.hard:
        warnings.append(f"The timetable has {counted(report.hard, 'violation')} of required rules.")
    return warnings
