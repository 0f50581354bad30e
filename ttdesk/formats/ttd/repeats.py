"""A JSON decoder keeps the last of two equal keys, which would lose the first without a word."""

import json
import re

_TOKEN = re.compile(rb'("(?:[^"\\]|\\.)*+")(\s*:)?|[{}]')


class _Repeated(Exception):
    pass


def repeated_key(data: bytes) -> tuple[int, str] | None:
    """The line and the name of the first key that its record has had before. `data` is valid JSON."""
    try:
        json.loads(data, object_pairs_hook=_refuse_repeats, parse_int=len)
    except _Repeated:
        return _find(data)
    return None


def _refuse_repeats(pairs: list[tuple[str, object]]) -> None:
    if len(dict(pairs)) < len(pairs):
        raise _Repeated


def _find(data: bytes) -> tuple[int, str] | None:
    """Far slower than the decoder, which gives no line."""
    records: list[set[str]] = []
    for token in _TOKEN.finditer(data):
        if token[0] == b"{":
            records.append(set())
        elif token[0] == b"}":
            records.pop()
        elif token[2]:
            if (key := json.loads(token[1])) in records[-1]:
                return data.count(b"\n", 0, token.start()) + 1, key
            records[-1].add(key)
    return None
