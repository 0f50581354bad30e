import re
import shutil
from pathlib import Path

import pytest
from PIL import Image, ImageOps

from tests.printing.inspection import faults, ink, needs_fonts, needs_poppler, poppler
from tests.printing.samples import full_school
from tests.real_data import SHARED, needs_shared
from ttdesk.formats.registry import read
from ttdesk.model.entities import Lesson, Placement
from ttdesk.printing.layout import lay_out
from ttdesk.printing.options import PrintOptions
from ttdesk.printing.page import Page, Text
from ttdesk.printing.pdf import pdf_of, write_pdf
from ttdesk.printing.text.fonts import Fonts
from ttdesk.printing.text.shaping import Typesetter

pytestmark = needs_poppler
CFF_FONT = Path("/usr/share/fonts/opentype/urw-base35/NimbusSans-Regular.otf")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "out.pdf"


def test_chosen_rooms_on_chosen_paper(path):
    options = PrintOptions(only=("Room 3", "Room 1"), paper="Letter", landscape=False)
    assert write_pdf(full_school(3), path, options) == []
    assert re.search(r"Pages: +2\n.*612 x 792", poppler("pdfinfo", path), re.DOTALL)
    assert re.findall(r"Room \d", poppler("pdftotext", path, "-")) == ["Room 3", "Room 1"]
    assert b"/Title (Room 3)" in path.read_bytes()


@needs_shared
@needs_fonts
def test_awkward_names_can_be_found_in_the_pdf(path, setter):
    document = read(SHARED / "cases/awkward-names.csv").document
    assert write_pdf(document, path, PrintOptions()) == []
    found = poppler("pdftotext", path, "-")
    for name in [*document.subjects, *document.teachers, "../R1", "教室101", "قاعة"]:
        assert name in found
    assert not [fault for page in lay_out(document, PrintOptions(), setter) for fault in faults(page)]


def assert_drawn_where_laid_out(text, path):
    path.write_bytes(pdf_of([Page(300, 300, [text])], ""))
    poppler("pdftoppm", "-r", "144", "-gray", "-singlefile", path, path.with_suffix(""))
    with Image.open(path.with_suffix(".pgm")) as picture:
        drawn = [edge / 2 for edge in ImageOps.invert(picture).getbbox()]
    rect = ink(text)
    assert drawn == pytest.approx([rect.x, rect.y, rect.right, rect.bottom], abs=1)


@needs_fonts
@pytest.mark.parametrize("turned", [False, True])
def test_the_ink_lies_where_the_layout_says(path, setter, turned):
    assert_drawn_where_laid_out(Text(40, 260, setter.shape("AVÿ الرياضيات 数学 भौतिकी"), 16, turned=turned), path)


@pytest.mark.skipif(not CFF_FONT.exists(), reason="fonts-urw-base35 is not installed")
def test_a_font_with_cff_outlines_is_embedded(path, tmp_path):
    shutil.copy(CFF_FONT, tmp_path)
    assert_drawn_where_laid_out(Text(40, 100, Typesetter(Fonts([tmp_path])).shape("Журфикс"), 30), path)
    assert re.search(r"NimbusSans-Regular +CID Type 0C +Identity-H +yes", poppler("pdffonts", path))
    assert "Журфикс" in poppler("pdftotext", path, "-")


def test_faults_and_missing_characters_are_warned_of(path):
    document = full_school(1).with_lessons([Lesson("clash", "Art \U0010fffd"), Lesson("loose", "Art")])
    warnings = write_pdf(document.with_placements({"clash": Placement((0, 0), ("Room 1",))}), path, PrintOptions())
    for expected, warning in zip(["1 lesson of 42", "1 violation", "U+10FFFD"], warnings, strict=True):
        assert expected in warning


def test_a_cancelled_job_leaves_the_old_file(path):
    path.write_bytes(b"old")
    steps = []

    def cancel_at_the_second(done, total):
        steps.append((done, total))
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_pdf(full_school(5), path, PrintOptions(), cancel_at_the_second)
    assert (steps, path.read_bytes()) == ([(1, 5), (2, 5)], b"old")
