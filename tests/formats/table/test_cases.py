"""The shared cases, each after a fault that users have reported in other tools."""

import html

import openpyxl
import pytest
import vobject

from tests.formats.table.tables import times
from tests.real_data import SHARED, needs_shared
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.formats.grids_xlsx import write_grids
from ttdesk.formats.ics import write_calendars

pytestmark = needs_shared


def case(name):
    return registry.read(SHARED / "cases" / f"{name}.csv")


def clashes(document):
    return {
        (it.rule, *sorted(document.lessons[key].subject for key in it.lessons)) for it in check(document).violations
    }


def test_lessons_clash_only_in_weeks_that_they_share():
    expected = {("teacher-clash", "Seminar", "Statistics"), ("teacher-clash", "Seminar", "Topology")}
    assert clashes(case("weeks").document) == expected


def test_halves_run_side_by_side_but_a_third_and_a_half_do_not():
    assert clashes(case("divisions").document) == {("group-clash", "English", "Physics")}


def test_an_empty_cell_is_nobody_and_a_comma_parts_no_names():
    document = case("nobody").document
    assert check(document).valid
    assert (list(document.teachers), list(document.rooms)) == (["Marin, A.", "Marin, B."], ["R1", "R2"])


def test_a_registrars_table():
    imported = case("registrar")
    calculus = [f"{day} 12:30–13:20" for day in ("Monday", "Wednesday", "Friday")]
    assert times(imported.document) == [*calculus, "Tuesday 08:30–09:45", "Thursday 08:30–09:45", 60]
    assert imported.document.lessons["4"].teachers == ("Okafor", "Vega")
    assert imported.document.placement("4").rooms == ("007",)
    assert imported.warnings == ["Row 6: no length is given, so a length of 1 h was assumed."]


def test_a_french_excel_file():
    imported = case("excel-fr")
    assert list(imported.document.teachers) == ["Lefèvre"]
    assert clashes(imported.document) == {("teacher-clash", "Algèbre", "Probabilités")}
    assert any("“lefèvre” were joined" in warning for warning in imported.warnings)


@pytest.mark.parametrize("extension", [".csv", ".xlsx"])
def test_awkward_names_come_back(tmp_path, extension):
    document = case("awkward-names").document
    registry.write(document, tmp_path / f"out{extension}")
    assert "=1+1" in document.subjects
    assert registry.read(tmp_path / f"out{extension}").document == document


def test_awkward_names_survive_the_exports(tmp_path):
    document = case("awkward-names").document
    registry.write(document, tmp_path / "all.ics")
    registry.write(document, tmp_path / "all.html")
    write_grids(document, tmp_path / "grids.xlsx")
    write_calendars(document, tmp_path / "rooms", "room")
    events = vobject.readOne((tmp_path / "all.ics").read_text("utf-8")).vevent_list
    assert [it.summary.value for it in events] == list(document.subjects)
    assert [it.location.value for it in events] == list(document.rooms)
    page = (tmp_path / "all.html").read_text("utf-8")
    assert all(html.escape(name) in page for name in [*document.subjects, *document.teachers, *document.rooms])
    assert [sheet["A1"].value for sheet in openpyxl.load_workbook(tmp_path / "grids.xlsx")] == list(document.rooms)
    assert len(list((tmp_path / "rooms").iterdir())) == len(document.rooms)
    assert {it.name for it in tmp_path.iterdir()} == {"all.ics", "all.html", "grids.xlsx", "rooms"}
