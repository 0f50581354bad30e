"""Reads a file's bytes within the size limit, and its text in whatever encoding it has."""

import codecs
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from ttdesk.model.errors import InputError
from ttdesk.model.limits import MOST_FILE_BYTES

# UTF-32's mark begins with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_LATIN_ALPHABETS = {
    "cp1252": ("àáâãäæçèéêëìíîïñòóôõöœùúûüÿßºª", "åäæøöéü"),
    "cp1250": ("ąćęłńóśźż", "áäčďéěíĺľňóôŕřšťúůýž", "čćđšž"),
    "cp1254": ("âçğıîöşûü\u0307",),
}
_SIGNS = set("\xa0–—‘’“”„«»…€°§·•")
_LIKELY_ENCODINGS = [
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("gb18030", "big5", "cp932", "cp949", "koi8_r", "mac_roman", "cp850"),
]
_LATIN_ENCODINGS = {"cp1252", "cp1250", "cp1254", "cp1257", "mac_roman", "cp850"}
_ANOTHER_SCRIPT = re.compile(rb"[\xc0-\xff]{5}")
"""No word in Latin letters has so many accents in a row."""
_SAMPLE_BYTES = 100_000
_assumed: ContextVar[str | None] = ContextVar("assumed", default=None)


@contextmanager
def assuming(encoding: str | None) -> Iterator[None]:
    """Inside, whichever reader meets text that is not Unicode takes it in this encoding, and does not guess."""
    token = _assumed.set(encoding)
    try:
        yield
    finally:
        _assumed.reset(token)


def read_bytes(path: str | Path) -> bytes:
    file = Path(path)
    try:
        status = file.stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError(f"{path} is a folder, not a file.")
        if not stat.S_ISREG(status.st_mode):
            raise InputError(f"{path} is not an ordinary file.")
        if status.st_size > MOST_FILE_BYTES:
            sizes = f"{-(-status.st_size // 2**20):,} MB; ttdesk reads at most {MOST_FILE_BYTES >> 20} MB"
            raise InputError(f"{path} is {sizes}.")
        return file.read_bytes()
    except (FileNotFoundError, NotADirectoryError) as error:
        raise InputError(f"{path}: there is no such file.") from error
    except OSError as error:
        raise InputError(f"{path} cannot be read: {(error.strerror or str(error)).lower()}.") from error


def read_text(path: str | Path) -> tuple[str, list[str]]:
    """The text with its line ends as they are, and a warning if the encoding had to be guessed."""
    return decode(read_bytes(path), str(path))


def decode(data: bytes, name: str) -> tuple[str, list[str]]:
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    warnings = []
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        guess = None if encoding else _assumed.get() or _guess(data)
        if not guess:
            raise _not_text(name, error.object.count(b"\n", 0, error.start) + 1) from error
        text = _decoded_as(guess, data, name)
        if not _assumed.get():
            shown = re.sub("^cp(?=125)", "Windows-", guess)
            cure = "If names look wrong, save it as UTF-8, or give --encoding on the command line."
            warnings.append(f"{name} is not UTF-8, and was read as {shown}. {cure}")
    if (at := text.find("\0")) >= 0:
        raise _not_text(name, text.count("\n", 0, at) + 1)
    return text, warnings


def _decoded_as(encoding: str, data: bytes, name: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(f"{name}, line {line}: this is neither UTF-8 nor {encoding}.") from error


def _not_text(name: str, line: int) -> InputError:
    return InputError(f"{name}, line {line}: this is not text, or not in the encoding of the rest of the file.")


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and separators have a zero in every other byte."""
    sample = data[:2000]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 8 > len(sample) and min(even, odd) * 4 < max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess(data: bytes) -> str | None:
    if b"\0" in data:
        return None
    sample = b"\n".join(line for line in data[: 20 * _SAMPLE_BYTES].splitlines() if not line.isascii())
    if _is_damaged_utf8(sample):
        return None
    for encoding in _LATIN_ALPHABETS:
        if _fits_an_alphabet(sample, encoding) and _decodes(data, encoding):
            return encoding
    from charset_normalizer import from_bytes

    guesses = [match.encoding for match in from_bytes(sample, cp_isolation=_LIKELY_ENCODINGS)]
    if _ANOTHER_SCRIPT.search(sample):
        guesses.sort(key=_LATIN_ENCODINGS.__contains__)
    return next((encoding for encoding in (*guesses, "cp1252") if _decodes(data, encoding)), None)


def _is_damaged_utf8(sample: bytes) -> bool:
    """To read a file with one stray byte as a code page would spoil all its other accents."""
    text = sample[:_SAMPLE_BYTES].decode(errors="replace")
    return 2 * text.count("\ufffd") < len(text) - len(text.encode("ascii", "ignore"))


def _fits_an_alphabet(sample: bytes, encoding: str) -> bool:
    """Statistics mistake a few French names for Czech or Baltic, so Latin text is settled by its letters."""
    text = sample[:_SAMPLE_BYTES].decode(encoding, "replace").lower()
    letters = {letter for letter in set(text) if not letter.isascii()} - _SIGNS
    return not _ANOTHER_SCRIPT.search(sample) and any(letters <= set(it) for it in _LATIN_ALPHABETS[encoding])


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
