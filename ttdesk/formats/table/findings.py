"""What reading a table has to tell or ask the user."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from ttdesk.formats.sheets.sheet import cell_name
from ttdesk.model.errors import InputError
from ttdesk.model.wording import listed

MOST_PROBLEMS_SHOWN = 10


class Spot(NamedTuple):
    """A cell. Rows count from 1 as in a spreadsheet, and columns from 0."""

    sheet: str
    row: int
    column: int
    header: str = ""

    def __str__(self) -> str:
        sheet = f"sheet {self.sheet}, " if self.sheet else ""
        header = f" ({self.header})" if self.header else ""
        return f"{sheet}row {self.row}, cell {cell_name(self.row, self.column)}{header}"


class Problem(NamedTuple):
    """Why a row cannot be read."""

    spot: Spot
    cause: str

    def __str__(self) -> str:
        cause = self.cause if len(self.cause) < 500 else f"{self.cause[:200]} … {self.cause[-200:]}"
        return f"{self.spot}: {cause}"


class Question(NamedTuple):
    """What can be read in several ways. A `usual` answer is taken, with a warning, until the user gives one."""

    key: str
    text: str
    answers: dict[str, str]
    usual: str | None = None
    remedy: str = ""


class Unreadable(InputError):
    """An InputError that knows its cell."""

    def __init__(self, spot: Spot, cause: str) -> None:
        self.problem = Problem(spot, cause)
        super().__init__(str(self.problem))


@dataclass
class Findings:
    answers: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    questions: dict[str, Question] = field(default_factory=dict)
    _notes: dict[str, list[int]] = field(default_factory=lambda: defaultdict(list))

    def ask(self, question: Question) -> str:
        """The answer. Raises InputError where there is none yet."""
        first = self.questions.setdefault(question.key, question)
        if self.answers.get(question.key) in question.answers:
            return self.answers[question.key]
        if question.usual is None:
            raise InputError(f"{question.text} {question.remedy}".strip())
        self.note(f"{first.text} Assumed: {first.answers[question.usual]}.")
        return question.usual

    def note(self, text: str, row: int | None = None) -> None:
        """A warning, given once however many rows it is about."""
        self._notes[text] += [] if row is None else [row]

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Turn an unreadable cell into a problem, so that the other rows are still read."""
        try:
            yield
        except Unreadable as error:
            self.problems.append(error.problem)

    @property
    def warnings(self) -> list[str]:
        return [_with_rows(text, sorted(set(rows))) for text, rows in self._notes.items()]

    def refuse_problems(self, file_name: str) -> None:
        """Raises InputError if anything could not be read."""
        lines = [f"{file_name}, {problem}" for problem in self.problems[:MOST_PROBLEMS_SHOWN]]
        if len(self.problems) > len(lines):
            lines.append(f"{len(self.problems) - len(lines):,} more rows cannot be read.")
        if lines:
            raise InputError("\n".join(lines))


def _with_rows(text: str, rows: list[int]) -> str:
    return f"{'Rows' if rows[1:] else 'Row'} {listed(map(str, rows), most=8)}: {text}" if rows else text
