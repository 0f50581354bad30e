"""Lessons that clash pairwise, through different people and rooms, and together need more time than they can use."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ttdesk.model.week import bits
from ttdesk.solve.conflict_words import lessons_phrase, sharers
from ttdesk.solve.counting.options import Finding, Options
from ttdesk.solve.counting.packing import long_sizes, stretches, stretches_text
from ttdesk.solve.counting.rooms import bound_to_one_room
from ttdesk.solve.question import Part, part_of

_MOST_STEPS = 30_000
"""The search for such a set can take very long; what it has not found by then is left to CP-SAT."""
_MOST_WINDOWS = 12


def too_long_together(options: Options) -> Iterator[Finding]:
    """In the whole week; then in the times to which many lessons are confined; then in stretches for long lessons."""
    lengths, rooms = options.problem.lengths, bound_to_one_room(options)
    rivals: dict[int, int] = defaultdict(int)
    for present in (*(present for _, present in options.question.exclusive_sets()), *rooms.values()):
        lessons = options.timely(present)
        mask = sum(1 << lesson for lesson in lessons)
        for lesson in lessons:
            rivals[lesson] |= mask
    whole = options.joint_reach(rivals)
    commonest = Counter(options.reach[lesson] for lesson in rivals).most_common(_MOST_WINDOWS)
    narrower = [(slots, 1) for slots, _ in commonest if slots != whole]
    narrower += [(whole, size) for size in long_sizes(options, rivals)]
    for slots, size in [(whole, 1), *narrower]:
        inside = [lesson for lesson in rivals if lengths[lesson] >= size and not options.reach[lesson] & ~slots]
        mask = sum(1 << lesson for lesson in inside)
        steps = _MOST_STEPS if (slots, size) == (whole, 1) else _MOST_STEPS // (2 * len(narrower))
        if clique := _heavy_clique(options, {lesson: rivals[lesson] & mask for lesson in inside}, size, steps):
            yield _finding(options, clique, size, rooms)
            return


def _finding(options: Options, clique: frozenset[int], size: int, rooms: dict[int, dict[int, list[Part]]]) -> Finding:
    problem, lessons = options.problem, sorted(clique)
    sets = options.question.exclusive_sets()
    parts = {*options.time_parts(lessons), *(part_of(it) for it, them in sets if len(clique.intersection(them)) > 1)}
    shared = [room for room, bound in rooms.items() if len(clique.intersection(bound)) > 1]
    parts.update(part for room in shared for lesson in lessons for part in rooms[room].get(lesson, ()))
    who = sharers(options.question, lessons, [f"the room {problem.rooms[room].name}" for room in shared])
    if size > 1:
        return Finding(stretches_text(options, lessons, size, who), tuple(lessons), frozenset(parts), says_all=False)
    usable, length = options.joint_reach(lessons), problem.week.length_text
    all_week = usable == problem.everywhen & ~problem.breaks
    text = (
        f"No two of these {len(lessons)} lessons can run at once, because of {who}. Together they last "
        f"{length(options.length(lessons))}, but {'the week has' if all_week else 'they can use'} only "
        f"{length(usable.bit_count())}: {lessons_phrase(problem, lessons)}."
    )
    return Finding(text, tuple(lessons), frozenset(parts), says_all=all_week and not shared)


def _heavy_clique(options: Options, rivals: dict[int, int], size: int, steps: int) -> frozenset[int]:
    """One that needs more stretches of `size` slots than there are. A lesson's mask of rivals includes itself.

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
