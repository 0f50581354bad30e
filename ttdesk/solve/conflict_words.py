"""Sets of lessons, and the people they share, in the timetabler's words."""

from collections import Counter
from collections.abc import Iterable

from msgspec.structs import replace

from ttdesk.model.wording import lesson_text, listed
from ttdesk.rules.primitives import Source
from ttdesk.rules.problem import Problem
from ttdesk.solve.question import BUILT_IN_IDS, Question


def lessons_phrase(problem: Problem, lessons: Iterable[int], most: int = 5) -> str:
    """`3 lessons of Algebra (Y1) and Physics (Y2)`."""
    names = Counter(lesson_text(problem.lessons[lesson]) for lesson in lessons)
    phrases = [name if count == 1 else f"{count} lessons of {name}" for name, count in names.items()]
    if len(phrases) > most:
        phrases[most - 1 :] = [f"{sum(list(names.values())[most - 1 :])} more"]
    return listed(phrases, most=most)


def sharers(question: Question, lessons: Iterable[int], rooms: Iterable[str] = ()) -> str:
    """The teachers, students and rules that keep some two of these lessons apart."""
    chosen = set(lessons)
    sources = [it.source for it, present in question.exclusive_sets() if len(chosen.intersection(present)) > 1]
    clashes = [source for source in sources if source.rule.id in BUILT_IN_IDS]
    teachers = dict.fromkeys(source.teacher for source in clashes if source.teacher)
    groups = question.problem.students.names_for(frozenset().union(*(source.cells for source in clashes)))
    by_rule = any(not (source.teacher or source.cells) for source in sources)
    return listed([*rooms, *teachers, *groups, *(["a rule against overlaps"] if by_rule else [])], most=6)


def for_all_attending(source: Source, problem: Problem, lessons: Iterable[int]) -> Source:
    """What is true of some students for having these lessons is true of all who have them, and they have a name."""
    if not source.cells:
        return source
    cells = frozenset.intersection(*(problem.students.cells_in(problem.lessons[it].groups) for it in lessons))
    return replace(source, cells=cells | source.cells)
