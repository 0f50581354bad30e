"""Whether a timetable exists, at all or with one lesson at one time, and why not."""

from collections.abc import Iterator

from msgspec.structs import replace

from ttdesk.check.report import check
from ttdesk.model.document import Document
from ttdesk.model.entities import Placement
from ttdesk.model.wording import lesson_text
from ttdesk.rules.catalogue import sentence
from ttdesk.rules.lowering import lower
from ttdesk.rules.problem import Problem
from ttdesk.solve.conflict import Conflict, Link, conflict_of, lesson_links
from ttdesk.solve.control import Control, Solution
from ttdesk.solve.counting import count
from ttdesk.solve.explain.inquiry import SMALL, Inquiry, fought_lessons, investigate
from ttdesk.solve.explain.oracle import decide, to_blame
from ttdesk.solve.explain.shrinking import shrink
from ttdesk.solve.findings import Explanation
from ttdesk.solve.question import Question

_SECONDS_TO_TIDY = 2.0
"""A counting argument is an answer already, so making it minimal must not keep anyone waiting."""
_SECONDS_TO_SHRINK = 20.0
_SECONDS_FOR_MORE = 2.0
_MOST_CONFLICTS = 5
_MOST_STRUGGLES = 6


def explain(document: Document, control: Control) -> Explanation:
    problem = lower(document)
    inquiry = investigate(problem, control)
    if inquiry.timetable is not None:
        return Explanation("possible", "A valid timetable exists.", placements=problem.placements(inquiry.timetable))
    if not inquiry.knots:
        hints = _fought_most(problem, inquiry.attempt)
        headline = "Unknown: the search ended with neither a timetable nor a proof that none exists."
        return Explanation("unknown", headline + " It fought most with these:" * bool(hints), hints=hints)
    conflicts = _conflicts(inquiry, control)
    conflicts += _further_conflicts(problem, conflicts, control.within(_SECONDS_FOR_MORE))
    reasons = f" Here are {len(conflicts)} separate reasons." if len(conflicts) > 1 else ""
    return Explanation("impossible", f"No valid timetable exists.{reasons}", tuple(conflicts))


def why_not(document: Document, control: Control, lesson: str, placement: Placement) -> Iterator[Explanation]:
    """At once, what is in the way now. Then whether the lesson could start there if all that is not locked may move."""
    assert placement.start is not None
    asked, week = document.lessons[lesson], document.week
    name, when = lesson_text(asked), week.span_text(placement.start, asked.length)
    if placement.start[1] + asked.length > len(week.slots):
        yield Explanation("impossible", f"{name} lasts {week.length_text(asked.length)}: it would run past the day.")
        return
    keeps_room = document.placement(lesson).room_locked and placement.rooms == document.placement(lesson).rooms
    moved = document.with_placements({lesson: replace(placement, time_locked=True, room_locked=keeps_room)})
    in_the_way = tuple(
        Link(it.text, "lock", next((key for key in it.lessons if key != lesson), lesson))
        for it in check(moved).violations
        if it.required and lesson in it.lessons
    )
    now = "In the way now:" if in_the_way else "Nothing is in the way now."
    yield Explanation("unknown", f"Finding out whether the rest fits with {name} on {when}. {now}", hints=in_the_way)
    problem = lower(moved)
    inquiry = investigate(problem, control)
    conflicts = tuple(_conflicts(inquiry, control, problem.index[lesson]))
    own = tuple(it for it in conflicts if any(link.what == "lock" and link.key == lesson for link in it.links))
    if inquiry.timetable is not None:
        provided = " if other things change" if in_the_way else ""
        yield Explanation("possible", f"{name} can go on {when}{provided}. {now}", hints=in_the_way)
    elif own:
        yield Explanation("impossible", f"{name} cannot go on {when}, however the others are moved.", own)
    elif conflicts:
        yield Explanation("impossible", f"No valid timetable exists, wherever {name} goes.", conflicts, in_the_way)
    else:
        yield Explanation(
            "unknown", f"It is not known whether the rest fits with {name} on {when}. {now}", hints=in_the_way
        )


def _conflicts(inquiry: Inquiry, control: Control, asked: int | None = None) -> list[Conflict]:
    conflicts, tidying = [], control.within(_SECONDS_TO_TIDY)
    for knot, finding in inquiry.knots:
        smallest, minimal = shrink(knot, tidying if finding else control.within(_SECONDS_TO_SHRINK))
        conflicts.append(conflict_of(smallest, finding or next(count(smallest), None), minimal, asked))
    return conflicts


def _further_conflicts(problem: Problem, found: list[Conflict], control: Control) -> Iterator[Conflict]:
    """Others, among the lessons that are in none so far. Mending one only to meet the next is tiresome."""
    named = {problem.index[key] for conflict in found for key in conflict.lessons}
    rest = Question.whole(problem)
    for _ in range(_MOST_CONFLICTS - len(found)):
        rest = rest.about(rest.lessons - named)
        # What is left of an overbooked teacher may be overbooked still, which is no news.
        while not control.over() and (finding := next(count(rest), None)):
            rest = rest.about(rest.lessons.difference(finding.lessons))
        if len(rest.lessons) > SMALL or not decide(rest, control).impossible:
            return
        smallest, minimal = shrink(to_blame(rest, control), control)
        if not minimal:
            return
        named = set(smallest.lessons)
        yield conflict_of(smallest, next(count(smallest), None), minimal)


def _fought_most(problem: Problem, attempt: Solution | None) -> tuple[Link, ...]:
    document, lessons, rules = problem.document, fought_lessons(attempt), attempt.rule_struggles if attempt else {}
    worst = sorted(lessons, key=lessons.__getitem__, reverse=True)[:_MOST_STRUGGLES]
    hardest = sorted(rules.keys() & document.rules.keys(), key=rules.__getitem__, reverse=True)[:_MOST_STRUGGLES]
    return (
        *lesson_links(problem, (problem.index[key] for key in worst)),
        *(Link(sentence(document.rules[key], document), "rule", key) for key in hardest),
    )
