"""A text file as a stream of words that know their line."""

from collections.abc import Container
from pathlib import Path

from ttdesk.formats.text import read_text
from ttdesk.model.errors import InputError


class Words:
    def __init__(self, path: Path) -> None:
        text, self.warnings = read_text(path)
        self._name = path.name
        self._left = [(word, number) for number, line in enumerate(text.splitlines(), 1) for word in line.split()]
        self._left.reverse()
        self.line = 1

    def error(self, cause: str) -> InputError:
        return InputError(f"{self._name}, line {self.line}: {cause}.")

    def peek(self) -> str:
        return self._left[-1][0] if self._left else ""

    def word(self, what: str) -> str:
        if not self._left:
            raise self.error(f"the file ends where {what} should follow")
        word, self.line = self._left.pop()
        return word

    def rest_of_line(self) -> str:
        words = []
        while self._left and self._left[-1][1] == self.line:
            words.append(self._left.pop()[0])
        return " ".join(words)

    def expect(self, label: str) -> None:
        if (word := self.word(f"“{label}”")) != label:
            raise self.error(f"“{label}” should come here, not “{word[:40]}”")

    def number(self, what: str, least: int = 0, most: int = 1_000_000) -> int:
        word = self.word(what)
        if not (word.isascii() and word.isdigit() and len(word) < 10 and least <= int(word) <= most):
            raise self.error(f"{what} must be a whole number from {least} to {most:,}, not “{word[:40]}”")
        return int(word)

    def known(self, noun: str, names: Container[str]) -> str:
        if (word := self.word(f"a {noun}")) not in names:
            raise self.error(f"there is no {noun} “{word[:40]}”")
        return word

    def new(self, noun: str, names: Container[str]) -> str:
        word = self.word(f"a {noun}")
        if word.isupper() and word.endswith((":", "END.")):
            raise self.error(f"“{word[:40]}” comes too early: the head of the file announces another {noun}")
        if word in names:
            raise self.error(f"the {noun} “{word[:40]}” is listed twice")
        return word
