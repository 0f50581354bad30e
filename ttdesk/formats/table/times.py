"""Clock times and lengths as people write them. All results are minutes."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ttdesk.formats.table.findings import Findings, Question
from ttdesk.formats.table.quoting import simplified
from ttdesk.model.errors import InputError
from ttdesk.model.week import clock

DAY = 24 * 60
_NOON = 12 * 60
_TIME = re.compile(
    r"(?:\d{4}-\d\d-\d\d[ t])?(?P<hours>\d\d?)"
    r"(?:\s*(?P<mark>[:h.,]|uhr)\s*(?P<minutes>\d\d?)(?::00(?:\.0+)?)?|(?P<joined>\d\d))?"
    r"\s*(?:h|hs|hrs?|uhr|horas?|heures?|min|m)?\.?\s*(?:(?P<half>[ap])\.?\s?(?:m\.?)?)?"
)
_FROM = re.compile(r"^(?:from|de|das|von|dalle|ore|desde)\s+")
_TO = re.compile(
    r"(?<!^\d{4})(?<!^\d{4}-\d\d)\s*[-–—−~]+\s*|(?<=^\d{4})-(?=\d{4}$)|\s+(?:to|until|as?(?=\s+\d)|bis|alle|ate|hasta)\s+"
)
_HOURS = r"(?:h|hs|hrs?|hours?|heures?|std|stunden?|horas?|or[ae])\.?"
_MINUTES = r"(?:m|mn|mins?|minut[a-z]*|['’′])\.?"
_PERIODS = r"(?:periods?|periodes?|periodos?|periodi|slots?|ue|tempos?)"
_NUMBER = r"(\d{1,4}(?:[.,]\d{1,20})?|[.,]\d{1,20})"


class Clocks:
    """Reads times. `8.5` is 08:30 or 08:50: the other times of the table tell which, or the user does."""

    def __init__(self, texts: Iterable[str], findings: Findings) -> None:
        self._findings = findings
        fractions = {it for text in texts for it in re.findall(r"(?<![\d.:,])[1-9]\d?[.,](\d\d?)(?![\d.])", text)}
        self._decimal: bool | None = None
        if "75" in fractions and fractions <= {"0", "00", "25", "5", "50", "75"}:
            self._decimal = True
        elif fractions - {"0", "25", "5"}:
            self._decimal = False

    def span(self, text: str, end_text: str = "") -> tuple[int, int | None]:
        """A start and perhaps an end, from `8:15`, from `12:30 - 1:20PM`, or from two cells."""
        first, *rest = _TO.split(_FROM.sub("", simplified(text[:80])))
        if rest[1:]:
            raise InputError(f"“{text}” is not a time or a range of times. Write 08:15 or 08:15-09:45.")
        start, start_sure = self._time(first, text)
        if not rest and not end_text:
            return self._by_day(start, start_sure, text), None
        end, end_sure = self._time(rest[0], text) if rest else self._time(simplified(end_text[:80]), end_text)
        if not start_sure and end_sure and start + _NOON < end and (start < 6 * 60 or "p" in (text + end_text).lower()):
            start += _NOON
        elif not end_sure:
            start = self._by_day(start, start_sure, text)
            if end < start and 0 < end + _NOON - start <= 6 * 60:
                end += _NOON
        return start, end or DAY

    def time(self, text: str) -> int:
        return self._time(simplified(text[:80]), text)[0]

    def _by_day(self, start: int, sure: bool, text: str) -> int:
        if sure or not 60 <= start < 6 * 60:
            return start
        answers = {"pm": "times from 1 to 6 o'clock are in the afternoon", "am": "they are in the early morning"}
        question = Question("afternoon", f"Is “{text}” in the afternoon?", answers, "pm")
        return start + _NOON if self._findings.ask(question) == "pm" else start

    def _time(self, text: str, whole: str) -> tuple[int, bool]:
        """The time, and whether it is sure to be in that half of the day."""
        if text in ("noon", "12 noon", "midi", "mittag", "mediodia", "meio dia", "mezzogiorno"):
            return _NOON, True
        if re.fullmatch(r"0[.,]\d+", text) and (part := _part_of_day(text)) is not None:
            return part, True
        if found := _TIME.fullmatch(text):
            hours, minutes = int(found["hours"]), self._minutes(found, whole)
            if found["half"] and minutes < 60 and (1 <= hours <= 12 or (found["half"] == "p" and 12 < hours < 24)):
                return (hours % 12) * 60 + minutes + (_NOON if found["half"] == "p" else 0), True
            if not found["half"] and minutes < 60 and hours * 60 + minutes <= DAY:
                return hours * 60 + minutes, hours >= 12 or text.startswith("0")
        raise InputError(f"“{whole}” is not a time. Write 08:15, 8h15 or 1:20PM.")

    def _minutes(self, found: re.Match[str], whole: str) -> int:
        digits = found["minutes"] or found["joined"] or "00"
        if found["mark"] not in (".", ","):
            return int(digits) if digits[1:] or digits == "0" else 60
        minutes = int(digits.ljust(2, "0"))
        decimal = self._decimal
        if decimal is None and digits == "5":
            hours = int(found["hours"]) * 60
            answers = {"decimal": clock(hours + 30), "clock": clock(hours + 50)}
            text = f"Is “{whole}” {answers['decimal']} or {answers['clock']}?"
            decimal = (
                self._findings.ask(Question("decimal", text, answers, None, "Write it with a colon.")) == "decimal"
            )
        return minutes * 60 // 100 if decimal else minutes


def _part_of_day(text: str) -> int | None:
    """A spreadsheet keeps a time as a fraction of the day, which shows where the cell has lost its format."""
    minutes = float(text.replace(",", ".")) * DAY
    return round(minutes) if abs(minutes - round(minutes)) < 0.1 else None


class Length(NamedTuple):
    amount: int
    in_periods: bool = False


def read_length(text: str, header: str, findings: Findings, by_periods: bool, expected: int | None = None) -> Length:
    """`1:30`, `90 min`, `1.5 h`, `1h30` or `2 periods`. A bare number has the header's unit, or `expected` tells it."""
    plain = simplified(text[:80])
    if found := re.fullmatch(rf"(\d{{1,3}})\s*{_PERIODS}", plain):
        length = Length(int(found[1]), True)
    elif found := re.fullmatch(rf"(\d\d?)\s*(?::|{_HOURS})\s*([0-5]\d|5)(?::00)?\s*(?:{_MINUTES}|{_HOURS})?", plain):
        length = Length(int(found[1]) * 60 + int(found[2]))
    elif found := re.fullmatch(rf"{_NUMBER}\s*{_MINUTES}", plain):
        length = _whole_minutes(float(found[1].replace(",", ".")), text)
    elif found := re.fullmatch(rf"{_NUMBER}\s*{_HOURS}", plain):
        length = _hours(found[1], text, findings)
    elif re.fullmatch(_NUMBER, plain):
        length = _bare(plain, simplified(header), findings, by_periods, expected)
    else:
        raise InputError(f"“{text}” is not a length. Write 1:30, 90 min or 1.5 h.")
    if not 0 < length.amount <= DAY:
        raise InputError(f"A lesson cannot last “{text}”: it lasts between a minute and a day.")
    return length


