"""The lessons table: one row a lesson, in a CSV file or on a sheet."""

from ttdesk.formats.table.reading import lay_table, read_table
from ttdesk.formats.table.writing import write_csv

__all__ = ["lay_table", "read_table", "write_csv"]
