"""The colours of cards, the same on screen, on paper and in exports."""

import colorsys
import re
import zlib
from functools import lru_cache

from ttdesk.model.document import Document

_HUES = (210, 42, 140, 355, 268, 180, 22, 85, 315, 58, 235)
_TINTS = ((0.86, 0.78), (0.77, 0.56), (0.92, 0.60), (0.82, 0.30))
"""Lightness and saturation: all pale enough for black text."""


def _tint(hue: int, lightness: float, saturation: float) -> str:
    return "#" + "".join(f"{round(part * 255):02x}" for part in colorsys.hls_to_rgb(hue / 360, lightness, saturation))


PALETTE = tuple(_tint(hue, *tint) for tint in _TINTS for hue in _HUES)
_latest: tuple[object, dict[str, str]] = (None, {})
"""The subjects last asked about, and their colours."""


@lru_cache(maxsize=4096)
def colour_for(name: str) -> str:
    """A pale `#rrggbb` that depends on the name alone."""
    return PALETTE[zlib.crc32(name.encode(errors="replace")) % len(PALETTE)]


def subject_colour(document: Document, name: str) -> str:
    """The user's choice. Else subjects take the palette in turn, so that no two look alike while it lasts."""
    global _latest
    subjects, colours = _latest
    if subjects is not document.subjects:
        colours = {
            one.name: one.colour if re.fullmatch("#[0-9a-fA-F]{6}", one.colour) else PALETTE[place % len(PALETTE)]
            for place, one in enumerate(document.subjects.values())
        }
        _latest = (document.subjects, colours)
    return colours.get(name) or colour_for(name)


def ink_on(colour: str) -> str:
    """Black or white, whichever reads better on this `#rrggbb`."""
    red, green, blue = bytes.fromhex(colour[1:])
    return "#000000" if 299 * red + 587 * green + 114 * blue >= 128_000 else "#ffffff"
