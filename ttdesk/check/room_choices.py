"""The rooms that a placed lesson could change to."""

from typing import NamedTuple

from msgspec.structs import replace

from ttdesk.check.board import LIFTED
from ttdesk.check.live import Effect, LiveCheck
from ttdesk.check.preview import Verdict, verdict_of
from ttdesk.check.rooms import RoomFinder
from ttdesk.model.entities import Placement


class RoomChoice(NamedTuple):
    room: str
    placement: Placement
    verdict: Verdict
    effect: Effect
    """Without the violations that the lesson has in any room."""


def room_choices(live: LiveCheck, lesson_id: str) -> list[RoomChoice]:
    """One for each room, best first. Of a lesson's several rooms, the first is exchanged."""
    problem, board = live.problem, live.board
    lesson, old = problem.index[lesson_id], live.document.placement(lesson_id)
    start, usual = board.spot(lesson)
    options = []
    with board.trying({lesson: LIFTED}):
        finder = RoomFinder(board, lesson, usual)
        for room in (room for _, room in finder.ranked() if room >= 0):
            if room in problem.main_rooms(usual):
                rooms = usual
            elif problem.made_of[room]:
                rooms = finder.with_parts(room, problem.cover(lesson, start)) or finder.with_parts(room, 0)
            else:
                kept = problem.main_rooms(usual)
                rooms = (room, *kept[len(kept) >= problem.lessons[lesson].rooms_needed :])
            if rooms:
                options.append((room, replace(old, rooms=tuple(problem.rooms[it].name for it in rooms))))
    about_time = {board.primitives[number].source.rule.id for number in board.on_time[lesson]}
    choices = []
    for room, placement in options:
        effect = live.effect({lesson_id: placement})
        effect = effect._replace(violations=[it for it in effect.violations if it.room or it.rule_id not in about_time])
        choices.append(RoomChoice(problem.rooms[room].name, placement, verdict_of(effect), effect))
    return sorted(choices, key=lambda choice: (choice.verdict, choice.effect.cost))
