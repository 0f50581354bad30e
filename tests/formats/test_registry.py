import random

import pytest

from tests.formats.samples import damaged, small_school
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.formats.examples import EXAMPLES, example_path
from ttdesk.model.errors import InputError

BOTH_WAYS = [it for it in registry.extensions("read") if it in registry.extensions("write")]


@pytest.mark.parametrize("extension", BOTH_WAYS)
def test_the_extension_picks_the_format_in_any_letter_case(tmp_path, extension):
    path = tmp_path / f"term 1.2{extension.upper()}"
    registry.write(small_school(), path)
    assert len(registry.read(path).document.lessons) == 3


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("a.docx", "a.docx: ttdesk reads .ttd, .* files, not .docx"),
        ("a.sol", "not .sol"),
        ("notes", "no extension"),
        ("example:../institute", "no such example. Try example:institute,"),
    ],
)
def test_unknown_sources_are_refused(source, cause):
    with pytest.raises(InputError, match=cause):
        registry.read(source)


def assert_read_or_refused(path, data, trials):
    rng, refusals = random.Random(path.name), []
    for _ in range(trials):
        path.write_bytes(damaged(data, rng))
        try:
            document = registry.read(path).document
        except InputError as error:
            refusals.append(str(error))
        else:
            assert all(violation.text for violation in check(document).violations)
    assert refusals
    assert [message for message in refusals if path.name not in message] == []


@pytest.mark.parametrize("extension", BOTH_WAYS)
def test_a_damaged_file_is_read_or_refused_by_name(tmp_path, extension):
    path = tmp_path / f"sample{extension}"
    registry.write(small_school(), path)
    assert_read_or_refused(path, path.read_bytes(), 60)


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_damaged_example_is_read_or_refused_by_name(tmp_path, name):
    assert_read_or_refused(tmp_path / f"{name}.ttd", example_path(name).read_bytes(), 15)
