import pytest

from ttdesk.model.errors import InputError
from ttdesk.model.week import Week
from ttdesk.model.weeksets import last_named_week, weeks_in, weeks_text

QUARTERS = Week.by_clock()
PERIODS = Week.by_periods(("Mon", "Tue"), "123")


def test_positions_and_masks_run_through_the_week():
    assert (PERIODS.size, PERIODS.position((1, 2)), PERIODS.time(4)) == (6, 5, (1, 1))
    assert PERIODS.mask([(0, 0), (1, 1), (0, 0)]) == 0b010_001
    assert PERIODS.times(PERIODS.daily_mask(1, 3)) == ((0, 1), (0, 2), (1, 1), (1, 2))


def test_lengths_and_spans_read_as_the_week_counts():
    assert [QUARTERS.length_text(length) for length in (0, 3, 4, 6)] == ["0 h", "45 min", "1 h", "1 h 30 min"]
    assert [PERIODS.length_text(length) for length in (1, 2)] == ["1 period", "2 periods"]
    assert QUARTERS.span_text((1, 1), 6) == "Tuesday 08:15–09:45"
    assert [PERIODS.span_text((0, 1), length) for length in (1, 2)] == ["Mon period 2", "Mon periods 2–3"]


def test_times_are_joined_into_stretches():
    times = [(3, slot) for slot in range(48)] + [(0, 1), (0, 0), (0, 47), (1, 0)]
    assert QUARTERS.times_text(times) == "Monday 08:00–08:30, Monday 19:45–20:00, Tuesday 08:00–08:15, all Thursday"
    assert QUARTERS.times_text(times, most=1) == "Monday 08:00–08:30 and 3 more"


def test_many_periods_still_fit_a_day():
    assert Week.by_periods(["Mon"], map(str, range(60))).slots[-1].end <= 24 * 60


@pytest.mark.parametrize(
    ("text", "weeks"),
    [("", {1, 2, 3, 4, 5, 6}), ("A", {1, 3, 5}), ("B", {2, 4, 6}), ("2-4", {2, 3, 4}), ("1,4-5", {1, 4, 5})],
)
def test_week_sets_read_and_write_alike(text, weeks):
    assert weeks_in(text, 6) == weeks
    assert weeks_text(frozenset(weeks), 6) == text


def test_a_week_set_needs_a_term_as_long_as_it_names():
    assert [last_named_week(text) for text in ("", "A", "1 – 7; 9")] == [1, 2, 9]


@pytest.mark.parametrize("text", ["C", "0", "7-1", "1,,2", "1-999"])
def test_a_bad_week_set_says_how_to_write_one(text):
    with pytest.raises(InputError, match="Write A, B"):
        last_named_week(text)
