"""How large a project may be. Each limit lies well above real use; past it, a file is refused at once."""

from ttdesk.model.errors import InputError

MOST_FILE_BYTES = 128 * 2**20
MOST_UNPACKED_BYTES = 256 * 2**20
"""Of a workbook."""
MOST_NESTING = 32
"""Of XML elements."""
MOST_RECORDS = 2_000_000
MOST_VALUES = 10_000_000
"""Records and single values in one project file."""

MOST_LESSONS = 100_000
MOST_TEACHERS = 50_000
MOST_GROUPS = 100_000
MOST_ROOMS = 10_000
MOST_SUBJECTS = 100_000
MOST_RULES = 500_000
MOST_VERSIONS = 1_000
MOST_DAYS = 100
MOST_SLOTS_A_DAY = 1_440
MOST_SLOTS_A_WEEK = 10_080
MOST_STUDENTS = 1_000_000
"""In a group or a lesson, and seats in a room."""
MOST_ROOMS_A_LESSON = 100


def refuse_over(count: int, most: int, things: str) -> None:
    if count > most:
        raise InputError(f"There are {count:,} {things}; ttdesk takes at most {most:,}.")
