"""Days as people write them: `Monday`, `lun.`, `terça-feira`, `MWF`, `TTh`, `Mon-Fri`, a date."""

import datetime
import re
from collections.abc import Iterable

from ttdesk.formats.table.findings import Findings, Question
from ttdesk.formats.table.quoting import simplified
from ttdesk.model.errors import InputError
from ttdesk.model.week import DAY_NAMES
from ttdesk.model.wording import listed

# Each day's name, then its short forms. Any start of a name, from three letters on, is that day too.
_NAMES = {
    "en": "monday m mo|tuesday t tu|wednesday w we weds|thursday r th h|friday f fr|saturday s sa|sunday u su",
    "fr": "lundi lu|mardi ma|mercredi me|jeudi je|vendredi ve|samedi sa|dimanche di",
    "de": "montag mo|dienstag di|mittwoch mi|donnerstag do|freitag fr|samstag sa sonnabend|sonntag so",
    "es": "lunes l lu|martes m ma|miercoles x mi|jueves j ju|viernes v vi|sabado s sa|domingo d do",
    "pt": "segunda 2a|terca 3a|quarta 4a|quinta 5a|sexta 6a|sabado|domingo",
    "it": "lunedi lu|martedi ma|mercoledi me|giovedi gi|venerdi ve|sabato sa|domenica do",
}
# Known by their full names alone, mostly so that calendars put imported schools on the right days.
_OTHER_NAMES = (
    "الاثنين|الثلاثاء|الأربعاء|الخميس|الجمعة|السبت|الأحد",
    "luni|marți|miercuri|joi|vineri|sâmbătă|duminică",
    "maandag|dinsdag|woensdag|donderdag|vrijdag|zaterdag|zondag",
    "δευτέρα|τρίτη|τετάρτη|πέμπτη|παρασκευή|σάββατο|κυριακή",
    "понедельник|вторник|среда|четверг|пятница|суббота|воскресенье",
    "星期一|星期二|星期三|星期四|星期五|星期六|星期日",
)
_AND = re.compile(r"\b(?:and|et|und|y|e)\b")
_RANGE = re.compile(r"(\w+)\.?(?:\s*([-–—])\s*|\s+(?:to|through|a|au|al|bis)\s+)(\w+)\.?")


def _lexicon(names: str) -> dict[str, int]:
    words = {}
    for day, forms in enumerate(names.split("|")):
        name = forms.split()[0]
        words.update(dict.fromkeys([*forms.split(), f"{name}s", *(name[:end] for end in range(3, len(name)))], day))
    return words


_LEXICONS = {language: _lexicon(names) for language, names in _NAMES.items()}
_LEXICONS["other"] = {word: day for names in _OTHER_NAMES for day, word in enumerate(simplified(names).split("|"))}


def _run_together(word: str, lexicon: dict[str, int]) -> list[int] | None:
    """`mwf` or `tuth`: short forms, in the order of the week."""
    if word in lexicon:
        return [lexicon[word]]
    for size in (3, 2, 1) if 1 < len(word) <= 21 else ():
        if word[:size] in lexicon and (rest := _run_together(word[size:], lexicon)) and lexicon[word[:size]] < rest[0]:
            return [lexicon[word[:size]], *rest]
    return None


def _plain(text: str) -> str:
    return re.sub(r"[- ]?feiras?\b", "", simplified(text)).strip()


def readings(text: str) -> dict[str, tuple[int, ...]]:
    """The weekdays that the text names, in each language in which it names any."""
    plain = _plain(text[:200])
    span = _RANGE.fullmatch(plain)
    words = [span[1], span[3]] if span else re.findall(r"\w+", _AND.sub(" ", plain))
    found = {}
    for language, lexicon in _LEXICONS.items():
        parts = [_run_together(word, lexicon) for word in words]
        if parts and all(parts):
            found[language] = tuple(dict.fromkeys(day for part in parts for day in part or ()))
    return found


