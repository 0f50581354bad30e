"""The installed fonts, and which of them has a given character."""

import os
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path

import uharfbuzz as hb

_FAVOURITES = (
    ("notosans-regular", "notosans-bold"),
    ("notosansarabic-regular", "notosansarabic-bold"),
    ("notosanshebrew-regular", "notosanshebrew-bold"),
    ("notosansdevanagari-regular", "notosansdevanagari-bold"),
    ("segoeui", "segoeuib"),
    ("arial", "arial bold"),
    ("liberationsans-regular", "liberationsans-bold"),
    ("dejavusans", "dejavusans-bold"),
    ("vera", "verabd"),
    ("nirmala", "nirmalab"),
    ("lohit-devanagari", ""),
    ("kohinoor", ""),
    ("notosanscjk-regular", "notosanscjk-bold"),
    ("notosanscjksc-regular", "notosanscjksc-bold"),
    ("msyh", "msyhbd"),
    ("hiragino sans gb", ""),
    ("wqy-zenhei", ""),
    ("wqy-microhei", ""),
)
"""File names of regular and bold fonts, best first. Any other font serves where these lack a character."""
_SUFFIXES = (".ttf", ".otf", ".ttc", ".otc")
_POSTSCRIPT_NAME = hb.OTNameIdPredefined.POSTSCRIPT_NAME


@dataclass(frozen=True)
class Metrics:
    """Of one glyph, in ems: its advance and the box around its ink, with y upwards."""

    advance: float
    left: float
    right: float
    top: float
    bottom: float


class Font:
    def __init__(self, face: hb.Face) -> None:
        self.face = face
        self.shaper = hb.Font(face)
        self.em: int = face.upem
        self.name: str = face.get_name(_POSTSCRIPT_NAME) or "Font"
        self._metrics: dict[int, Metrics] = {}

    def has(self, text: str) -> bool:
        return all(self.shaper.get_nominal_glyph(ord(character)) for character in text)

    def metrics(self, glyph: int) -> Metrics:
        if glyph not in self._metrics:
            left, top, width, height = self.shaper.get_glyph_extents(glyph) or (0, 0, 0, 0)
            sizes = (self.shaper.get_glyph_h_advance(glyph), left, left + width, top, top + height)
            self._metrics[glyph] = Metrics(*(size / self.em for size in sizes))
        return self._metrics[glyph]


class Fonts:
    """The fonts in some folders, and the Latin one that comes with reportlab. Each is opened when first needed."""

    def __init__(self, folders: Iterable[Path]) -> None:
        found = [path for folder in folders for path in _font_files(folder)]
        spare = [Path(str(files("reportlab") / "fonts" / name)) for name in ("Vera.ttf", "VeraBd.ttf")]
        named = {path.stem.lower(): path for path in found + spare}
        others = sorted(found, key=_plainness)
        self._paths = {
            False: [named[regular] for regular, _ in _FAVOURITES if regular in named] + others,
            True: [named.get(bold, named[regular]) for regular, bold in _FAVOURITES if regular in named] + others,
        }
        self._chosen: dict[tuple[str, bool], Font | None] = {}

    def having(self, text: str, bold: bool) -> Font | None:
        """The best font with all these characters."""
        if (text, bold) not in self._chosen:
            fonts = map(_open, self._paths[bold])
            self._chosen[text, bold] = next((font for font in fonts if font and font.has(text)), None)
        return self._chosen[text, bold]

    def main(self, bold: bool) -> Font:
        return next(font for font in map(_open, self._paths[bold]) if font)


def installed_fonts() -> Fonts:
    home = Path.home()
    if sys.platform == "win32":
        folders = [
            Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts"),
            home / "AppData/Local/Microsoft/Windows/Fonts",
        ]
    elif sys.platform == "darwin":
        folders = [Path("/System/Library/Fonts"), Path("/Library/Fonts"), home / "Library/Fonts"]
    else:
        shares = {"/usr/share", "/usr/local/share", *os.environ.get("XDG_DATA_DIRS", "").split(":")} - {""}
        own = os.environ.get("XDG_DATA_HOME") or home / ".local/share"
        folders = [*(Path(share, "fonts") for share in sorted(shares)), Path(own, "fonts"), home / ".fonts"]
    return Fonts(folders)


def _font_files(folder: Path) -> Iterator[Path]:
    for parent, _, names in os.walk(folder):
        yield from (Path(parent, name) for name in names if name.lower().endswith(_SUFFIXES))


def _plainness(path: Path) -> tuple[bool, bool, str]:
    name = path.stem.lower()
    styled = any(word in name for word in ("bold", "italic", "oblique", "light", "thin", "black", "mono", "unifont"))
    return styled, "sans" not in name, name


@cache
def _open(path: Path) -> Font | None:
    """None for a damaged font, one of bitmaps, or one whose licence forbids putting it in a document."""
    try:
        blob = hb.Blob.from_file_path(path)
        faces = [hb.Face(blob, index) for index in range(hb.Face(blob).count)]
    except (OSError, hb.HarfBuzzError):
        return None
    # A CJK collection starts with its Japanese forms.
    faces.sort(key=lambda face: "CJKsc" not in (face.get_name(_POSTSCRIPT_NAME) or ""))
    for face in faces:
        tables = set(face.table_tags)
        rights = int.from_bytes(face.reference_table("OS/2").data[8:10])
        if tables & {"glyf", "CFF ", "CFF2"} and not tables & {"sbix", "CBDT", "COLR"} and rights & 0xF != 2:
            return Font(face)
    return None
