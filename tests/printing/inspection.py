"""Looks at pages as a reader would: where the ink lies, and what the words are."""

import shutil
import subprocess
from pathlib import Path

import pytest

from ttdesk.printing.page import Box, Page, Rect, Text

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")
needs_fonts = pytest.mark.skipif(
    not all(Path("/usr/share/fonts/truetype", name).is_dir() for name in ("noto", "wqy")),
    reason="fonts-noto-core and fonts-wqy-zenhei are not installed",
)
UNPRINTABLE_EDGE = 18


def poppler(*command) -> str:
    """Any complaint about the file fails the test."""
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True)
    assert not done.stderr
    return done.stdout


def texts(page: Page) -> list[Text]:
    return [mark for mark in page.marks if isinstance(mark, Text)]


def words(pages: list[Page]) -> list[str]:
    return [text.shaped.text for page in pages for text in texts(page)]


def cards(page: Page) -> list[Rect]:
    return [mark.rect for mark in page.marks if isinstance(mark, Box) and mark.outline]


def ink(text: Text) -> Rect:
    """From the glyphs' own outlines, not from the sizes that the layout worked with."""
    corners = [
        (x + across, y + up)
        for font, _, glyphs in text.shaped.clusters
        for glyph, x, y in glyphs
        for size in [font.metrics(glyph)]
        for across, up in ((size.left, size.top), (size.right, size.bottom))
    ]
    points = [(-y, -x) if text.turned else (x, -y) for x, y in corners]
    xs, ys = [text.x + x * text.size for x, _ in points], [text.y + y * text.size for _, y in points]
    return Rect(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))


def meet(a: Rect, b: Rect) -> bool:
    return min(a.right, b.right) - max(a.x, b.x) > 0.01 and min(a.bottom, b.bottom) - max(a.y, b.y) > 0.01


def holds(outer: Rect, inner: Rect) -> bool:
    return outer.x <= inner.x and outer.y <= inner.y and inner.right <= outer.right and inner.bottom <= outer.bottom


def faults(page: Page) -> list[str]:
    paper = Rect(0, 0, page.width, page.height).inset(UNPRINTABLE_EDGE, UNPRINTABLE_EDGE)
    written = sorted(((ink(text), text.shaped.text) for text in texts(page)), key=lambda pair: pair[0].y)
    frames, found = cards(page), []
    for place, (rect, line) in enumerate(written):
        found += [f"off the page: {line}"] * (not holds(paper, rect))
        found += [f"across a card's edge: {line}" for card in frames if meet(card, rect) and not holds(card, rect)]
        for other, its_line in written[place + 1 :]:
            if other.y > rect.bottom:
                break
            found += [f"overprinted: {line} and {its_line}"] * meet(rect, other)
    for place, card in enumerate(frames):
        found += ["a card off the page"] * (not holds(paper, card))
        found += ["cards overlap" for other in frames[:place] if meet(card, other)]
        found += ["an empty card"] * (not any(holds(card, rect) for rect, _ in written))
    return found + [f"too small: {text.shaped.text}" for text in texts(page) if text.size < 5.5]
