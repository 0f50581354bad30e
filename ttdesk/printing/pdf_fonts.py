"""Shaped text in a PDF.

reportlab's own fonts take characters, not glyphs, and refuse CFF outlines. So each font goes in as a composite font
that is addressed by glyph number, with a map back to the characters for searching and copying.
"""

import re
import zlib
from typing import Any

import uharfbuzz as hb
from reportlab.pdfbase.pdfdoc import (
    PDFArray,
    PDFDictionary,
    PDFName,
    PDFStream,
    PDFString,
    PDFZCompress,
)

from ttdesk.printing.text.fonts import Font
from ttdesk.printing.text.shaping import Shaped

_FLAGS = hb.SubsetFlags
_SUBSET = _FLAGS.RETAIN_GIDS | _FLAGS.NOTDEF_OUTLINE | _FLAGS.NO_LAYOUT_CLOSURE | _FLAGS.DESUBROUTINIZE
_CFF_BY_GLYPH_NUMBER = _FLAGS.CFF_IDENTITY_CHARSET | _FLAGS.DOWNGRADE_CFF2 | _FLAGS.NO_HINTING


class PdfFonts:
    def __init__(self) -> None:
        self._names: dict[Font, str] = {}
        self._meanings: dict[Font, dict[int, str]] = {}
        self._operators: dict[Shaped, str] = {}

    def show(self, shaped: Shaped) -> str:
        """The operators that show a line at size 1, inside a text object."""
        if shaped not in self._operators:
            self._operators[shaped] = self._spell(shaped)
        return self._operators[shaped]

    def embed(self, canvas: Any) -> None:
        document = canvas._doc  # reportlab has no public way to add an object.
        for font, name in self._names.items():
            embedded = _composite_font(document, font, self._meanings[font])
            document.idToObject["BasicFonts"].dict[name] = document.Reference(embedded, name)

    def _spell(self, shaped: Shaped) -> str:
        parts, current, pen, rise = [], None, 0.0, 0.0
        for font, text, glyphs in shaped.clusters:
            if font is not current:
                current = font
                parts.append(f"/{self._names.setdefault(font, f'Shaped{len(self._names)}')} 1 Tf ")
            meanings = self._meanings.setdefault(font, {})
            plain = len(glyphs) == 1 and (meanings.get(glyphs[0].id) or text) == text
            if plain:
                meanings[glyphs[0].id] = text
            else:
                parts.append(f"/Span<</ActualText<FEFF{_utf16(text)}>>>BDC ")
            for glyph, x, y in glyphs:
                meanings.setdefault(glyph, "")
                if y != rise:
                    rise = y
                    parts.append(f"{y:.3f} Ts ")
                shift = round((pen - x) * 1000)
                parts.append(f"[{shift or ''}<{glyph:04X}>]TJ ")
                pen += (_width(font, glyph) - shift) / 1000
            if not plain:
                parts.append("EMC ")
        return "".join(parts).replace("]TJ [", "").replace("><", "") + ("0 Ts " if rise else "")


def _width(font: Font, glyph: int) -> int:
    return round(font.metrics(glyph).advance * 1000)


def _utf16(text: str) -> str:
    return text.encode("utf-16-be").hex().upper()


def _stream(content: bytes | str, **entries: object) -> PDFStream:
    return PDFStream(PDFDictionary(entries), content, [PDFZCompress])


def _composite_font(document: Any, font: Font, meanings: dict[int, str]) -> PDFDictionary:
    glyphs, is_cff = sorted(meanings), "glyf" not in font.face.table_tags
    subset = _subset(font, glyphs, is_cff)
    tag = "".join(chr(65 + int(digit)) for digit in f"{zlib.crc32(repr(glyphs).encode()):06}"[-6:])
    name = PDFName(f"{tag}+{re.sub('[^A-Za-z0-9-]', '', font.name)}")
    if is_cff:
        program = {"FontFile3": _stream(subset.reference_table("CFF ").data, Subtype=PDFName("CIDFontType0C"))}
    else:
        program = {"FontFile2": _stream(subset.blob.data, Length1=len(subset.blob.data))}
    descriptor = {
        "Type": PDFName("FontDescriptor"),
        "FontName": name,
        "FontBBox": PDFArray([-1000, -600, 3000, 1400]),
        **{"Flags": 4, "ItalicAngle": 0, "Ascent": 880, "Descent": -240, "CapHeight": 714, "StemV": 80},
        **program,
    }
    glyph_font = {
        "Type": PDFName("Font"),
        "Subtype": PDFName("CIDFontType0" if is_cff else "CIDFontType2"),
        "BaseFont": name,
        "CIDSystemInfo": PDFDictionary(
            {"Registry": PDFString("Adobe"), "Ordering": PDFString("Identity"), "Supplement": 0}
        ),
        "FontDescriptor": document.Reference(PDFDictionary(descriptor)),
        "W": PDFArray([part for glyph in glyphs for part in (glyph, glyph, _width(font, glyph))]),
        **({} if is_cff else {"CIDToGIDMap": PDFName("Identity")}),
    }
    return PDFDictionary(
        {
            "Type": PDFName("Font"),
            "Subtype": PDFName("Type0"),
            "BaseFont": name,
            "Encoding": PDFName("Identity-H"),
            "DescendantFonts": PDFArray([document.Reference(PDFDictionary(glyph_font))]),
            "ToUnicode": _stream(_unicode_map(meanings)),
        }
    )


def _subset(font: Font, glyphs: list[int], is_cff: bool) -> hb.Face:
    wanted = hb.SubsetInput()
    wanted.glyph_set.update(glyphs)
    wanted.drop_table_tag_set.update([int.from_bytes(tag) for tag in (b"GSUB", b"GPOS", b"GDEF", b"BASE", b"MATH")])
    wanted.flags = _SUBSET | _CFF_BY_GLYPH_NUMBER if is_cff else _SUBSET
    if font.face.has_var_data:
        wanted.pin_all_axes_to_default(font.face)
    return hb.Face(hb.subset(font.face, wanted).blob)


def _unicode_map(meanings: dict[int, str]) -> str:
    pairs = [f"<{glyph:04X}> <{_utf16(text)}>" for glyph, text in sorted(meanings.items()) if text]
    hundreds = [pairs[at : at + 100] for at in range(0, len(pairs), 100)]
    return "\n".join(
        [
            "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
            "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
            "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
            "1 begincodespacerange <0000> <FFFF> endcodespacerange",
            *("\n".join([f"{len(part)} beginbfchar", *part, "endbfchar"]) for part in hundreds),
            "endcmap CMapName currentdict /CMap defineresource pop end end",
        ]
    )
