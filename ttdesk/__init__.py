"""A timetable editor and solver."""
