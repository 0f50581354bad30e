"""A teacher, students or another set of lessons with more hours than there is time for."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ttdesk.check.sentences import who_text
from ttdesk.model.wording import counted
from ttdesk.rules.kinds.times import Unavailable, WorkingDay
from ttdesk.rules.primitives import Exclusive, Measure, Shape
from ttdesk.solve.conflict_words import for_all_attending, lessons_phrase
from ttdesk.solve.counting.options import Finding, Options
from ttdesk.solve.domains import covered, day_masks
from ttdesk.solve.question import BUILT_IN_IDS, part_of

_CAPS = (Measure.MAX_DAILY, Measure.MAX_SPAN, Measure.MAX_DAYS)


def overbooked(options: Options) -> Iterator[Finding]:
    shapes = defaultdict(list)
    for it in options.question.primitives:
        if isinstance(it, Shape) and (
            it.measure == Measure.FREE_BLOCK
            or (it.measure in _CAPS and it.window == options.problem.everywhen and not it.extra)
        ):
            shapes[it.lessons].append(it)
    for exclusive, present in options.question.exclusive_sets():
        lessons = options.timely(present)
        finding = _confined(options, exclusive, lessons)
        if not finding and exclusive.gap:
            finding = _with_pauses(options, exclusive, lessons)
        if not finding and exclusive.lessons in shapes:
            finding = _capped(options, exclusive, lessons, shapes[exclusive.lessons])
        if finding:
            yield finding


def _confined(options: Options, exclusive: Exclusive, lessons: list[int]) -> Finding | None:
    """Some of the lessons can use only certain slots, and are longer than those."""
    load: Counter[int] = Counter()
    for lesson in lessons:
        load[options.reach[lesson]] += options.problem.lengths[lesson]
    total = load.total()
    for slots in (options.joint_reach(lessons), *load):
        size = slots.bit_count()
        if size < total and size < sum(length for reach, length in load.items() if not reach & ~slots):
            inside = [lesson for lesson in lessons if not options.reach[lesson] & ~slots]
            text = _confined_text(options, exclusive, inside, slots, len(inside) == len(lessons))
            return Finding(text, tuple(inside), options.time_parts(inside) | {part_of(exclusive)})
    return None


def _confined_text(options: Options, exclusive: Exclusive, lessons: list[int], slots: int, are_all: bool) -> str:
    problem, week, source = options.problem, options.problem.week, exclusive.source
    load, room = week.length_text(options.length(lessons)), week.length_text(slots.bit_count())
    times = week.times_text(week.times(slots))
    if are_all and source.rule.id in BUILT_IN_IDS:
        opening = _opening(options, exclusive, lessons)
        if slots == problem.everywhen & ~problem.breaks:
            return f"{opening}, but the week has only {room}."
        limits = [limit.source for lesson in lessons for limit in options.limits[lesson]]
        absences = [it for it in limits if it.rule.id not in BUILT_IN_IDS and not isinstance(it.rule, WorkingDay)]
        own = all(isinstance(it.rule, Unavailable) and it.teacher == source.teacher for it in absences)
        if absences and own and options.question.locks.times.keys().isdisjoint(lessons):
            return f"{opening} but is free for only {room}: {times}."
        return f"{opening}, but only {room} can be used for them: {times}."
    who = who_text(for_all_attending(source, problem, lessons), problem)
    what = (
        f"{_has(who)} {counted(len(lessons), 'lesson')} that"
        if who
        else f"{len(lessons)} lessons must not overlap, and"
    )
    return f"{what} last {load} but must all fit into {room}, {times}: {lessons_phrase(problem, lessons)}."


def _has(who: str) -> str:
    return f"{who} {'have' if who.startswith('Those in') else 'has'}"


def _opening(options: Options, exclusive: Exclusive, lessons: list[int]) -> str:
    problem, source = options.problem, exclusive.source
    load = problem.week.length_text(options.length(lessons))
    weeks = f" in weeks {source.weeks}" if source.weeks else ""
    if who := who_text(source, problem):
        return f"{_has(who)} {load} of lessons{weeks}"
    return f"{lessons_phrase(problem, lessons)} must not overlap, and last {load}{weeks}"


def _with_pauses(options: Options, exclusive: Exclusive, lessons: list[int]) -> Finding | None:
    problem, slots = options.problem, options.joint_reach(lessons)
    gap, days = min(exclusive.gap, problem.width), day_masks(problem.days, problem.width)
    if options.length(lessons) + gap * len(lessons) <= sum(covered(slots & day, gap + 1).bit_count() for day in days):
        return None
    length = problem.week.length_text
    text = (
        f"{_opening(options, exclusive, lessons)}. With {length(exclusive.gap)} between one and the next, these "
        f"{len(lessons)} do not fit into the {length(slots.bit_count())} that can be used."
    )
    return Finding(text, tuple(lessons), options.time_parts(lessons) | {part_of(exclusive)})


def _capped(options: Options, exclusive: Exclusive, lessons: list[int], shapes: list[Shape]) -> Finding | None:
    """The limits on a day and on the number of days leave too little."""
    slots, load = options.joint_reach(lessons), options.length(lessons)
    if load <= _capacity(options, slots, shapes):
        return None
    for shape in list(shapes):
        if load > _capacity(options, slots, others := [other for other in shapes if other is not shape]):
            shapes = others
    problem, week = options.problem, options.problem.week
    limits = " and ".join(_limit_text(options, shape) for shape in shapes)
    room = week.length_text(_capacity(options, slots, shapes))
    text = f"{_opening(options, exclusive, lessons)}, but with {limits} there is time for only {room}."
    if slots != problem.everywhen & ~problem.breaks:
        text += f" The only times open to them are {week.times_text(week.times(slots))}."
    parts = options.time_parts(lessons) | {part_of(it) for it in (exclusive, *shapes)}
    return Finding(text, tuple(lessons), parts)


def _capacity(options: Options, slots: int, shapes: list[Shape]) -> int:
    daily, most_days = [], options.problem.days
    for day in day_masks(options.problem.days, options.problem.width):
        most = usable = (slots & day).bit_count()
        for shape in shapes:
            if shape.measure == Measure.MAX_DAYS:
                most_days = min(most_days, shape.limit)
            elif shape.measure != Measure.FREE_BLOCK:
                most = min(most, shape.limit)
            elif window := shape.window & day:
                most = min(most, usable - min(shape.limit, window.bit_count()) + (window & ~slots).bit_count())
        daily.append(most)
    return sum(sorted(daily, reverse=True)[:most_days])


def _limit_text(options: Options, shape: Shape) -> str:
    length = options.problem.week.length_text(shape.limit)
    return {
        Measure.MAX_DAILY: f"at most {length} a day",
        Measure.MAX_SPAN: f"at most {length} from first lesson to last",
        Measure.MAX_DAYS: f"at most {counted(shape.limit, 'day')} a week",
        Measure.FREE_BLOCK: f"{length} for lunch",
    }[shape.measure]
