from msgspec.structs import replace

from ttdesk.check.live import LiveCheck
from ttdesk.check.lunch import LunchBreak, lunch_breaks
from ttdesk.check.preview import Preview, Verdict
from ttdesk.check.room_choices import room_choices
from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group, Lesson, Placement, Room
from ttdesk.model.rule import Lessons, People
from ttdesk.model.week import Week
from ttdesk.rules.kinds.day_shape import Lunch
from ttdesk.rules.kinds.relations import Together
from ttdesk.rules.kinds.rooms import AllowedRooms, Seats
from ttdesk.rules.kinds.times import Unavailable

ROOMS = (
    Room("Hall", 90),
    Room("R1", 30),
    Room("R2", 30),
    Room("Cell", 5),
    Room("Suite", made_of=(("R1", "R2", "Hall"), ("R1",))),
)
GROUPS = (Group("Y1", 20, (Division("Halves", ("A", "B")),)), Group("A", 10), Group("B", 10))


def school(*placed, rules=()):
    """Each of `placed` is a lesson, its period on Monday, and its rooms."""
    document = Document(
        Week.by_periods(["Monday"], "123456"),
        groups={group.name: group for group in GROUPS},
        rooms={room.name: room for room in ROOMS},
    ).with_lessons(lesson for lesson, *_ in placed)
    placements = {it.id: Placement((0, slot), tuple(rooms)) for it, slot, *rooms in placed if slot is not None}
    return LiveCheck(document.with_placements(placements).with_rules([Seats(), *rules]))


ART = Lesson("art", "Art", teachers=("Vega",), groups=("Y1",))


def test_each_slot_gets_its_verdict_reason_and_room():
    live = school(
        (ART, 0, "R1"),
        (Lesson("music", "Music", groups=("A",)), 1, "R2"),
        (Lesson("chess", "Chess"), 2, "R1"),
        rules=[Unavailable(who=People(teachers=("Vega",)), times=((0, 3),), required=False, weight=4)],
    )
    preview = Preview(live, "art")
    assert [(drop.verdict, drop.cost, drop.rooms) for drop in preview.drops.values()][:5] == [
        (Verdict.FINE, 0, ("R1",)),
        (Verdict.REQUIRED, 0, ("R1",)),
        (Verdict.OTHER_ROOM, 0, ("R2",)),
        (Verdict.PREFERENCE, 4, ("R1",)),
        (Verdict.FINE, 0, ("R1",)),
    ]
    assert preview.in_the_way((0, 1)) == ["music"]
    assert "at the same time" in preview.reasons((0, 1))[0].text


def test_a_locked_or_chosen_room_is_not_exchanged():
    live = school((ART, 0, "R1"), (Lesson("chess", "Chess"), 2, "R1"))
    assert Preview(live, "art", room="Hall").drops[0, 2] == (Verdict.FINE, (0, 0, 0), ("Hall",))
    assert Preview(live, "art", room="Cell").drops[0, 2].verdict == Verdict.REQUIRED
    live.update(live.document.with_placements({"art": Placement((0, 0), ("R1",), room_locked=True)}))
    assert Preview(live, "art").drops[0, 2] == (Verdict.REQUIRED, (0, 0, 0), ("R1",))


def test_several_rooms_and_combined_rooms_are_found():
    exam, play = Lesson("exam", "Exam", students=40, rooms_needed=2), Lesson("play", "Play")
    in_suite = AllowedRooms(lessons=Lessons(ids=("play",)), rooms=("Suite",))
    live = school((exam, None), (play, None), (ART, 0, "R2"), (Lesson("chess", "Chess"), 1, "R1"), rules=[in_suite])
    assert Preview(live, "exam").drops[0, 0] == (Verdict.FINE, (0, 0, 0), ("R1", "Hall"))
    drops = Preview(live, "play").drops
    assert drops[0, 0] == (Verdict.FINE, (0, 0, 0), ("Suite", "Hall", "R1"))
    assert drops[0, 1].verdict == Verdict.REQUIRED


def test_lessons_that_start_together_move_together_into_different_rooms():
    halves = [(Lesson(name, "Lab", groups=(name,)), None) for name in "AB"]
    preview = Preview(school(*halves, rules=[Together()]), "B")
    assert preview.placements((0, 3)) == {"B": Placement((0, 3), ("R1",)), "A": Placement((0, 3), ("R2",))}


def test_a_selection_keeps_its_distances_and_stays_within_the_day():
    live = school((ART, 1, "R1"), (replace(ART, id="long", length=2), 3, "R1"))
    preview = Preview(live, "art", ["long"])
    assert list(preview.drops) == [(0, 0), (0, 1), (0, 2)]
    assert preview.placements((0, 2))["long"].start == (0, 4)


def test_a_swap_of_different_lengths_fills_the_same_stretch():
    live = school((ART, 0, "R1"), (replace(ART, id="long", length=2), 1, "R1"))
    swap = Preview(live, "art").swap("long")
    assert ({key: it.start for key, it in swap.placements.items()}, swap.verdict) == (
        {"art": (0, 2), "long": (0, 0)},
        Verdict.FINE,
    )
    live.update(live.document.with_placements({"long": Placement((0, 1), ("R1",), time_locked=True)}))
    assert Preview(live, "art").swap("long") is None


def test_room_choices_put_the_taken_and_the_small_last():
    live = school((ART, 0, "R1"), (Lesson("chess", "Chess"), 0, "R2"), (replace(ART, id="twin", rooms_needed=0), 0))
    verdicts = [(choice.room, choice.verdict) for choice in room_choices(live, "art")]
    assert verdicts[0] == ("R1", Verdict.FINE)
    assert verdicts[-2:] == [("R2", Verdict.REQUIRED), ("Cell", Verdict.REQUIRED)]


def test_lunch_is_shared_where_it_can_be_and_missing_where_there_is_no_time():
    lunch = Lunch(who=People(all_groups=True), length=2, earliest_start=1, latest_start=3)
    a, b = (Lesson(name, "Lab", groups=(name,), rooms_needed=0) for name in "AB")
    assert lunch_breaks(school((a, 1), (b, 0), rules=[lunch]), group="Y1") == [LunchBreak((0, 2), 2, "")]
    apart = school((a, 2), (b, 3), rules=[lunch])
    assert lunch_breaks(apart, group="Y1") == [LunchBreak((0, 3), 2, "A"), LunchBreak((0, 1), 2, "B")]
    assert lunch_breaks(apart, group="B") == [LunchBreak((0, 1), 2, "")]
    assert lunch_breaks(school((replace(a, length=2), 2), rules=[lunch]), group="A") == []
