"""The commands that search: solve, repair, explain and relax. The checker judges what they write."""

from argparse import Namespace
from collections.abc import Iterator

from ttdesk.check.report import Report, check
from ttdesk.commands import DONE, NOT_VALID
from ttdesk.commands.console import tell, warn
from ttdesk.commands.loading import load
from ttdesk.commands.results import bullets, print_result, status_of, summary
from ttdesk.commands.steering import interruptible, steered
from ttdesk.formats import registry
from ttdesk.model.wording import counted

_POLISH_AFTER_RELAXING_SECONDS = 3.0
_MOST_LINES = 20


def solve(options: Namespace) -> int:
    registry.ensure_can_write(options.output)
    with steered(options) as control:
        document = load(options)
        from ttdesk.solve import portfolio

        found = interruptible(
            lambda: portfolio.solve(document, control, first=options.first, strategy=options.strategy)
        )
        warn(registry.write(found.document, options.output))
    seconds = found.seconds_to_valid if found.report.valid else None
    keys: dict[str, object] = {"seconds_to_valid": None if seconds is None else round(seconds, 3)}
    lines = [] if seconds is None else [f"The first valid timetable took {seconds:.1f} s."]
    if options.strategy:
        keys["backtracks"] = found.backtracks
        lines.append(f"{options.strategy} made {counted(found.backtracks or 0, 'backtrack')}.")
    if found.impossible:
        lines.append("No valid timetable exists.")
    print_result(options, found.document, found.report, keys, [*lines, *_ending(options, found.report)])
    return status_of(found.report)


def repair(options: Namespace) -> int:
    registry.ensure_can_write(options.output)
    with steered(options) as control:
        document = load(options)
        from ttdesk.model.changes import changes_between
        from ttdesk.solve.repair import repair as find_repair

        found = interruptible(lambda: find_repair(document, control))
        warn(registry.write(found.document, options.output))
    report = check(found.document)
    minimal = found.minimal and report.valid
    changes = bullets("Changes:", (it.text for it in changes_between(document, found.document)), _MOST_LINES)
    moved = f"{counted(found.moved, 'placed lesson')} moved{', which is the fewest possible' if minimal else ''}."
    if not found.found and not report.valid:
        moved = "No repair exists." if found.impossible else "No repair was found in time."
    keys = {"moved": found.moved, "minimal": minimal}
    print_result(options, found.document, report, keys, [*changes, moved, *_ending(options, report)])
    return status_of(report)


def explain(options: Namespace) -> int:
    with steered(options) as control:
        document = load(options)
        from ttdesk.api import plain_conflicts
        from ttdesk.solve.explain import explain as find_explanation

        found = interruptible(lambda: find_explanation(document, control))
    conflicts = plain_conflicts(found, document)
    print_result(options, document, check(document), {"status": found.status, "conflicts": conflicts}, [found.text])
    if options.json and found.status == "unknown":
        tell(found.text)
    return DONE if found.status == "possible" else NOT_VALID


def relax(options: Namespace) -> int:
    from ttdesk.solve.findings import Offer

    registry.ensure_can_write(options.output)
    with steered(options) as control:
        document = load(options)
        from ttdesk.solve.relax.settling import settle

        polish = _POLISH_AFTER_RELAXING_SECONDS if options.time is None else None
        answer, result = interruptible(lambda: settle(document, control, first=options.first, polish=polish))
        warn(registry.write(result, options.output))
    waived, report = [], check(result)
    if isinstance(answer, Offer):
        pairs = zip(answer.waivers, answer.texts, strict=True)
        waived = [{"rule": document.rules[waiver.rule].kind, "text": text} for waiver, text in pairs]
    elif not report.valid:
        tell("No rule that may be waived would help." if answer.proven else "No waivers were found in time.")
    lines = bullets("Waived:", (it["text"] for it in waived)) or ["Nothing was waived."]
    print_result(options, result, report, {"waived": waived}, [*lines, *_ending(options, report)])
    return status_of(report)


def _ending(options: Namespace, report: Report) -> Iterator[str]:
    broken = (it.text for it in report.violations if it.required)
    yield from bullets("Required rules that are broken:", broken, _MOST_LINES)
    yield f"{summary(report)} Wrote {options.output}."
    if not report.valid:
        yield f"To find out why: ttdesk explain {options.source}"
