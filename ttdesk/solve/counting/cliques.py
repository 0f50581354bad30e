"""Lessons that clash pairwise, through different people, and are together longer than the week."""

from collections import defaultdict
from collections.abc import Iterator

from ttdesk.model.week import bits
from ttdesk.solve.conflict_words import lessons_phrase, sharers
from ttdesk.solve.counting.options import Finding, Options
from ttdesk.solve.question import part_of

_MOST_STEPS = 30_000
"""The search for such a set can take very long; what it has not found by then is left to CP-SAT."""


def longer_than_the_week(options: Options) -> Iterator[Finding]:
    problem, sets = options.problem, options.question.exclusive_sets()
    rivals: dict[int, int] = defaultdict(int)
    for _, present in sets:
        lessons = options.timely(present)
        mask = sum(1 << lesson for lesson in lessons)
        for lesson in lessons:
            rivals[lesson] |= mask
    clique = _heavy_clique(options, rivals, options.joint_reach(rivals).bit_count())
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


def _heavy_clique(options: Options, rivals: dict[int, int], week: int) -> frozenset[int]:
    """Branch and bound, over masks of lessons. Lessons with the same rivals go in or out together."""
    twins: dict[int, int] = defaultdict(int)
    by_length: dict[int, int] = defaultdict(int)
    for lesson, mask in rivals.items():
        twins[mask] |= 1 << lesson
        by_length[options.problem.lengths[lesson]] |= 1 << lesson

    def weight(mask: int) -> int:
        return sum(length * (mask & lessons).bit_count() for length, lessons in by_length.items())

    stack = [(0, sum(by_length.values()))]
    for _ in range(_MOST_STEPS):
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
