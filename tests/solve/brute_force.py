"""Tiny problems, and every way to place them. The checker alone judges."""

from itertools import permutations, product

from msgspec.structs import replace

from tests.random_documents import random_document
from ttdesk.check.judge import Judge
from ttdesk.model.operations.delete import delete
from ttdesk.rules.primitives import BadRooms, RoomNeed
from ttdesk.rules.problem import NOWHERE, Timetable


def tiny_document(seed, rules=3):
    """Four lessons, two rooms and two days of three slots, under required rules; the first is sometimes locked."""
    document = random_document(seed, 4, rules, days=2, slots=3, required=1)
    document = delete(document, "room", ["R1", "R2", "Suite"]).document
    locked = replace(document.placement("1"), time_locked=True, room_locked=seed % 8 == 0)
    ranked = {key: replace(rule, rank=1 + (seed + at) % 3) for at, (key, rule) in enumerate(document.rules.items())}
    return replace(document, rules=ranked, placements={"1": locked} if seed % 4 == 0 else {})


def can_be_placed(question):
    problem = question.problem
    size = len(problem.lessons)
    judge = Judge(problem, Timetable([NOWHERE] * size, [()] * size))

    def spots(lesson):
        starts = [
            at for at in range(problem.week.size) if at % problem.width + problem.lengths[lesson] <= problem.width
        ]
        starts = [question.locks.times[lesson]] if lesson in question.locks.times else starts
        choices = [question.locks.rooms[lesson]] if lesson in question.locks.rooms else _room_choices(problem, lesson)
        own = [it for it in question.primitives if isinstance(it, BadRooms | RoomNeed) and it.lessons == (lesson,)]
        for start, rooms in product(starts, choices):
            judge.move(lesson, start, rooms)
            if not any(map(judge.amount, own)):
                yield start, rooms
        judge.move(lesson, NOWHERE, ())

    options = sorted(((lesson, list(spots(lesson))) for lesson in question.lessons), key=lambda it: len(it[1]))

    def place(depth):
        if depth == len(options):
            return True
        lesson, them = options[depth]
        affected = [it for it in question.primitives if lesson in it.lessons or not it.lessons]
        for start, rooms in them:
            judge.move(lesson, start, rooms)
            if not any(map(judge.amount, affected)) and place(depth + 1):
                return True
        judge.move(lesson, NOWHERE, ())
        return False

    return place(0)


def _room_choices(problem, lesson):
    needed = problem.lessons[lesson].rooms_needed
    real = [room for room, lists in enumerate(problem.made_of) if not lists]
    combined = [(room, *parts) for room, lists in enumerate(problem.made_of) if lists for parts in product(*lists)]
    choices = {(), *permutations(real, needed), *(combined if needed else ())}
    return sorted(rooms for rooms in choices if problem.rooms_suffice(lesson, rooms))
