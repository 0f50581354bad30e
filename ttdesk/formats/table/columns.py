"""The columns of a lessons table, and the words that head them in six languages."""

from enum import StrEnum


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
LIST_COLUMNS = (Column.TEACHERS, Column.GROUPS, Column.ROOM)
"""A table may have several of each, such as Teacher 1 and Teacher 2."""
LANGUAGES = ("en", "fr", "de", "es", "pt", "it")

PERIOD_WORDS = (
    "period|lesson number|slot",
    "periode|creneau|seance",
    "stunde|std|block",
    "periodo|franja",
    "tempo",
    "ora di lezione",
)
# One string for each of LANGUAGES. Where two headers mean one column, the earlier word wins.
HEADER_WORDS: dict[Column, tuple[str, ...]] = {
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
        "room|classroom|room number|room no|bldg room|building room|location|venue|place",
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
