"""The colours of cards, the same on screen, on paper and in exports."""

import colorsys
import re
import zlib
from functools import lru_cache

from ttdesk.model.document import Document

_HUES = 14
_TINTS = ((0.86, 0.80), (0.78, 0.62), (0.90, 0.45))
"""Lightness and saturation: all pale enough for black text."""


def _tint(number: int) -> str:
    lightness, saturation = _TINTS[number // _HUES]
    parts = colorsys.hls_to_rgb(number % _HUES / _HUES, lightness, saturation)
    return "#" + "".join(f"{round(part * 255):02x}" for part in parts)


PALETTE = tuple(_tint(number) for number in range(_HUES * len(_TINTS)))


@lru_cache(maxsize=4096)
def colour_for(name: str) -> str:
    """A pale `#rrggbb` that depends on the name alone, so adding a subject recolours no other."""
    return PALETTE[zlib.crc32(name.encode(errors="replace")) % len(PALETTE)]


def subject_colour(document: Document, name: str) -> str:
    subject = document.subjects.get(name)
    return subject.colour if subject and re.fullmatch("#[0-9a-fA-F]{6}", subject.colour) else colour_for(name)


def ink_on(colour: str) -> str:
    """Black or white, whichever reads better on this `#rrggbb`."""
    red, green, blue = bytes.fromhex(colour[1:])
    return "#000000" if 299 * red + 587 * green + 114 * blue >= 128_000 else "#ffffff"
