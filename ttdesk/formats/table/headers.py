"""Finds a table's header, and guesses what each column holds."""

import re
from functools import lru_cache
from typing import NamedTuple

from ttdesk.formats.sheets.sheet import Row, Sheet
from ttdesk.formats.table.columns import HEADER_WORDS, LANGUAGES, LIST_COLUMNS, PERIOD_WORDS, Column, Columns
from ttdesk.formats.table.quoting import simplified

HEADER_WITHIN_ROWS = 50
_PERIOD_RANK = 50
"""A column of periods gives the start only where no column of times does."""


class Meaning(NamedTuple):
    column: Column
    rank: int
    languages: frozenset[str]


def _vocabulary() -> dict[str, Meaning]:
    known = {simplified(column): Meaning(column, 0, frozenset(["en"])) for column in Column}
    for column, lists, rank in [
        *((column, lists, 1) for column, lists in HEADER_WORDS.items()),
        (Column.START, PERIOD_WORDS, _PERIOD_RANK),
    ]:
        for language, words in zip(LANGUAGES, lists, strict=False):
            for place, word in enumerate(filter(None, words.split("|"))):
                old = known.get(word, Meaning(column, rank + place, frozenset()))
                known[word] = old._replace(languages=old.languages | {language})
    return known


_VOCABULARY = _vocabulary()


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning | None:
    """Letter case, accents, punctuation, plurals, a remark in brackets and the word *name* make no difference."""
    if len(header) > 80:
        return None
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header)
    for text in (header, spaced):
        words = re.findall(r"[^\W_]+", re.sub(r"[(\[].*?[)\]]", " ", simplified(text)))
        whole = re.sub(r" ?[1-9]$", "", " ".join(words))
        bare = re.sub(
            r"^(nom|nombre|nome) (d[aeou]l? )?(la |l )?| (names?|in \w+|en \w+|min|minutes|h|hours)$", "", whole
        )
        for form in (whole, bare):
            for key in (form, re.sub(r"s\b", "", form), re.sub(r"e?s\b", "", form)):
                if key in _VOCABULARY:
                    return _VOCABULARY[key]
    return None


def names_periods(header: str) -> bool:
    meaning = meaning_of(header)
    return meaning is not None and meaning.column is Column.START and meaning.rank >= _PERIOD_RANK


def languages_of(header: Row) -> set[str]:
    """The languages in which most of the headers are written."""
    found = [language for text in header.cells.values() if (it := meaning_of(text)) for language in it.languages]
    most = max(map(found.count, LANGUAGES))
    return {language for language in LANGUAGES if found.count(language) == most}


def header_score(row: Row) -> int:
    meant = {it.column for text in row.cells.values() if (it := meaning_of(text))}
    return 2 * len(meant) + (Column.SUBJECT in meant)


def find_header(sheet: Sheet) -> Row | None:
    """The row that names the most columns: a title and notes may stand above it."""
    best = max(sheet.rows[:HEADER_WITHIN_ROWS], key=header_score, default=None)
    return best if best and header_score(best) else None


def guess_columns(header: Row, body: list[Row]) -> Columns:
    meant = [(place, it) for place, text in header.cells.items() if (it := meaning_of(text))]
    found: dict[Column, int] = {}
    languages = languages_of(header)

    def doubt(meaning: Meaning) -> tuple[bool, bool, int]:
        """*Aula* is a room in Spanish, but a lesson in Portuguese."""
        return meaning.rank >= _PERIOD_RANK, meaning.rank > 0 and not meaning.languages & languages, meaning.rank

    for place, meaning in sorted(meant, key=lambda pair: doubt(pair[1])):
        found.setdefault(meaning.column, place)

    def sample(column: Column, offset: int = 0) -> list[str]:
        place = found[column] + offset if column in found else -1
        return [row.cells[place].strip() for row in body[:200] if place in row.cells]

    # Some headers mean one thing or another, and the rest of the table tells which.
    group_header = simplified(header.cells.get(found.get(Column.GROUPS, -1), "")).strip()
    if Column.SUBJECT not in found and group_header in ("class", "classes", "clase", "curso"):
        found[Column.SUBJECT] = found.pop(Column.GROUPS)
        if others := [at for at, it in meant if it.column is Column.GROUPS and at != found[Column.SUBJECT]]:
            found[Column.GROUPS] = others[0]
    students = sample(Column.STUDENTS)
    if Column.GROUPS not in found and students[1:] and all(any(map(str.isalpha, text)) for text in students):
        found[Column.GROUPS] = found.pop(Column.STUDENTS)
    starts = sample(Column.START)
    if (
        Column.DAY not in found
        and Column.END not in found
        and starts
        and all(len(it) < 3 and it.isdigit() for it in starts)
    ):
        del found[Column.START]  # More likely so many hours or periods a week.
    ends = sample(Column.START, 1)
    if Column.END not in found and ends and all(re.match(r"\d{1,2}[:h.]", text) for text in ends):
        start = found[Column.START]
        if header.cells.get(start + 1) in (None, header.cells[start]):
            found[Column.END] = start + 1
    columns = {place: column for column, place in found.items()}
    for place, meaning in meant:
        first = header.cells.get(found.get(meaning.column, -1), "")
        if meaning.column in LIST_COLUMNS and meaning_of(first) is meaning:
            columns.setdefault(place, meaning.column)
    return dict(sorted(columns.items()))
