"""Prints what a command found, as JSON or as text."""

from argparse import Namespace
from collections.abc import Iterable, Mapping

import msgspec

from ttdesk.check.report import Report
from ttdesk.commands import DONE, NOT_VALID
from ttdesk.commands.console import show, show_json
from ttdesk.model.document import Document
from ttdesk.model.wording import counted


def print_result(
    options: Namespace,
    document: Document,
    report: Report,
    keys: Mapping[str, object] | None = None,
    lines: Iterable[str] = (),
) -> None:
    """`keys` are the command's own for JSON, and `lines` its own for text."""
    if not options.json:
        show("\n".join(lines))
        return
    violations = [
        {"rule": it.rule, "required": it.required, "lessons": it.lessons, "text": it.text} for it in report.violations
    ]
    counts = {"lessons": report.lessons, "placed": report.placed, "hard": report.hard, "cost": report.cost}
    result = {**counts, **(keys or {}), "violations": violations, "unsupported": document.unsupported}
    show_json(msgspec.json.format(msgspec.json.encode(result), indent=0))


def summary(report: Report) -> str:
    verdict = "Valid" if report.valid else "Not valid" if report.hard else "Incomplete"
    placed = f"{report.placed} of {counted(report.lessons, 'lesson')} placed"
    return f"{verdict}: {placed}, {counted(report.hard, 'violation')} of required rules, cost {report.cost}."


def bullets(heading: str, items: Iterable[str], most: int | None = None) -> list[str]:
    texts = list(items)
    shown = texts[:most]
    rest = [f"  and {len(texts) - len(shown)} more"] if len(texts) > len(shown) else []
    return [heading, *(f"  - {text}" for text in shown), *rest] if texts else []


def status_of(report: Report) -> int:
    return DONE if report.valid else NOT_VALID
