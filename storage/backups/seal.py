"""A checksum of the whole file, since SQLite's own check does not notice a changed digit.

It stands in the header fields that SQLite leaves to applications, so a backup is still a plain SQLite file.
"""

import os
import zlib
from pathlib import Path

_MAGIC = b"SQLite format 3\0"
_MARK = b"NOBT"
_HEADER_BYTES = 100
_JOURNAL_MODE, _CHECKSUM, _APPLICATION = slice(18, 19), slice(60, 64), slice(68, 72)
_WAL = b"\2"
_CHUNK_BYTES = 1 << 20


def seal(path: Path) -> None:
    with path.open("r+b") as file:
        for field, value in ((_CHECKSUM, _checksum(path)), (_APPLICATION, _MARK)):
            file.seek(field.start)
            file.write(value)
        file.flush()
        os.fsync(file.fileno())


def is_sqlite(path: Path) -> bool:
    return _header(path).startswith(_MAGIC)


def is_sealed(path: Path) -> bool:
    """A backup that a bot has since run on is in WAL mode, and counts as a database."""
    header = _header(path)
    return header[_APPLICATION] == _MARK and header[_JOURNAL_MODE] != _WAL


def is_broken(path: Path) -> bool:
    return is_sealed(path) and _header(path)[_CHECKSUM] != _checksum(path)


def _header(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(_HEADER_BYTES)


def _checksum(path: Path) -> bytes:
    checksum = 0
    with path.open("rb") as file:
        file.seek(_HEADER_BYTES)
        while chunk := file.read(_CHUNK_BYTES):
            checksum = zlib.crc32(chunk, checksum)
    return checksum.to_bytes(4)
