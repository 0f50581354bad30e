"""Turns a line of text into placed glyphs, so that every painter draws the very same thing."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import uharfbuzz as hb

from ttdesk.printing.text.direction import is_right_to_left, levels, seen_order
from ttdesk.printing.text.fonts import Font, Fonts

_ASCENT, _DESCENT = 0.88, 0.26
_INVISIBLE = re.compile("[\x00-\x1f\x7f-\x9f\xad\u200b\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufeff]")
_NEEDS_NO_GLYPH = re.compile("[\u034f\u061c\u200c-\u200f\u2060-\u2064\ufe00-\ufe0f\U000e0000-\U000e01ef]")
_NO_LIGATURES = {"liga": False}


class Glyph(NamedTuple):
    """In ems from the start of the baseline, with y upwards."""

    id: int
    x: float
    y: float


class Cluster(NamedTuple):
    """The glyphs that together show some characters."""

    font: Font
    text: str
    glyphs: tuple[Glyph, ...]


@dataclass(frozen=True, eq=False)
class Shaped:
    """One line at size 1. No ink lies outside its width, ascent and descent."""

    text: str
    clusters: tuple[Cluster, ...]
    width: float
    ascent: float
    descent: float


def tidy(text: str) -> str:
    """One line, without control characters."""
    return unicodedata.normalize("NFC", " ".join(_INVISIBLE.sub("", " ".join(text.split())).split()))


def letters(text: str) -> list[str]:
    """Each character with the marks and joiners that belong to it."""
    found: list[str] = []
    for character in text:
        if found and (unicodedata.category(character)[0] == "M" or _NEEDS_NO_GLYPH.match(character)):
            found[-1] += character
        else:
            found.append(character)
    return found


class Typesetter:
    """Remembers what it has shaped, and the characters that no font has."""

    def __init__(self, fonts: Fonts) -> None:
        self.missing: set[str] = set()
        self._fonts = fonts
        self._shaped: dict[tuple[str, bool, bool | None], Shaped] = {}
        self._letters: dict[tuple[str, bool], tuple[Font, str]] = {}

    def shape(self, text: str, bold: bool = False, right_to_left: bool | None = None) -> Shaped:
        """`right_to_left` is the direction of the paragraph, where the text is only one line of it."""
        key = (text, bold, right_to_left)
        if key not in self._shaped:
            line = tidy(text)
            direction = is_right_to_left(line) if right_to_left is None else right_to_left
            self._shaped[key] = _set(line, self._runs(line, bold, direction))
        return self._shaped[key]

    def _runs(self, text: str, bold: bool, right_to_left: bool) -> list[tuple[str, Font, int]]:
        """Stretches of one font, script and level, from left to right."""
        if text.isascii() and not right_to_left and (font := self._fonts.having("Aa0 ", bold)) and font.has(text):
            return [(text, font, 0)] if text else []
        level_of, at, script, keyed = levels(text, right_to_left), 0, "", []
        for letter in letters(text):
            font, own_script = self._letter(letter, bold)
            script = own_script or script
            keyed.append(((font, level_of[at], script), letter))
            at += len(letter)
        grouped = groupby(keyed, key=lambda pair: pair[0])
        runs = [("".join(letter for _, letter in run), font, level) for (font, level, _), run in grouped]
        return [runs[index] for index in seen_order([level for _, _, level in runs])]

    def _letter(self, letter: str, bold: bool) -> tuple[Font, str]:
        if (letter, bold) not in self._letters:
            drawn = _NEEDS_NO_GLYPH.sub("", letter)
            font = self._fonts.having(drawn, bold) or self._fonts.having(drawn[:1], bold) or self._fonts.main(bold)
            self.missing.update(character for character in drawn if not font.has(character))
            script = unicodedata.name(letter[0], "").partition(" ")[0] if letter[0].isalpha() else ""
            self._letters[letter, bold] = (font, script)
        return self._letters[letter, bold]


def _set(text: str, runs: list[tuple[str, Font, int]]) -> Shaped:
    clusters: list[Cluster] = []
    pen = 0.0
    for run, font, level in runs:
        pen = _shape_run(run, font, bool(level % 2), pen, clusters)
    left, right, ascent, descent = 0.0, pen, _ASCENT, _DESCENT
    for font, _, glyphs in clusters:
        for glyph, x, y in glyphs:
            ink = font.metrics(glyph)
            left, right = min(left, x + ink.left), max(right, x + ink.right)
            ascent, descent = max(ascent, y + ink.top + 0.02), max(descent, 0.02 - y - ink.bottom)
    if left:
        clusters = [one._replace(glyphs=tuple(it._replace(x=it.x - left) for it in one.glyphs)) for one in clusters]
    return Shaped(text, tuple(clusters), right - left, ascent, descent)


def _shape_run(run: str, font: Font, right_to_left: bool, pen: float, clusters: list[Cluster]) -> float:
    buffer = hb.Buffer()
    buffer.add_codepoints([ord(character) for character in run])
    buffer.direction = "rtl" if right_to_left else "ltr"
    buffer.guess_segment_properties()
    hb.shape(font.shaper, buffer, _NO_LIGATURES if run.isascii() else None)
    glyphs: dict[int, list[Glyph]] = {}
    for info, position in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
        glyph = Glyph(info.codepoint, pen + position.x_offset / font.em, position.y_offset / font.em)
        glyphs.setdefault(info.cluster, []).append(glyph)
        pen += position.x_advance / font.em
    starts = sorted(glyphs)
    ends = dict(zip(starts, [*starts[1:], len(run)], strict=True))
    clusters += [Cluster(font, run[start : ends[start]], tuple(own)) for start, own in glyphs.items()]
    return pen
