"""Lessons that clash pairwise, through different people, and are together longer than the week."""

from collections import defaultdict
from collections.abc import Iterator

from ttdesk.model.week import bits
from ttdesk.solve.conflict_words import lessons_phrase, sharers
from ttdesk.solve.counting.options import Finding, Options
from ttdesk.solve.counting.packing import long_sizes, stretches, stretches_text
from ttdesk.solve.question import part_of

_MOST_STEPS = 30_000
"""The search for such a set can take very long; what it has not found by then is left to CP-SAT."""


def longer_than_the_week(options: Options) -> Iterator[Finding]:
    problem, sets = options.problem, options.question.exclusive_sets()
    rivals = _rivals(options, 1)
    clique = _heavy_clique(options, rivals, 1, _MOST_STEPS)
    through = [exclusive for exclusive, lessons in sets if len(clique.intersection(lessons)) > 1]
    if not clique or any(clique.issubset(exclusive.lessons) for exclusive in through):
        return
    lessons, length = sorted(clique), problem.week.length_text
    usable = options.joint_reach(lessons)
    supply = "the week has" if usable == problem.everywhen & ~problem.breaks else "they can use"
    text = (
        f"No two of these {len(lessons)} lessons can run at once, because of {sharers(options.question, lessons)}. "
        f"Together they last {length(options.length(lessons))}, but {supply} only {length(usable.bit_count())}: "
        f"{lessons_phrase(problem, lessons)}."
    )
    yield Finding(text, tuple(lessons), options.time_parts(lessons) | set(map(part_of, through)))


def too_few_stretches(options: Options) -> Iterator[Finding]:
    """The same, for long lessons that leave the end of each day unused."""
    sizes = long_sizes(options, options.question.lessons)
    for size in sizes:
        if clique := _heavy_clique(options, _rivals(options, size), size, _MOST_STEPS // (4 * len(sizes))):
            lessons, sets = sorted(clique), options.question.exclusive_sets()
            through = {part_of(exclusive) for exclusive, present in sets if len(clique.intersection(present)) > 1}
            parts = options.time_parts(lessons) | through
            yield Finding(stretches_text(options, lessons, size), tuple(lessons), parts, says_all=False)
            return


def _rivals(options: Options, size: int) -> dict[int, int]:
    """Among the lessons of at least `size` slots: for each, a mask of itself and those that it must not overlap."""
    rivals: dict[int, int] = defaultdict(int)
    for _, present in options.question.exclusive_sets():
        lessons = [lesson for lesson in options.timely(present) if options.problem.lengths[lesson] >= size]
        mask = sum(1 << lesson for lesson in lessons)
        for lesson in lessons:
            rivals[lesson] |= mask
    return rivals


def _heavy_clique(options: Options, rivals: dict[int, int], size: int, steps: int) -> frozenset[int]:
    """One that needs more stretches of `size` slots than the week has.

    Branch and bound, over masks of lessons. Lessons with the same rivals go in or out together.
    """
    week = stretches(options, rivals, size)
    twins: dict[int, int] = defaultdict(int)
    by_length: dict[int, int] = defaultdict(int)
    for lesson, mask in rivals.items():
        twins[mask] |= 1 << lesson
        by_length[options.problem.lengths[lesson] // size] |= 1 << lesson

    def weight(mask: int) -> int:
        return sum(length * (mask & lessons).bit_count() for length, lessons in by_length.items())

    stack = [(0, sum(by_length.values()))]
    for _ in range(steps):
        if not stack:
            break
        chosen, open_to = stack.pop()
        if weight(chosen | open_to) <= week:
            continue
        if not open_to:
            return frozenset(bits(chosen))
        mask = rivals[open_to.bit_length() - 1]
        stack += [(chosen, open_to & ~twins[mask]), (chosen | twins[mask], open_to & mask & ~twins[mask])]
    return frozenset()
