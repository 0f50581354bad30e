"""The files of the timetabling program FET: versions 5 to 7 are read, and 6.8 is written."""

from ttdesk.formats.fet.reader import read_fet

__all__ = ["read_fet"]
