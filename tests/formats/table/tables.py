"""Small tables to read, and what came of them in words."""

import openpyxl

from ttdesk.formats import registry
from ttdesk.model.week import clock


def csv_file(folder, text, encoding="utf-8"):
    path = folder / "lessons.csv"
    path.write_bytes(text.encode(encoding))
    return path


def xlsx_file(folder, rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(folder / "lessons.xlsx")
    return folder / "lessons.xlsx"


def read(folder, text):
    return registry.read(csv_file(folder, text))


def times(document):
    """`Monday 08:15–09:45` for each lesson, or its minutes where it is unplaced."""
    week, texts = document.week, []
    for key, lesson in document.lessons.items():
        if start := document.placement(key).start:
            first, last = week.slots[start[1]], week.slots[start[1] + lesson.length - 1]
            texts.append(f"{week.days[start[0]]} {clock(first.start)}–{clock(last.end)}")
        else:
            texts.append(lesson.length * (week.slots[0].end - week.slots[0].start))
    return texts