def _whole_minutes(minutes: float, text: str) -> Length:
    if abs(minutes - round(minutes)) > 0.25:
        raise InputError(f"“{text}” is not a whole number of minutes. Write the length as 1:30 or 90 min.")
    return Length(round(minutes))


def _hours(number: str, text: str, findings: Findings) -> Length:
    hours = float(number.replace(",", "."))
    if found := re.fullmatch(r"(\d+)[.,](15|45|[1-4]0|3)", number):
        by_clock = f"{found[1]} h {found[2].ljust(2, '0')} min"
        answers = {"clock": by_clock, "decimal": f"{round(hours * 60)} min"}
        question = f"Is “{text}” {by_clock}, or {answers['decimal']}?"
        if findings.ask(Question("decimal length", question, answers, None, "Write it with a colon.")) == "clock":
            return Length(int(found[1]) * 60 + int(found[2].ljust(2, "0")))
    return _whole_minutes(hours * 60, text)


def _bare(text: str, header: str, findings: Findings, by_periods: bool, expected: int | None) -> Length:
    number = float(text.replace(",", "."))
    if 0 < number < 0.2 and (part := _part_of_day(text)):
        return Length(part)
    if re.search(rf"\b{_PERIODS}\b", header) and number.is_integer():
        return Length(int(number), True)
    if re.search(r"\bmin", header):
        return _whole_minutes(number, text)
    if re.search(rf"\b{_HOURS}(?!\w)", header) or not number.is_integer() or number * 60 == expected:
        return _hours(text, text, findings)
    if number > 12 or number == expected:
        return Length(int(number))
    answers = {"hours": "hours", "minutes": "minutes", **({"periods": "periods"} if by_periods else {})}
    question = Question("unit", f"The length “{text}” has no unit.", answers, "periods" if by_periods else "hours")
    unit = findings.ask(question)
    return Length(int(number) * (60 if unit == "hours" else 1), unit == "periods")


def length_text(minutes: int) -> str:
    return f"{minutes // 60}:{minutes % 60:02}"
