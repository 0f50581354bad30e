"""The files of the timetabling program FET: versions 5 to 7 are read, and 6.8 is written."""

from ttdesk.formats.fet.locks import hold_to_locks
from ttdesk.formats.fet.reader import read_fet
from ttdesk.formats.fet.writer import write_fet

__all__ = ["hold_to_locks", "read_fet", "write_fet"]
