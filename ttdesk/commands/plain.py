"""The commands that do not search: check, convert, merge, print and template."""

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from ttdesk.check import report as checker
from ttdesk.commands import DONE
from ttdesk.commands.console import show, tell, warn
from ttdesk.commands.loading import adjusted, load, read
from ttdesk.commands.results import bullets, print_result, status_of, summary
from ttdesk.formats import registry
from ttdesk.formats.atomic import ensure_writable
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.wording import counted, lesson_text, listed


def check(options: Namespace) -> int:
    document = load(options)
    report = checker.check(document)
    print_result(options, document, report, lines=_findings(document, report))
    return status_of(report)


def convert(options: Namespace) -> int:
    registry.ensure_can_write(options.output)
    if options.only and not options.by:
        raise InputError("--only needs --by room, teacher or group.")
    document = load(options)
    if options.term_start or options.term_weeks or options.time_zone:
        from ttdesk.formats.ics import with_term

        document = with_term(document, options.term_start, options.term_weeks, options.time_zone)
    if options.by:
        warn(registry.write_schedules(document, options.output, options.by, options.only))
    else:
        warn(registry.write(document, options.output))
    return _written(options, document)


def merge(options: Namespace) -> int:
    from ttdesk.rules.merge import merge as merge_documents

    registry.ensure_can_write(options.output)
    sources = [options.source, *options.others]
    documents = [read(source, options) for source in sources]
    try:
        document, notes = merge_documents(documents, sources)
    except InputError as error:
        raise InputError(f"{listed(sources)} cannot be merged. {error}") from error
    for note in notes:
        tell(note)
    document = adjusted(document, options)
    warn(registry.write(document, options.output))
    return _written(options, document)


def print_schedules(options: Namespace) -> int:
    from ttdesk.printing.options import PrintOptions
    from ttdesk.printing.pdf import write_pdf

    if registry.extension(options.output) != ".pdf":
        raise InputError(f"{options.output}: print writes a .pdf file. For other formats there is convert.")
    ensure_writable(options.output)
    document = load(options)
    choices = PrintOptions(
        by=options.by,
        only=tuple(options.only),
        content="poster" if options.poster else "schedules" if options.changes_since is None else "changes",
        since=options.changes_since or "",
        paper=options.paper,
        landscape=not options.portrait,
        colour=not options.black_and_white,
        per_page=options.per_page,
    )
    try:
        warn(write_pdf(document, Path(options.output), choices))
    except InputError as error:
        raise error if Path(options.output).name in str(error) else InputError(f"{options.source}: {error}") from None
    return _written(options, document)


def template(options: Namespace) -> int:
    if registry.extension(options.output) != ".xlsx":
        raise InputError(f"{options.output}: the template is an .xlsx file.")
    if Path(options.output).exists():
        raise InputError(f"{options.output} exists already, and an empty workbook would replace what it holds.")
    from ttdesk.formats.workbook import write_template

    warn(write_template(options.output))
    show(f"Wrote {options.output}.")
    return DONE


def _findings(document: Document, report: checker.Report) -> Iterator[str]:
    unplaced = (it for it in document.active_lessons() if document.placement(it.id).start is None)
    yield from bullets("Required rules that are broken:", (it.text for it in report.violations if it.required))
    yield from bullets("Preferred rules that are broken:", (it.text for it in report.violations if not it.required))
    yield from bullets("Not placed:", map(lesson_text, unplaced), most=20)
    yield summary(report)


def _written(options: Namespace, document: Document) -> int:
    if options.json:
        print_result(options, document, checker.check(document))
    else:
        show(f"Wrote {options.output} ({counted(len(document.active_lessons()), 'lesson')}).")
    return DONE
