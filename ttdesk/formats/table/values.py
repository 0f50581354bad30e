"""Numbers, switches, locks and sets of weeks in cells."""

import re

from ttdesk.formats.table.quoting import is_placeholder, simplified
from ttdesk.model.entities import Placement
from ttdesk.model.errors import InputError
from ttdesk.model.weeksets import last_named_week

_YES = {"yes", "y", "x", "1", "true", "on", "locked", "✓", "✔", "oui", "vrai", "ja", "j", "wahr", "si", "s"}
_YES |= {"verdadero", "sim", "verdadeiro", "vero"}
_NO = {"no", "n", "0", "false", "off", "non", "faux", "nein", "falsch", "falso", "nao", "-"}
LOCKS = {"time": (True, False), "room": (False, True), "time and room": (True, True), "no": (False, False)}
_WEEK_WORDS = {
    "": "all|every|every week|weekly|a b|ab|a,b|toutes|alle|wochentlich|todas|tutte",
    "A": "a|odd|impaire|impaires|ungerade|impar|impares|dispari",
    "B": "b|even|paire|paires|gerade|par|pares|pari",
}
_WEEK_SETS = {word: weeks for weeks, words in _WEEK_WORDS.items() for word in words.split("|")}


def read_number(text: str, most: int, least: int = 0) -> int:
    if re.fullmatch(r"\d{1,3}([ ,.'’]\d{3})+", text) and not re.fullmatch(r"\d+\.000", text):
        text = re.sub(r"\D", "", text)
    elif re.fullmatch(r"\d([.,]\d{1,15})?[eE]\+?\d\d?", text):
        text = f"{float(text.replace(',', '.')):.2f}"
    if not (found := re.fullmatch(r"\+?(\d+)(?:[.,]00?)?", text)):
        raise InputError(f"“{text}” is not a whole number.")
    if len(found[1]) > 18 or not least <= int(found[1]) <= most:
        raise InputError(f"{text[:30]} is not between {least} and {most:,}.")
    return int(found[1])


def read_switch(text: str, usual: bool = False) -> bool:
    word = simplified(text)
    if word and word not in _YES | _NO:
        raise InputError(f"“{text}” is neither yes nor no.")
    return word in _YES if word else usual


def switch_text(value: bool, usual: bool = False) -> str:
    return "" if value == usual else "yes" if value else "no"


def read_locks(text: str, placed: bool, has_room: bool) -> tuple[bool, bool]:
    """Of the time and of the room. A room given without a time is the room that the lesson must have."""
    if not text:
        return False, has_room and not placed
    if text.casefold() in LOCKS:
        return LOCKS[text.casefold()]
    if simplified(text) not in _YES | _NO:
        raise InputError(f"“{text}” is not yes, no, time or room.")
    return (placed, has_room) if read_switch(text) else (False, False)


def locks_text(placement: Placement) -> str:
    locks = (placement.time_locked, placement.room_locked)
    placed, has_room = placement.start is not None, bool(placement.rooms)
    return next(text for text in ("", "no", "yes", *LOCKS) if read_locks(text, placed, has_room) == locks)


def read_weeks(text: str) -> str:
    plain = re.sub(r"\b(?:weeks?|wks?|semaines?|wochen?|semanas?|settiman[ae])\b\.?", "", simplified(text))
    plain = re.sub(r"\s*[/+&]\s*", " ", plain).strip(" -")
    if not text or is_placeholder(text) or plain in _WEEK_SETS:
        return _WEEK_SETS.get(plain, "")
    if re.fullmatch(r"\d{4}-\d\d-\d\d|\d\d?[-./ ][a-z]{3,4}\.?|[a-z]{3}[- ]\d\d?", plain):
        raise InputError(f"the spreadsheet has turned the weeks into the date {text}. Type them again as '1-7.")
    if re.fullmatch(r"\d+\.0", plain):
        plain = plain[:-2]
    weeks = re.sub(r"(?<=\d) (?=\d)", ",", plain) if re.search(r"\d", plain) and "/" not in text else text
    last_named_week(weeks)
    return weeks
