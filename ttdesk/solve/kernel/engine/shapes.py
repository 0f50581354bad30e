"""The amount of a shape, from a track's masks."""

from ttdesk.rules.primitives import Measure
from ttdesk.solve.kernel.engine.bits import BITS, highest, inlined, lowest, ones
from ttdesk.solve.kernel.engine.nodes import NONE, Constraint, Kernel, Track


@inlined
def paint(k: Kernel, track: Track, start: int, length: int, busy: bool) -> None:
    day = k.day_of[start]
    slot = start - day * k.width
    if k.words == 1:
        mask = ((1 << length) - 1) << slot
        track.masks[day] = track.masks[day] | mask if busy else track.masks[day] & ~mask
        return
    for each in range(slot, slot + length):
        word, bit = day * k.words + each // BITS, 1 << each % BITS
        track.masks[word] = track.masks[word] | bit if busy else track.masks[word] & ~bit


@inlined
def is_graded(k: Kernel, c: Constraint) -> bool:
    """Where only zero counts, the amount is free to say how far the way there is."""
    return not c.level and not c.floor and k.tactics.graded > 0


def shape_amount(k: Kernel, c: Constraint) -> int:
    track = c.track
    if len(track.overlapping):
        _repaint(k, track)
    # Two calls, so that the loops over words vanish from the usual one.
    amount = _measure(k, c, 1) if k.words == 1 else _measure(k, c, k.words)
    if c.measure >= Measure.MIN_DAILY:
        amount -= track.missing * k.tactics.forgiveness
    return max(0, amount)


def _repaint(k: Kernel, track: Track) -> None:
    for word in range(len(track.masks)):
        track.masks[word] = 0
    track.missing = 0
    for lesson in track.overlapping:
        if lesson.start == NONE:
            track.missing += lesson.length
        else:
            paint(k, track, lesson.start, lesson.length, True)


@inlined
def _count(masks: list[int], within: list[int], day: int, words: int) -> int:
    count = 0
    for word in range(day * words, day * words + words):
        count += ones(masks[word] & within[word])
    return count


@inlined
def _ends(c: Constraint, day: int, words: int) -> tuple[int, int]:
    """The first busy slot and the one after the last; 0 and 0 on a free day."""
    first = end = 0
    for word in range(words):
        busy = c.track.masks[day * words + word] & c.window[day * words + word]
        first = word * BITS + lowest(busy) if (busy != 0) & (end == 0) else first
        end = word * BITS + highest(busy) + 1 if busy else end
    return first, end


@inlined
def _measure(k: Kernel, c: Constraint, words: int) -> int:
    measure, limit, masks, total = c.measure, c.limit, c.track.masks, 0
    graded = is_graded(k, c)
    if measure == Measure.WEEKLY_GAPS or measure == Measure.DAILY_GAPS:
        daily = limit if measure == Measure.DAILY_GAPS else 0
        for day in range(k.days):
            first, end = _ends(c, day, words)
            inside = c.table[day * k.width + end] - c.table[day * k.width + first]
            total += max(0, inside - _count(masks, c.open, day, words) - daily)
        return total - limit + daily
    if measure == Measure.MAX_DAILY:
        for day in range(k.days):
            total += max(0, _count(masks, c.window, day, words) - limit)
        return total
    if measure == Measure.MIN_DAILY:
        for day in range(k.days):
            count = _count(masks, c.window, day, words)
            judged = (count > 0) | (c.extra * _count(c.open, c.open, day, words) > 0)
            short = max(0, limit - count) * judged
            total += min(short, count) if graded and not c.extra else short
        return total
    if measure == Measure.MAX_DAYS or measure == Measure.MIN_DAYS:
        for day in range(k.days):
            total += _count(masks, c.window, day, words) > 0
        if graded and measure == Measure.MAX_DAYS and total > limit:
            return total - limit - 1 + _day_to_clear(k, c)
        return total - limit if measure == Measure.MAX_DAYS else limit - total
    if measure == Measure.LATE_START:
        late_days = 0
        for day in range(k.days):
            idle = c.table[day * k.width + _ends(c, day, words)[0]] - c.table[day * k.width]
            total += max(0, idle - 1)
            late_days += idle > 0
        return total + max(0, late_days - limit)
    if measure == Measure.MAX_SPAN:
        for day in range(k.days):
            first, end = _ends(c, day, words)
            total += max(0, end - first - limit)
        return total - c.extra
    if measure == Measure.MAX_TOTAL:
        for day in range(k.days):
            total += _count(masks, c.window, day, words)
        return total - limit
    if measure == Measure.REST:
        for day in range(k.days - 1 + c.extra):
            end = _ends(c, day, words)[1]
            first, busy_tomorrow = _ends(c, day + 1 if day + 1 < k.days else 0, words)
            if end and busy_tomorrow:
                total += max(0, limit - (k.width - end + first))
        return total
    for day in range(k.days):
        total += _runs_in_word(c, masks[day] & c.window[day], day) if words == 1 else _runs_by_slot(k, c, day)
    return total


def _day_to_clear(k: Kernel, c: Constraint) -> int:
    """Its busy slots."""
    least = k.width
    for day in range(k.days):
        count = _count(c.track.masks, c.window, day, k.words)
        if count and day == c.day_to_clear:
            return count
        least = min(least, count) if count else least
    return least


@inlined
def _runs_in_word(c: Constraint, busy: int, day: int) -> int:
    if c.measure == Measure.ISOLATED:
        return ones(busy & ~(busy << 1) & ~(busy >> 1))
    if c.measure == Measure.MAX_RUN:
        for _ in range(min(c.limit, BITS)):
            busy &= busy >> 1
        return ones(busy)
    free, longest = c.window[day] & ~busy, 0
    while free:
        free &= free >> 1
        longest += 1
    return max(0, c.limit - longest) if busy else 0


def _runs_by_slot(k: Kernel, c: Constraint, day: int) -> int:
    run = free = longest_free = over = isolated = busy_slots = 0
    for slot in range(k.width):
        word, bit = day * k.words + slot // BITS, 1 << slot % BITS
        busy = c.track.masks[word] & c.window[word] & bit != 0
        run = run + 1 if busy else 0
        free = free + 1 if c.window[word] & bit != 0 and not busy else 0
        longest_free = max(longest_free, free)
        over += run > c.limit
        isolated += int(run == 1) - int(run == 2)
        busy_slots += busy
    if c.measure == Measure.FREE_BLOCK:
        return max(0, c.limit - longest_free) if busy_slots else 0
    return isolated if c.measure == Measure.ISOLATED else over
