import pytest

from ttdesk.formats.text import read_text
from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_FILE_BYTES

FRENCH = "Matière;Salle\r\nGéométrie;Amphi Poincaré\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_needs_no_warning(tmp_path, encoding):
    (tmp_path / "a").write_bytes(FRENCH.encode(encoding))
    assert read_text(tmp_path / "a") == (FRENCH, [])


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", FRENCH),
        ("cp1252", "Fach;Lehrer\nÜbung;Größl\nEducação;Muñoz\n"),
        ("cp1250", "Przedmiot;Nauczyciel\nJęzyk polski;Małgorzata Wiśniewska\nĆwiczenia z fizyki;Łukasz Dąbrowski\n"),
        ("cp1251", "Subject;Teachers\nМатематика;Иванова Мария\nРусский язык и литература;Петров Сергей\n"),
    ],
)
def test_a_code_page_is_guessed_aloud(tmp_path, encoding, text):
    (tmp_path / "a").write_bytes(text.encode(encoding))
    found, (warning,) = read_text(tmp_path / "a")
    assert found == text
    assert f"Windows-{encoding[2:]}" in warning


@pytest.mark.parametrize(
    "data",
    [b"one\n\x89PNG\0\0\xff", b"G\xc3\xa9om\xc3\xa9trie\n\xe9", b"one\nand two and three\0", b"\xef\xbb\xbfone\n\xff"],
)
def test_what_is_not_text_is_refused_with_its_line(tmp_path, data):
    (tmp_path / "a").write_bytes(data)
    with pytest.raises(InputError, match="line 2: this is not text"):
        read_text(tmp_path / "a")


def test_missing_files_folders_and_huge_files_are_refused(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(MOST_FILE_BYTES + 1)
    for name, cause in {"missing": "no such file", ".": "is a folder", "huge": "129 MB; .* at most 128 MB"}.items():
        with pytest.raises(InputError, match=cause):
            read_text(tmp_path / name)
