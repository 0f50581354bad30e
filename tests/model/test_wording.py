import pytest

from ttdesk.check.report import check
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement
from ttdesk.model.rule import People
from ttdesk.model.week import Week
from ttdesk.model.wording import lesson_text, well_spaced
from ttdesk.rules.catalogue import sentence
from ttdesk.rules.kinds.times import Unavailable


def spaced_school(teacher, subject, group):
    lesson = Lesson("1", subject, teachers=(teacher,), groups=(group,))
    document = Document(Week.by_periods(["Monday"], "12")).with_lessons([lesson])
    away = Unavailable(who=People((teacher,)), times=((0, 0),))
    return document.with_rules([away]).with_placements({"1": Placement((0, 0))})


def sentences(document):
    rules = [sentence(rule, document) for rule in document.rules.values()]
    return [*rules, *(violation.text for violation in check(document).violations)]


def test_stray_spaces_stay_in_the_names_and_out_of_the_sentences():
    document = spaced_school("  van  Wyk", "AFR ", " 8A  AFR ")
    assert lesson_text(document.lessons["1"]) == "AFR (8A AFR)"
    assert sentences(document) == sentences(spaced_school("van Wyk", "AFR", "8A AFR"))
    assert list(document.groups) == [" 8A  AFR "]


@pytest.mark.parametrize("text", ["Maths : TD", "Intro to .NET (Y1), in R1."])
def test_meant_spaces_stay(text):
    assert well_spaced(text) == text
