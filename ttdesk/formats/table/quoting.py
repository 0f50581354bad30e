"""Lists of names in one cell. A name that would be misread, as one that holds ` + `, stands in double quotes."""

import re
import unicodedata
from functools import cache

from ttdesk.model.errors import InputError

LIST = r"\s\+\s|[;\r\n]"
"""What parts names: never a comma."""

_QUOTED = r'(?<![^\s/;:|])"(?:[^"]|"")*+"(?![^\s/;:|])'
_AWKWARD = re.compile(r'[;|\r\n]|(?:^|\s)\+(?:\s|$)|(?:^|[\s/:])"')
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u2060\ufeff"))
_PLACEHOLDERS = {"-", "--", "---", "–", "—", "?", "tba", "tbd", "tbc", "n/a", "n.n.", "n. n."}


def tidy(text: str) -> str:
    """Without stray spaces and invisible marks, and with each accent in one piece."""
    return " ".join((text if text.isascii() else unicodedata.normalize("NFC", text.translate(_INVISIBLE))).split())


def folded(text: str) -> str:
    """What two spellings of one name have in common."""
    return tidy(text).casefold()


def is_placeholder(text: str) -> bool:
    """Whether it stands for nothing, as `TBA` does."""
    return text.casefold() in _PLACEHOLDERS


def in_quotes(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def inside_quotes(text: str) -> str | None:
    return text[1:-1].replace('""', '"') if re.fullmatch(r'"(?:[^"]|"")*+"', text) else None


def is_awkward(name: str) -> bool:
    """Whether a name needs quotes in a list."""
    return bool(_AWKWARD.search(name)) or not tidy(name) or is_placeholder(tidy(name))


@cache
def _splitter(separator: str) -> re.Pattern[str]:
    return re.compile(f"{_QUOTED}|(?P<separator>{separator})")


def split(text: str, separator: str = LIST) -> list[str]:
    """The pieces between the separators that stand outside quotes, without the empty ones."""
    pieces, start = [], 0
    for found in _splitter(separator).finditer(text):
        if found["separator"]:
            pieces.append(text[start : found.start()])
            start = found.end()
    return [piece.strip() for piece in [*pieces, text[start:]] if piece.strip()]


def write_text(text: str) -> str:
    """A value alone in its cell, in quotes only where reading would change it."""
    return text if read_text(text) == text else in_quotes(text)


def read_text(cell: str) -> str:
    """The opposite of `write_text`. Quotes that it would not have added are part of the text."""
    text = inside_quotes(cell.strip()) if '"' in cell else None
    return text if text is not None and (not text or read_text(text) != text) else tidy(cell)


def write_words(words: tuple[str, ...]) -> str:
    return " + ".join(in_quotes(word) if is_awkward(word) or word != tidy(word) else word for word in words)


def read_words(cell: str) -> tuple[str, ...]:
    return tuple(tidy(piece) if (word := inside_quotes(piece)) is None else word for piece in split(cell))


def split_label(line: str, example: str) -> tuple[str, str]:
    """`Halves: A + B` is `Halves` and `A + B`."""
    if not (found := re.fullmatch(r'\s*("(?:[^"]|"")*+"|[^:]*)\s*:(.*)', line, re.DOTALL)):
        raise InputError(f"“{line}” lacks a colon. Write it as {example}.")
    label = inside_quotes(found[1])
    return tidy(found[1]) if label is None else label, found[2].strip()


def simplified(text: str) -> str:
    """Small letters without accents."""
    return "".join(it for it in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(it))
