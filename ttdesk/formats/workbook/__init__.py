"""A whole project as an Excel workbook that a person can edit."""

from ttdesk.formats.workbook.reading import read_workbook
from ttdesk.formats.workbook.writing import write_template, write_workbook

__all__ = ["read_workbook", "write_template", "write_workbook"]
