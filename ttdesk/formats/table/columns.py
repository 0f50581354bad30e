"""The columns of a lessons table, and how their headers are recognised in six languages."""

import re
import unicodedata
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from ttdesk.formats.sheets.sheet import Row, Sheet


class Column(StrEnum):
    ID = "Id"
    SUBJECT = "Subject"
    KIND = "Kind"
    TEACHERS = "Teachers"
    GROUPS = "Groups"
    STUDENTS = "Students"
    DURATION = "Duration"
    PER_WEEK = "Per week"
    WEEKS = "Weeks"
    DAY = "Day"
    START = "Start"
    END = "End"
    ROOM = "Room"
    LOCKED = "Locked"
    ROOMS_NEEDED = "Rooms needed"
    ROOM_OPTIONAL = "Room optional"
    TAGS = "Tags"
    SERIES = "Series"
    ACTIVE = "Active"
    COMMENT = "Comment"
    ORIGIN = "Source details"


Columns = dict[int, Column]
"""What each column of a sheet holds, by its position."""

CSV_COLUMNS = tuple(column for column in list(Column)[:14] if column is not Column.PER_WEEK)
LANGUAGES = ("en", "fr", "de", "es", "pt", "it")
HEADER_WITHIN_ROWS = 50

_PERIODS = (
    "period|lesson number|slot",
    "periode|creneau|seance",
    "stunde|std|block",
    "periodo|franja",
    "tempo",
    "ora di lezione",
)
# One string for each of LANGUAGES. Where two headers mean one column, the earlier word wins.
_WORDS: dict[Column, tuple[str, ...]] = {
    Column.ID: ("id|lesson id|activity id", "identifiant", "kennung", "identificador", "", "identificativo"),
    Column.SUBJECT: (
        "subject|course title|module title|course|module|lesson|title|activity|unit|event|course code|module code",
        "matiere|discipline|cours|enseignement|intitule|activite|ue",
        "fach|facher|unterrichtsfach|lehrveranstaltung|veranstaltung|kurs|modul|titel",
        "asignatura|materia|actividad|modulo",
        "disciplina|materia|unidade curricular|componente curricular|cadeira",
        "materia|insegnamento|disciplina|corso|lezione|attivita",
    ),
    Column.KIND: (
        "kind|type|lesson type|activity type|class type|course type|component|format",
        "type de cours|nature",
        "art|typ|veranstaltungsart",
        "tipo|tipo de clase|modalidad",
        "tipo|tipo de aula",
        "tipo|tipologia",
    ),
    Column.TEACHERS: (
        "teacher|instructor|lecturer|professor|tutor|staff|taught by|teaching staff|faculty",
        "enseignant|enseignante|professeur|prof|intervenant|formateur",
        "lehrer|lehrerin|lehrer in|lehrer innen|lehrkraft|lehrkrafte|lehrperson|lehrende|dozent|dozentin|dozenten"
        "|dozent in|dozierende",
        "profesor|profesora|profesor a|profesorado|docente|maestro",
        "professor|professora|professor a|docente",
        "docente|docenti|insegnante|insegnanti|professore|professori",
    ),
    Column.GROUPS: (
        "group|student group|class|cohort|student set|form|year group",
        "groupe|classe|promotion|promo",
        "gruppe|gruppen|klasse|klassen|lerngruppe",
        "grupo|clase|curso",
        "turma|grupo",
        "gruppo|gruppi|classe|classi",
    ),
    Column.STUDENTS: (
        "student|number of student|no of student|size|class size|group size|enrol|enrolment|enrollment|enrolled|pupil",
        "effectif|etudiant|eleve|nombre d etudiant|nombre d eleve",
        "schuler|schulerzahl|studierende|studenten|teilnehmer|teilnehmende|teilnehmerzahl",
        "alumno|estudiante|numero de alumno|matriculado",
        "aluno|estudante|numero de aluno",
        "studenti|alunni|numero studenti|iscritti",
    ),
    Column.DURATION: ("duration|length|minute", "duree", "dauer|lange|minuten", "duracion", "duracao", "durata"),
    Column.PER_WEEK: (
        "per week|times per week|lesson per week|session per week|period per week|times a week|weekly",
        "par semaine|fois par semaine|seance par semaine",
        "pro woche|wochenstunden|anzahl pro woche",
        "por semana|veces por semana|sesion por semana",
        "por semana|vezes por semana|aula por semana|aula semanais",
        "a settimana|per settimana|alla settimana|volte a settimana",
    ),
    Column.WEEKS: (
        "week|teaching week|week pattern",
        "semaine",
        "woche|wochen",
        "semana",
        "semana",
        "settimana|settimane",
    ),
    Column.DAY: (
        "day|weekday|day of week|day of the week|meeting day|date",
        "jour|jour de la semaine",
        "tag|tage|wochentag|datum",
        "dia|dia de la semana|fecha",
        "dia|dia da semana|data",
        "giorno|giorni|giorno della settimana",
    ),
    Column.START: (
        "start|start time|begin|begin time|from|time from|time|meeting time|time slot|timeslot",
        "debut|heure de debut|heure debut|de|horaire|heure",
        "beginn|anfang|startzeit|von|uhrzeit|zeit",
        "inicio|hora de inicio|hora inicio|comienzo|desde|horario|hora",
        "inicio|hora de inicio|hora inicial|horario|hora",
        "inizio|ora di inizio|ora inizio|ora d inizio|dalle|orario|ora",
    ),
    Column.END: (
        "end|end time|finish|finish time|to|time to|until",
        "fin|heure de fin|heure fin",
        "ende|endzeit|bis",
        "fin|hora de fin|hora fin|final|hora final|hasta|termino",
        "fim|hora de fim|hora fim|termino|hora de termino|ate",
        "fine|ora di fine|ora fine|alle|termine",
    ),
    Column.ROOM: (
        "room|classroom|room number|room no|location|venue|place",
        "salle|salle de classe|local|lieu",
        "raum|raume|zimmer|horsaal|saal|ort",
        "aula|sala|salon|lugar",
        "sala|sala de aula|local",
        "aula|aule|sala|luogo",
    ),
    Column.LOCKED: (
        "locked|lock|fixed|pinned",
        "verrouille|fixe|bloque",
        "gesperrt|fixiert|fest",
        "bloqueado|bloqueada|fijo",
        "bloqueado|fixo",
        "bloccato|bloccata|fisso",
    ),
    Column.TAGS: ("tags",),
    Column.COMMENT: (
        "comment|note|remark",
        "commentaire|remarque",
        "kommentar|bemerkung|bemerkungen",
        "comentario|observacion",
        "observacao|observacoes",
        "commento",
    ),
}


