import datetime
import difflib
import json
import random
import tracemalloc

import pytest
from msgspec.structs import replace

from tests.formats.samples import small_school
from tests.random_documents import random_document
from ttdesk.formats import registry
from ttdesk.formats.ttd import decode_ttd, encode_ttd, schema, write_ttd
from ttdesk.model.entities import Lesson, Placement, Version
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_LESSONS
from ttdesk.model.rule import Waiver
from ttdesk.model.week import Holiday, Term

AWKWARD = ['"quoted" \\ back', "line\nbreak\u2028", "=1+1", "<b>", "قاعة", "数学", "🎓", " padded ", "\0"]


@pytest.mark.parametrize("seed", range(60))
def test_any_document_survives_save_and_open(seed, tmp_path):
    rng, day = random.Random(seed), datetime.date(2026, 9, 7)
    document = random_document(seed, lessons=8, rules=12, placed=0.7)
    name = rng.choice(AWKWARD)
    document = replace(
        document.with_lessons([Lesson(name, name, teachers=(name,), origin={name: name}, students=0)]),
        name=name,
        term=rng.choice((None, Term(day, 12, (Holiday(day, day, name),), "Europe/Paris"))),
        waivers=(Waiver("r1", teacher=name, times=((0, 0),)),),
        versions=(Version(name, document.placements, "2026-09-07T10:00"), Version("")),
        unsupported=(name,),
    ).with_placements({name: Placement(rng.choice((None, (0, 0))), ("Lab",), room_locked=True)})
    write_ttd(document, tmp_path / "a.ttd")
    opened = registry.read(tmp_path / "a.ttd").document
    assert opened == document
    assert (list(opened.lessons), list(opened.rules)) == (list(document.lessons), list(document.rules))
    assert json.loads((tmp_path / "a.ttd").read_text("utf-8"))["name"] == name


def test_moving_a_lesson_changes_one_readable_line():
    before = small_school()
    after = before.with_placements({"1": Placement()}).with_placements({"1": Placement((1, 2), ("R2",))})
    texts = [encode_ttd(document).decode().splitlines() for document in (before, after)]
    assert [line for line in difflib.ndiff(*texts) if line[0] == "+"] == [
        '+     "1": {"start": [1, 2], "rooms": ["R2"]},'
    ]
    assert any("Géométrie" in line for line in texts[0])


def test_the_previous_save_is_kept_and_can_be_opened(tmp_path):
    for name in ("first", "second", "third"):
        write_ttd(replace(small_school(), name=name), tmp_path / "a.ttd")
    assert registry.read(tmp_path / "a.ttd.bak").document.name == "second"


def test_what_could_not_be_opened_again_is_not_written(tmp_path):
    write_ttd(small_school(), tmp_path / "a.ttd")
    with pytest.raises(InputError, match="not written.*no room “R2”"):
        write_ttd(replace(small_school(), rooms={"R1": small_school().rooms["R1"]}), tmp_path / "a.ttd")
    assert registry.read(tmp_path / "a.ttd").document == small_school()


def test_half_a_character_does_not_prevent_a_save():
    assert decode_ttd(encode_ttd(replace(small_school(), name="A\ud83d")), "a.ttd").name == "A?"


def test_a_newer_version_is_refused_by_name_whatever_it_holds():
    with pytest.raises(InputError, match="a.ttd: .* newer ttdesk, in version 2 .* up to version 1"):
        decode_ttd(b'{"lessons": 7, "novelty": [], "format": "ttdesk", "version": 2}', "a.ttd")


def test_an_older_version_goes_through_each_later_migration(monkeypatch):
    data = encode_ttd(small_school()).replace(b'"version": 1', b'"version": 2')
    steps = {version: lambda it, mark=str(version): it.update(name=it["name"] + mark) for version in (3, 1, 2)}
    monkeypatch.setattr(schema, "VERSION", 4)
    monkeypatch.setattr(schema, "MIGRATIONS", steps)
    assert decode_ttd(data, "a.ttd").name == "Small school23"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"teachers": ["Okafor"]', '"teachers": ["Okafo"]', "Lesson 2: there is no teacher “Okafo”"),
        ('"id": "3"', '"id": "1"', "Two lessons have the id “1”"),
        ('"R2", "seats": 30', '"R2", "seats": "many"', "Expected a whole number, got text (in “seats”)"),
        ('"R2", "seats": 30', '"R2", "seats": -3', "at least 0"),
        ('"R2", "seats"', '"R2", "saets"', "knows no field “saets”"),
        ('"R2", "seats"', '"R2" "seats"', "damaged here"),
        ('"subjects"', '"topics"', "knows no field “topics”"),
        ('"unavailable"', '"absent"', "no rule kind “absent”"),
        ('"start": [1, 0]', '"start": [2, 0]', "day 3, slot 1 is outside the week"),
        ('"start": [1, 0]', '"start": "Monday"', "Expected a list, got text"),
        ('"version": 1', '"version": "1"', "which version"),
    ],
)
def test_a_fault_is_given_with_its_line(old, new, cause):
    text = encode_ttd(small_school()).decode()
    line = text[: text.index(old)].count("\n") + 1
    with pytest.raises(InputError) as refusal:
        decode_ttd(text.replace(old, new).encode(), "a.ttd")
    assert str(refusal.value).startswith(f"a.ttd, line {line}: ")
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "empty"),
        (b"<fet/>", "not a ttdesk project"),
        (b'{"name": "other JSON"}', "not a ttdesk project"),
        (b'{\n"format": "ttd', "line 2: The file is cut short"),
        (b'{"x": ' + b"[" * 100_000, "nested"),
    ],
    ids=["empty", "XML", "JSON", "cut", "deep"],
)
def test_other_things_are_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        decode_ttd(data, "a.ttd")


def test_too_many_lessons_are_refused_before_they_are_built():
    lessons = b",".join([b'{"id": "1", "subject": "Algebra"}'] * (MOST_LESSONS + 1))
    data = b'{"format": "ttdesk", "version": 1, "lessons": [' + lessons + b"]}"
    tracemalloc.start()
    with pytest.raises(InputError, match="100,001 lessons; ttdesk takes at most 100,000"):
        decode_ttd(data, "a.ttd")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2 * len(data)
