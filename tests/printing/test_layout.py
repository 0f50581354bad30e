import datetime
import random
import re

import pytest
from msgspec.structs import replace

from tests.printing.inspection import cards, faults, texts, words
from tests.printing.samples import HEBREW_DAYS, full_school, jumble
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement, Room, Version
from ttdesk.model.errors import InputError
from ttdesk.model.week import Term, Week
from ttdesk.printing.layout import lay_out
from ttdesk.printing.options import PAPERS, PER_PAGE, PrintOptions
from ttdesk.printing.page import Box, Page, Rect, Stroke, Text


@pytest.fixture
def pages(setter):
    return lambda document, **choices: list(lay_out(document, PrintOptions(**choices), setter))


def one_room(*lessons: tuple[str, int, int]) -> Document:
    """Each lesson is a subject, a start on Monday and a length, in quarter hours from 08:00."""
    document = Document(Week.by_clock(), "Made-up Institute", rooms={"R1": Room("R1", 40, "North wing")})
    made = [Lesson(str(key), subject, length=length) for key, (subject, _, length) in enumerate(lessons)]
    placed = {str(key): Placement((0, slot), ("R1",)) for key, (_, slot, _) in enumerate(lessons)}
    return document.with_lessons(made).with_placements(placed)


@pytest.mark.parametrize("content", ["schedules", "poster", "changes"])
@pytest.mark.parametrize("seed", range(16))
def test_nothing_is_clipped_overprinted_or_left_out(pages, seed, content):
    rng, document = random.Random(seed), jumble(seed)
    paper = {"paper": rng.choice(list(PAPERS)), "landscape": rng.random() < 0.5, "per_page": rng.choice(PER_PAGE)}
    laid = pages(document, by=rng.choice(["room", "group"]), content=content, since="Autumn", **paper)
    assert [fault for page in laid for fault in faults(page)] == []
    before = document.versions[0].placements
    due = {key for key, now in document.placements.items() if content != "changes" or before[key] != now}
    assert set(re.findall(r"#(\d+)#", "".join(words(laid)))) == due


def test_the_inspection_sees_each_kind_of_fault(setter):
    word = setter.shape("Algebra")
    marks = [Box(Rect(50, 50, 20, 20), outline="#000000"), Box(Rect(60, 60, 20, 20), outline="#000000")]
    marks += [Text(55, 60, word, 10), Text(60, 62, word, 10), Text(190, 100, word, 4)]
    kinds = {fault.partition(":")[0] for fault in faults(Page(200, 200, marks))}
    assert kinds == {
        "off the page",
        "across a card's edge",
        "overprinted",
        "cards overlap",
        "an empty card",
        "too small",
    }


def test_the_heading_names_institution_room_seats_and_dates(pages):
    document = replace(one_room(("Algebra", 0, 4)), term=Term(datetime.date(2026, 9, 7), 2))
    expected = {"R1", "Made-up Institute", "North wing", "40 seats", "Valid 7 September 2026 – 18 September 2026"}
    assert expected <= set(words(pages(document)))
    assert "From Easter" in words(pages(document, validity="From Easter"))


def test_unused_early_and_late_hours_are_trimmed(pages):
    shown = words(pages(one_room(("Algebra", 9, 4), ("Art", 26, 4))))
    assert [word for word in shown if re.fullmatch(r"\d\d:00", word)] == [f"{hour}:00" for hour in range(10, 16)]


def test_a_quarter_hour_in_a_long_day_can_be_read_in_its_card(pages):
    [page] = pages(one_room(("Briefing", 0, 1), ("Art", 44, 4)))
    [text] = [text for text in texts(page) if text.shaped.text == "Briefing"]
    assert text.size >= 9 and cards(page)[0].y < text.y < cards(page)[0].bottom


def test_what_a_card_cannot_hold_goes_to_the_legend(pages):
    [page] = pages(one_room(*((f"Parallel seminar on topic {number}", 0, 2) for number in range(9)), ("Art", 44, 4)))
    below = [text.shaped.text for text in texts(page) if text.y > max(card.bottom for card in cards(page))]
    assert {"[9]", "Parallel seminar on topic 8"} <= set(below)


@pytest.mark.parametrize(("per_page", "count"), [(1, 7), (2, 4), (4, 2), (6, 2)])
def test_several_to_a_page_each_with_a_bookmark(pages, per_page, count):
    laid = pages(full_school(7), per_page=per_page)
    assert len(laid) == count
    assert [name for page in laid for name, _ in page.bookmarks] == [f"Room {number}" for number in range(1, 8)]


def test_days_named_in_hebrew_run_from_right_to_left(pages):
    [page] = pages(replace(one_room(("Algebra", 0, 4)), week=Week.by_clock(HEBREW_DAYS)))
    across = {text.shaped.text: text.x for text in texts(page)}
    assert across["חמישי"] < across["שני"] < across["Algebra"] < across["08:00"]
    assert faults(page) == []


def test_black_and_white_has_no_colour(pages):
    def inks(page):
        used = (mark.colour if isinstance(mark, Text | Stroke) else mark.fill for mark in page.marks)
        return {colour for colour in used if not colour[1:3] == colour[3:5] == colour[5:]}

    assert inks(pages(full_school(1))[0]) and not inks(pages(full_school(1), colour=False)[0])


def test_the_poster_holds_every_lesson_once_and_repeats_the_names(pages):
    laid = pages(full_school(14), content="poster")
    assert sum(len(cards(page)) for page in laid) == 14 * 40
    assert words(laid).count("Room 1") == len(laid) // 2 > 1


def test_the_list_of_changes_says_what_was_and_what_is(pages):
    before = one_room(("Algebra", 0, 4), ("Art", 8, 4))
    after = replace(before, versions=(Version("Autumn", before.placements),))
    assert "Nothing has changed." in words(pages(after, content="changes", since="Autumn"))
    moved = after.with_placements({"0": Placement((1, 4), ("R1",))})
    for by in ("room", "teacher"):
        shown = words(pages(moved, content="changes", since="Autumn", by=by))
        assert {"Algebra", "Monday 08:00–09:00", "Tuesday 09:00–10:00"} <= set(shown) and "Art" not in shown


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"only": ("R2",)}, "no room called “R2”"),
        ({"by": "teacher"}, "has no teachers"),
        ({"content": "changes", "since": "May"}, "no version called “May”"),
        ({"paper": "A5"}, "Choose A4, A3 or Letter"),
    ],
)
def test_a_wrong_choice_is_named(pages, choices, message):
    with pytest.raises(InputError, match=message):
        pages(one_room(), **choices)
