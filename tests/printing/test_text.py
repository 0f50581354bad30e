import pytest

from tests.printing.inspection import needs_fonts
from ttdesk.printing.text.fonts import Fonts
from ttdesk.printing.text.shaping import Typesetter
from ttdesk.printing.text.wrapping import Phrase, wrap


def seen(shaped):
    return "".join(cluster.text for cluster in shaped.clusters)


def glyphs(shaped):
    return [glyph.id for cluster in shaped.clusters for glyph in cluster.glyphs]


@needs_fonts
@pytest.mark.parametrize("name", ["Ørsted", "Μαθηματικά", "Иванова", "الرياضيات", "שרה", "教室101", "भौतिकी"])
@pytest.mark.parametrize("bold", [False, True])
def test_every_script_finds_a_font(setter, name, bold):
    assert glyphs(setter.shape(name, bold)) and 0 not in glyphs(setter.shape(name, bold))


@needs_fonts
@pytest.mark.parametrize(
    ("written", "left_to_right"),
    [("אבג 12", "12 גבא"), ("Lab אב 3", "Lab 3 בא"), ("אב (x) גד", "דג )x( בא"), ("אב B (x)", "B (x) בא")],
)
def test_right_to_left_text_is_reordered(setter, written, left_to_right):
    assert seen(setter.shape(written)) == left_to_right


@needs_fonts
def test_arabic_is_joined_and_devanagari_reordered(setter):
    assert not set(glyphs(setter.shape("سلم"))) & {glyphs(setter.shape(letter))[0] for letter in "سلم"}
    assert glyphs(setter.shape("س\u200cل")) != glyphs(setter.shape("سل"))
    assert glyphs(setter.shape("ति"))[1] == glyphs(setter.shape("त"))[0]


def test_without_fonts_latin_still_prints_and_the_rest_is_named(tmp_path):
    (tmp_path / "NotoSans-Regular.ttf").write_bytes(b"not a font")
    setter = Typesetter(Fonts([tmp_path]))
    assert 0 not in glyphs(setter.shape("Économie\u200d"))
    assert glyphs(setter.shape("教室 1")).count(0) == 2
    assert setter.missing == {"教", "室"}


@needs_fonts
def test_lines_break_at_spaces_and_between_chinese_characters(setter):
    def lines(text, width):
        return [shaped.text for line in wrap(setter, [Phrase(text)], width) for _, shaped in line.pieces]

    assert lines("History of ideas", 5.5) == ["History of", "ideas"]
    assert lines("高等数学概论", 4.2) == ["高等数学", "概论"]
    assert lines("אבגדה וזחטי", 3.5) == ["אבגדה", "וזחטי"]
