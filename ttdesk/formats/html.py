"""One self-contained web page with a picker: a week grid on a wide screen, a list of days on a phone."""

import base64
import hashlib
from collections.abc import Callable, Iterable, Iterator
from html import escape
from pathlib import Path

from ttdesk.formats.atomic import write_atomically
from ttdesk.formats.grid_rows import Band, bands, rows_of, subtitle, used_slots
from ttdesk.formats.html_assets import SCRIPT, STYLE
from ttdesk.formats.unfinished import unfinished_warnings
from ttdesk.model.colours import ink_on, subject_colour
from ttdesk.model.document import Document
from ttdesk.model.schedule import By, Entry, Schedules

_KINDS: tuple[By, ...] = ("group", "teacher", "room")
_REM_AN_HOUR = 3.2
_REM_A_LANE = 6.2


def write_html(
    document: Document,
    path: str | Path,
    by: By | None = None,
    only: Iterable[str] = (),
    progress: Callable[[int, int], object] | None = None,
) -> list[str]:
    """Without `by`, the schedules of all groups, teachers and rooms."""
    schedules = Schedules(document)
    owners = {by: schedules.chosen(by, tuple(only))} if by else {kind: schedules.chosen(kind) for kind in _KINDS}
    pages: list[str] = []
    total = sum(map(len, owners.values()))
    for kind, names in owners.items():
        for name in names:
            if progress:
                progress(len(pages), total)
            pages.append("".join(_schedule(schedules, kind, name)))
    title = escape(document.name or "Timetable")
    script_hash = base64.b64encode(hashlib.sha256(SCRIPT.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{script_hash}'"
    lines = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
        f"<title>{title}</title>\n<style>{STYLE}</style>\n</head>\n<body>",
        f"<header><h1><bdi>{title}</bdi></h1>{''.join(_picker(owners))}</header>",
        f"<nav>{''.join(_links(owners))}</nav>",
        "<main>",
        *(pages or ["<p>The project has no groups, teachers or rooms.</p>"]),
        f"</main>\n<script>{SCRIPT}</script>\n</body>\n</html>\n",
    ]
    write_atomically(path, "\n".join(lines).encode(errors="replace"))
    return unfinished_warnings(document)


def _anchor(by: By, name: str) -> str:
    """From the name alone, so that a bookmark outlasts the next export."""
    return f"{by}-{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:12]}"


def _picker(owners: dict[By, list[str]]) -> Iterator[str]:
    yield '<select aria-label="Schedule" hidden>'
    for by, names in owners.items():
        options = "".join(f'<option value="{_anchor(by, name)}">{escape(name)}</option>' for name in names)
        yield options and f'<optgroup label="{by.title()}s">{options}</optgroup>'
    yield "</select>"


def _links(owners: dict[By, list[str]]) -> Iterator[str]:
    for by, names in owners.items():
        links = "".join(f'<a href="#{_anchor(by, name)}" dir="auto">{escape(name)}</a>' for name in names)
        yield links and f"<h3>{by.title()}s</h3>{links}"


def _schedule(schedules: Schedules, by: By, name: str) -> Iterator[str]:
    week, entries = schedules.document.week, schedules.entries(by, name)
    yield f'<section id="{_anchor(by, name)}"><h2><bdi>{escape(name)}</bdi></h2>'
    yield f"<p>{escape(subtitle(schedules.document, by, name))}</p>"
    if not entries:
        yield "<p>No lessons.</p></section>"
        return
    rows = bands(week, used_slots(schedules.document, (entry.lesson for entry in entries)), entries)
    of_day = [[entry for entry in entries if entry.day == day] for day in range(len(week.days))]
    lanes = [max((entry.lane.of for entry in them), default=1) for them in of_day]
    columns = " ".join(f"minmax({_REM_A_LANE * count:g}rem,{count + 1}fr)" for count in lanes)
    heights = " ".join(f"minmax({_REM_AN_HOUR * min(band.minutes, 60) / 60:.2f}rem,auto)" for band in rows)
    yield f'<div class="scroll"><div class="week{" periods" if week.has_periods else ""}"'
    yield f' style="--columns:5.5rem {columns};--rows:{heights}">'
    labelled = [place for place, band in enumerate(rows) if band.label]
    for place, end in zip(labelled, [*labelled[1:], len(rows)], strict=False):
        yield f'<div class="hour" style="--row:{place + 2}/{end + 2}">{escape(rows[place].label)}</div>'
    for day, them in enumerate(of_day):
        yield f'\n<div class="day" style="--day:{day + 2}"><h3><bdi>{escape(week.days[day])}</bdi></h3><i></i>'
        yield "".join(_card(schedules, by, name, entry, rows) for entry in them) or '<p class="free">No lessons</p>'
        yield "</div>"
    yield "</div></div></section>"


def _card(schedules: Schedules, by: By, name: str, entry: Entry, rows: list[Band]) -> str:
    subject, *details = (f"<bdi>{escape(line)}</bdi>" for line in schedules.card(entry.lesson, by, name).lines())
    covered, colour = rows_of(rows, entry), subject_colour(schedules.document, entry.lesson.subject)
    style = f"--row:{covered.start + 2}/{covered.stop + 2};--colour:{colour};--on:{ink_on(colour)}"
    if entry.lane.of > 1:
        style += ";--lane:{};--width:{};--of:{}".format(*entry.lane)
    when = escape(schedules.document.week.hours_text(entry.slot, entry.length))
    spans = " ".join(f"<span>{detail}</span>" for detail in details)
    words = f'<small class="when"><bdi>{when}</bdi></small><b>{subject}</b><small>{spans}</small>'
    return f'<div class="lesson" style="{style}">{words}</div>'
