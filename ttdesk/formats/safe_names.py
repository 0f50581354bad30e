"""Names for files and sheets, made from names that users chose."""

import re
import unicodedata
from collections.abc import Callable, Iterable

_DEVICES = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])\s*(\.|$)", re.IGNORECASE)


def file_names(names: Iterable[str]) -> list[str]:
    """Without an extension: legal on Linux, Windows and macOS, never a path, and distinct whatever the letter case."""
    return distinct(map(_legal, names), lambda name: len(name.encode()) <= 120)


def _legal(name: str) -> str:
    name = "".join(" " if unicodedata.category(it) in ("Cc", "Cs") else it for it in name)
    name = " ".join(re.sub(r'[<>:"/\\|?*\u202a-\u202e\u2066-\u2069]', " ", name).split()).strip(". -~") or "Unnamed"
    return f"_{name}" if _DEVICES.match(name) else name


def distinct(names: Iterable[str], fits: Callable[[str], bool], taken: Iterable[str] = ()) -> list[str]:
    """A long name loses its middle, as names tend to differ at their ends. A repeated one gets a number."""
    used, results = {_key(name) for name in taken}, []
    tried: dict[str, int] = {}
    for name in names:
        short = result = _shortened(name, "", fits)
        while _key(result) in used:
            tried[_key(short)] = number = tried.get(_key(short), 1) + 1
            result = _shortened(name, f" ({number})", fits)
        used.add(_key(result))
        results.append(result)
    return results


def _key(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _shortened(name: str, suffix: str, fits: Callable[[str], bool]) -> str:
    text, keep = name, min(len(name), 130)
    while not fits(text + suffix):
        keep -= 1
        text = f"{name[: keep - keep // 3]}…{name[len(name) - keep // 3 :]}"
    return text + suffix
