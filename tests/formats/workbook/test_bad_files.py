"""A damaged or oversized spreadsheet is read or refused with a message, never anything else."""

import random
import tracemalloc
import zipfile

import pytest

from tests.formats.awkward_documents import awkward_document
from tests.formats.table.tables import csv_file, read, xlsx_file
from tests.formats.workbook.damage import damaged_csv, damaged_xlsx, packed
from tests.random_documents import random_document
from ttdesk.formats import registry
from ttdesk.formats.sheets import xlsx_limits
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_LESSONS


@pytest.mark.parametrize(("extension", "damage", "trials"), [(".csv", damaged_csv, 200), (".xlsx", damaged_xlsx, 40)])
@pytest.mark.parametrize("make", [random_document, awkward_document])
def test_a_damaged_file_is_read_or_refused(tmp_path, extension, damage, trials, make):
    path, rng, refused = tmp_path / f"damaged{extension}", random.Random(1), 0
    registry.write(make(3), path)
    whole = path.read_bytes()
    for _ in range(trials):
        path.write_bytes(damage(whole, rng))
        try:
            registry.read(path)
        except InputError as error:
            assert path.name in str(error)
            refused += 1
    assert refused


def refused_in_little_memory(path, message):
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=message):
            registry.read(path)
        return tracemalloc.get_traced_memory()[1] < 20 * 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("rows", ["A,1000000000", "A,60000\nB,60000", f"A,{'9' * 5000}"])
def test_per_week_counts_towards_the_limit(tmp_path, rows):
    assert refused_in_little_memory(csv_file(tmp_path, f"Subject,Per week\n{rows}"), r"\(Per week\).*100,000")


def test_too_many_rows(tmp_path):
    with pytest.raises(InputError, match="at most 100,000 lessons"):
        read(tmp_path, "Subject\n" + "A\n" * (MOST_LESSONS + 1000))


def with_sheet(path, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["xl/worksheets/sheet1.xml"] = change(parts["xl/worksheets/sheet1.xml"])
    path.write_bytes(packed(parts, zipfile.ZIP_DEFLATED))
    return path


def test_the_unpacked_size_counts(tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx_limits, "MOST_UNPACKED_BYTES", 32 * 2**20)
    path = with_sheet(xlsx_file(tmp_path, [["Subject"]]), lambda xml: xml + b" " * 33 * 2**20)
    assert refused_in_little_memory(path, "unpacks to 34 MB; ttdesk reads at most 32 MB")


def test_a_sheet_with_too_many_rows_is_refused_unparsed(tmp_path):
    rows = b"<row><c><v>1</v></c></row>" * 2 * MOST_LESSONS
    path = with_sheet(
        xlsx_file(tmp_path, [["Subject"]]), lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>")
    )
    assert refused_in_little_memory(path, "at most 100,000 lessons")


@pytest.mark.parametrize("tags", [b"<a>" * 100_000 + b"</a>" * 100_000, b"<a/>" * 1_000_000], ids=["deep", "wide"])
def test_endless_xml_is_refused_unparsed(tmp_path, tags):
    path = xlsx_file(tmp_path, [["Subject"]])
    with_sheet(path, lambda xml: xml.replace(b"</sheetData>", b" " * 600_000 + tags + b"</sheetData>"))
    assert refused_in_little_memory(path, "than any timetable needs")


def test_several_days_count_towards_the_limit(tmp_path):
    with pytest.raises(InputError, match=r"row 20002, cell B20002 \(Days\): this makes 100,005 lessons"):
        read(tmp_path, "Subject,Days\n" + "A,Mon-Fri\n" * 21_000)


def test_a_merge_of_the_whole_sheet_costs_nothing(tmp_path):
    merge = b'</sheetData><mergeCells><mergeCell ref="B2:XFD1048576"/></mergeCells>'
    path = with_sheet(xlsx_file(tmp_path, [["Subject"], ["A", "x"]]), lambda xml: xml.replace(b"</sheetData>", merge))
    assert len(registry.read(path).document.lessons) == 1


def test_xml_entities_are_not_expanded(tmp_path):
    path = with_sheet(xlsx_file(tmp_path, [["Subject"], ["A"]]), lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml)
    with pytest.raises(InputError, match="damaged"):
        registry.read(path)


def test_an_old_or_locked_excel_file_is_named_as_such(tmp_path):
    (tmp_path / "old.xlsx").write_bytes(b"\xd0\xcf\x11\xe0" + bytes(600))
    with pytest.raises(InputError, match="old Excel file, or has a password"):
        registry.read(tmp_path / "old.xlsx")


@pytest.mark.parametrize(("depth", "refused"), [(20, False), (40, True)])
def test_nesting_has_a_limit(tmp_path, depth, refused):
    tags = b"<a><b/>" * depth + b"</a>" * depth
    path = xlsx_file(tmp_path, [["Subject"], ["A"]])
    with_sheet(path, lambda xml: xml.replace(b"</sheetData>", b"</sheetData>" + tags))
    if refused:
        assert refused_in_little_memory(path, "over 32 levels")
    else:
        assert len(registry.read(path).document.lessons) == 1


def test_per_week_is_added_up_before_a_long_sheet_is_parsed(tmp_path):
    path = xlsx_file(tmp_path, [["Subject", "Students", "Per week"], *[["A", 500, 100]] * 1100])
    with_sheet(path, lambda xml: xml.replace(b"</sheetData>", b"<never-reached></sheetData>"))
    assert refused_in_little_memory(path, r"column C \(Per week\): this makes over 100,000 lessons")
    path = xlsx_file(tmp_path, [["Subject", "Students", "Per week"], *[["A", 500, 1]] * 1100])
    assert len(registry.read(path).document.lessons) == 1100
