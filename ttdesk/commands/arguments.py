"""Every command and option."""

import datetime
import math
from argparse import ArgumentParser, ArgumentTypeError, Namespace, RawDescriptionHelpFormatter
from collections.abc import Callable, Sequence

from ttdesk import __version__

STRATEGIES = ("naive1", "naive2", "first-fit1", "first-fit2")
OWNERS = ("room", "teacher", "group")

_FORMATS = """\
The extension picks the format: .ttd, .xlsx, .csv, .fet, .ctt, .ectt; for output
also .sol, .ics, .html. IN may be example:institute, example:institute-tight,
example:two-institutes or example:school.

Exit status: 0 done; 1 incomplete, invalid or impossible; 2 bad input or usage;
3 out of memory, or a fault in ttdesk; 130 interrupted."""


def parse(arguments: Sequence[str]) -> Namespace:
    """`run` in the result names the command's function. Bad usage raises SystemExit with status 2."""
    names_a_command = arguments and (arguments[0] in COMMANDS or arguments[0].startswith("-"))
    if not names_a_command and len(arguments) <= 1:
        return Namespace(run="window:open_window", source=arguments[0] if arguments else None)
    if not names_a_command or arguments[0] not in COMMANDS:
        _overview().parse_args(arguments)
        _overview().error("the command comes first")
    summary, function, *option_sets = COMMANDS[arguments[0]]
    parser = ArgumentParser(
        f"ttdesk {arguments[0]}",
        description=f"{summary.capitalize()}.",
        epilog=_FORMATS,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    reads = _template not in option_sets
    for add_options in (_source, *option_sets, _common) if reads else option_sets:
        add_options(parser)
    parser.set_defaults(run=function)
    return parser.parse_intermixed_args(arguments[1:])


def _overview() -> ArgumentParser:
    parser = ArgumentParser(
        "ttdesk",
        usage="ttdesk [FILE]\n       ttdesk COMMAND IN [options]",
        description="A timetable editor and solver. Without a command it opens the window.",
        epilog=_FORMATS,
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"ttdesk {__version__}")
    commands = parser.add_subparsers(title="commands (each has --help)", metavar="COMMAND")
    for name, (summary, *_) in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser


def _seconds(text: str) -> float:
    try:
        if 0 <= float(text) < math.inf:
            return min(float(text), 365 * 86_400.0)
    except ValueError:
        pass
    raise ArgumentTypeError(f"“{text}” is not a number of seconds, such as 60 or 0.5")


def _whole(least: int, most: int) -> Callable[[str], int]:
    def convert(text: str) -> int:
        if text.isdecimal() and len(text) < 20 and least <= int(text) <= most:
            return int(text)
        raise ArgumentTypeError(f"“{text}” is not a whole number from {least} to {most}")

    return convert


def _date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise ArgumentTypeError(f"“{text}” is not a date such as 2026-09-07") from None


def _encoding(text: str) -> str:
    try:
        b"text".decode(text, "ignore")
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"“{text}” is not an encoding, such as windows-1251 or gbk") from None
    return text


def _source(parser: ArgumentParser) -> None:
    parser.add_argument("source", metavar="IN")


def _template(parser: ArgumentParser) -> None:
    parser.add_argument("output", metavar="OUT.xlsx")


def _common(parser: ArgumentParser) -> None:
    parser.add_argument("--placements", metavar="FILE", help="lay a .sol, or a lessons table matched by Id, over IN")
    parser.add_argument("--unlock", action="store_true", help="release all locks but those of fixed lessons")
    parser.add_argument("--encoding", metavar="NAME", type=_encoding, help="of text that is not UTF-8, as windows-1251")
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def _output(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="OUT", required=True, help="the file to write")


def _search(parser: ArgumentParser) -> None:
    parser.add_argument("--time", metavar="SECONDS", type=_seconds, help="the time limit, reading included (60)")
    parser.add_argument("--seed", metavar="N", type=_whole(0, 2**31 - 1), default=0, help="for random choices (0)")
    parser.add_argument("--workers", metavar="N", type=_whole(1, 256), help="how many cores to keep busy (all)")
    parser.add_argument("--first", action="store_true", help="stop at the first valid timetable")


def _strategy(parser: ArgumentParser) -> None:
    parser.add_argument("--strategy", choices=STRATEGIES, help="use one labelling search, and count its backtracks")


def _only(parser: ArgumentParser) -> None:
    parser.add_argument("--only", metavar="NAME", action="append", default=[], help="just this one; may be repeated")


def _convert(parser: ArgumentParser) -> None:
    parser.add_argument("output", metavar="OUT")
    parser.add_argument("--by", choices=OWNERS, help="write their schedules (.xlsx, .ics, .html)")
    _only(parser)
    parser.add_argument("--term-start", metavar="DATE", type=_date, help="the term's first day, as 2026-09-07")
    parser.add_argument("--term-weeks", metavar="N", type=_whole(1, 106), help="the term's length")
    parser.add_argument("--time-zone", metavar="ZONE", help="for calendars, as Europe/Paris")


def _merge(parser: ArgumentParser) -> None:
    parser.add_argument("others", metavar="IN", nargs="+")


def _print(parser: ArgumentParser) -> None:
    parser.add_argument("--by", choices=OWNERS, default="room", help="a schedule for each of these (room)")
    _only(parser)
    parser.add_argument("--paper", type=str.capitalize, choices=("A4", "A3", "Letter"), default="A4")
    parser.add_argument("--portrait", action="store_true", help="upright pages")
    parser.add_argument("--black-and-white", action="store_true", help="no colours")
    parser.add_argument("--per-page", type=int, choices=(1, 2, 4, 6), default=1, help="schedules on each page")
    content = parser.add_mutually_exclusive_group()
    content.add_argument("--poster", action="store_true", help="the master view, over several pages")
    content.add_argument("--changes-since", metavar="VERSION", help="the changes since a named version")


COMMANDS: dict[str, tuple[str, str, *tuple[Callable[[ArgumentParser], None], ...]]] = {
    "solve": ("complete and improve; locked lessons stay", "searching:solve", _output, _search, _strategy),
    "repair": ("make it valid, changing as few placed lessons as possible", "searching:repair", _output, _search),
    "check": ("list the rules that the timetable breaks", "plain:check"),
    "explain": ("say why no valid timetable exists", "searching:explain", _search),
    "relax": ("waive the least that is needed, and solve", "searching:relax", _output, _search),
    "convert": ("write it in another format", "plain:convert", _convert),
    "merge": ("join projects, matching teachers, groups and rooms by name", "plain:merge", _merge, _output),
    "print": ("write schedules as a PDF", "plain:print_schedules", _output, _print),
    "template": ("write an empty workbook to fill in", "plain:template", _template),
}
