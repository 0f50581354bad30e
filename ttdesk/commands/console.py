"""Results go to standard output; progress, warnings and errors to standard error."""

import os
import sys
from collections.abc import Iterable
from typing import TextIO

# Names come from other people's files, and must not steer the terminal.
_NO_CONTROL_CODES = {code: "?" for code in (*range(32), *range(127, 160)) if chr(code) not in "\n\t"}


def show(text: str) -> None:
    _write(sys.stdout, text.translate(_NO_CONTROL_CODES) + "\n")


def show_json(data: bytes) -> None:
    """UTF-8, whatever the terminal's encoding."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")
    _write(sys.stdout, data.decode() + "\n")


def tell(text: str) -> None:
    _write(sys.stderr, text.translate(_NO_CONTROL_CODES) + "\n")


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        tell(f"Warning: {warning}")


def is_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


def rewrite_line(text: str) -> None:
    _write(sys.stderr, f"\r{text:<79}\r")


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:  # A program without a console.
        return
    try:
        stream.write(text)
        stream.flush()
    except BrokenPipeError:  # The reader, such as `head`, has seen enough; the work goes on.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
