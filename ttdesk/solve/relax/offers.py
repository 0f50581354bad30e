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
from ttdesk.rules.problem import Problem, Timetable
from ttdesk.rules.waiver_words import waiver_texts
from ttdesk.solve.control import Control
from ttdesk.solve.explain.inquiry import Inquiry, investigate
from ttdesk.solve.findings import Offer, Stalemate
from ttdesk.solve.question import Question
from ttdesk.solve.relax.choice import choose, trimmed
from ttdesk.solve.repair import repair
from ttdesk.solve.repair.ranking import moved_lessons

_LEAST_TRIAL_SECONDS = 6.0
_MENDING_SECONDS = 4.0
_RESHUFFLE_SECONDS = 15.0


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
            calmest = _least_disturbed(problem, (), inquiry.timetable, control)
            yield Offer((), (), document.with_placements(problem.placements(calmest)), least=True)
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


def may_be_in_use(document: Document) -> bool:
    """Most of the lessons that are free to move have a place, so people may be going by it."""
    placements = (document.placement(lesson.id) for lesson in document.active_lessons())
    placed = [it.start is not None for it in placements if not it.time_locked]
    return 2 * sum(placed) > len(placed)


def _least_disturbed(problem: Problem, waivers: Sequence[Waiver], found: Timetable, control: Control) -> Timetable:
    """Of a timetable in use, a repair mostly keeps more than a search does. A reshuffle is worth a longer try."""
    if not may_be_in_use(problem.document):
        return found
    now = problem.timetable()

    def moved(timetable: Timetable) -> int:
        return len(moved_lessons(now, timetable))

    for seconds, few in ((_MENDING_SECONDS, 0), (_RESHUFFLE_SECONDS, len(now.starts) // 10)):
        if moved(found) <= few:
            break
        mended = repair(_waived(problem, waivers, now), control.within(min(seconds, control.remaining * 0.8)))
        if mended.found and check(mended.document).valid:
            found = min(problem.timetable(mended.document), found, key=moved)
            if mended.minimal:
                break
    return found


def _offer(problem: Problem, waivers: list[Waiver], timetable: Timetable, knot: set[int], least: bool) -> Offer:
    return Offer(
        tuple(waivers),
        waiver_texts(waivers, problem.document),
        _waived(problem, waivers, timetable),
        tuple(violation.text for violation in check_timetable(problem, timetable).violations if violation.required),
        least,
        frozenset(problem.lessons[lesson].id for lesson in knot),
    )
