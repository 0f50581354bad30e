"""Seeded damage to spreadsheet files: to their bytes, to a workbook's XML, and to single cells."""

import io
import re
import zipfile
from xml.sax.saxutils import escape

from tests.formats.awkward_documents import PIECES

CELLS = (
    *(piece for piece in PIECES if piece.isprintable()),
    *(
        "",
        "0",
        "-1",
        "1",
        "2",
        "7",
        "99",
        "1e99",
        "9" * 40,
        "²",
        "٣",
        "0.5",
        "8.5",
        "24:00",
        "47:59",
        "00:00",
        "1:20PM",
    ),
    *("MWF", "Di", "Sunday", "Y1/x/y", "Y1/Halves", "Suite", "2 periods", "99999 periods", "1 min", "0 min", "yes"),
    *("ids: 1", "a: b", "Halves: Y1", "{}", "[]", "2027-02-30", "0001-01-01", "Monday 08:00-08:05", "Most gaps", "Day"),
)


def odd_cell(rng):
    return "".join(rng.choices(CELLS, k=rng.choice((1, 1, 1, 2, 3))))


def damaged_bytes(data, rng):
    data = bytearray(data)
    for _ in range(rng.choice((1, 1, 2, 8))):
        at = rng.randrange(len(data) + 1)
        data[at : at + rng.choice((0, 1, 1, 9, 200))] = rng.choice((b"", rng.randbytes(1), odd_cell(rng).encode()))
    return bytes(data[: rng.randrange(len(data) + 1)] if rng.random() < 0.1 else data)


def _damaged_cells(pattern, data, rng, encode):
    for _ in range(rng.choice((1, 1, 3, 6))):
        if cells := list(re.finditer(pattern, data)):
            cell, other = rng.choice(cells), rng.choice(cells)
            data = data[: cell.start()] + rng.choice((encode(odd_cell(rng)), other[0])) + data[cell.end() :]
    return data


def damaged_csv(data, rng):
    if rng.random() < 0.3:
        return damaged_bytes(data, rng)
    return _damaged_cells(rb"[^,;\r\n]*", data, rng, str.encode)


def damaged_xlsx(data, rng):
    if rng.random() < 0.1:
        return damaged_bytes(data, rng)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    if rng.random() < 0.2:
        name = rng.choice(list(parts))
        parts[name] = damaged_bytes(parts[name], rng)
    else:
        name = rng.choice([name for name in parts if re.search(r"sheet\d+\.xml$", name)])
        parts[name] = _damaged_cells(rb"(?<=<[tv]>)[^<]*", parts[name], rng, lambda text: escape(text).encode())
    return packed(parts)


def packed(parts, method=zipfile.ZIP_STORED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method, compresslevel=1) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return out.getvalue()
