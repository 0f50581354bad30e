"""The project file: versioned UTF-8 JSON with one record to a line."""

from ttdesk.formats.ttd.reading import decode_ttd, read_ttd
from ttdesk.formats.ttd.writing import backup_path, encode_ttd, write_ttd

__all__ = ["backup_path", "decode_ttd", "encode_ttd", "read_ttd", "write_ttd"]
