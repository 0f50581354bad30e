"""Offers of waivers, each with the timetable that it allows.

The best waivers are chosen for the lessons known to be knotted, and tried on the whole. If that is impossible too, its
conflict joins the knot. The whole needs no fewer waivers than a part of it, so the first choice that works is least.
"""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from ttdesk.check.report import check, check_timetable
from ttdesk.model.document import Document
from ttdesk.model.rule import Waiver
from ttdesk.rules.lowering import lower
from ttdesk.rules.problem import NOWHERE, Problem, Timetable
from ttdesk.rules.waiver_words import waiver_text
from ttdesk.solve.control import Control
from ttdesk.solve.explain.inquiry import Inquiry, investigate
from ttdesk.solve.findings import Offer, Stalemate
from ttdesk.solve.question import Question
from ttdesk.solve.relax.choice import choose, trimmed
from ttdesk.solve.repair import repair

_LEAST_TRIAL_SECONDS = 6.0
_MENDING_SECONDS = 4.0


def relax(
    document: Document, control: Control, refused: Sequence[Waiver] = (), most: int = 3, resume: Offer | None = None
) -> list[Offer]:
    """The best first; none where nothing was found."""
    return [offer for offer in negotiate(document, control, refused, most, resume) if isinstance(offer, Offer)]


def negotiate(
    document: Document, control: Control, refused: Sequence[Waiver] = (), most: int = 3, resume: Offer | None = None
) -> Iterator[Offer | Stalemate]:
    """Each offer as it is found, or else a stalemate. Refusing a waiver refuses its whole day."""
    problem = lower(document)
    whole, start = Question.whole(problem), problem.timetable()
    knot = {problem.index[key] for key in resume.knot if key in problem.index} if resume else set()
    if resume:
        start = problem.timetable(resume.document)
    if not knot:
        inquiry = investigate(problem, control)
        if inquiry.timetable is not None:
            yield Offer((), (), document.with_placements(problem.placements(inquiry.timetable)), least=True)
            return
        knot = _knotted(inquiry)
    used_up: list[Sequence[Waiver]] = []
    offered, sure, hopeless = 0, True, False
    while knot and offered < most and not control.over():
        choice = choose(whole.about(knot), control, refused, used_up)
        if choice.impossible:
            hopeless = sure
            break
        if choice.waivers is None or choice.timetable is None:
            continue
        waivers = trimmed(choice.waivers, problem, choice.timetable)
        start = start.copy()
        for lesson in knot:
            start.starts[lesson], start.rooms[lesson] = choice.timetable.starts[lesson], choice.timetable.rooms[lesson]
        inquiry = _trial(problem, waivers, start, control)
        if inquiry.timetable is None and not inquiry.knots and waivers != choice.waivers:
            waivers = choice.waivers
            start = problem.timetable(inquiry.attempt.document) if inquiry.attempt else start
            inquiry = _trial(problem, waivers, start, control)
        if inquiry.timetable is not None:
            start = _least_disturbed(problem, waivers, inquiry.timetable, control)
            offer = _offer(problem, trimmed(waivers, problem, start), start, knot, choice.least and sure)
            used_up.append(offer.waivers)
            offered += 1
            yield offer
        elif _knotted(inquiry) - knot:
            knot |= _knotted(inquiry)
        else:
            used_up.append(waivers)
            sure = False
    if not offered:
        yield Stalemate(hopeless)


def _knotted(inquiry: Inquiry) -> set[int]:
    return {lesson for knot, _ in inquiry.knots for lesson in knot.lessons}


def _waived(problem: Problem, waivers: Sequence[Waiver], timetable: Timetable) -> Document:
    document = problem.document.with_placements(problem.placements(timetable))
    return replace(document, waivers=(*document.waivers, *waivers))


def _trial(problem: Problem, waivers: Sequence[Waiver], start: Timetable, control: Control) -> Inquiry:
    seconds = max(_LEAST_TRIAL_SECONDS, control.remaining / 2)
    return investigate(lower(_waived(problem, waivers, start)), control.within(seconds))


def _least_disturbed(problem: Problem, waivers: Sequence[Waiver], found: Timetable, control: Control) -> Timetable:
    """Where most lessons are placed already, the timetable may be in use: prefer one that moves fewer."""
    now = problem.timetable()
    placed = [lesson for lesson, start in enumerate(now.starts) if start != NOWHERE]
    if 2 * len(placed) < len(now.starts):
        return found
    mended = repair(
        _waived(problem, waivers, now), control.within(min(_MENDING_SECONDS, control.remaining / 2))
    ).document
    candidates = [found, problem.timetable(mended)] if check(mended).valid else [found]
    return min(candidates, key=lambda it: sum(it.starts[lesson] != now.starts[lesson] for lesson in placed))


def _offer(problem: Problem, waivers: list[Waiver], timetable: Timetable, knot: set[int], least: bool) -> Offer:
    return Offer(
        tuple(waivers),
        tuple(waiver_text(waiver, problem.document) for waiver in waivers),
        _waived(problem, waivers, timetable),
        tuple(violation.text for violation in check_timetable(problem, timetable).violations if violation.required),
        least,
        frozenset(problem.lessons[lesson].id for lesson in knot),
    )