def weekday_of(name: str, languages: Iterable[str] = ()) -> int | None:
    """The one weekday that a day's name means, if it is sure; Monday is 0."""
    found = readings(name)
    meant = {found[language] for language in languages if language in found} or set(found.values())
    return meant.pop()[0] if len(meant) == 1 and len(next(iter(meant))) == 1 else None


def likely_languages(texts: Iterable[str]) -> set[str]:
    """The languages in which most of these days can be read."""
    found = [language for text in texts for language in readings(text)]
    most = max(map(found.count, _LEXICONS))
    return {language for language in _LEXICONS if found.count(language) == most}


def weekdays_of(names: tuple[str, ...]) -> list[int | None]:
    languages = likely_languages(names)
    return [weekday_of(name, languages) for name in names]


class Weekdays:
    """Reads the cells of one column. `Di` is Tuesday or Sunday: the other cells, then the headers, tell which."""

    def __init__(self, texts: Iterable[str], header_languages: set[str], findings: Findings) -> None:
        likely = likely_languages(texts)
        self._languages = likely & header_languages or likely
        self._findings = findings

    def read(self, text: str) -> tuple[int, ...]:
        if found := readings(text):
            likely = [found[language] for language in found if language in self._languages] or list(found.values())
            return self._spanned(text, self._one_of(text, list(dict.fromkeys(likely))))
        if re.fullmatch(r"[1-7]", text):
            answers = {"0": "day 1 is Monday", "6": "day 1 is Sunday"}
            first = self._findings.ask(Question("day one", "The days are numbers. Which is day 1?", answers, "0"))
            return ((int(first) + int(text) - 1) % 7,)
        if date := self._date(text):
            self._findings.note("Dates in the Day column were read as their weekdays; each lesson runs every week.")
            return (date.weekday(),)
        raise InputError(f"“{text}” is not a day. Write Monday, Tue or MWF, or leave it empty.")

    def _one_of(self, text: str, meant: list[tuple[int, ...]]) -> tuple[int, ...]:
        if len(meant) == 1:
            return meant[0]
        answers = {str(place): listed(DAY_NAMES[day] for day in days) for place, days in enumerate(meant)}
        question = f"Is “{text}” {listed(answers.values(), 'or')}?"
        return meant[int(self._findings.ask(Question(f"day {text}", question, answers, None, "Write it in full.")))]

    def _spanned(self, text: str, days: tuple[int, ...]) -> tuple[int, ...]:
        span = _RANGE.fullmatch(_plain(text))
        if not span or len(days) != 2 or days[1] - days[0] < 2:
            return days
        if span[2] and days[1] - days[0] < 4:
            first, last = DAY_NAMES[days[0]], DAY_NAMES[days[1]]
            answers = {"and": f"{first} and {last}", "to": f"{first} to {last}"}
            question = f"Is “{text}” {answers['and']}, or {answers['to']}?"
            if self._findings.ask(Question(f"days {text}", question, answers, None, "Write “and” or “to”.")) == "and":
                return days
        return tuple(range(days[0], days[1] + 1))

    def _date(self, text: str) -> datetime.date | None:
        try:
            if found := re.fullmatch(r"(\d{4})[-/](\d\d?)[-/](\d\d?)([ T][\d:]+)?", text):
                return datetime.date(int(found[1]), int(found[2]), int(found[3]))
            if found := re.fullmatch(r"(\d\d?)([./-])(\d\d?)\2(\d{4})", text):
                day, month = int(found[1]), int(found[3])
                if month > 12 or (day <= 12 and day != month and found[2] != "." and self._month_first(text)):
                    day, month = month, day
                return datetime.date(int(found[4]), month, day)
        except ValueError:
            pass
        return None

    def _month_first(self, text: str) -> bool:
        answers = {"day": "the day comes first", "month": "the month comes first"}
        question = f"In “{text}”, does the day or the month come first?"
        return self._findings.ask(Question("dates", question, answers, None, "Write the weekday instead.")) == "month"
