"""Week grids for Excel, the web page, and the names of sheets and files."""

import base64
import hashlib
import re
from html.parser import HTMLParser

import openpyxl
import pytest
import vobject

from tests.formats.awkward_documents import awkward_document
from tests.formats.table.tables import read
from tests.random_documents import random_document
from ttdesk.formats.grids_xlsx import write_grids
from ttdesk.formats.html import write_html
from ttdesk.formats.ics import write_ics
from ttdesk.formats.safe_names import file_names
from ttdesk.formats.sheets.xlsx_writing import sheet_names
from ttdesk.model.schedule import Schedules

TABLE = """Subject,Teachers,Groups,Day,Start,End,Room
=1+1,Marin,Y1/Halves/A,Tuesday,09:00,10:30,R1
</b><script>x</script>,"Vega"" onclick=""x",Y1/Halves/B,Tuesday,09:00,10:00,R2
"""


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.texts.append(data)


def test_a_grid_puts_parallel_parts_side_by_side_under_their_day(tmp_path):
    write_grids(read(tmp_path, TABLE).document, tmp_path / "out.xlsx", "group")
    (sheet,) = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert [sheet[cell].value for cell in ("A1", "C3", "A4", "A5")] == ["Y1", "Tuesday", "09:00", "10:00"]
    assert (sheet["C4"].data_type, sheet["C4"].value.split("\n")[0]) == ("s", "=1+1")
    assert sheet["D4"].value.endswith("09:00–10:00")
    assert {"C3:D3", "C4:C5"} <= set(map(str, sheet.merged_cells.ranges))
    assert sheet.sheet_properties.pageSetUpPr.fitToPage


def test_the_page_has_no_markup_of_users_and_needs_no_other_file(tmp_path):
    write_html(read(tmp_path, TABLE).document, tmp_path / "out.html")
    text = (tmp_path / "out.html").read_text("utf-8")
    page = Page(text)
    assert "</b><script>x</script>" in page.texts
    assert [tag for tag, _ in page.tags].count("script") == 1
    assert not any("onclick" in it or "src" in it or not it.get("href", "#").startswith("#") for _, it in page.tags)
    sections = [it["id"] for tag, it in page.tags if tag == "section"]
    assert [it["value"] for tag, it in page.tags if tag == "option"] == sections
    assert len(set(sections)) == 5
    script = re.search("<script>(.*)</script>", text, re.DOTALL)[1]
    assert base64.b64encode(hashlib.sha256(script.encode()).digest()).decode() in text


@pytest.mark.parametrize("seed", range(6))
def test_no_lesson_is_lost_where_many_overlap(tmp_path, seed):
    document = random_document(seed, lessons=25, days=2, slots=16)
    schedules = Schedules(document)
    expected = [len(schedules.entries("teacher", name)) for name in document.teachers]
    write_grids(document, tmp_path / "out.xlsx", "teacher")
    sheets = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert [sum(bool(it.value) for row in sheet.iter_rows(4, min_col=2) for it in row) for sheet in sheets] == expected
    write_html(document, tmp_path / "out.html", "teacher")
    assert (tmp_path / "out.html").read_text("utf-8").count('class="lesson"') == sum(expected)


@pytest.mark.parametrize("seed", range(6))
def test_any_names_give_files_that_open(tmp_path, seed):
    document = awkward_document(seed)
    write_grids(document, tmp_path / "out.xlsx", "room")
    write_html(document, tmp_path / "out.html", "room")
    write_ics(document, tmp_path / "out.ics")
    assert len(openpyxl.load_workbook(tmp_path / "out.xlsx").sheetnames) == len(document.rooms)
    assert (tmp_path / "out.html").read_text("utf-8").count("<section") == len(document.rooms)
    assert vobject.readOne((tmp_path / "out.ics").read_text("utf-8")).validate()


def test_file_names_are_legal_distinct_and_never_paths():
    names = ["R1", "../R1", "r1", "C:\\x", "con", "..", "a\nb.", "長" * 200]
    assert file_names(names)[:-1] == ["R1", "R1 (2)", "r1 (3)", "C x", "_con", "Unnamed", "a b"]
    assert len(file_names(names)[-1].encode()) <= 120


def test_long_sheet_names_keep_their_distinct_ends():
    wing = "Lab 1/2: [north] wing of the old science building"
    names = sheet_names([wing, f"{wing} B", "History", "'a'", "A", "😀" * 30])
    assert names[:5] == [
        "Lab 1 2 north wing o…e building",
        "Lab 1 2 north wing o…building B",
        "History (2)",
        "a",
        "A (2)",
    ]
    assert len(names[5].encode("utf-16-le")) <= 62