class Meaning(NamedTuple):
    column: Column
    rank: int
    languages: frozenset[str]


def simplified(text: str) -> str:
    """Small letters without accents."""
    return "".join(it for it in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(it))


def _vocabulary() -> dict[str, Meaning]:
    known = {simplified(column): Meaning(column, 0, frozenset(["en"])) for column in Column}
    for column, lists, rank in [
        *((column, lists, 1) for column, lists in _WORDS.items()),
        (Column.START, _PERIODS, 50),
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
        whole = " ".join(words)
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
    return meaning is not None and meaning.column is Column.START and meaning.rank >= 50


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
    for place, meaning in sorted(meant, key=lambda pair: pair[1].rank):
        found.setdefault(meaning.column, place)

    def sample(place: int) -> list[str]:
        return [row.cells[place].strip() for row in body[:200] if place in row.cells]

    # Some headers mean one thing or another, and what stands below them tells which.
    if Column.SUBJECT not in found and Column.GROUPS in found:
        if simplified(header.cells[found[Column.GROUPS]]).strip() in ("class", "classes", "clase", "curso"):
            found[Column.SUBJECT] = found.pop(Column.GROUPS)
            found.update(
                {Column.GROUPS: at for at, it in meant if it.column is Column.GROUPS and at not in found.values()}
            )
    if Column.STUDENTS in found and Column.GROUPS not in found:
        texts = sample(found[Column.STUDENTS])
        if sum(any(map(str.isalpha, text)) for text in texts) > max(1, len(texts) - 1):
            found[Column.GROUPS] = found.pop(Column.STUDENTS)
    if Column.START in found and Column.END not in found:
        after = found[Column.START] + 1
        texts = sample(after)
        if header.cells.get(after) in (None, header.cells[after - 1]) and texts:
            if all(re.match(r"\d{1,2}[:h.]", text) for text in texts):
                found[Column.END] = after
    return {place: column for column, place in sorted(found.items(), key=lambda pair: pair[1])}
