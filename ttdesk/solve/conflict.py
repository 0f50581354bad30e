"""Why no timetable exists, as plain data for the window and the command line."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Literal, NamedTuple

from ttdesk.model.wording import capitalised, counted, lesson_text, listed, well_spaced
from ttdesk.rules.kinds.built_in import BUILT_IN
from ttdesk.rules.kinds.times import Unavailable
from ttdesk.rules.problem import Problem
from ttdesk.rules.waiver_words import narrowed_sentence
from ttdesk.solve.conflict_words import lessons_phrase, sharers
from ttdesk.solve.counting import count
from ttdesk.solve.counting.options import Finding
from ttdesk.solve.question import LessonPart, Question, RulePart


class Link(NamedTuple):
    """One part of an explanation, and what to open in order to change it."""

    text: str
    what: Literal["rule", "teacher", "group", "room", "lesson", "lock", "week"]
    key: str
    """A rule's or lesson's id, or a name."""


@dataclass(frozen=True)
class Conflict:
    headline: str
    text: str
    """The headline, and whatever else is needed to follow it without the links."""
    rules: tuple[str, ...]
    lessons: tuple[str, ...]
    links: tuple[Link, ...]
    minimal: bool = False
    """Proven: drop any one rule, lock or lesson, and the rest can hold."""
    clashes: tuple[str, ...] = ()
    """The kinds of clash that keep its lessons apart. They always hold, so they are not among `rules`."""


def counted_conflicts(problem: Problem, most: int = 10) -> list[Conflict]:
    """What counting alone proves."""
    whole = Question.whole(problem)
    return [conflict_of(question_of(whole, finding), finding) for finding in islice(count(whole), most)]


def question_of(whole: Question, finding: Finding) -> Question:
    return whole.about(finding.lessons).only(finding.parts)


def conflict_of(knot: Question, finding: Finding | None, minimal: bool = False, asked: int | None = None) -> Conflict:
    """`asked` is a lesson whose time lock stands for a wish to put it there."""
    problem, conditions = knot.problem, knot.conditions()
    rules = [part for part in conditions if isinstance(part, RulePart)]
    reasons = [*_rule_links(problem, rules)]
    reasons += [_lock_link(knot, part, asked) for part in conditions if isinstance(part, LessonPart)]
    headline = text = well_spaced(finding.text if finding else _headline(knot))
    ordered = sorted(knot.lessons)
    if not any(lesson_text(problem.lessons[lesson]) in text for lesson in ordered):
        text += f" This concerns {lessons_phrase(problem, ordered)}."
    if reasons and not (finding and finding.says_all):
        text += f" This follows from: {'; '.join(link.text for link in reasons)}."
    parts = (*reasons, *_break_links(knot), *lesson_links(problem, ordered))
    keys = tuple(problem.lessons[lesson].id for lesson in ordered)
    ids = tuple(dict.fromkeys(part.rule for part in rules))
    links = tuple(link._replace(text=well_spaced(link.text)) for link in parts)
    return Conflict(headline, well_spaced(text), ids, keys, links, minimal, _clashes(knot))


def _clashes(knot: Question) -> tuple[str, ...]:
    rules = (it.source.rule for it, present in knot.exclusive_sets() if len(present) > 1)
    return tuple(dict.fromkeys(rule.kind for rule in rules if rule in BUILT_IN))


def lesson_links(problem: Problem, lessons: Iterable[int]) -> list[Link]:
    """Lessons that read alike share one link."""
    alike = defaultdict(list)
    for lesson in (problem.lessons[index] for index in lessons):
        teachers = f", {listed(lesson.teachers, most=3)}" if lesson.teachers and lesson.groups else ""
        alike[f"{lesson_text(lesson)}{teachers}", lesson.length].append(lesson.id)
    return [
        Link(f"{name}: {f'{len(keys)} × ' * (len(keys) > 1)}{problem.week.length_text(length)}", "lesson", keys[0])
        for (name, length), keys in alike.items()
    ]


def _headline(knot: Question) -> str:
    problem, ordered = knot.problem, sorted(knot.lessons)
    lessons, names = [problem.lessons[lesson] for lesson in ordered], lessons_phrase(problem, ordered, most=6)
    if len(lessons) == 1:
        return f"{names}, {problem.week.length_text(lessons[0].length)} long, cannot be placed."
    every = "both" if len(lessons) == 2 else "all"
    lengths = listed((problem.week.length_text(lesson.length) for lesson in lessons), most=6)
    lasting = f", lasting {lengths}" if len(lessons) <= 6 and len({it.length for it in lessons}) > 1 else ""
    for noun in ("teachers", "groups"):
        if common := [it for it in getattr(lessons[0], noun) if all(it in getattr(other, noun) for other in lessons)]:
            if len(set(map(lesson_text, lessons))) == 1:
                return f"{common[0]} has {names}{lasting}{',' * bool(lasting)} that cannot {every} be placed."
            return f"{common[0]} has {len(lessons)} lessons that cannot {every} be placed: {names}{lasting}."
    shared = sharers(knot, ordered)
    people = f" They compete for the time of {shared}." if shared else ""
    named = {part.teacher for part in knot.conditions() if isinstance(part, RulePart)}
    teachers = dict.fromkeys(teacher for lesson in lessons for teacher in lesson.teachers)
    if not shared and not named.isdisjoint(teachers):
        people = f" They are taught by {listed(teachers)}."
    return f"These {len(lessons)} lessons cannot {every} be placed: {names}{lasting}.{people}"


def _rule_links(problem: Problem, parts: list[RulePart]) -> Iterable[Link]:
    cells: dict[tuple[str, str, str], frozenset[int]] = defaultdict(frozenset)
    for part in parts:
        cells[part.rule, part.teacher, part.room] |= part.cells
    document = problem.document
    for (key, teacher, room), students in cells.items():
        rule, groups = document.rules[key], tuple(problem.students.names_for(students))
        text = narrowed_sentence(rule, document, teacher, groups, room)
        text = capitalised(text) if text.startswith("those in") else text
        if isinstance(rule, Unavailable) and teacher in rule.who.teachers:
            yield Link(text, "teacher", teacher)
        else:
            yield Link(text, "rule", key)


def _lock_link(knot: Question, part: LessonPart, asked: int | None) -> Link:
    problem, lesson = knot.problem, knot.problem.lessons[part.lesson]
    if part.what == "room lock":
        rooms = listed(problem.rooms[room].name for room in problem.main_rooms(knot.locks.rooms[part.lesson]))
        return Link(f"{lesson_text(lesson)} is locked in {rooms or 'no room'}", "lock", lesson.id)
    when = problem.week.span_text(problem.week.time(knot.locks.times[part.lesson]), lesson.length)
    return Link(
        f"{lesson_text(lesson)} {'would be' if part.lesson == asked else 'is locked'} on {when}", "lock", lesson.id
    )


def _break_links(knot: Question) -> list[Link]:
    """A conflict with no rule in it lies with the week itself."""
    week = knot.problem.week
    if knot.conditions():
        return []
    if any(knot.problem.lessons[lesson].rooms_needed > len(knot.problem.rooms) for lesson in knot.lessons):
        return [Link("The list of rooms", "room", "")]
    breaks = f", with breaks {week.times_text(week.breaks, most=3)}" if week.breaks else ""
    return [
        Link(f"The week: {counted(len(week.days), 'day')} of {week.length_text(len(week.slots))}{breaks}", "week", "")
    ]
