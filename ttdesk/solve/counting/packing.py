"""Long lessons that would fit by their hours, but not into the unbroken stretches of the days."""

from collections.abc import Iterable, Iterator

from ttdesk.model.wording import counted
from ttdesk.solve.conflict_words import lessons_phrase, sharers
from ttdesk.solve.counting.options import Finding, Options
from ttdesk.solve.domains import day_masks
from ttdesk.solve.question import part_of


def too_few_stretches(options: Options) -> Iterator[Finding]:
    lengths = options.problem.lengths
    for exclusive, present in options.question.exclusive_sets():
        timely = options.timely(present)
        for size in long_sizes(options, timely):
            lessons = [lesson for lesson in timely if lengths[lesson] >= size]
            if sum(lengths[lesson] // size for lesson in lessons) > stretches(options, lessons, size):
                parts = options.time_parts(lessons) | {part_of(exclusive)}
                text = stretches_text(options, lessons, size, sharers(options.question, lessons))
                yield Finding(text, tuple(lessons), parts, says_all=False)
                break


def long_sizes(options: Options, lessons: Iterable[int]) -> list[int]:
    return sorted({options.problem.lengths[lesson] for lesson in lessons} - {1})


def stretches(options: Options, lessons: Iterable[int], size: int) -> int:
    """How many stretches of `size` slots fit, one after another, into the times that the lessons can use."""
    problem, slots = options.problem, options.joint_reach(lessons)
    return sum(f"{slots & day:b}".count("1" * size) for day in day_masks(problem.days, problem.width))


def stretches_text(options: Options, lessons: list[int], size: int, who: str) -> str:
    problem = options.problem
    needed = counted(sum(problem.lengths[lesson] // size for lesson in lessons), "unbroken spell")
    return (
        f"No two of these {len(lessons)} lessons can run at once, because of {who}. "
        f"They need {needed} of {problem.week.length_text(size)}, but the times open to them hold only "
        f"{stretches(options, lessons, size)}: {lessons_phrase(problem, lessons)}."
    )
