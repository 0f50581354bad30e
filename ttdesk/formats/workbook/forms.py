"""The workbook's sheets and their columns, with the notes and drop-downs that a person sees."""

from typing import NamedTuple

from ttdesk.formats.table.columns import Column


class Heading(NamedTuple):
    title: str
    width: int
    """0 hides the column."""
    note: str = ""
    choices: str | tuple[str, ...] = ()
    """The drop-down: its entries, or the sheet whose first column has them."""
    is_number: bool = False


class Form(NamedTuple):
    name: str
    headings: tuple[Heading, ...]
    hidden: bool = False


YES_NO = ("yes", "no")
COMMENT = Heading("Comment", 30)
ORIGIN = Heading(Column.ORIGIN, 0, "Details of the file that the project came from. Leave them as they are.")
_SEVERAL = "For several, put + between them, with a space on each side."
_TIMES = "Monday 08:00-12:00, or Tuesday for the whole day, or Every day 12:00-13:00."

LESSONS = Form(
    "Lessons",
    (
        Heading(Column.ID, 7, "Leave it empty for a new lesson. Rules name lessons by their Id.", is_number=True),
        Heading(Column.SUBJECT, 26, "The one cell that a lesson needs.", "Subjects"),
        Heading(Column.KIND, 12, "Any word, such as Lecture or Lab."),
        Heading(Column.TEACHERS, 22, f"Empty means nobody. {_SEVERAL}", "Teachers"),
        Heading(Column.GROUPS, 22, f"A group, or group/division/part such as Y1/Halves/A. {_SEVERAL}", "Groups"),
        Heading(Column.STUDENTS, 11, "Empty counts the students of its groups.", is_number=True),
        Heading(Column.DURATION, 11, "1:30, 90 min, 1.5 h or 2 periods. Not needed where Start and End are given."),
        Heading(Column.PER_WEEK, 11, "3 makes three such lessons. Empty makes one.", is_number=True),
        Heading(Column.WEEKS, 10, "Empty is every week, A the odd weeks, B the even. Also 1-7 or 1,5,9.", ("A", "B")),
        Heading(Column.DAY, 13, "Empty leaves the lesson for ttdesk to place.", "Week"),
        Heading(Column.START, 9, "Such as 08:15. To move a lesson, change Start and empty End."),
        Heading(Column.END, 9, "Not needed where Duration is given."),
        Heading(Column.ROOM, 16, _SEVERAL, "Rooms"),
        Heading(Column.LOCKED, 10, "What the solver must not change: yes for both.", (*YES_NO, "time", "room")),
        Heading(
            Column.ROOMS_NEEDED,
            17,
            "Empty is as many as Room names, or one for an unplaced lesson if the Rooms sheet has any.",
            is_number=True,
        ),
        Heading(Column.ROOM_OPTIONAL, 17, "yes if it may go without a room.", YES_NO),
        Heading(Column.TAGS, 14, f"Words by which rules can choose lessons. {_SEVERAL}"),
        Heading(Column.SERIES, 14, "The same word on all the lessons into which one weekly course is split."),
        Heading(Column.ACTIVE, 9, "no keeps the lesson out of the timetable.", YES_NO),
        COMMENT,
        ORIGIN,
    ),
)
TEACHERS = Form("Teachers", (Heading("Name", 30, "A teacher whom only a lesson names is added."), COMMENT, ORIGIN))
GROUPS = Form(
    "Groups",
    (
        Heading("Name", 30, "A class, a year or a part of one."),
        Heading("Students", 11, is_number=True),
        Heading(
            "Divisions",
            44,
            "One way to split the group on each line, such as Halves: A + B. Parts of one division share no student; "
            "parts of different divisions do. A part is then called Y1/Halves/A, unless it has a row of its own as A.",
        ),
        COMMENT,
        ORIGIN,
    ),
)
ROOMS = Form(
    "Rooms",
    (
        Heading("Name", 30),
        Heading("Seats", 9, "Empty means no limit. Seats count where there is a Room capacity rule.", is_number=True),
        Heading("Building", 16),
        Heading("Equipment", 24, _SEVERAL),
        Heading("Made of", 30, "Only for a combined room: it takes one room from each line, such as Lab 1 + Lab 2."),
        COMMENT,
        ORIGIN,
    ),
)
SUBJECTS = Form(
    "Subjects",
    (Heading("Name", 30), Heading("Colour", 11, "Such as #4080c0. Empty lets ttdesk choose."), COMMENT, ORIGIN),
)
WEEK = Form(
    "Week",
    (
        Heading("Days", 16, "One on each row, in order."),
        Heading("Period", 16, "The period's name in a school; empty where lessons go by the clock."),
        Heading("Start", 9, "Every day has the periods or hours of these rows."),
        Heading("End", 9),
        Heading("In steps of", 14, "Cuts the time from Start to End into slots, such as 15 min. Empty for a period."),
        Heading("Breaks", 30, f"Times closed to all, one on each row: {_TIMES}"),
    ),
)
RULES = Form(
    "Rules",
    (
        Heading("Id", 6, "Leave it empty for a new rule."),
        Heading("Rule", 26, "The Rule kinds sheet says what each means and which cells it uses.", "Rule kinds"),
        Heading("Teachers", 18, f"Names, or all. {_SEVERAL}", "Teachers"),
        Heading("Groups", 18, f"Names, or all. {_SEVERAL}", "Groups"),
        Heading("Rooms", 16, _SEVERAL, "Rooms"),
        Heading(
            "Lessons",
            30,
            "Empty is all lessons. Narrow it with any of ids, subjects, teachers, groups, kinds, tags, length and "
            "number in course, such as subjects: Algebra + Physics | kinds: Lab",
        ),
        Heading("Amount", 11, "The rule's limit: a number, or a length such as 6 h or 3 periods."),
        Heading("Times", 30, f"{_TIMES} For several, put ; between them."),
        Heading("Settings", 30, "The rule's other settings, one on each line, such as per: day"),
        Heading("Strength", 11, "Empty is required.", ("required", "preferred")),
        Heading("Priority", 10, "Of a preferred rule: 1 outweighs any amount of 2. Empty is 2.", ("1", "2", "3"), True),
        Heading("Weight", 10, "Of a preferred rule, within its priority. Empty is 1.", is_number=True),
        Heading("Rank", 8, "Of a required rule: 1 is the first to be given up. Empty is 3.", tuple("12345"), True),
        Heading("Mandatory", 13, "yes if it may never be waived.", YES_NO),
        Heading("Active", 9, "no switches the rule off.", YES_NO),
        COMMENT,
        Heading("Read as", 70, "The rule in words, when this workbook was written. Changing it changes nothing."),
        ORIGIN,
    ),
)
WAIVERS = Form(
    "Waivers",
    (
        Heading("Rule", 8, "The Id of a rule that may be broken. Each other cell narrows where.", "Rules"),
        Heading("Teacher", 20, "", "Teachers"),
        Heading("Group", 20, "", "Groups"),
        Heading("Room", 20, "", "Rooms"),
        Heading("Lesson", 10, "Its Id."),
        Heading("Times", 40, _TIMES),
    ),
)
PROJECT = Form(
    "Project",
    (
        Heading("Name", 34, "Of the school or faculty. This sheet has one row."),
        Heading("First day", 13, "Of the term, such as 2027-09-06. Calendars need it."),
        Heading("Weeks", 9, "How long the term lasts.", is_number=True),
        Heading("Time zone", 20, "Such as Europe/Paris."),
        Heading("Clock unknown", 17, "yes shows the periods' names in place of their times.", YES_NO),
        COMMENT,
        ORIGIN,
    ),
)
HOLIDAYS = Form(
    "Holidays",
    (
        Heading("First day", 13, "Such as 2027-10-25."),
        Heading("Last day", 13, "Empty for one day."),
        Heading("Name", 30),
    ),
)
RULE_KINDS = Form("Rule kinds", (Heading("Rule", 28), Heading("Meaning", 80), Heading("Cells that it uses", 70)))
KEPT = Form("Kept by ttdesk", (Heading("What", 20), Heading("Text", 100)), hidden=True)

DATA_FORMS = (TEACHERS, GROUPS, ROOMS, SUBJECTS, WEEK, RULES, WAIVERS, PROJECT, HOLIDAYS)

Cells = dict[str, str]
"""A row to write, by the titles of its columns."""
