"""Days, times, lengths and names as people write them."""

import pytest

from tests.formats.table.tables import read, times
from ttdesk.check.report import check
from ttdesk.model.errors import InputError


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("8:15-9:45", "08:15–09:45"),
        ("8h15 – 11h", "08:15–11:00"),
        ("de 8 h 15 à 9 h 45", "08:15–09:45"),
        ("8.15-9.30", "08:15–09:30"),
        ("8.15 - 9.45 Uhr", "08:15–09:45"),
        ("0815-0945", "08:15–09:45"),
        ("08:15:00-09:45:00", "08:15–09:45"),
        ("12:30PM - 1:20PM", "12:30–13:20"),
        ("12:30-1:20", "12:30–13:20"),
        ("1:00-2:15 p.m.", "13:00–14:15"),
        ("7-9pm", "19:00–21:00"),
        ("11:00-12:15PM", "11:00–12:15"),
        ("9 to 11 AM", "09:00–11:00"),
        ("9:00a-1:00p", "09:00–13:00"),
        ("11am-noon", "11:00–12:00"),
        ("8.5-9.75", "08:30–09:45"),
        ("22:00-00:00", "22:00–24:00"),
        ("0.34375", "08:15–09:15"),
    ],
)
def test_times(tmp_path, text, expected):
    assert times(read(tmp_path, f"Subject,Day,Time\nA,Monday,{text}").document) == [f"Monday {expected}"]


@pytest.mark.parametrize(
    ("text", "minutes"),
    [("1:30", 90), ("90 min", 90), ("1.5 h", 90), ("1,5h", 90), ("1h30", 90), ("1 h 30 min", 90), ("01:30:00", 90)]
    + [("2 Stunden", 120), ("50", 50), ("1.5", 90), ("0.0625", 90), ("45'", 45), ("0.75 hours", 45)],
)
def test_lengths(tmp_path, text, minutes):
    imported = read(tmp_path, f"Subject;Duration\nA;{text}")
    assert (times(imported.document), imported.warnings) == ([minutes], [])


@pytest.mark.parametrize(
    ("header", "text", "days"),
    [
        ("Subject;Day", "MWF", "Mon Wed Fri"),
        ("Subject;Day", "TTh", "Tue Thu"),
        ("Subject;Day", "TR", "Tue Thu"),
        ("Subject;Day", "MTWThF", "Mon Tue Wed Thu Fri"),
        ("Subject;Day", "Tu/Thurs.", "Tue Thu"),
        ("Subject;Day", "Mon-Fri", "Mon Tue Wed Thu Fri"),
        ("Subject;Day", "Mondays and Sundays", "Mon Sun"),
        ("Subject;Day", "2026-09-09", "Wed"),
        ("Matière;Jour", "mer., ven.", "Wed Fri"),
        ("Matière;Jour", "Di", "Sun"),
        ("Fach;Wochentag", "Di", "Tue"),
        ("Fach;Tag", "Mo + Do", "Mon Thu"),
        ("Asignatura;Día", "MIÉRCOLES", "Wed"),
        ("Asignatura;Día", "M", "Tue"),
        ("Asignatura;Día", "LXV", "Mon Wed Fri"),
        ("Disciplina;Dia", "terça-feira", "Tue"),
        ("Disciplina;Dia", "2ª e 4ª", "Mon Wed"),
        ("Materia;Giorno", "Giovedì", "Thu"),
    ],
)
def test_days(tmp_path, header, text, days):
    start = {"Subject": "Start", "Matière": "Début", "Fach": "Von"}.get(header.split(";")[0], "Inicio")
    found = times(read(tmp_path, f"{header};{start}\nA;{text};09:00").document)
    assert [text[:3] for text in found] == days.split()


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("A,Funday,9:00,,,", r"row 3, cell B3 \(Day\): “Funday” is not a day"),
        ("A,Monday,25:00,,,", r"cell C3 \(Start\): “25:00” is not a time"),
        ("A,Monday,9:00,soon,,", r"cell D3 \(End\): “soon” is not a time"),
        ("A,Monday,10:00,09:00,,", r"cell D3 \(End\): it ends at 09:00"),
        ("A,Monday,23:30,,2 h,", r"cell E3 \(Duration\): the lesson runs past the end of the day"),
        ("A,,,,0,", r"cell E3 \(Duration\): A lesson cannot last"),
        ("A,,,,,7-1", r"cell F3 \(Weeks\): “7-1” is not a set of weeks"),
        ("A,,,,,07-Jan", "has turned the weeks into the date"),
        (",Monday,9:00,,,", r"cell A3 \(Subject\): the row has no subject"),
        ("A,,,,,7,9", "cell G3: this row has more cells than the header"),
        ('"A,,,,,\nB,,,,,', "line 3: a quotation mark opens a cell and is never closed"),
        ("A,Monday,8.5,,,", "Is “8.5” 08:30 or 08:50"),
        ("A,,,,1.30,", "Is “1.30” 1 h 30 min, or 78 min"),
        ("A,Mon-Wed,9:00,,,", "Monday and Wednesday, or Monday to Wednesday"),
        ("A,Di,9:00,,,", "Is “Di” Sunday or Tuesday"),
        ("A,01/02/2027,9:00,,,", "does the day or the month come first"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused_with_its_cell(tmp_path, row, message):
    with pytest.raises(InputError, match=f"lessons.csv, .*{message}"):
        read(tmp_path, f"Subject,Day,Start,End,Duration,Weeks\nFine,,,,1:00,\n{row}\n")


@pytest.mark.parametrize(
    ("row", "expected", "warning"),
    [
        ("A,Monday,2:00,3:15,", "Monday 14:00–15:15", "in the afternoon"),
        ("A,3,09:00,10:00,", "Wednesday 09:00–10:00", "day 1 is Monday"),
        ("A,,,,2", 120, "has no unit"),
        ("A,Monday,09:00,10:00,1:30", "Monday 09:00–10:30", "Duration and End disagree"),
        ("A,Monday,,,1:00", 60, "a day but no start"),
        ("A,,09:00,09:45,", 45, "a start but no day"),
    ],
)
def test_the_usual_reading_comes_with_a_warning(tmp_path, row, expected, warning):
    imported = read(tmp_path, f"Subject,Day,Start,End,Duration\n{row}")
    assert times(imported.document) == [expected]
    assert warning in " ".join(imported.warnings)


def test_names_are_split_at_plus_semicolon_and_line_break_only(tmp_path):
    lesson = read(tmp_path, 'Subject,Teachers\nA,"Marin, A. + C++ tutor; Vega\nOkafor"').document.lessons["1"]
    assert lesson.teachers == ("Marin, A.", "C++ tutor", "Vega", "Okafor")


def test_spellings_of_a_part_are_joined_and_two_steps_are_no_path(tmp_path):
    document = read(tmp_path, "Subject,Groups\nA,Y1/Halves/A\nB,y1 / halves / a\nC,Y1/Halves/B\nD,1A/1B").document
    assert list(document.groups) == ["Y1", "Y1/Halves/A", "Y1/Halves/B", "1A/1B"]


def test_to_be_announced_is_nobody(tmp_path):
    imported = read(tmp_path, "Subject,Teacher,Room,Day,Time\nA,TBA,-,Mon,9-10\nB,TBA,-,Mon,9-10")
    assert check(imported.document).valid
    assert "“TBA” was read as no teacher." in imported.warnings
