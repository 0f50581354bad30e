"""Breaks text into lines that fit a width."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from ttdesk.printing.text.direction import is_right_to_left
from ttdesk.printing.text.shaping import Shaped, Typesetter, letters, tidy

_WIDE = "\u2e80-\u2fff\u3040-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
_BREAK = re.compile(f"(?<= )(?!\\+ )|(?<=[^\\W\\d]{{3}}[-/_])(?=\\w{{3}})|(?<=[{_WIDE}，、。）])(?=[{_WIDE}（])")
_AFTER_NAME = re.compile(r"(?<= \+ )")
_SEPARATOR = "·"
_SEPARATOR_GAP = 0.3


class Phrase(NamedTuple):
    text: str
    bold: bool = False


class Line(NamedTuple):
    """Pieces with their distance from the left, at size 1."""

    pieces: tuple[tuple[float, Shaped], ...]
    width: float
    ascent: float
    descent: float

    @classmethod
    def of(cls, shaped: Shaped) -> "Line":
        return cls(((0.0, shaped),), shaped.width, shaped.ascent, shaped.descent)

    def then(self, shaped: Shaped, gap: float) -> "Line":
        at = self.width + gap
        ascent, descent = max(self.ascent, shaped.ascent), max(self.descent, shaped.descent)
        return Line((*self.pieces, (at, shaped)), at + shaped.width, ascent, descent)


def wrap(setter: Typesetter, phrases: Sequence[Phrase], width: float, cut_words: bool = False) -> list[Line]:
    """The phrases one after another, with a dot between those that share a line. `width` is in ems.

    Each keeps its own direction. Unless words may be cut, a word that is too long makes its line too wide.
    """
    lines: list[Line] = []
    for text, bold in phrases:
        whole = setter.shape(text, bold)
        if not whole.text:
            continue
        joined = lines and lines[-1].then(setter.shape(_SEPARATOR), _SEPARATOR_GAP).then(whole, _SEPARATOR_GAP)
        if joined and joined.width <= width:
            lines[-1] = joined
        elif whole.width <= width:
            lines.append(Line.of(whole))
        else:
            # Widths are rounded so that cards of nearly one size share the work.
            lines += map(Line.of, _evenly_broken(setter, whole.text, bold, math.floor(width * 4) / 4, cut_words))
    return lines


def shortened(setter: Typesetter, phrase: Phrase, width: float) -> Shaped | None:
    """The whole phrase, or at least its first two letters and an ellipsis."""
    whole = setter.shape(*phrase)
    if whole.width <= width:
        return whole
    best, parts = None, letters(tidy(phrase.text))
    for count in range(2, len(parts)):
        shaped = setter.shape("".join(parts[:count]).rstrip() + "…", phrase.bold)
        if shaped.width > width:
            break
        best = shaped
    return best


@lru_cache(maxsize=4096)
def _evenly_broken(setter: Typesetter, text: str, bold: bool, width: float, cut_words: bool) -> list[Shaped]:
    """Avoids a second line of a letter or two."""
    lines = _broken(setter, text, bold, width, cut_words)
    if len(lines) == 2 and lines[1].width < 0.25 * width:
        even = _broken(setter, text, bold, 0.75 * width, False)
        if len(even) == 2 and all(line.width <= width for line in even):
            return even
    return lines


def _broken(setter: Typesetter, text: str, bold: bool, width: float, cut_words: bool) -> list[Shaped]:
    direction = True if is_right_to_left(text) else None if text.isascii() else False

    def shape(line: str) -> Shaped:
        return setter.shape(line.rstrip(), bold, direction)

    def parts() -> Iterator[str]:
        """The names in a list stay whole where they can."""
        for name in _AFTER_NAME.split(text):
            for word in _BREAK.split(name) if shape(name).width > width else [name]:
                yield from letters(word) if cut_words and shape(word).width > width else [word]

    # Adding up words is close enough where the caller checks the result, and spares shaping every start of a line.
    lines, used, space = [""], 0.0, shape("i i").width - 2 * shape("i").width
    for part in parts():
        used = shape(lines[-1] + part).width if cut_words else used + shape(part).width
        if lines[-1] and used > width:
            lines.append("")
            used = shape(part).width
        lines[-1] += part
        used += space * part.endswith(" ")
    return [shape(line) for line in lines if line.strip()]
