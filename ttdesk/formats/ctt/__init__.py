"""The files of ITC-2007's curriculum-based track: `.ctt`, the extended `.ectt`, and `.sol` solutions."""

from ttdesk.formats.ctt.reader import read_ctt
from ttdesk.formats.ctt.solution import lay_sol, write_sol
from ttdesk.formats.ctt.writer import write_ctt

__all__ = ["lay_sol", "read_ctt", "write_ctt", "write_sol"]
