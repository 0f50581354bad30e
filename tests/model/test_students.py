import pytest

from tests.random_documents import GROUPS
from ttdesk.model.entities import Division, Group
from ttdesk.model.errors import InputError
from ttdesk.model.students import Students


def divided(**divisions):
    """Each argument is a group, with a string of one-letter parts for each of its divisions."""
    groups = {part: Group(part) for cuts in divisions.values() for cut in cuts for part in cut}
    for name, cuts in divisions.items():
        groups[name] = Group(name, divisions=tuple(Division(cut, tuple(cut)) for cut in cuts))
    return Students(groups)


def test_parts_of_one_division_share_nobody_and_parts_of_two_do():
    students = divided(Y=["ab", "123"])
    assert len(students.cells) == 6
    assert students.overlapping("a") == set("Ya123")
    assert students.overlapping("2") == set("Yab2")


def test_a_part_may_belong_to_two_groups():
    students = divided(X=["ab"], Y=["bc"])
    assert (students.overlapping("b"), students.overlapping("a")) == (set("XYb"), set("Xa"))
    assert students.roots == ["X", "Y"]


def test_students_are_named_in_few_words():
    students = Students({group.name: group for group in GROUPS})
    assert students.names_for(students.cells_in(["Set 1", "Set 2", "Y2"])) == ["Y1", "Y2"]
    both = students.cells_of["Set 1"] & students.cells_of["Y1/Halves/A"]
    assert students.names_for(both) == ["those in both Set 1 and Y1/Halves/A"]


def test_circles_and_endless_combinations_are_refused():
    with pytest.raises(InputError, match="part of itself"):
        divided(X=["Y"], Y=["X"])
    with pytest.raises(InputError, match="combine in more than"):
        divided(X=[chr(0x400 + 2 * cut) + chr(0x401 + 2 * cut) for cut in range(13)])
