"""Paints pages into a PDF with reportlab."""

from collections.abc import Iterable
from functools import lru_cache
from io import BytesIO
from pathlib import Path

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from ttdesk.formats.atomic import write_atomically
from ttdesk.formats.unfinished import unfinished_warnings
from ttdesk.model.document import Document
from ttdesk.printing.layout import Progress, lay_out
from ttdesk.printing.options import PrintOptions
from ttdesk.printing.page import Box, Page, Stroke, Text
from ttdesk.printing.pdf_fonts import PdfFonts
from ttdesk.printing.text.fonts import installed_fonts
from ttdesk.printing.text.missing import missing_warnings
from ttdesk.printing.text.shaping import Typesetter, tidy

rl_config.useA85 = 0  # A slow detour through ASCII that no reader needs.


def write_pdf(document: Document, path: Path, options: PrintOptions, progress: Progress | None = None) -> list[str]:
    """Gives the warnings. If `progress` raises, nothing is written."""
    setter = Typesetter(installed_fonts())
    write_atomically(path, pdf_of(lay_out(document, options, setter, progress), document.name))
    return unfinished_warnings(document) + missing_warnings(setter.missing)


def pdf_of(pages: Iterable[Page], title: str) -> bytes:
    output, fonts = BytesIO(), PdfFonts()
    canvas = Canvas(output, pageCompression=1, pdfVersion=(1, 5))
    canvas.setTitle(tidy(title) or "Timetable")
    canvas.setAuthor("")
    canvas.setSubject("Timetable")
    canvas.setCreator("ttdesk")
    canvas.showOutline()
    for number, page in enumerate(pages):
        canvas.setPageSize((page.width, page.height))
        for place, (name, y) in enumerate(page.bookmarks):
            canvas.bookmarkPage(f"{number}.{place}", fit="XYZ", left=0, top=page.height - y)
            canvas.addOutlineEntry(name or "–", f"{number}.{place}")
        canvas.transform(1, 0, 0, -1, 0, page.height)
        for mark in page.marks:
            if isinstance(mark, Text):
                canvas.addLiteral(_text(mark, fonts))
            elif isinstance(mark, Stroke):
                canvas.addLiteral(f"{_rgb(mark.colour)} RG {mark.thickness:.2f} w")
                canvas.line(*mark[:4])
            else:
                _box(canvas, mark)
        canvas.showPage()
    fonts.embed(canvas)
    canvas.save()
    return output.getvalue()


@lru_cache(maxsize=256)
def _rgb(colour: str) -> str:
    return " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(colour[1:]))


def _text(text: Text, fonts: PdfFonts) -> str:
    size = f"{text.size:.3f}"
    matrix = f"0 -{size} -{size} 0" if text.turned else f"{size} 0 0 -{size}"
    return f"BT {_rgb(text.colour)} rg {matrix} {text.x:.2f} {text.y:.2f} Tm {fonts.show(text.shaped)}ET"


def _box(canvas: Canvas, box: Box) -> None:
    if box.fill:
        canvas.addLiteral(f"{_rgb(box.fill)} rg")
    if box.outline:
        canvas.addLiteral(f"{_rgb(box.outline)} RG {box.thickness:.2f} w")
    if box.radius:
        canvas.roundRect(*box.rect, box.radius, stroke=bool(box.outline), fill=bool(box.fill))
    else:
        canvas.rect(*box.rect, stroke=bool(box.outline), fill=bool(box.fill))
